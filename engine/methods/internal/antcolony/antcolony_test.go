package antcolony

import (
	"math"
	"slices"
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/testkit/flowtest"
	"tabuloom/internal/testkit/runtest"
	"tabuloom/models"
)

func TestPheromoneEvaporatesToTheFloorAndIsLaidUpToTheCeiling(t *testing.T) {
	trail := newTrail(flowtest.Problem(t, flowtest.Taillard(2, 2, 1), "Cmax"))
	for _, want := range [][]float64{{0.5, 1, 1, 0.5}, {0.25, 1, 1, 0.25}, {0.2, 1, 1, 0.2}} {
		trail.evaporate(0.5, 0.2)
		trail.reinforce(models.Sequence{1, 0}, 0.6)
		if !slices.Equal(trail.pheromone, want) {
			t.Fatalf("got %v, want %v", trail.pheromone, want)
		}
	}
}

func TestAnAntDrawsByThePheromoneUpToItsPlace(t *testing.T) {
	trail := newTrail(flowtest.Problem(t, flowtest.Taillard(3, 2, 1), "Cmax"))
	trail.pheromone = []float64{0.6, 0.1, 1, 0.3, 0.2, 1, 0.1, 0.2, 1}
	const walks = 5000
	want := 0.6 * 0.5 / (0.5 + 0.3) // job 0 first, and then job 1
	met := 0.0
	runtest.Within(t, "orders", nil, nil, func(s *engine.Search) {
		var walker ant
		for range walks {
			walker.setOut(&trail)
			first, _ := walker.chooseJob(s, &trail)
			second, chance := walker.chooseJob(s, &trail)
			if first == 0 && second == 1 && runtest.Nearly(chance, 0.625) {
				met++
			}
		}
	})
	if math.Abs(met/walks-want) > 0.02 {
		t.Errorf("that order has a share of %v, want %v", met/walks, want)
	}
}

func TestTheTrailSharpensToTheLeadersDiagonalAndIsThenForgotten(t *testing.T) {
	for _, instance := range []string{"ta001", "garage", "ta01"} {
		spec := runtest.Spec(t, Method, runtest.Problem(t, instance), "ants=1", "patience=12", "evaporation=0.5")
		spec.PastBound = true
		moments, _ := runtest.Trace(t, spec, 30_000)
		at := slices.IndexFunc(moments, func(moment engine.Moment) bool { return moment.Step.Kind == forgotten })
		if at < 0 {
			t.Fatalf("%s: the trail is never forgotten", instance)
		}
		_, sharp := runtest.Trace(t, spec, int64(at))
		_, fresh := runtest.Trace(t, spec, int64(at+1))
		total := 0.0
		for row, cells := range sharp.View.Pheromone.Cells {
			for _, cell := range cells {
				total += cell
			}
			if cells[row] < 0.5 || slices.Min(cells) <= 0 || slices.Min(fresh.View.Pheromone.Cells[row]) != ceiling {
				t.Fatalf("%s: row %d is %v, and then %v", instance, row, cells, fresh.View.Pheromone.Cells[row])
			}
		}
		if rows := len(sharp.View.Pheromone.Cells); total > 2*float64(rows) {
			t.Errorf("%s: %d rows hold %v", instance, rows, total)
		}
	}
}
