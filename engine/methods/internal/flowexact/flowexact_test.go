package flowexact

import (
	"math/rand/v2"
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/testkit/enumeration"
	"tabuloom/internal/testkit/flowtest"
	_ "tabuloom/models/flowshop"
	_ "tabuloom/models/single"
)

func TestEqualsEnumeration(t *testing.T) {
	for seed := range uint64(80) {
		in := flowtest.Awkward(rand.New(rand.NewPCG(seed, 3)), 7)
		for _, objective := range flowtest.Objectives {
			problem := flowtest.Problem(t, in, objective)
			want := enumeration.Optimum(problem)
			end := flowtest.Solve(t, problem, Method, engine.Settings{"start": "random"}, engine.Limits{})
			if end.BestValue != want || end.Stopped != engine.StopOptimal {
				t.Errorf("seed %d, %s: it stops as %s at %d, want %d", seed, objective, end.Stopped, end.BestValue, want)
			}
		}
	}
}

func TestEqualsEnumerationWithSetupsAndAnyObjective(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 4))
	for round := range 300 {
		problem := flowtest.AwkwardLine(t, random, 1+round%8)
		want := enumeration.Optimum(problem)
		end := flowtest.Solve(t, problem, Method, engine.Settings{"start": "random"}, engine.Limits{})
		if end.BestValue != want || end.Stopped != engine.StopOptimal {
			t.Errorf("round %d, %s: it stops as %s at %d, want %d", round, problem.Objective(), end.Stopped, end.BestValue, want)
		}
	}
}
