package tui

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine"
	"tabuloom/models"
	"tabuloom/tui/internal/gantt"
)

// slotOf is an operation's place in the run's own schedule.
func slotOf(d *Driver, operation gantt.Operation) models.Slot {
	plan := gantt.NewPlan(d.Snapshot().Problem, d.Snapshot().Current)
	return plan.Schedule[plan.Find(operation)]
}

// machineRow is a cell at the start of a machine's row.
func machineRow(t *testing.T, d *Driver, machine int) (x, y int) {
	t.Helper()
	_, y = cellOf(t, d, "┃ "+d.Snapshot().Problem.Instance().MachineLabel(machine))
	return d.model.mouse.chartInFocus().Area.X, y
}

func TestABarIsDraggedToAnotherMachine(t *testing.T) {
	d := pausedAt(t, "printers", 1, "descent start=listed")
	x, y := machineRow(t, d, 0)
	held := d.model.mouse.chartInFocus().At(x, y)
	d.Send(tea.MouseMsg{X: x, Y: y, Button: tea.MouseButtonLeft, Action: tea.MouseActionPress})
	wantText(t, d, "› may take it")
	_, y = machineRow(t, d, 1)
	x += d.model.mouse.chartInFocus().Area.W - 1
	d.Send(tea.MouseMsg{X: x, Y: y, Button: tea.MouseButtonLeft, Action: tea.MouseActionMotion})
	wantText(t, d, "if you let go here")
	if slotOf(d, held).Machine != 0 {
		t.Error("the run changed before the bar was let go")
	}
	d.Send(tea.MouseMsg{X: x, Y: y, Button: tea.MouseButtonLeft, Action: tea.MouseActionRelease})
	plan := d.model.plan()
	if slotOf(d, held).Machine != 1 || plan.OperationOf(slices.Max(plan.Machines[1])) != held {
		t.Fatalf("the bar is not the last of the second machine:\n%s", d.Text())
	}
	d.Press("u")
	if slotOf(d, held).Machine != 0 {
		t.Error("the move was not undone")
	}
}

func TestParallelMachinesShowWhatIsNeededToBalanceThem(t *testing.T) {
	d := pausedAt(t, "presses", 1, "descent start=lpt")
	d.Resize(120, 36)
	wantText(t, d, "(14)", "(9)", "(4)", "( ) duration")
	d = pausedAt(t, "presses", 1, "descent", "tabu")
	d.Resize(80, 24)
	wantText(t, d, "┃ A  ", "┃ B  ", "┃ C  ")
}

func TestAMachineThatCannotDoTheWorkIsRefusedWithThoseThatCan(t *testing.T) {
	for instance, want := range map[string]string{"laundry": "can only be done on Wash 1 or Wash 2", "garage": "can only be done on Lift"} {
		d := pausedAt(t, instance, 1, "descent start=listed")
		before := d.Snapshot().Current
		x, y := machineRow(t, d, 0)
		for d.model.mouse.chartInFocus().At(x, y) == gantt.None {
			x++
		}
		_, toY := machineRow(t, d, 3)
		d.Drag(x, y, x, toY)
		wantText(t, d, want)
		if !slices.Equal(before, d.Snapshot().Current) {
			t.Error("the refused move was made")
		}
	}
}

func TestEditsMoveWhatIsSelectedAndReplay(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, instance := range []string{"printers", "laundry", "toolroom", "toolroom sumC", "repairs", "canteen", "paint"} {
		d := pausedAt(t, instance, 5, "anneal")
		d.Resize(80, 24)
		d.Press("e")
		for range 40 {
			key := strings.Fields("right down ] [ a A")[random.IntN(6)]
			before, selected := d.model.plan(), *d.model.charts.Selected
			machine, position := before.Place(before.Find(selected))
			d.Press(key)
			after := d.model.plan()
			nowOn, nowAt := after.Place(after.Find(selected))
			options := len(before.Problem.Instance().Jobs[selected.Job].Options(selected.Index))
			refused := strings.Contains(d.Text(), "Refused: ")
			wrong := refused && after != before
			switch key {
			case "a", "A":
				wrong = wrong || refused != (options == 1) || refused == (nowOn != machine)
			case "]", "[":
				wrong = wrong || nowOn != machine || !refused && nowAt != position+strings.Index("[ ]", key)-1
			}
			if wrong {
				t.Fatalf("%s: %s took %v from place %d of machine %d to %d of %d:\n%s",
					instance, key, selected, position, machine, nowAt, nowOn, d.Text())
			}
		}
		d.Press("esc")
		d.GoTo(40)
		end := d.Snapshot()
		again, err := engine.NewRun(end.Spec)
		if err != nil {
			t.Fatal(err)
		}
		err = again.Advance(engine.AtStep(end.Steps))
		if err != nil || len(end.Spec.Changes) == 0 || !slices.Equal(again.Snapshot().Current, end.Current) {
			t.Errorf("%s does not replay with its %d edits: %v", instance, len(end.Spec.Changes), err)
		}
		again.Close()
	}
}
