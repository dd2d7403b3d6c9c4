package beam

import (
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/testkit/flowtest"
	_ "tabuloom/models/flowshop"
)

// The values are Pan and Ruiz's best flowtime of ta071, and its optimal makespan.
func TestReachesPublishedValues(t *testing.T) {
	for objective, target := range map[string]float64{"sumC": 298385, "Cmax": 5770} {
		problem := flowtest.Problem(t, flowtest.Taillard(100, 10, 1539989115), objective)
		end := flowtest.Solve(t, problem, Method, nil, engine.Limits{Evaluations: 3e7, Target: &target})
		if end.Stopped != engine.StopTarget {
			t.Errorf("%s: %d, want %v", objective, end.BestValue, target)
		}
	}
}
