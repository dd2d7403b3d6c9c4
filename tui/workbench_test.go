package tui

import (
	"context"
	"errors"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine"
	"tabuloom/internal/store/runfile"
	"tabuloom/models"
	"tabuloom/tui/internal/panel"
)

func paramValue(d *Driver, name string) string {
	params := d.model.parameters.all()
	return params[slices.IndexFunc(params, func(p engine.ParamValue) bool { return p.Name == name })].String()
}

func wantStep(t *testing.T, d *Driver, step int64) {
	t.Helper()
	if got := d.Snapshot().Steps; got != step || !d.Frame().Paused {
		t.Fatalf("at step %d (paused: %v), want to be paused at %d", got, d.Frame().Paused, step)
	}
}

func TestItStartsRunningAndPauses(t *testing.T) {
	d := drive(t, Options{Runs: specsOf(t, problemNamed(t, "workshop"), "anneal")}, 80, 24)
	d.Until(func() bool { return d.Snapshot().Steps > 0 })
	wantText(t, d, "auto ", "/s", "space pause", "l lesson", "? help")
	if strings.Contains(d.Text(), "PAUSED") {
		t.Fatal("a running search is called paused")
	}
	d.Press("space")
	wantText(t, d, "PAUSED")
	d.Type("---")
	wantText(t, d, "fixed 1/s")
	d.Type(strings.Repeat("+", 20))
	if d.Frame().Speed != engine.Unlimited {
		t.Errorf("the top speed is %v", d.Frame().Speed)
	}
}

func TestSteppingBackShowsTheSameScheduleAndReason(t *testing.T) {
	d := pausedAt(t, "workshop", 50, "anneal")
	before := d.Snapshot()
	d.Press("right", "right", "left", "left")
	wantText(t, d, "step 50", before.Sentence(before.Last())[:20])
	if !slices.Equal(d.Snapshot().Current, before.Current) {
		t.Error("the schedule differs")
	}
}

func TestKeysThatArriveTogetherAllCount(t *testing.T) {
	d := pausedAt(t, "workshop", 3, "tabu")
	d.Send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("f]]")})
	lanes := d.Frame().Lanes
	if len(lanes) != 2 || lanes[0].Params[0].Value != 7 || lanes[1].Params[0].Value != 9 {
		t.Fatalf("only the new lane should have its tenure raised twice:\n%s", d.Text())
	}
	d.Send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("qx"), Paste: true})
	if d.Quit() || len(d.Frame().Lanes) != 2 {
		t.Error("pasted text was taken for keys")
	}
}

func TestAParameterIsTypedRefusedAndMarked(t *testing.T) {
	d := pausedAt(t, "workshop", 100, "anneal")
	d.Press("enter")
	d.Type("500")
	d.Press("enter", "right")
	if got := d.Snapshot().Gauge; got != 500 {
		t.Errorf("the temperature is %v after reheating to 500", got)
	}
	wantText(t, d, "→ 500")
	d.Press("down", "enter", "q", "enter")
	wantText(t, d, "cooling=q", "from 0 to 1")
	if d.Quit() {
		t.Error("a q in a text field quit")
	}
}

func TestAWatchedAndChangedRunEndsAsTheHeadlessOne(t *testing.T) {
	d := pausedAt(t, "orders", 200, "anneal")
	d.Press("]", "v", "down", "enter", "esc", "right", "e", "]", "]", "u", "esc", "right", "down", "[")
	d.GoTo(1000)
	spec := d.Snapshot().Spec
	run, err := engine.NewRun(spec)
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	if err := run.Advance(engine.AtStep(1000)); err != nil {
		t.Fatal(err)
	}
	if len(spec.Changes) != 6 || !slices.Equal(run.Snapshot().Current, d.Snapshot().Current) {
		t.Errorf("after %d changes the runs differ", len(spec.Changes))
	}
}

func TestAFinishedRunSaysWhyAndGoesOn(t *testing.T) {
	specs := specsOf(t, problemNamed(t, "orders"), "tabu")
	specs[0].Limits.Steps = 12
	d := drive(t, Options{Runs: specs, Speed: 1000}, 80, 24)
	d.Until(func() bool { return d.Frame().Paused })
	wantText(t, d, "the limit of 12 steps")
	d.Press("space")
	d.Until(func() bool { return d.Snapshot().Steps > 12 })
}

