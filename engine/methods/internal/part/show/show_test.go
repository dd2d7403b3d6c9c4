package show

import (
	"slices"
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/testkit/runtest"
	"tabuloom/models"
)

func TestACountPastItsEndStandsAlone(t *testing.T) {
	for count, want := range map[int]string{0: "0 of 3", 3: "3 of 3", 4: "4"} {
		if got := Count("start", count, 3); got != (engine.Fact{Label: "start", Text: want}) {
			t.Errorf("%+v, want %s", got, want)
		}
	}
}

func TestRulingsKeepTheLastSix(t *testing.T) {
	var rulings Rulings
	var want []engine.TabuRuling
	for job := range 15 {
		ruling := engine.TabuRuling{Move: models.Move{Job: job}, Value: models.Value(10 * job), Allowed: job%2 == 0, Step: 1}
		rulings.Add(&engine.Search{}, ruling.Move, ruling.Value, ruling.Allowed)
		want = slices.Insert(want, 0, ruling)[:min(job+1, 6)]
		if got := rulings.NewestFirst(); !slices.Equal(got, want) {
			t.Fatalf("%v, want %v", got, want)
		}
	}
}

func TestBitsAreShownOnlyForFlips(t *testing.T) {
	for kind, want := range map[string]bool{"flip": true, "swap": false} {
		runtest.Within(t, "orders", []*engine.Param{engine.Neighbourhood}, []string{"neighbourhood=" + kind}, func(s *engine.Search) {
			var view engine.View
			BitsIfFlipping(s, &view)
			if shown := view.Bits != nil; shown != want || shown && !slices.Equal(view.Bits.Early, s.Current.(models.BitCoded).Bits()) {
				t.Errorf("%s shows %v", kind, view.Bits)
			}
		})
	}
}

func TestWhatIsForbiddenTwiceIsListedOnce(t *testing.T) {
	newer := engine.TabuEntry{Label: "job 1", Remaining: 3, Aspiration: 50}
	other := engine.TabuEntry{Label: "job 2", Remaining: 2, Aspiration: 60}
	older := engine.TabuEntry{Label: "job 1", Remaining: 1, Aspiration: 40}
	want := []engine.TabuEntry{{Label: "job 1", Remaining: 3, Aspiration: 40}, other}
	if got := OnceEach([]engine.TabuEntry{newer, other, older}); !slices.Equal(got, want) {
		t.Error(got)
	}
}
