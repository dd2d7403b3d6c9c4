package methods_test

import (
	"math/rand/v2"
	"testing"

	"tabuloom/engine"
	"tabuloom/instances"
	"tabuloom/internal/testkit/jobtest"
	"tabuloom/internal/testkit/publicdata"
	"tabuloom/models"
)

// solveJobShop runs a spec to its end, and checks its best.
func solveJobShop(t testing.TB, spec engine.Spec) *engine.Snapshot {
	t.Helper()
	end, err := engine.Solve(t.Context(), spec)
	if err != nil {
		t.Fatal(err)
	}
	jobtest.CheckBest(t, spec.Problem, end.Best, end.BestValue)
	return end
}

// publicJobShop loads a shop of the public data, and skips the test without them.
func publicJobShop(t testing.TB, path ...string) models.Problem {
	t.Helper()
	loaded, err := instances.Load(publicdata.Path(t, path...), instances.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return jobtest.Problem(t, loaded.Instance)
}

func TestExactProvesFT06(t *testing.T) {
	end := solveJobShop(t, engine.Spec{Problem: publicJobShop(t, "jobshop", "ft06"), Method: builtIn(t, "exact")})
	if end.BestValue != 55 || end.Stopped != engine.StopOptimal || end.Evaluations > 1000 {
		t.Errorf("got %d, %s, in %d evaluations", end.BestValue, end.Stopped, end.Evaluations)
	}
}

func TestAutoFindsTheJobShopOptimaThatExactProves(t *testing.T) {
	for seed := range uint64(40) {
		random := rand.New(rand.NewPCG(seed, 9))
		problem := jobtest.Problem(t, jobtest.Awkward(random, 6, 5))
		if seed < 8 {
			problem = jobtest.ClassicProblem(t, seed, 6, 6, seed%2 == 0)
		}
		optimum := solveJobShop(t, engine.Spec{Problem: problem, Method: builtIn(t, "exact")}).BestValue
		target := models.Units(problem, optimum)
		limits := engine.Limits{Steps: 50_000, Target: &target}
		end := solveJobShop(t, engine.Spec{Problem: problem, Method: builtIn(t, "auto"), Seed: seed, Limits: limits})
		if end.BestValue != optimum {
			t.Errorf("seed %d: auto gives %d, exact %d", seed, end.BestValue, optimum)
		}
	}
}

func TestAutoIsCloseOnPublicJobShops(t *testing.T) {
	for name, optimum := range map[string]float64{"ft10": 930, "orb07": 397, "la21": 1046} {
		problem := publicJobShop(t, "jobshop", name)
		target := 1.01 * optimum
		limits := engine.Limits{Steps: 400_000, Target: &target}
		end := solveJobShop(t, engine.Spec{Problem: problem, Method: builtIn(t, "auto"), Seed: 1, Limits: limits})
		if got := models.Units(problem, end.BestValue); got < optimum || got > target {
			t.Errorf("%s: %v, where the optimum is %v", name, got, optimum)
		}
	}
}
