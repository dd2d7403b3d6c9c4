package tui

import (
	"slices"
	"strings"
	"testing"
)

func TestTheLandscapeFollowsTheNeighbourhood(t *testing.T) {
	d := pausedAt(t, "hills", 30, "anneal neighbourhood=swap")
	if d.model.terrain.Landscape != nil {
		t.Error("the landscape was worked out before anybody looked")
	}
	d.Press("down", "down", "V")
	wantText(t, d, "31 valleys under swaps", "drawn", "★", "temperature +")
	d.GoTo(3)
	wantText(t, d, "temperature +") // also where the ball leaves no room on the line
	d.Press("[")
	wantText(t, d, "2 valleys under insertions")
}

func TestEscLeavesTheLandscapeInViewForTheParameters(t *testing.T) {
	d := pausedAt(t, "hills", 30, "anneal neighbourhood=swap")
	d.Press("V", "esc", "down", "down", "[")
	wantText(t, d, "2 valleys under insertions")
	d.Press("esc")
	wantText(t, d, "current ", "best ")
}

func TestASampleNamesABetterValueThatIsKnown(t *testing.T) {
	d := pausedAt(t, "ta01", 5, "descent")
	d.Press("V")
	wantText(t, d, "↓ optimum 1,231")
}

func TestAValleyIsChosenAndGoneOnFrom(t *testing.T) {
	d := pausedAt(t, "hills", 1, "descent")
	d.Press("V", "enter")
	wantText(t, d, "Choose a valley first", "Schedule: current")
	d.Press("down")
	wantText(t, d, "Schedule: valley 1", "sumC 3,602")
	d.Click(cellOf(t, d, "▴"))
	wantText(t, d, "Schedule: valley 2", "sumC 3,636")
	d.Press("enter")
	wantText(t, d, "Schedule: current", "in valley 2", "way out at 3,646")
	if d.Snapshot().CurrentValue != 3636 {
		t.Errorf("the run is at %d", d.Snapshot().CurrentValue)
	}
}

func TestLookingAtTheLandscapeChangesNoRun(t *testing.T) {
	for _, instance := range []string{"hills", "garage"} {
		watched, left := pausedAt(t, instance, 20, "anneal"), pausedAt(t, instance, 200, "anneal")
		watched.Press("V", "down", "right", "up")
		watched.GoTo(200)
		a, b := watched.Snapshot(), left.Snapshot()
		if !slices.Equal(a.Current, b.Current) || a.Evaluations != b.Evaluations {
			t.Errorf("%s: watched, the run is at %v, and otherwise at %v", instance, a.Current, b.Current)
		}
		watched.Press("z")
		left.Press("V", "z")
		if watched.Text() != left.Text() {
			t.Errorf("the picture depends on the way there:\n%s\n%s", watched.Text(), left.Text())
		}
	}
}

func TestEveryLaneHasABall(t *testing.T) {
	d := pausedAt(t, "hills", 1, "anneal", "anneal", "anneal", "anneal")
	d.Press("V", "z")
	var words []string
	for _, line := range strings.Split(d.Text(), "\n")[2:20] {
		words = append(words, strings.FieldsFunc(line, func(r rune) bool { return r != ',' && r != '.' && (r < '0' || r > '9') })...)
	}
	for _, lane := range []string{"1", "2", "3", "4"} {
		if !slices.Contains(words, lane) {
			t.Errorf("lane %s has no ball:\n%s", lane, d.Text())
		}
	}
}

func TestEveryKindOfLandscapeFits(t *testing.T) {
	for _, c := range []struct{ instance, method, want string }{
		{"crauwels-example Cmax", "descent", "1 valley under swaps"},
		{"hills", "tabu neighbourhood=adjacent", "344 valleys under adjacent swaps"},
		{"workshop", "crauwels-sa-b", "under flips"},
		{"garage-fuzzy", "genetic", "a sample"},
	} {
		d := pausedAt(t, c.instance, 0, c.method)
		for _, key := range []string{"V", "right", "right", "down", "z"} {
			d.Press(key)
			for _, size := range [][2]int{{80, 24}, {160, 45}} {
				d.Resize(size[0], size[1])
				wantText(t, d, c.want)
				if err := misfit(d.Text(), size[0], size[1]); err != nil {
					t.Fatal(err)
				}
			}
		}
	}
}

// BenchmarkLandscapeFrame draws the panel zoomed, at 160×45.
func BenchmarkLandscapeFrame(b *testing.B) {
	for _, instance := range []string{"hills", "ta001", "ta71"} {
		b.Run(instance, func(b *testing.B) {
			runs := specsOf(b, problemNamed(b, instance), "anneal")
			d := drive(b, Options{Runs: runs, Paused: true, Environ: colourTerminal}, 160, 45)
			d.GoTo(2000)
			d.Press("V", "z")
			for b.Loop() {
				d.model.View()
			}
		})
	}
}
