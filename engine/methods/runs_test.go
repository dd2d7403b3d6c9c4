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

func TestEveryMethodStopsAtTheFirstStepThatStalls(t *testing.T) {
	everyRun(t, func(t *testing.T, spec engine.Spec) {
		spec.Limits.Stall = 300
		moments, end := runtest.Trace(t, spec, 1_000_000)
		lastBest := int64(-1)
		for i, moment := range moments {
			if moment.NewBest {
				lastBest = moment.Evaluations
			}
			stalled := lastBest >= 0 && moment.Evaluations-lastBest >= spec.Limits.Stall
			if stalled != (moment.Stopped == engine.StopStalled) && moment.Stopped != engine.StopOptimal {
				t.Fatalf("step %d, %d evaluations past the last best: stopped is %q", i+1, moment.Evaluations-lastBest, moment.Stopped)
			}
		}
		// A trace looks at every step, and Solve only when its alarms ring.
		if solved := runtest.Solve(t, spec); end.Stopped == "" || solved.Steps != end.Steps {
			t.Errorf("traced for %d steps (%q), solved in %d", end.Steps, end.Stopped, solved.Steps)
		}
	})
}

func TestAStallLimitReplacesAMethodsOwnCount(t *testing.T) {
	for name, short := range map[string]string{
		"anneal": "levels=2", "threshold": "levels=2", "tabu": "iterations=2", "genetic": "generations=1", "memetic": "generations=1",
	} {
		method, _ := methods.Find(name)
		spec := runtest.Spec(t, method, runtest.Problem(t, "ta01"), short)
		if method.Param("population") != nil || name == "memetic" {
			spec.Settings["population"] = "4"
		}
		own := runtest.Solve(t, spec)
		spec.Limits.Stall = own.Evaluations + 100
		if end := runtest.Solve(t, spec); own.Stopped != engine.StopFinished || end.Stopped != engine.StopStalled {
			t.Errorf("%s stops as %q, and with a stall limit as %q", name, own.Stopped, end.Stopped)
		}
	}
}
