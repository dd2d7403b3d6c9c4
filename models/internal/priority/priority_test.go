package priority

import (
	"math"
	"testing"

	"tabuloom/models"
)

func job(duration, due, weight int64) models.Job {
	return models.Job{Due: due, HasDue: true, Weight: weight, Operations: []models.Operation{{Duration: models.Crisp(duration)}}}
}

func TestIndexesFollowTheirFormulas(t *testing.T) {
	waiting := job(4, 30, 2)
	c := Candidate{Job: &waiting, Now: 10, Duration: 4, WorkLeft: 8, Setup: 3}
	cost := ApparentCost{SlackScale: 6, SetupScale: 2}
	for name, pair := range map[string][2]float64{
		"wspt":  {WeightedShortest(c), 2},
		"slack": {LeastSlack(c), 12},
		"cr":    {CriticalRatio(c), 2.5},
		"atc":   {math.Exp(-cost.ATC(c)), 0.5 * math.Exp(-2)},
		"atcs":  {math.Exp(-cost.ATCS(c)), 0.5 * math.Exp(-2) * math.Exp(-1.5)},
	} {
		if math.Abs(pair[0]-pair[1]) > 1e-9 {
			t.Errorf("%s is %v, want %v", name, pair[0], pair[1])
		}
	}
}

func TestAJobWithoutWeightDueDateOrWorkGoesLast(t *testing.T) {
	cost := ApparentCost{SlackScale: 1, SetupScale: 1}
	for i, index := range []Index{WeightedShortest, EarliestDue, LeastSlack, CriticalRatio, cost.ATC, cost.ATCS} {
		if got := index(Candidate{Job: &models.Job{}}); !math.IsInf(got, 1) {
			t.Errorf("index %d is %v", i, got)
		}
	}
}

func TestScalesFollowThePaper(t *testing.T) {
	// The makespan is put at 2·(8+2) = 20, so τ = 0.5, R = 0.2 and η = 0.25.
	in := &models.Instance{
		Machines: []string{""}, Jobs: []models.Job{job(6, 8, 1), job(10, 12, 1)},
		Setups: []models.SetupTable{{Machine: models.AnyMachine, Between: [][]int64{{9, 1}, {3, 9}}}},
	}
	if got, want := NewApparentCost(in, MeansOf(in)), (ApparentCost{SlackScale: 4.7 * 8, SetupScale: 0.5 * 2}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
