package methods_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/internal/testkit/enumeration"
	"tabuloom/internal/testkit/flowtest"
	"tabuloom/models"
)

func TestAutoEqualsEnumerationWithSetupsAndAnyObjective(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 5))
	for round := range 100 {
		problem := flowtest.AwkwardLine(t, random, 1+round%7)
		want := enumeration.Optimum(problem)
		if end := solveFlowShop(t, problem, "auto", engine.Limits{Steps: 6000}); end.BestValue != want {
			t.Errorf("round %d, %s: auto ends at %d, want %d", round, problem.Objective(), end.BestValue, want)
		}
	}
}

func lineOf(t *testing.T, machines int, withSetups bool, objective string) models.Problem {
	in := flowtest.Taillard(18, machines, 1)
	for j := range in.Jobs {
		in.Jobs[j].Due, in.Jobs[j].HasDue = int64(40*j), true
	}
	if machines == 1 {
		in.Problem = models.Single
	}
	if withSetups {
		flowtest.AddSetups(in, rand.New(rand.NewPCG(1, 6)), models.AnyMachine, 50, true)
	}
	return flowtest.Problem(t, in, objective)
}

// A method that takes the kernel's case either runs on the general one, or names the cause and a method that does.
func TestAMethodRunsOnALineOrNamesTheCause(t *testing.T) {
	for _, c := range []struct {
		kernel, general models.Problem
		cause           string
	}{
		{lineOf(t, 1, false, "sumWT"), lineOf(t, 1, true, "sumWT"), "setups"},
		{lineOf(t, 3, false, "Cmax"), lineOf(t, 3, true, "Cmax"), "setups"},
		{lineOf(t, 3, false, "sumC"), lineOf(t, 3, false, "sumWT"), "sumWT"},
	} {
		for _, method := range methods.All() {
			_, err := method.For(c.general)
			if err == nil {
				solveFlowShop(t, c.general, method.Name, engine.Limits{Steps: 1000})
				continue
			}
			if _, unsuited := method.For(c.kernel); unsuited != nil {
				continue
			}
			_, instead, _ := strings.Cut(err.Error(), "; use ")
			if _, refusal := builtIn(t, instead).For(c.general); refusal != nil || !strings.Contains(err.Error(), c.cause) {
				t.Errorf("%v (%v)", err, refusal)
			}
		}
	}
}
