package neighbours

import (
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/testkit/runtest"
	"tabuloom/models"
)

func TestOnlyAJobShopOffersCriticalMoves(t *testing.T) {
	for instance, want := range map[string]bool{"orders": false, "print-shop": false, "garage": true} {
		if got := Offered(runtest.Problem(t, instance), models.Critical); got != want {
			t.Errorf("%s: %v", instance, got)
		}
	}
}

func TestDearerTriesAreReportedMoreOften(t *testing.T) {
	tries := func(instance string, settings ...string) (count int) {
		runtest.Within(t, instance, []*engine.Param{engine.Neighbourhood}, settings, func(s *engine.Search) { count = TriesPerStep(s) })
		return count
	}
	swaps := tries("orders", "neighbourhood=swap")
	flips := tries("orders", "neighbourhood=flip")
	large := tries("ta111")
	if !(swaps > flips && flips > large && large >= 1) {
		t.Errorf("%d swaps of 30 jobs, %d flips, and %d moves of 500 jobs", swaps, flips, large)
	}
}
