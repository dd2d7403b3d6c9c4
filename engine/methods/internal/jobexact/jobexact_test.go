package jobexact

import (
	"math/rand/v2"
	"strings"
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/testkit/jobtest"
	_ "tabuloom/models/jobshop"
)

func TestExactEqualsEnumeration(t *testing.T) {
	searched := 0
	for seed := range uint64(250) {
		random := rand.New(rand.NewPCG(seed, 0))
		in := jobtest.Awkward(random, 4, 3)
		if seed%10 == 0 {
			in = jobtest.Classic(random, 4, 3, seed%20 == 0)
		}
		problem := jobtest.Problem(t, in)
		spec := engine.Spec{Problem: problem, Method: Method, Seed: seed, Settings: engine.Settings{"start": "random"}}
		end, err := engine.Solve(t.Context(), spec)
		if err != nil {
			t.Fatal(err)
		}
		jobtest.CheckBest(t, problem, end.Best, end.BestValue)
		if want := jobtest.Optimum(in); end.BestValue != want || end.Stopped != engine.StopOptimal || problem.LowerBound() > want {
			t.Fatalf("seed %d: exact gives %d (%s) and the bound %d, enumeration %d",
				seed, end.BestValue, end.Stopped, problem.LowerBound(), want)
		}
		if end.Counters["nodes"] > 3 {
			searched++
		}
	}
	if searched < 15 {
		t.Errorf("only %d shops needed branching", searched)
	}
}

func TestExactRefusesLargeShops(t *testing.T) {
	for _, size := range [][2]int{{8, 8}, {20, 2}, {2, 40}} {
		_, err := Method.For(jobtest.ClassicProblem(t, 1, size[0], size[1], false))
		if err == nil || !strings.Contains(err.Error(), "use auto") {
			t.Errorf("%v: got %v", size, err)
		}
	}
}
