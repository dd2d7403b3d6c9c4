package intensify

import (
	"slices"
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/testkit/runtest"
	"tabuloom/models"
)

var params = []*engine.Param{Mode, LookBack, engine.Neighbourhood}

func TestItDescendsOnlyWhenAFallFollowsARise(t *testing.T) {
	for _, row := range []struct {
		mode, neighbourhood string
		deltas              []models.Value
		descends            bool
	}{
		{"onward", "swap", []models.Value{1, -1}, true},
		{"onward", "swap", []models.Value{-1, -1, 1, 1}, false},
		{"onward", "swap", []models.Value{1, 0, -1}, false},
		{"onward", "flip", []models.Value{1, -1}, false},
		{"off", "swap", []models.Value{1, -1}, false},
	} {
		settings := []string{"intensify=" + row.mode, "neighbourhood=" + row.neighbourhood}
		moments := runtest.Within(t, "orders", params, settings, func(s *engine.Search) {
			var i Intensifier
			for _, delta := range row.deltas {
				i.After(s, delta)
			}
		})
		if (len(moments) > 0) != row.descends {
			t.Errorf("%+v takes %d steps", row, len(moments))
		}
	}
}

func TestOnwardStaysAtTheBottom(t *testing.T) {
	runtest.Within(t, "orders", params, []string{"intensify=onward"}, func(s *engine.Search) {
		(&Intensifier{rose: true}).After(s, -1)
		for k := range s.Current.Moves(models.Adjacent) {
			if move := s.Current.Move(models.Adjacent, k); s.Try(move) < s.Current.Value() {
				t.Errorf("%+v is still better", move)
			}
		}
	})
}

func TestLookingBackSavesEvaluations(t *testing.T) {
	evaluations := func(setting string) (count int64) {
		runtest.Within(t, "orders", params, []string{"intensify=onward", setting}, func(s *engine.Search) {
			(&Intensifier{rose: true}).After(s, -1)
			count = s.Evaluations()
		})
		return count
	}
	if back, rounds := evaluations("look-back=true"), evaluations("look-back=false"); back >= rounds {
		t.Errorf("%d looking back, and %d in rounds", back, rounds)
	}
}

func TestAsideComesBackAndKeepsTheBottomAsTheBest(t *testing.T) {
	runtest.Within(t, "orders", params, []string{"intensify=aside"}, func(s *engine.Search) {
		top := slices.Clone(s.Current.Sequence())
		(&Intensifier{rose: true}).After(s, -1)
		if _, best := s.Best(); !slices.Equal(s.Current.Sequence(), top) || best >= s.Current.Value() {
			t.Errorf("from %v to %v at %d, with a best of %d", top, s.Current.Sequence(), s.Current.Value(), best)
		}
	})
}
