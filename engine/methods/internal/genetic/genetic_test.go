package genetic

import (
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/testkit/runtest"
)

func TestElitismNeverLosesTheBestMember(t *testing.T) {
	losses := func(setting string) (count int) {
		spec := runtest.Spec(t, Method, runtest.Problem(t, "orders"), setting, "generations=40", "population=11", "mutation=0.05")
		moments, _ := runtest.Trace(t, spec, 1e6)
		for _, m := range moments {
			if m.Step.Kind == generationDone && m.Current > m.Best {
				count++
			}
		}
		return count
	}
	for _, setting := range []string{
		"crossover=lox", "crossover=pmx", "crossover=hmx", "crossover=jox", "crossover=sections",
		"selection=rank", "selection=roulette", "survival=best",
	} {
		if count := losses(setting); count > 0 {
			t.Errorf("%s loses it %d times", setting, count)
		}
	}
	if losses("elitism=false") == 0 {
		t.Error("it is kept without elitism too")
	}
}

func TestThePopulationFollowsItsParameter(t *testing.T) {
	spec := runtest.Spec(t, Method, runtest.Problem(t, "garage"), "population=10")
	spec.Changes = []engine.Change{
		{Kind: engine.ParameterChange, Step: 15, Name: "population", Value: "25"},
		{Kind: engine.ParameterChange, Step: 100, Name: "population", Value: "3"},
	}
	for step, want := range map[int64]int{15: 10, 60: 25, 130: 3} {
		if _, at := runtest.Trace(t, spec, step); len(at.View.Population.Members) != want {
			t.Errorf("%d members at step %d, want %d", len(at.View.Population.Members), step, want)
		}
	}
}