func TestTheTimelineJumps(t *testing.T) {
	d := pausedAt(t, "orders", 150, "descent starts=20")
	d.Press("]")
	d.GoTo(5000)
	timeline := d.Snapshot().Timeline
	d.Press("A")
	wantStep(t, d, timeline.Restarts[len(timeline.Restarts)-1].Steps)
	d.Press("C")
	wantStep(t, d, 150)
	d.Press("home", "n", "n", "n", "N")
	wantStep(t, d, timeline.Bests[1].Steps)
	d.Press("end", ",", ",", ".")
	wantStep(t, d, 4900)
	x, y := cellOf(t, d, "timeline 0 ")
	d.Drag(x+40, y, 0, y)
	wantStep(t, d, 0)
}

func TestNextBestRunsOnToIt(t *testing.T) {
	d := pausedAt(t, "orders", 20, "anneal")
	best := d.Snapshot().BestValue
	d.Press("n")
	d.Until(func() bool { return d.Frame().Paused })
	if run := d.Snapshot(); run.BestValue >= best || run.CurrentValue != run.BestValue {
		t.Errorf("stopped at %d with best %d, from %d", run.CurrentValue, run.BestValue, best)
	}
}

func TestRestartKeepsSettingsAndMayDrawANewSeed(t *testing.T) {
	d := pausedAt(t, "workshop", 5, "tabu")
	d.Press("]", "r")
	wantText(t, d, "seed 1", "step 0")
	d.Press("R")
	wantText(t, d, "seed 2")
	if paramValue(d, "tenure") != "8" {
		t.Error("the tenure was lost")
	}
}

func TestLookingAtNeighboursChangesNothing(t *testing.T) {
	d := pausedAt(t, "workshop", 100_000, "descent")
	before := d.Snapshot()
	d.Press("v", "down", "down")
	wantText(t, d, "Local optimum: none of 66", "Schedule: preview")
	after := d.Snapshot()
	if after.Evaluations != before.Evaluations || len(after.Spec.Changes) > 0 || !slices.Equal(after.Current, before.Current) {
		t.Fatal("the run has changed")
	}
	previewed := d.model.scene().Plan().Sequence
	d.Press("enter")
	if !slices.Equal(d.Snapshot().Current, previewed) || slices.Equal(previewed, before.Current) {
		t.Error("the move that was applied is not the one previewed")
	}
}

func TestEditingByKeysAndMouse(t *testing.T) {
	d := pausedAt(t, "workshop", 1, "descent start=listed")
	d.Press("e", "[")
	wantText(t, d, "Job Axle", "Refused: it is the first")
	d.Press("]", "]")
	if got := d.Snapshot().Current[:3]; !slices.Equal(got, models.Sequence{1, 2, 0}) {
		t.Fatalf("the sequence begins %v", got)
	}
	d.Press("u", "u", "u")
	wantText(t, d, "nothing to undo")
	d.Press("esc")

	x, y := cellOf(t, d, "M1")
	d.Drag(x+8, y, 75, y)
	run := d.Snapshot()
	if run.Current[11] != 0 || run.CurrentValue != run.Problem.Evaluate(run.Current) {
		t.Fatalf("dragging the first job to the end gave %v", run.Current)
	}
	d.Press("esc", "right")
	wantText(t, d, "Why")
	if d.Snapshot().CurrentValue > run.CurrentValue {
		t.Error("descent did not carry on from the edited schedule")
	}
}

func TestAnInfeasibleEditIsRefusedWithItsReason(t *testing.T) {
	d := pausedAt(t, "garage", 1, "descent start=listed")
	d.Press("e")
	for range 40 {
		before := d.Snapshot().Current
		plan := d.model.scene().Plan()
		slot := plan.Find(*d.model.charts.Selected)
		machine, position := plan.Place(slot)
		if position+1 == len(plan.Machines[machine]) {
			d.Press("right")
			continue
		}
		_, reason := plan.Problem.(models.Rearrangeable).Rearrange(plan.Sequence, machine, position, position+1)
		d.Press("]")
		if reason != nil {
			wantText(t, d, "Refused: "+reason.Error()[:30])
			if !slices.Equal(before, d.Snapshot().Current) {
				t.Error("the refused move was made")
			}
			return
		}
		d.Press("down")
	}
	t.Fatal("no move was infeasible")
}

func TestTheMouseMovesSlidersAndZooms(t *testing.T) {
	d := pausedAt(t, "orders", 5, "tabu")
	x, y := cellOf(t, d, "●")
	d.Drag(x, y, 119, y)
	if paramValue(d, "tenure") != "40" {
		t.Errorf("the slider's end gives %s", paramValue(d, "tenure"))
	}
	d.Click(cellOf(t, d, "Counts"))
	wantText(t, d, "new bests")
	x, y = cellOf(t, d, "time  0")
	d.Send(tea.MouseMsg{X: x + 60, Y: y - 2, Button: tea.MouseButtonWheelUp})
	zoomed, _ := d.model.charts.Time.Of(1)
	d.Drag(x+20, y, x+25, y)
	if panned, _ := d.model.charts.Time.Of(1); zoomed == 0 || panned >= zoomed {
		t.Errorf("the axis begins at %v when zoomed, and at %v when dragged to the right", zoomed, panned)
	}
}

