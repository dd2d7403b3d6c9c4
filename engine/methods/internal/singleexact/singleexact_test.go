package singleexact

import (
	"math/rand/v2"
	"strings"
	"testing"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/focused"
	"tabuloom/internal/ability"
	"tabuloom/internal/testkit/enumeration"
	"tabuloom/internal/testkit/onemachinetest"
	"tabuloom/internal/testkit/runtest"
)

func TestEqualsEnumeration(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for round := range 600 {
		problem := onemachinetest.Awkward(t, random, 1+random.IntN(8))
		end := runtest.Solve(t, runtest.Spec(t, Method, onemachinetest.Unbounded(problem)))
		if want := enumeration.Optimum(problem); end.BestValue != want || end.Stopped != engine.StopOptimal {
			t.Fatalf("round %d, %v: %s at %d, want %d", round, problem.Objective(), end.Stopped, end.BestValue, want)
		}
	}
}

// A large factor on a maximum, with release dates, makes the trees in which
// prefixes get tables of their own.
func TestIsNeverBeatenOnHardProblems(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	var explored int64
	for round := range 6 {
		objective := []string{"sumF+10*Emax", "sumU+Emax", "sumWT+20*Emax+5*Tmax"}[round%3]
		shape := onemachinetest.Shape{Longest: 100, Tardiness: 0.2, Range: 0.8, Releases: 0.8}
		problem := onemachinetest.Problem(t, shape.Draw(random, 16), objective)
		end := runtest.Solve(t, runtest.Spec(t, Method, problem))
		explored = max(explored, end.Counters["explored"])
		search := runtest.Spec(t, focused.Method, problem)
		search.Limits.Evaluations = 200_000
		found := runtest.Solve(t, search)
		if found.BestValue < end.BestValue || problem.Evaluate(end.Best) != end.BestValue {
			t.Errorf("round %d: exact claims %d, the focused search finds %d", round, end.BestValue, found.BestValue)
		}
	}
	if explored < 3000 {
		t.Errorf("the largest tree has only %d prefixes", explored)
	}
}

func TestRefusesLargeProblems(t *testing.T) {
	jobs := onemachinetest.Shape{Longest: 10}.Draw(rand.New(rand.NewPCG(1, 1)), ability.MostPrefixJobs+1)
	if _, err := Method.For(onemachinetest.Problem(t, jobs, "")); err == nil || !strings.Contains(err.Error(), "use auto") {
		t.Errorf("got %v", err)
	}
}
