package metropolis

import (
	"math"
	"math/rand/v2"
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/testkit/runtest"
)

func TestWhatIsNoWorseIsTakenWithoutADraw(t *testing.T) {
	runtest.Within(t, "orders", nil, nil, func(s *engine.Search) {
		s.Rand = nil // a draw would fail the run
		if !Judge(s, -5, 0).Taken || !Judge(s, 0, 0).Taken {
			t.Error("a move that is no worse was refused")
		}
	})
}

func TestWhatIsWorseIsTakenIfOneDrawFallsBelowItsChance(t *testing.T) {
	runtest.Within(t, "orders", nil, nil, func(s *engine.Search) {
		s.Rand = rand.New(rand.NewPCG(1, 2))
		twin := rand.New(rand.NewPCG(1, 2))
		for range 100 {
			verdict := Judge(s, 30, 60)
			drawn := twin.Float64()
			var step engine.Step
			verdict.Explain(&step)
			if step.A != 60 || !runtest.Nearly(step.B, 1/math.Sqrt(math.E)) || step.C != drawn || verdict.Taken != (drawn < step.B) {
				t.Errorf("%+v, after drawing %v", verdict, drawn)
			}
		}
		if frozen := Judge(s, 1, 0); frozen.Taken || frozen.Chance != 0 {
			t.Errorf("at a temperature of 0: %+v", frozen)
		}
	})
}
