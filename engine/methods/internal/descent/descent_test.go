package descent

import (
	"testing"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/levels"
	"tabuloom/internal/testkit/runtest"
	"tabuloom/models"
)

func TestDescentEndsAtALocalOptimum(t *testing.T) {
	for _, instance := range []string{"orders", "deliveries", "print-shop", "garage-fuzzy"} {
		problem := runtest.Problem(t, instance)
		for _, kind := range problem.Neighbourhoods() {
			for _, improvement := range []string{"first", "best"} {
				end := runtest.Solve(t, runtest.Spec(t, Method, problem, "neighbourhood="+kind.String(), "improvement="+improvement))
				if kind == models.Flip {
					continue // the string, which decides the neighbours, is not in the sequence
				}
				solution := problem.NewSolution(end.Current)
				for k := range solution.Moves(kind) {
					if move := solution.Move(kind, k); solution.Try(move) < end.BestValue {
						t.Errorf("%s, %s improvement: %+v is still better", instance, improvement, move)
					}
				}
			}
		}
	}
}

func TestEqualMovesAreTakenOnlyIfNeutralAndWorseOnesNever(t *testing.T) {
	for setting, takesEqual := range map[string]bool{"neutral=false": false, "neutral=true": true} {
		moments, _ := runtest.Trace(t, runtest.Spec(t, Method, runtest.Problem(t, "orders"), setting), 3000)
		equal := 0
		for _, moment := range moments {
			step := moment.Step
			if step.Kind.Verdict == engine.NoVerdict {
				continue
			}
			if step.After == step.Before {
				equal++
			}
			want := step.After < step.Before || step.After == step.Before && takesEqual
			if taken := step.Kind.Verdict == engine.Taken; taken != want {
				t.Fatalf("%s: %d to %d is told as %s", setting, step.Before, step.After, step.Kind.Name)
			}
		}
		if equal == 0 {
			t.Errorf("%s: no equal move was tried", setting)
		}
	}
}

func TestRandomPicksEndWithTheLevels(t *testing.T) {
	spec := runtest.Spec(t, Method, runtest.Problem(t, "orders"), "picking=random", "levels=3", "length=10")
	if end := runtest.Solve(t, spec); end.Steps != 32 || end.Last().Kind != levels.Finished {
		t.Errorf("a start, 30 moves and an end took %d steps, the last being %s", end.Steps, end.Last().Kind.Name)
	}
}

func TestEveryStartReachesItsLocalOptimum(t *testing.T) {
	moments, _ := runtest.Trace(t, runtest.Spec(t, Method, runtest.Problem(t, "orders"), "starts=3", "levels=1", "length=1"), 1e6)
	optima := 0
	for _, moment := range moments {
		if moment.Step.Kind == localOptimum {
			optima++
		}
	}
	if optima != 3 {
		t.Errorf("%d local optima in 3 starts", optima)
	}
}

func TestAnotherNeighbourhoodLeadsOutOfALocalOptimum(t *testing.T) {
	spec := runtest.Spec(t, Method, runtest.Problem(t, "orders"), "neighbourhood=adjacent")
	stuck := runtest.Solve(t, spec)
	spec.Changes = []engine.Change{runtest.Set(stuck.Steps, "neighbourhood", "swap")}
	if end := runtest.Solve(t, spec); end.BestValue >= stuck.BestValue || end.Last().Kind != localOptimum {
		t.Errorf("from %d, swaps end at %d with the step %s", stuck.BestValue, end.BestValue, end.Last().Kind.Name)
	}
}
