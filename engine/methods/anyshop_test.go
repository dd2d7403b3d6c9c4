package methods

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/testkit/jobtest"
	"tabuloom/internal/testkit/runtest"
	"tabuloom/models"
)

func TestAutoFindsWhatExactProvesInGeneralShops(t *testing.T) {
	for seed := range uint64(40) {
		problem := jobtest.AnyShop(t, rand.New(rand.NewPCG(seed, 2)), 7)
		spec := runtest.Spec(t, auto, problem)
		spec.Limits = engine.Limits{Evaluations: 20_000}
		if got, want := runtest.Solve(t, spec).BestValue, runtest.Solve(t, runtest.Spec(t, exact, problem)).BestValue; got != want {
			t.Errorf("seed %d: auto ends at %d, and the optimum is %d", seed, got, want)
		}
	}
}

func TestMethodsForTheMakespanNameWhatStandsInTheirWay(t *testing.T) {
	withSetups := jobtest.Classic(rand.New(rand.NewPCG(1, 1)), 2, 2, false)
	withSetups.Setups = []models.SetupTable{{Machine: models.AnyMachine, Between: [][]int64{{0, 1}, {2, 0}}}}
	for cause, problem := range map[string]models.Problem{
		"leave out setups":              jobtest.Problem(t, withSetups),
		"the objective here is sumWT":   runtest.Problem(t, "repairs"),
		"the machines are to be chosen": runtest.Problem(t, "toolroom"),
	} {
		reasons := map[string]string{"path-relinking": cause, "gonzalez-ma": "without setups or a choice of machines; use memetic"}
		for name, want := range reasons {
			method, _ := Find(name)
			if _, err := method.For(problem); !strings.Contains(fmt.Sprint(err), want) {
				t.Errorf("%s says %v, want %q", name, err, want)
			}
		}
	}
}
