package cli

import (
	"slices"
	"testing"

	"tabuloom/engine"
	"tabuloom/engine/methods"
)

// openingValues are the best values of a method on the opening instance, in order, over seeds from 1.
func openingValues(t *testing.T, method string, settings engine.Settings, limits engine.Limits, seeds int) (values []int64) {
	t.Helper()
	specs, err := defaultRuns()
	if err != nil {
		t.Fatal(err)
	}
	spec := engine.Spec{Problem: specs[0].Problem, Settings: settings, Limits: limits}
	spec.Method, err = methods.Find(method)
	if err != nil {
		t.Fatal(err)
	}
	for seed := range seeds {
		spec.Seed = uint64(seed + 1)
		end, err := engine.SolveWith(t.Context(), spec, 1)
		if err != nil {
			t.Fatal(err)
		}
		values = append(values, end.BestValue)
	}
	slices.Sort(values)
	return values
}

func TestOnTheOpeningInstanceDescentGetsStuckAndAnnealingWins(t *testing.T) {
	const seeds = 200
	optimum := openingValues(t, "exact", nil, engine.Limits{}, 1)[0]
	descent := openingValues(t, "descent", nil, engine.Limits{}, seeds)
	anneal := openingValues(t, "anneal", nil, engine.Limits{}, seeds)
	optimal := func(values []int64) int {
		count, _ := slices.BinarySearch(values, optimum+1)
		return count
	}
	t.Logf("optimum %d: descent %d times, with a median of %d; anneal %d times",
		optimum, optimal(descent), descent[seeds/2], optimal(anneal))
	if optimal(descent) > seeds/4 || descent[seeds/2] < optimum*6/5 || optimal(anneal) < seeds*95/100 {
		t.Error("annealing does not plainly win")
	}
	atFirstSeed := func(method string) int64 { return openingValues(t, method, nil, engine.Limits{}, 1)[0] }
	if atFirstSeed("descent") == optimum || atFirstSeed("anneal") > optimum {
		t.Error("the first seed, which everyone sees, is not like most")
	}
}

func TestOnTheOpeningInstanceTheBestTemperatureIsWellAboveZero(t *testing.T) {
	const seeds = 100
	temperatures := []string{"0.1", "1", "10", "100", "1000", "10000"}
	budget := engine.Limits{Evaluations: 500} // as a sweep on the screen suggests
	var means []float64
	for _, temperature := range temperatures {
		var total int64
		for _, value := range openingValues(t, "anneal", engine.Settings{"temperature": temperature}, budget, seeds) {
			total += value
		}
		means = append(means, float64(total)/seeds)
	}
	t.Logf("means %v at %v", means, temperatures)
	best := slices.Index(means, slices.Min(means))
	if best < 2 || best == len(means)-1 || means[best] > 0.9*means[0] {
		t.Errorf("the best temperature is %s", temperatures[best])
	}
}
