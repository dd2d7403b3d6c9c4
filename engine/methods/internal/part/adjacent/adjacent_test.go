package adjacent

import (
	"slices"
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/testkit/runtest"
	"tabuloom/models"
)

var (
	params  = []*engine.Param{engine.Neighbourhood}
	swapped = &engine.StepKind{Name: "swapped"}
)

func TestBothScansSettleEveryPairAndLookingBackTriesFewer(t *testing.T) {
	runtest.Within(t, "orders", params, nil, func(s *engine.Search) {
		var tries [2]int64
		order := s.Problem.Order()
		for range 20 {
			order.Shuffle(s.Rand)
			for i, descend := range []func(*engine.Search, *engine.StepKind) bool{DescendInRounds, DescendLookingBack} {
				s.Load(order)
				before := s.Evaluations()
				descend(s, swapped)
				tries[i] += s.Evaluations() - before
				if DescendInRounds(s, swapped) {
					t.Errorf("scan %d leaves a swap to make, from %v", i, order)
				}
			}
		}
		if tries[1] >= tries[0] {
			t.Errorf("%d tries in rounds, and %d looking back", tries[0], tries[1])
		}
	})
}

// The example of Crauwels et al. (1998), section 2.2.
func TestLookingBackIsTheDecodersLastStep(t *testing.T) {
	runtest.Within(t, "crauwels-example", params, nil, func(s *engine.Search) {
		s.Load(models.Sequence{2, 3, 1, 0, 4})
		DescendLookingBack(s, swapped)
		if !slices.Equal(s.Current.Sequence(), models.Sequence{2, 3, 0, 1, 4}) || s.Current.Value() != 142 {
			t.Errorf("it ends with %v, at %d", s.Current.Sequence(), s.Current.Value())
		}
	})
}
