package methods

import (
	"context"
	"math/rand/v2"
	"strings"
	"testing"

	"tabuloom/engine"
	"tabuloom/instances"
	"tabuloom/internal/testkit/jobtest"
	"tabuloom/internal/testkit/publicdata"
	"tabuloom/models"
)

// solveJobShop runs a spec to its end, and checks the best value against the plain schedule.
func solveJobShop(t testing.TB, spec engine.Spec) *engine.Snapshot {
	t.Helper()
	end, err := engine.Solve(context.Background(), spec)
	if err != nil {
		t.Fatal(err)
	}
	if err := models.CheckSequence(spec.Problem, end.Best); err != nil {
		t.Fatal(err)
	}
	if want := jobtest.Value(spec.Problem.Instance(), end.Best); end.BestValue != want {
		t.Fatalf("the best is given as %d, but its schedule has %d", end.BestValue, want)
	}
	return end
}

func publicJobShop(t testing.TB, elements ...string) models.Problem {
	t.Helper()
	loaded, err := instances.Load(publicdata.Path(t, elements...), instances.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return jobtest.Problem(t, loaded.Instance)
}

func classicJobShop(t testing.TB, seed uint64, jobs, machines int, fuzzy bool) models.Problem {
	return jobtest.Problem(t, jobtest.Classic(rand.New(rand.NewPCG(seed, 0)), jobs, machines, fuzzy))
}

func TestJobShopExactEqualsEnumeration(t *testing.T) {
	searched := 0
	for seed := range uint64(250) {
		random := rand.New(rand.NewPCG(seed, 0))
		in := jobtest.Awkward(random, 4, 3)
		if seed%10 == 0 {
			in = jobtest.Classic(random, 4, 3, seed%20 == 0)
		}
		problem := jobtest.Problem(t, in)
		end := solveJobShop(t, engine.Spec{Problem: problem, Method: exact, Seed: seed, Settings: engine.Settings{"start": "random"}})
		if want := jobtest.Optimum(in); end.BestValue != want || end.Stopped != engine.StopOptimal || problem.LowerBound() > want {
			t.Fatalf("seed %d: exact gives %d (%s) and the bound %d, enumeration %d", seed, end.BestValue, end.Stopped, problem.LowerBound(), want)
		}
		if end.Counters["nodes"] > 3 {
			searched++
		}
	}
	if searched < 15 {
		t.Errorf("only %d shops needed branching", searched)
	}
}

func TestJobShopExactProvesFT06(t *testing.T) {
	end := solveJobShop(t, engine.Spec{Problem: publicJobShop(t, "jobshop", "ft06"), Method: exact})
	if end.BestValue != 55 || end.Stopped != engine.StopOptimal || end.Evaluations > 1000 {
		t.Errorf("got %d, %s, in %d evaluations", end.BestValue, end.Stopped, end.Evaluations)
	}
}

func TestJobShopExactRefusesLargeShops(t *testing.T) {
	for _, size := range [][2]int{{8, 8}, {20, 2}, {2, 40}} {
		_, err := jobExactMethod.For(classicJobShop(t, 1, size[0], size[1], false))
		if err == nil || !strings.Contains(err.Error(), "use auto") {
			t.Errorf("%v: got %v", size, err)
		}
	}
}
