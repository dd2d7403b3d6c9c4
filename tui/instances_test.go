package tui

import (
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"tabuloom/engine"
	"tabuloom/instances"
	"tabuloom/models"
)

func (c classroom) opened(name string) *models.Instance {
	c.t.Helper()
	c.Until(func() bool { return c.model.overlays.dialog == nil })
	in := c.Snapshot().Problem.Instance()
	if in.Name != name {
		c.t.Fatalf("%s is open, not %s", in.Name, name)
	}
	return in
}

func TestPickerFindsABuiltInInstance(t *testing.T) {
	c := newClassroom(t, Options{})
	c.Press("i")
	c.Type("ta001")
	c.await("14,033")
	c.want("20 jobs, 5 machines")
	c.Press("ctrl+o")
	c.Type("cmax")
	c.await("1,278")
	c.Press("enter")
	c.opened("ta001")
	if !c.Snapshot().Problem.Objective().Is(models.Cmax) || c.Snapshot().Method.Name != "tabu" {
		t.Errorf("%s runs on %s", c.Snapshot().Method.Name, c.Snapshot().Problem.Objective())
	}
}

func TestATypedObjectiveIsTakenAsTyped(t *testing.T) {
	c := newClassroom(t, Options{})
	c.Press("i", "ctrl+o")
	c.await("weighted tardiness")
	c.Type("sumC+Tmax")
	c.Press("enter")
	c.opened("workshop")
	if c.Snapshot().Problem.Objective().String() != "sumC+Tmax" {
		t.Errorf("the objective is %s", c.Snapshot().Problem.Objective())
	}
}

const twoJobShops = `instance first
2 2
0 5 1 7
1 4 0 9
instance second
2 2
1 15 0 17
0 14 1 19
`

func TestPickerBrowsesToTheSecondInstanceOfAFile(t *testing.T) {
	c := newClassroom(t, Options{})
	os.Mkdir("data", 0o700)
	os.WriteFile(filepath.Join("data", "a.txt"), []byte("nothing here"), 0o600)
	os.WriteFile(filepath.Join("data", "b.txt"), []byte(twoJobShops), 0o600)
	c.Press("i", "tab", "enter", "enter")
	c.await("cannot be opened")
	c.Press("down")
	c.await("2 instances")
	c.Press("enter")
	c.await("Which instance of b.txt?")
	c.Press("down", "enter")
	if in := c.opened("second"); in.Jobs[0].Work() != 32 {
		t.Errorf("the first job takes %d", in.Jobs[0].Work())
	}
}

const doubtful = "4\n5 6 7\n8 5 9\n6 9 8\n7 7 6\n"

func TestADoubtfulFileIsAskedAbout(t *testing.T) {
	_, err := instances.Read(strings.NewReader(doubtful), instances.Options{})
	doubt, ok := errors.AsType[*instances.AmbiguousError](err)
	if !ok {
		t.Fatalf("the file is not doubtful: %v", err)
	}
	var c classroom
	answer := func() {
		c.await("Reading 2")
		c.Press("down", "enter")
		c.Until(func() bool { return c.model.overlays.dialog == nil })
		if !reflect.DeepEqual(c.Snapshot().Problem.Instance().Jobs, doubt.Readings[1].Loaded.Instance.Jobs) {
			t.Error("another reading was opened")
		}
	}
	c = newClassroom(t, Options{Doubt: doubt, RunsOn: func(in *models.Instance) ([]engine.Spec, error) {
		spec := c.Snapshot().Again()
		spec.Problem, err = models.NewProblem(in, "")
		return []engine.Spec{spec}, err
	}})
	answer()

	c = newClassroom(t, Options{})
	os.WriteFile("doubtful.txt", []byte(doubtful), 0o600)
	c.Press("i", "tab", "enter")
	answer()
}

func TestPickerGenerates(t *testing.T) {
	c := newClassroom(t, Options{})
	c.Press("i", "shift+tab")
	for range slices.IndexFunc(instances.Generators(), func(g instances.Generator) bool { return g.Name == "fuzzy" }) {
		c.Press("right")
	}
	c.Press("down", "0")
	c.await("jobs cannot be 0")
	c.Press("backspace", "7", "down", "left", "up", "up", "up", "9", "enter")
	want, _ := instances.Generate("fuzzy", 9, map[string]float64{"jobs": 7, "machines": 4})
	if !reflect.DeepEqual(c.opened(want.Name), want) {
		t.Error("the instance is not the generator's")
	}
}

func TestEditingChangesOnlyWhatWasTyped(t *testing.T) {
	c := newClassroom(t, Options{})
	before := c.Snapshot().Problem.Instance()
	c.Press("i", "ctrl+e")
	c.await("Edit a copy of workshop")
	c.Press("right", "x", "enter")
	c.want(`"x" is no number`)
	c.Press("enter")
	c.Type("2.5")
	c.Press("down", "ctrl+d", "enter")
	in := c.opened("workshop-edited")
	if in.TimeScale != 10 || in.Jobs[0].Work() != 25 || len(in.Jobs) != 11 ||
		in.Jobs[1].Due != 10*before.Jobs[2].Due || in.Jobs[1].Name != before.Jobs[2].Name {
		t.Errorf("got %+v", in)
	}

	for _, name := range []string{"garage-fuzzy", "print-shop", "deliveries"} {
		c.Press("i")
		c.Type(name)
		c.Press("ctrl+e")
		c.await("Edit a copy of " + name)
		c.Press("ctrl+n", "ctrl+d", "enter")
		want, _ := instances.Load(name, instances.Options{})
		in := c.opened(name + "-edited")
		if !reflect.DeepEqual(in.Jobs, want.Instance.Jobs) || !reflect.DeepEqual(in.Machines, want.Instance.Machines) {
			t.Errorf("%s has changed", name)
		}
	}
}

// Going up from the test's folder is left out, so that nothing outside it is read or written.
func TestDialogsSurviveRandomKeys(t *testing.T) {
	keys := strings.Fields("up down down right right tab tab enter enter esc pgup pgdown home end " +
		"ctrl+e ctrl+o ctrl+n ctrl+d space 0 1 2 3 - y n r 工")
	for _, opener := range []string{"i", "l", "s", "w", "W"} {
		t.Run(opener, func(t *testing.T) {
			c := newClassroom(t, Options{})
			random := rand.New(rand.NewPCG(1, uint64(opener[0])))
			os.WriteFile("doubtful.txt", []byte(doubtful), 0o600)
			os.WriteFile("two.txt", []byte(twoJobShops), 0o600)
			width, height := 80, 24
			for range 400 {
				if c.model.overlays.dialog == nil && c.model.overlays.guide == nil {
					c.Press("esc", opener)
				}
				switch key := keys[random.IntN(len(keys))]; {
				case random.IntN(12) == 0:
					width, height = max(random.IntN(200)-20, 1), max(random.IntN(66)-6, 1)
					c.Resize(width, height)
				case strings.Contains(c.Text(), "▸ ..") || opener == "i" && (width < 80 || height < 24):
					c.Press("tab")
				case random.IntN(10) == 0:
					c.Click(random.IntN(width), random.IntN(height))
				default:
					c.Press(key)
				}
				if err := errors.Join(misfit(c.Screen(), width, height), c.Err()); err != nil {
					t.Fatal(err)
				}
			}
		})
	}
}
