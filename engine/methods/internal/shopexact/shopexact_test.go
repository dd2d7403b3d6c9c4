package shopexact

import (
	"math/rand/v2"
	"strings"
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/testkit/jobtest"
	"tabuloom/internal/testkit/runtest"
	"tabuloom/models"
)

func TestItEqualsEnumerationFromAPoorStart(t *testing.T) {
	for seed := range uint64(250) {
		problem := jobtest.AnyShop(t, rand.New(rand.NewPCG(seed, 1)), 6)
		spec := runtest.Spec(t, Method, problem)
		spec.From = problem.Order()
		end, optimum := runtest.Solve(t, spec), jobtest.AnyOptimum(t, problem)
		found := end.BestValue == optimum && problem.Evaluate(end.Best) == optimum
		if !found || end.Stopped != engine.StopOptimal || problem.LowerBound() > optimum {
			t.Fatalf("seed %d, %s: it ends at %d as %v, and the bound is %d; the optimum is %d: %+v",
				seed, problem.Objective(), end.BestValue, end.Stopped, problem.LowerBound(), optimum, *problem.Instance())
		}
	}
}

func TestItRefusesWhatWouldTakeTooLong(t *testing.T) {
	problem, err := models.NewProblem(jobtest.Classic(rand.New(rand.NewPCG(1, 1)), 10, 10, false), "sumC")
	if err != nil {
		t.Fatal(err)
	}
	if err := suits(problem); err == nil || !strings.Contains(err.Error(), "this has 10 and 100; use auto") {
		t.Errorf("got %v", err)
	}
}
