package methods_test

import (
	"math/rand/v2"
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/testkit/enumeration"
	"tabuloom/internal/testkit/onemachinetest"
	"tabuloom/internal/testkit/runtest"
	"tabuloom/models"
)

func solveOneMachine(t testing.TB, problem models.Problem, method string, seed uint64, limits engine.Limits) *engine.Snapshot {
	t.Helper()
	return runtest.Solve(t, engine.Spec{Problem: problem, Method: builtIn(t, method), Seed: seed, Limits: limits})
}

func TestOneMachineAutoFindsTheOptimumOfSmallProblems(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for round := range 200 {
		problem := onemachinetest.Awkward(t, random, 1+random.IntN(11))
		optimum := solveOneMachine(t, problem, "exact", 1, engine.Limits{}).BestValue
		target := models.Units(problem, optimum)
		for _, method := range []string{"auto", "focused-search"} {
			end := solveOneMachine(t, problem, method, 1, engine.Limits{Evaluations: 2e6, Target: &target})
			if end.BestValue != optimum || problem.Evaluate(end.Best) != optimum {
				t.Fatalf("round %d, %v: %s ends at %d, want %d", round, problem.Objective(), method, end.BestValue, optimum)
			}
		}
	}
}

func TestOneMachineSearchesGoOnWithOneOrTwoJobs(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for range 100 {
		problem := onemachinetest.Unbounded(onemachinetest.Awkward(t, random, 1+random.IntN(2)))
		end := solveOneMachine(t, problem, "auto", 1, engine.Limits{Evaluations: 300})
		if end.BestValue != enumeration.Optimum(problem) {
			t.Fatalf("%v: ends at %d", problem.Objective(), end.BestValue)
		}
	}
}
