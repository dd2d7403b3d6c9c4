package tui

import (
	"strings"
	"testing"
)

func wantNone(t *testing.T, d *Driver, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if strings.Contains(d.Text(), text) {
			t.Errorf("the screen has %q:\n%s", text, d.Text())
		}
	}
}

func TestChangesBeforeTheFirstStepAreSettings(t *testing.T) {
	d := pinedo(t, "3")
	d.Press("[")
	d.GoTo(3)
	wantNone(t, d, "3 → 2")
	d.Press("T")
	wantRow(t, d, "1 0 2 1 4 3 500")
	wantNone(t, d, "changed", "3 → 2")
}

func TestRulingsSayTheirStepAndNothingOfAnAspirationThatIsOff(t *testing.T) {
	d := pinedo(t, "2")
	d.GoTo(3)
	wantText(t, d, "✗ step 3: ")
	wantNone(t, d, "let through", "unless it beats")
	d.model.board.SetFocus("tabu")
	d.Press("h")
	wantText(t, d, "the left one")
	wantNone(t, d, "let through", "unless it beats")
}

func TestASwapListsTheJobThatStoodFurtherLeft(t *testing.T) {
	for _, kind := range []string{"swap", "adjacent"} {
		d := pausedAt(t, "workshop", 1, "tabu neighbourhood="+kind)
		for range 10 {
			d.Press("right")
			run := d.Snapshot()
			move := run.Last().Move
			left := run.Current[max(move.From, move.To)] // it has changed sides
			if got := run.View.Tabu.Entries[0].Brief; got != run.Problem.Instance().JobLabel(left) {
				t.Fatalf("%+v lists %s", move, got)
			}
		}
	}
}

func TestALongTabuListSaysHowMuchIsLeftOut(t *testing.T) {
	d := drive(t, Options{Runs: specsOf(t, problemNamed(t, "workshop"), "tabu forbid=pair tenure=40"), Paused: true}, 80, 24)
	d.GoTo(60)
	wantText(t, d, "may not swap, +", " more")
}

func TestBeforeTheFirstStepTheChartHasTheListedOrGivenOrder(t *testing.T) {
	d := pausedAt(t, "workshop", 0, "tabu")
	run := d.Snapshot()
	wantText(t, d, "Schedule: jobs as listed", run.Decimal(run.Problem.Evaluate(run.Problem.Order())))
	wantNone(t, d, run.Decimal(run.CurrentValue))
	wantText(t, pinedo(t, "2"), "Schedule: the given start", "500")
}

func TestAChoiceListsItsChoicesAndSavingNamesReplay(t *testing.T) {
	d := pinedo(t, "2")
	d.Press("down")
	wantText(t, d, "best:", "entry:", "none: never.")
	d.Press("down")
	wantText(t, d, "Choices: swap,")
	d.Press("down", "down")
	wantText(t, d, "job:", "pair:", "position:")
	d.Press("s")
	wantText(t, d, "tabuloom replay")
}
