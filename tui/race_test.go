package tui

import (
	"errors"
	"os"
	"slices"
	"testing"

	"tabuloom/internal/store/runfile"
)

// The lane in focus has finished long before the others, which must not be taken back to it.
func TestARaceAndItsForkOpenWhereTheyWereLeft(t *testing.T) {
	d := pausedAt(t, "orders", 6000, "anneal", "descent", "tabu")
	d.Press("f", "]", "right", "right", "2")
	left := d.model.shutDown()
	if left.Race == nil || len(left.Race.Lanes) != 4 || left.Race.Focus != 1 || left.Snapshot.Stopped == "" {
		t.Fatalf("closing gave %+v", left)
	}
	opened := drive(t, Options{Saved: &left}, 120, 36)
	wantText(t, opened, "Parameters of lane 2", "descent · seed", "PAUSED")
	for i, want := range left.Race.Lanes {
		got := opened.Frame().Lanes[i]
		if got == want || got.Steps != want.Steps || got.Gauge != want.Gauge || !slices.Equal(got.Current, want.Current) {
			t.Errorf("lane %d is replayed to step %d, and was left at %d", i+1, got.Steps, want.Steps)
		}
	}

	left.Stale = errors.New("this run cannot be stepped")
	stale := drive(t, Options{Saved: &left}, 120, 36)
	for _, key := range []string{"3", "x", "right", "space", "f", "r", "1"} {
		stale.Press(key)
	}
	if len(stale.Frame().Lanes) != 4 {
		t.Errorf("a record has %d of its 4 lanes", len(stale.Frame().Lanes))
	}
}

func TestSavingARaceTakesEveryLaneOrTheOneInFocus(t *testing.T) {
	c := newClassroom(t, Options{})
	c.GoTo(7)
	c.Press("f", "]", "right", "s")
	c.want("all 2 lanes")
	c.Press("enter")
	c.await("Saved workshop-race.run.json")
	if file, err := runfile.Open("workshop-race.run.json"); err != nil || len(file.Lanes) != 2 || file.Focus != 1 {
		t.Errorf("the race is saved as %+v: %v", file, err)
	}
	c.Press("s", "tab")
	c.want("lane 2 alone")
	c.Press("enter")
	c.await("Saved workshop-tabu.run.json")
	if file, err := runfile.Open("workshop-tabu.run.json"); err != nil || file.Lanes != nil || len(file.Snapshot.Spec.Changes) != 1 {
		t.Errorf("the lane is saved as %+v: %v", file, err)
	}

	os.WriteFile("best-lane2.csv", []byte("mine"), 0o600)
	c.Press("s")
	c.Type("best.csv")
	c.Press("enter")
	c.want("best-lane2.csv exists already")
	c.Press("y")
	c.await("Saved best-lane1.csv, and so on to lane 2")
	for _, name := range []string{"best-lane1.csv", "best-lane2.csv"} {
		if content, _ := os.ReadFile(name); len(content) < 100 {
			t.Errorf("%s holds %q", name, content)
		}
	}
}
