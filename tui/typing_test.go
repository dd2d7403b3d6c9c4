package tui

import (
	"slices"
	"strings"
	"testing"

	"tabuloom/instances"
	"tabuloom/internal/store/disk"
	"tabuloom/internal/store/typed"
	"tabuloom/models"
)

func (c classroom) typeDown(numbers string) {
	for number := range strings.FieldsSeq(numbers) {
		c.Type(number)
		c.Press("down")
	}
}

func durations(in *models.Instance) (all []int64) {
	for _, job := range in.Jobs {
		all = append(all, job.Work())
	}
	return all
}

// The exercise is after Pinedo.
func TestATextbookExerciseIsTypedInAndStepped(t *testing.T) {
	c := newClassroom(t, Options{})
	c.Press("i", "ctrl+n")
	c.Type("sheet 3")
	c.Press("enter", "enter")
	c.want("Edit sheet 3")
	c.typeDown("10 10 13 4   4 2 1 12   14 12 1 12")
	c.Press("enter")
	c.want("Kept as sheet 3")
	c.Press("m")
	c.Type("tabu")
	c.Press("enter")
	c.want("PAUSED step 0")
	c.Press("F")
	c.Type("2,1,4")
	c.Press("enter")
	c.want("job 3 is missing")
	c.Type(",3")
	c.want("sumWT 500")
	c.Press("enter", "right")
	if run := c.Snapshot(); run.Steps != 1 || run.CurrentValue != 500 || !slices.Equal(run.Current, []int{1, 0, 3, 2}) {
		t.Errorf("step %d has %v at %d", run.Steps, run.Current, run.CurrentValue)
	}
	c.Press("F")
	c.want("2,1,4,3")
	c.Press("ctrl+u", "enter")
	if from := c.Snapshot().Spec.From; from != nil {
		t.Errorf("an empty order leaves the start %v", from)
	}
}

func TestABlankShopIsTypedAlongItsRows(t *testing.T) {
	c := newClassroom(t, Options{})
	c.Press("i", "ctrl+n", "down", "3", "down")
	for !c.shows("flow shop") {
		c.Press("right")
	}
	c.Press("enter", "1", "tab")
	c.want("job 1: its duration on M2 is still to be typed")
	c.Press("2", "tab", "tab", "3", "tab", "4", "enter", "enter")
	if in := c.opened("exercise"); in.Family().Routes != models.SameRoute || !slices.Equal(durations(in), []int64{3, 7}) {
		t.Errorf("got %+v", in)
	}
}

func TestParallelMachinesAreTypedFromTheirDurations(t *testing.T) {
	c := newClassroom(t, Options{})
	c.Press("i", "ctrl+n", "down", "3", "down")
	for !c.shows("‹ parallel") {
		c.Press("right")
	}
	c.Press("enter")
	c.typeDown("7 5 4")
	c.Press("enter")
	if in := c.opened("exercise"); !in.HasChoices() || !slices.Equal(durations(in), []int64{7, 5, 4}) {
		t.Errorf("got %+v", in)
	}
}

func TestAShopThatGoesByDueDatesHasColumnsForThem(t *testing.T) {
	c := newClassroom(t, Options{})
	c.Press("i", "ctrl+n", "down", "2", "down")
	for !c.shows("‹ flow shop") {
		c.Press("right")
	}
	c.Press("down", "down")
	c.Type("sumWT")
	c.Press("enter")
	c.typeDown("1 3  2 4  5 6  7 8")
	c.Press("enter")
	if in := c.opened("exercise"); in.Jobs[1].Due != 6 || in.Jobs[1].Weight != 8 || !slices.Equal(durations(in), []int64{3, 7}) {
		t.Errorf("got %+v", in)
	}
}

func TestACommandEndsTheNumberBeingTyped(t *testing.T) {
	c := newClassroom(t, Options{})
	c.Press("i", "ctrl+e")
	c.await("Edit a copy of workshop")
	c.Press("right", "1", "0", "ctrl+n", "3", "down", "5", "ctrl+d", "6", "enter", "enter")
	if got := durations(c.opened("workshop-edited")); len(got) != 12 || !slices.Equal(got[:4], []int64{10, 3, 6, 3}) {
		t.Errorf("the durations are %v", got)
	}
}

func TestATypedInstanceOutlivesAnotherAndTheProgram(t *testing.T) {
	c := newClassroom(t, Options{})
	c.Press("i", "ctrl+n", "enter")
	c.typeDown("5 6")
	c.Press("enter", "i")
	c.Type("bakery")
	c.Press("enter")
	c.opened("bakery")
	c.Press("i", "down")
	c.await("Typed in by you")
	c.Press("enter")
	c.opened("exercise")
	c.Press("s")
	c.Type("mine-jobs.json")
	c.Press("enter")
	c.await("Saved mine-jobs.json")

	// Edits that are dropped are not kept, and those cut short by the end of the program are.
	c.Press("i", "ctrl+e")
	c.await("Edit exercise")
	c.Press("right", "8", "down", "esc", "esc", "ctrl+e")
	c.await("Edit exercise")
	c.Press("right", "down", "9", "ctrl+c")
	c.model.shutDown()
	kept := typed.List(disk.Own)
	if len(kept) != 1 {
		t.Fatalf("kept are %v", kept)
	}
	for path, want := range map[string][]int64{"mine-jobs.json": {5, 6}, kept[0].Path: {5, 9}} {
		loaded, err := instances.Load(path, instances.Options{})
		if err != nil || !slices.Equal(durations(loaded.Instance), want) {
			t.Errorf("%s holds %+v: %v", path, loaded, err)
		}
	}
}
