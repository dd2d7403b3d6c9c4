package vns

import (
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/testkit/runtest"
	"tabuloom/models"
)

func TestDescentAloneEndsAtALocalOptimumOfEveryRung(t *testing.T) {
	onPositions := []models.MoveKind{models.Adjacent, models.Swap, models.Insert}
	onMachines := []models.MoveKind{models.Reduced, models.Block}
	for name, kinds := range map[string][]models.MoveKind{"orders": onPositions, "ta001": onPositions, "ta01": onMachines} {
		for _, improvement := range []string{"improvement=first", "improvement=best"} {
			problem := runtest.Problem(t, name)
			end := runtest.Solve(t, runtest.Spec(t, Method, problem, "shaking=false", improvement))
			if end.Stopped != engine.StopFinished {
				t.Fatalf("%s stops as %q", name, end.Stopped)
			}
			solution := problem.NewSolution(end.Current)
			for _, kind := range kinds {
				for k := range solution.Moves(kind) {
					if move := solution.Move(kind, k); solution.Try(move) < solution.Value() {
						t.Fatalf("%s, %s: %+v still improves", name, improvement, move)
					}
				}
			}
		}
	}
}

func TestTheShakeGrowsUntilARoundGains(t *testing.T) {
	moments, _ := runtest.Trace(t, runtest.Spec(t, Method, runtest.Problem(t, "ta01"), "largest-shake=3", "patience=0"), 3000)
	seen := map[*engine.StepKind]bool{}
	k := 0
	shakes := 0
	for i, moment := range moments {
		kind := moment.Step.Kind
		seen[kind] = true
		switch kind {
		case shaken:
			shakes++
		case firstOptimum, better, equal, worse:
			if shakes != k {
				t.Fatalf("step %d ends a round of %d shakes, want %d", i+1, shakes, k)
			}
			shakes = 0
			k = k%3 + 1
			if kind == better {
				k = 1
			}
			if moment.Current != moment.Best {
				t.Fatalf("step %d goes on from %v, and the best is %v", i+1, moment.Current, moment.Best)
			}
		}
	}
	if !seen[better] || !seen[equal] || !seen[worse] {
		t.Error("not every verdict was met")
	}
}

func TestAWorseOptimumIsKeptOnlyWhenPatienceRunsOut(t *testing.T) {
	moments, _ := runtest.Trace(t, runtest.Spec(t, Method, runtest.Problem(t, "ta01"), "patience=4"), 3000)
	inVain, givenUp := 0, 0
	for i, moment := range moments {
		switch step := moment.Step; step.Kind {
		case firstOptimum, better:
			inVain = 0
		case equal:
			inVain++
		case worse, movedOn:
			inVain++
			kept := moment.Current == float64(step.After)
			if kept != (inVain >= 4) || kept != (step.Kind == movedOn) {
				t.Fatalf("step %d, after %d rounds in vain: %+v", i+1, inVain, step)
			}
			if kept {
				inVain = 0
				givenUp++
			}
		}
	}
	if givenUp == 0 {
		t.Error("patience never ran out")
	}
}
