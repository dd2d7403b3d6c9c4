package flowexact

import (
	"math/rand/v2"
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/testkit/enumeration"
	"tabuloom/internal/testkit/flowtest"
	_ "tabuloom/models/flowshop"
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
