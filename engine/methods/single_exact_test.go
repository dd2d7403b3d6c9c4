package methods

import (
	"math/rand/v2"
	"strings"
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/onemachine"
	"tabuloom/internal/testkit/enumeration"
	"tabuloom/internal/testkit/onemachinetest"
	"tabuloom/models"
)

func solveOneMachine(t testing.TB, problem models.Problem, method *engine.Definition, seed uint64, limits engine.Limits) *engine.Snapshot {
	t.Helper()
	end, err := engine.Solve(t.Context(), engine.Spec{Problem: problem, Method: method, Seed: seed, Limits: limits})
	if err != nil {
		t.Fatal(err)
	}
	return end
}

type oneMachineProblem interface {
	models.Problem
	onemachine.Problem
}

// unbounded hides the lower bound, which would end many runs before they search.
type unbounded struct {
	oneMachineProblem
}

func (unbounded) LowerBound() models.Value { return -1 }

func TestOneMachineExactEqualsEnumeration(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for round := range 600 {
		problem := onemachinetest.Awkward(t, random, 1+random.IntN(8))
		end := solveOneMachine(t, unbounded{problem.(oneMachineProblem)}, exact, 1, engine.Limits{})
		if want := enumeration.Optimum(problem); end.BestValue != want || end.Stopped != engine.StopOptimal {
			t.Fatalf("round %d, %v: %s at %d, want %d", round, problem.Objective(), end.Stopped, end.BestValue, want)
		}
	}
}

// A large factor on a maximum, with release dates, makes the trees in which
// prefixes get tables of their own.
func TestOneMachineExactIsNeverBeatenOnHardProblems(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	var explored int64
	for round := range 6 {
		objective := []string{"sumF+10*Emax", "sumU+Emax", "sumWT+20*Emax+5*Tmax"}[round%3]
		shape := onemachinetest.Shape{Longest: 100, Tardiness: 0.2, Range: 0.8, Releases: 0.8}
		problem := onemachinetest.Problem(t, shape.Draw(random, 16), objective)
		end := solveOneMachine(t, problem, exact, 1, engine.Limits{})
		explored = max(explored, end.Counters["explored"])
		found := solveOneMachine(t, problem, auto, 1, engine.Limits{Evaluations: 200_000})
		if found.BestValue < end.BestValue || problem.Evaluate(end.Best) != end.BestValue {
			t.Errorf("round %d: exact claims %d, auto finds %d", round, end.BestValue, found.BestValue)
		}
	}
	if explored < 3000 {
		t.Errorf("the largest tree has only %d prefixes", explored)
	}
}

func TestOneMachineExactRefusesLargeProblems(t *testing.T) {
	jobs := onemachinetest.Shape{Longest: 10}.Draw(rand.New(rand.NewPCG(1, 1)), onemachine.MostJobs+1)
	if _, err := exact.For(onemachinetest.Problem(t, jobs, "")); err == nil || !strings.Contains(err.Error(), "use auto") {
		t.Errorf("got %v", err)
	}
}
