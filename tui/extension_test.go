package tui_test

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/instances"
	"tabuloom/models"
	"tabuloom/tui"
)

// reversal turns round the stretch between two positions.
var reversal = models.RegisterMove(models.MoveDefinition{
	Name: "reverse",
	Describe: func(move models.Move, in *models.Instance) string {
		return fmt.Sprintf("Reverse %s to %s", in.JobLabel(move.Job), in.JobLabel(move.Other))
	},
	Count: func(s models.Sequence) int { return s.Moves(models.Swap) },
	Positions: func(s models.Sequence, k int) (from, to int) {
		swap := s.Move(models.Swap, k)
		return swap.From, swap.To
	},
	Apply: func(s models.Sequence, move models.Move) { slices.Reverse(s[move.From : move.To+1]) },
})

func init() {
	for _, name := range []string{models.Single, models.FlowShop, models.JobShop} {
		models.Register(models.Family{Name: "like-" + name, Like: name})
		models.Register(models.Family{Name: "reversing-" + name, Like: name, Moves: []models.MoveKind{reversal}})
	}
	plainly := func(in *models.Instance, objective models.Objective) (models.Problem, error) {
		return models.NewPlain(in, objective, models.Earliest)
	}
	models.Register(models.Family{Name: "plain-" + models.JobShop, Like: models.JobShop, New: plainly})
}

// open shows a built-in instance, paused, as one of the family whose name has the prefix.
func open(t *testing.T, prefix, instance, method string, settings ...string) *tui.Driver {
	t.Helper()
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	loaded, err := instances.Load(instance, instances.Options{})
	check(err)
	in := *loaded.Instance
	in.Problem = prefix + in.Problem
	spec := engine.Spec{Seed: 1}
	spec.Problem, err = models.NewProblem(&in, "")
	check(err)
	spec.Method, err = methods.Find(method)
	check(err)
	spec.Settings, err = engine.ParseSettings(settings)
	check(err)
	d, err := tui.NewDriver(tui.Options{Runs: []engine.Spec{spec}, Paused: true}, 160, 45)
	check(err)
	t.Cleanup(func() { check(d.Close()) })
	return d
}

func await(t *testing.T, d *tui.Driver, words string) {
	t.Helper()
	if !d.Until(func() bool { return strings.Contains(d.Text(), words) }) {
		t.Fatalf("%q did not come:\n%s", words, d.Text())
	}
}

func want(t *testing.T, d *tui.Driver, words string) {
	t.Helper()
	if !strings.Contains(d.Text(), words) {
		t.Fatalf("the screen lacks %q:\n%s", words, d.Text())
	}
}

var solverTime = regexp.MustCompile(`solver time +\S+`)

func TestAFamilyLikeABuiltInOneHasItsPanels(t *testing.T) {
	for _, example := range []struct{ instance, title, onChart string }{
		{"workshop", "one machine", "due"},
		{"print-shop", "flow shop", "time"},
		{"garage", "job shop", "critical"},
		{"garage-fuzzy", "job shop", "uncertain times"},
	} {
		t.Run(example.instance, func(t *testing.T) {
			original := open(t, "", example.instance, "tabu")
			heir := open(t, "like-", example.instance, "tabu")
			both := func(what string, do func(*tui.Driver)) {
				t.Helper()
				do(original)
				do(heir)
				wanted := solverTime.ReplaceAllString(original.Text(), "")
				if got := solverTime.ReplaceAllString(heir.Text(), ""); got != wanted {
					t.Fatalf("%s is\n%s\nand not\n%s", what, got, wanted)
				}
			}
			both("the chart", func(d *tui.Driver) {
				d.Reference()
				d.GoTo(20)
				want(t, d, example.title)
				want(t, d, example.onChart)
			})
			both("a selected job", func(d *tui.Driver) {
				d.Press("j")
				want(t, d, "starts")
			})
			both("an edit", func(d *tui.Driver) {
				d.Press("e", "]", "down", "]", "right", "[")
				if len(d.Snapshot().Spec.Changes) == 0 {
					t.Fatalf("no edit was made:\n%s", d.Text())
				}
			})
			both("the picker's preview", func(d *tui.Driver) {
				d.Press("esc", "i")
				await(t, d, "layout")
				want(t, d, "problem   "+example.title)
			})
			both("the table of jobs", func(d *tui.Driver) {
				d.Press("ctrl+e")
				await(t, d, "copy job")
			})
		})
	}
}

func TestARegisteredKindOfMoveIsShown(t *testing.T) {
	for _, instance := range []string{"workshop", "print-shop", "garage"} {
		t.Run(instance, func(t *testing.T) {
			d := open(t, "reversing-", instance, "tabu", "neighbourhood=reverse", "start=listed")
			in := d.Snapshot().Problem.Instance()
			d.GoTo(3)
			before := d.Snapshot().Current
			d.Press("right")
			move := d.Snapshot().Last().Move
			if move.Kind != reversal {
				t.Fatalf("the step made a move of the kind %s", move.Kind)
			}
			want(t, d, "✓ "+move.Describe(in))
			d.Press("left")
			if !slices.Equal(d.Snapshot().Current, before) {
				t.Errorf("a step back gave %v, not %v", d.Snapshot().Current, before)
			}

			d.Press("v")
			d.Until(func() bool {
				survey := d.Snapshot().Survey
				return survey != nil && len(survey.Neighbours) == survey.Size
			})
			want(t, d, "Schedule: preview")
			best := slices.MinFunc(d.Snapshot().Survey.Neighbours, func(a, b engine.Neighbour) int {
				return cmp.Compare(a.Value, b.Value)
			})
			want(t, d, "▸"+best.Move.Describe(in))
			d.Press("enter")
			reversed := slices.Clone(before)
			slices.Reverse(reversed[best.Move.From : best.Move.To+1])
			if run := d.Snapshot(); !slices.Equal(run.Current, reversed) || run.CurrentValue != best.Value {
				t.Errorf("the best move gave %v at %d, not %v at %d", run.Current, run.CurrentValue, reversed, best.Value)
			}
		})
	}
}

// Such a problem cannot rearrange a machine, so the edit is made in its sequence.
func TestAnEditMovesTheSelectedOperationOfAPlainJobShop(t *testing.T) {
	d := open(t, "plain-", "garage", "descent", "start=listed")
	d.GoTo(1)
	lastOnMachine := func(machine int) (job int) {
		for _, slot := range d.Snapshot().Problem.Schedule(d.Snapshot().Current) {
			if slot.Machine == machine {
				job = slot.Job
			}
		}
		return job
	}
	machine := d.Snapshot().Problem.Schedule(d.Snapshot().Current)[0].Machine
	last := lastOnMachine(machine)
	d.Press("e", "left", "left", "]")
	if lastOnMachine(machine) == last {
		t.Errorf("the last but one operation of the machine was not moved past the last:\n%s", d.Text())
	}
}