func TestForkAndRace(t *testing.T) {
	d := pausedAt(t, "workshop", 40, "anneal")
	d.Press("f", "m")
	d.Type("tabu")
	d.Press("enter")
	lanes := d.Frame().Lanes
	if lanes[0].Method.Name != "anneal" || lanes[1].Method.Name != "tabu" ||
		!slices.Equal(lanes[0].Current, lanes[1].Current) || lanes[1].Steps != 40 {
		t.Fatalf("tabu should take over the second branch where it stands:\n%s", d.Text())
	}
	d.Press("f", "f", "f")
	wantText(t, d, "at most 4")
	d.Press("x", "x", "M")
	d.Type("genetic")
	d.Press("enter", "space")
	wantText(t, d, "Standings", "Parameters of lane 3", "genetic · seed")
	if len(d.Frame().Lanes) != 3 {
		t.Errorf("%d lanes", len(d.Frame().Lanes))
	}
}

func TestThePickerSaysWhyAMethodDoesNotSuit(t *testing.T) {
	d := pausedAt(t, "workshop", 1, "anneal")
	_, refusal := specsOf(t, d.Snapshot().Problem, "pan-ruiz-iga")[0].Method.For(d.Snapshot().Problem)
	_, reason, _ := strings.Cut(refusal.Error(), ": ")
	d.Press("m")
	d.Type("pan-ruiz-iga")
	wantText(t, d, reason[:20])
	d.Press("enter")
	if d.Snapshot().Method.Name != "anneal" {
		t.Error("it was started all the same")
	}
}

func TestTheReferenceFollowsAFactor(t *testing.T) {
	d := pausedAt(t, "crauwels-example sumC+Tmax", 10, "anneal")
	plain := *d.Reference()
	d.Press("down", "enter", "3", "enter")
	weighted := *d.Reference()
	if plain.Kind != models.Optimal || weighted.Kind != models.Optimal || weighted.Value <= plain.Value {
		t.Errorf("%+v became %+v", plain, weighted)
	}
	wantText(t, d, "3*Tmax", "optimum")
}

func TestChoosingATradeOffShowsItsSchedule(t *testing.T) {
	d := pausedAt(t, "bakery sumC+Tmax", 2000, "anneal")
	d.Press("o", "down")
	point := panel.Front(d.Snapshot())[1]
	got := d.model.scene().Plan().Criteria()
	if got[models.SumC] != point.Criteria[models.SumC] || got[models.Tmax] != point.Criteria[models.Tmax] {
		t.Errorf("the chart shows %v for the point %v", got, point.Criteria)
	}
}

func TestASavedRunOpensWhereItWasLeft(t *testing.T) {
	workbench, err := New(context.Background(), Options{Runs: specsOf(t, problemNamed(t, "orders"), "tabu"), Paused: true})
	if err != nil {
		t.Fatal(err)
	}
	if left := workbench.Close(); left.Snapshot.Method.Name != "tabu" || left.Snapshot.Steps != 0 {
		t.Errorf("closing gave %s at step %d", left.Snapshot.Method.Name, left.Snapshot.Steps)
	}

	d := pausedAt(t, "orders", 30, "tabu")
	d.Press("]", "right")
	path := filepath.Join(t.TempDir(), "saved.run.json")
	if err := runfile.Save(path, false, d.Snapshot(), nil); err != nil {
		t.Fatal(err)
	}
	file, err := runfile.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	opened := drive(t, Options{Saved: &Saved{Snapshot: file.Snapshot}}, 120, 36)
	wantText(t, opened, "step 31", "PAUSED", "tenure 7 → 8", "Tabu list")
	opened.Press("left", "right", "right")
	d.Press("right")
	if !reflect.DeepEqual(opened.Snapshot().Current, d.Snapshot().Current) {
		t.Error("the saved run goes on otherwise")
	}

	stale := drive(t, Options{Saved: &Saved{Snapshot: file.Snapshot, Stale: errors.New("this run cannot be stepped")}}, 80, 24)
	for _, key := range []string{"right", "space", "e", "f", "v", "n", "]", "r", "home", "+", "b"} {
		stale.Press(key)
		wantText(t, stale, "step 31", "cannot be stepped", "best "+file.Snapshot.Decimal(file.Snapshot.BestValue))
	}
}
