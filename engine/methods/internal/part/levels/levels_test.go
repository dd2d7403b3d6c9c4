package levels

import (
	"slices"
	"testing"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/picker"
	"tabuloom/engine/methods/internal/part/start"
	"tabuloom/internal/testkit/runtest"
)

// withCounter tests on 3 levels of 2 moves, just after the step that starts them.
func withCounter(t *testing.T, test func(*engine.Search, *Counter, *start.Multi)) {
	runtest.Within(t, "orders", []*engine.Param{Number, Length}, []string{"levels=3", "length=2"}, func(s *engine.Search) {
		var starts start.Multi
		starts.Begin(s)
		test(s, new(Counter), &starts)
	})
}

func TestAFallIsDueBetweenLevelsButNotAfterTheLast(t *testing.T) {
	withCounter(t, func(s *engine.Search, c *Counter, starts *start.Multi) {
		for move, want := range []Fall{{}, {Levels: 1, Left: 2}, {}, {Levels: 1, Left: 1}, {}, {}} {
			done := c.Done(s, starts)
			fall, due := c.Advance(s, starts, new(picker.Picker))
			if done || due != (want != Fall{}) || due && fall != want {
				t.Errorf("move %d: done %v, due %v, %+v", move+1, done, due, fall)
			}
		}
		if !c.Done(s, starts) {
			t.Error("six moves do not end it")
		}
	})
}

func TestOnlyLevelsThatAreDoneAreRenewed(t *testing.T) {
	withCounter(t, func(s *engine.Search, c *Counter, _ *start.Multi) {
		for _, want := range []string{"2 of 3", "3 of 3", "1 of 3"} {
			c.Count(1)
			c.Renew(s)
			var view engine.View
			c.Inspect(s, &view)
			if view.Facts[0].Text != want {
				t.Errorf("level %s, want %s", view.Facts[0].Text, want)
			}
		}
	})
}

func TestThePlanHasAPointForEachLevelAndForTheEnd(t *testing.T) {
	withCounter(t, func(s *engine.Search, c *Counter, starts *start.Multi) {
		c.Count(2)
		got := c.Plan(s, starts, new(picker.Picker), func(fall Fall) float64 { return 10 * (1 - fall.Share()) }).Plan
		want := []engine.Point{{Steps: 1, Value: 10}, {Steps: 2, Value: 5}, {Steps: 4, Value: 0}, {Steps: 6, Value: 0}}
		if !slices.Equal(got, want) {
			t.Errorf("%v, want %v", got, want)
		}
	})
}
