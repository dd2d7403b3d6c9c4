package tui

import (
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/store/runfile"
	"tabuloom/models"
)

func pinedo(t *testing.T, tenure string) *Driver {
	problem := problemNamed(t, "../engine/methods/internal/tabu/testdata/pinedo-tabu.csv")
	runs := specsOf(t, problem, "tabu neighbourhood=adjacent forbid=pair aspiration=none tenure="+tenure)
	runs[0].From = models.Sequence{1, 0, 3, 2}
	return drive(t, Options{Runs: runs, Paused: true}, 80, 24)
}

// wantRow looks for words on one line, however far apart.
func wantRow(t *testing.T, d *Driver, words string) {
	t.Helper()
	if !regexp.MustCompile(strings.ReplaceAll(regexp.QuoteMeta(words), " ", " +")).MatchString(d.Text()) {
		t.Fatalf("the screen lacks %q:\n%s", words, d.Text())
	}
}

func TestTheTableOfPinedosExampleFitsTheSmallestScreen(t *testing.T) {
	d := pinedo(t, "2")
	d.Press("T")
	wantText(t, d, "Each step will be a row")
	d.GoTo(5)
	wantRow(t, d, "4 3 ✗(2,4) 436 ✓(1,2) 440 (1,3) 632 4 1 2 3 440 436 (1,2) (2,4)")
	wantText(t, d, "✗ step 5: (1,2) 460")
	wantText(t, d, "may not swap", "1 and 4", "1 and 2", "with no exception")
	d.Press("up", "up")
	wantText(t, d, "Schedule: step 3", "step 3 of 5")
	d.Press("enter")
	if at := d.Snapshot(); at.Steps != 3 || at.CurrentValue != 460 {
		t.Errorf("enter leads to step %d, at %d", at.Steps, at.CurrentValue)
	}
	wantRow(t, d, "5 4 ✓(1,4) 408")
}

func TestTheTableFollowsChangesAndForks(t *testing.T) {
	d := pinedo(t, "2")
	d.GoTo(5)
	d.GoTo(3)
	d.Press("f", "[", "[", "T")
	d.GoTo(5)
	wantRow(t, d, "4 3 ✓436 440 632 Swap 2 and 4")
	d.Press("up")
	wantText(t, d, "tenure 2 → 0")
	d.Press("1")
	wantRow(t, d, "4 3 ✗(2,4) 436")
}

func TestTheTableScrollsThroughALongRunAndKeepsFewRows(t *testing.T) {
	d := pausedAt(t, "workshop", 300_000, "anneal length=10000")
	before := d.Snapshot()
	d.Press("T", "z")
	wantRow(t, d, "▸300,000")
	d.Press("home", "pgdown", "pgdown")
	wantRow(t, d, "▸ 55")
	d.Press("end", "up")
	wantRow(t, d, "▸299,999")
	if kept := d.model.table.shown.Window.Span(); kept.Last-kept.First > 200 || d.Snapshot() != before {
		t.Errorf("it keeps the rows %+v, and the run is at step %d", kept, d.Snapshot().Steps)
	}
}

func TestACycleIsRemarkedOn(t *testing.T) {
	d := pinedo(t, "0")
	d.GoTo(8)
	wantText(t, d, "A cycle of 2 steps, back at the schedule of step 2: raise tenure")
	d.Press("T")
	wantText(t, d, "back at the schedule of step 2", "as step 3")
}

func TestAShortTabuListIsShownWhole(t *testing.T) {
	for _, forbid := range []string{"job", "pair", "position aspiration=entry"} {
		d := drive(t, Options{Runs: specsOf(t, problemNamed(t, "workshop"), "tabu forbid="+forbid), Paused: true}, 80, 24)
		d.GoTo(20)
		wantText(t, d, "may not")
		wantNone(t, d, " more")
		wantText(t, d, "■ 7")
		for _, entry := range d.Snapshot().View.Tabu.Entries {
			wantText(t, d, "■ "+strconv.Itoa(entry.Remaining))
		}
	}
}

func TestAHeuristicGoesOnPastTheBoundAndItsFileReplays(t *testing.T) {
	d := pausedAt(t, "workshop sumC", 0, "tabu")
	for !d.Snapshot().AtBound && d.Snapshot().Steps < 100 {
		d.Press("right")
	}
	wantText(t, d, "meets the lower bound", "tabu cannot know that")
	d.GoTo(150)
	wantText(t, d, "step 150", "meets the lower bound")
	path := filepath.Join(t.TempDir(), "past.run.json")
	if err := runfile.Save(path, false, d.Snapshot(), nil); err != nil {
		t.Fatal(err)
	}
	file, err := runfile.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	if again, err := file.Replay(t.Context()); err != nil || again.Steps != 150 {
		t.Errorf("the replay: %v", err)
	}
	if exact := pausedAt(t, "workshop sumC", 100_000, "exact").Snapshot(); exact.Stopped != engine.StopOptimal {
		t.Errorf("exact stops as %q", exact.Stopped)
	}
}

func BenchmarkTableFrame(b *testing.B) {
	d := pausedAt(b, "garage", 500, "tabu")
	d.Resize(160, 45)
	d.Press("T", "z")
	for b.Loop() {
		d.model.View()
	}
}
