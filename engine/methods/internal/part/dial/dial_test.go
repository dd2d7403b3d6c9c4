package dial

import (
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/testkit/runtest"
)

var heat = engine.Real("heat", engine.Auto, 0, 1000, "")

func withDial(t *testing.T, given string, test func(*engine.Search, *Dial)) {
	runtest.Within(t, "orders", []*engine.Param{heat}, []string{"heat=" + given}, func(s *engine.Search) {
		d := For(heat)
		test(s, &d)
	})
}

func TestOnlyTheUserRaisesIt(t *testing.T) {
	withDial(t, "50", func(s *engine.Search, d *Dial) {
		if d.Follow(s) {
			t.Error("the first reading counts as raised")
		}
		d.Turn(s, 60)
		if d.Follow(s) {
			t.Error("the method's own turn counts as raised")
		}
		for _, turn := range []struct {
			to     float64
			raised bool
		}{{70, true}, {70, false}, {20, false}, {30, true}} {
			heat.Set(s, turn.to)
			if raised := d.Follow(s); raised != turn.raised || s.Gauge != turn.to {
				t.Errorf("set to %v: raised %v, with the gauge at %v", turn.to, raised, s.Gauge)
			}
		}
	})
}

func TestRewindPutsBackWhatTheUserLastGave(t *testing.T) {
	withDial(t, engine.Auto, func(s *engine.Search, d *Dial) {
		d.WorkOut(s, 50)
		d.Turn(s, 5)
		d.Rewind(s)
		if !d.IsAuto(s) {
			t.Errorf("auto comes back as %v", d.Value(s))
		}
		heat.Set(s, 80)
		d.Follow(s)
		d.Turn(s, 8)
		d.Rewind(s)
		if d.Value(s) != 80 {
			t.Errorf("80 comes back as %v", d.Value(s))
		}
	})
}

func TestATinyValueBecomesZero(t *testing.T) {
	withDial(t, "50", func(s *engine.Search, d *Dial) {
		d.Turn(s, 1e-13)
		if d.Value(s) != 0 {
			t.Errorf("it stands at %v", d.Value(s))
		}
	})
}
