package methods_test

import (
	"slices"
	"testing"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/internal/testkit/runtest"
	"tabuloom/models"
)

// everyRun calls a test for each method on each kind of problem that it suits.
func everyRun(t *testing.T, test func(*testing.T, engine.Spec)) {
	for _, name := range []string{"orders", "ta001", "garage", "gonzalez-example"} {
		problem := runtest.Problem(t, name)
		for _, method := range methods.All() {
			if spec := runtest.Spec(t, method, problem); spec.Check() == nil {
				t.Run(name+"/"+method.Name, func(t *testing.T) { test(t, spec) })
			}
		}
	}
}

func TestEveryMethodStartsFromAGivenOrder(t *testing.T) {
	everyRun(t, func(t *testing.T, spec engine.Spec) {
		spec.From = spec.Problem.Order()
		slices.Reverse(spec.From)
		want := models.Units(spec.Problem, spec.Problem.Evaluate(spec.From))
		moments, end := runtest.Trace(t, spec, 30)
		if first := moments[0]; first.Current != want || first.Best != want || end.Curve.Bests[0].Value != want {
			t.Errorf("the order gives %v, and the first step, %s, is at %v", want, first.Step.Kind.Name, first.Current)
		}
		if _, again := runtest.Trace(t, end.Again(), 30); !slices.Equal(again.Current, end.Current) {
			t.Error("a restart takes other steps")
		}
	})
}

func TestConstructOnlyEvaluatesAGivenOrder(t *testing.T) {
	construct, _ := methods.Find("construct")
	for _, name := range []string{"orders", "ta001", "garage"} {
		spec := runtest.Spec(t, construct, runtest.Problem(t, name))
		spec.From = spec.Problem.Order()
		end := runtest.Solve(t, spec)
		if !slices.Equal(end.Best, spec.From) || end.BestValue != spec.Problem.Evaluate(spec.From) || end.Evaluations != 1 {
			t.Errorf("%s: %v at %v, after %d evaluations", name, end.Best, end.BestValue, end.Evaluations)
		}
	}
}
