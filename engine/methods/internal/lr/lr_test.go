package lr

import (
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/testkit/flowtest"
	_ "tabuloom/models/flowshop"
)

func TestEndsAtTheBestOfItsSequences(t *testing.T) {
	const want = 14281
	end := flowtest.Solve(t, flowtest.Ta001(t, "sumC"), Method, nil, engine.Limits{})
	if end.BestValue != want || end.CurrentValue != want {
		t.Errorf("LR(4) ends at %d, with a best of %d; want %d", end.CurrentValue, end.BestValue, want)
	}
}
