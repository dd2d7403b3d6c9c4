package methods_test

import (
	"math"
	"testing"

	"tabuloom/engine/methods"
	"tabuloom/internal/testkit/runtest"
)

func TestAGivenLimitIsSharedAmongTheStarts(t *testing.T) {
	for _, name := range []string{"anneal", "threshold", "tabu", "genetic"} {
		method, err := methods.Find(name)
		if err != nil {
			t.Fatal(err)
		}
		spec := runtest.Spec(t, method, runtest.Problem(t, "orders"), "starts=4")
		spec.Limits.Evaluations = 40_000
		restarts := runtest.Solve(t, spec).Curve.Restarts
		if len(restarts) != 3 || math.Abs(float64(restarts[1].Evaluations-20_000)) > 1000 {
			t.Errorf("%s restarts at %v", name, restarts)
		}
	}
}
