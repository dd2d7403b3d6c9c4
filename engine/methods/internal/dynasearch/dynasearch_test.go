package dynasearch

import (
	"fmt"
	"testing"

	"tabuloom/engine"
	"tabuloom/instances"
	"tabuloom/internal/testkit/publicdata"
	"tabuloom/internal/testkit/runtest"
)

func TestFindsEveryOptimumOfWt40(t *testing.T) {
	path := publicdata.Path(t, "orlib", "wt40.txt")
	for k := 1; k <= 125; k++ {
		problem := runtest.Problem(t, fmt.Sprint(path, ":", k))
		reference, _ := instances.Reference(problem.Instance(), problem.Objective())
		optimum := reference.Value
		spec := runtest.Spec(t, Method, problem)
		spec.Limits = engine.Limits{Evaluations: 1e8, Target: &optimum}
		end := runtest.Solve(t, spec)
		if float64(end.BestValue) != optimum || float64(problem.LowerBound()) > optimum {
			t.Errorf("instance %d: ends at %d with bound %d, optimum %v", k, end.BestValue, problem.LowerBound(), optimum)
		}
	}
}

func TestTheMovesOfASetGainWhatItPromised(t *testing.T) {
	moments, _ := runtest.Trace(t, runtest.Spec(t, Method, runtest.Problem(t, "orders")), 2000)
	largest := 0
	for i, moment := range moments {
		size := int(moment.Step.B)
		if moment.Step.Kind != chosen || i+size >= len(moments) {
			continue
		}
		largest = max(largest, size)
		if last := moments[i+size]; last.Step.Kind != improved || last.Step.After != moment.Step.After {
			t.Fatalf("step %d promises %d, and its %d moves lead to %d", i+1, moment.Step.After, size, last.Step.After)
		}
	}
	if largest < 2 {
		t.Errorf("the largest set has %d moves", largest)
	}
}
