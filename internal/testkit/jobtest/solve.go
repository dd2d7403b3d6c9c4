package jobtest

import (
	"context"
	"math/rand/v2"
	"testing"

	"tabuloom/engine"
	"tabuloom/models"
)

// Solve runs a spec to its end, and checks the best value against the plain schedule.
func Solve(t testing.TB, spec engine.Spec) *engine.Snapshot {
	t.Helper()
	end, err := engine.Solve(context.Background(), spec)
	if err != nil {
		t.Fatal(err)
	}
	if err := models.CheckSequence(spec.Problem, end.Best); err != nil {
		t.Fatal(err)
	}
	if want := Value(spec.Problem.Instance(), end.Best); end.BestValue != want {
		t.Fatalf("the best is given as %d, but its schedule has %d", end.BestValue, want)
	}
	return end
}

// ClassicProblem is the problem of the Classic shop that a seed gives.
func ClassicProblem(t testing.TB, seed uint64, jobs, machines int, fuzzy bool) models.Problem {
	t.Helper()
	return Problem(t, Classic(rand.New(rand.NewPCG(seed, 0)), jobs, machines, fuzzy))
}
