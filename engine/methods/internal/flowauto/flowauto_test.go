package flowauto

import (
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/testkit/flowtest"
	_ "tabuloom/models/flowshop"
)

func TestIteratedGreedyWorksMoreWithMorePolish(t *testing.T) {
	problem := flowtest.Ta001(t, "sumC")
	scans := func(polish string) int64 {
		end := flowtest.Solve(t, problem, Method, engine.Settings{"polish": polish}, engine.Limits{Evaluations: 1e6})
		return end.Counters["scans"]
	}
	if none, much := scans("0"), scans("20"); much <= 2*none {
		t.Errorf("%d scans with polish=20, and %d with polish=0", much, none)
	}
}

func TestMakespanSettingsAreForTheMakespanAlone(t *testing.T) {
	for objective, want := range map[string]bool{"Cmax": true, "sumC": false} {
		if err := Makespan.Suits(flowtest.Ta001(t, objective)); (err == nil) != want {
			t.Errorf("%s: got %v", objective, err)
		}
	}
}
