package tuner

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine"
	"tabuloom/internal/lab/sweep"
	"tabuloom/internal/reuse/turn"
	"tabuloom/internal/text"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/menu"
)

const none = "none"

// mostValues is what the smallest screen can chart: alone or down the heat map, and across it.
var mostValues = [...]int{12, 8}

// mostSeeds is limited because every result is kept, and a class shares its memory.
func mostSeeds(host dialog.Host) int {
	if turn.Shared(host.Context()) {
		return 50
	}
	return 1000
}

// axisFields choose a parameter and its values.
type axisFields struct{ name, values *menu.Field }

// sweepForm sets a sweep up.
type sweepForm struct {
	shelf   *Shelf
	run     *engine.Snapshot
	params  []engine.ParamValue
	axes    [2]axisFields
	budget  *budget
	seeds   *menu.Field
	form    menu.Form
	problem error // with the last try
}

func newSweepForm(shelf *Shelf, run *engine.Snapshot, params []engine.ParamValue, budget *budget) *sweepForm {
	f := &sweepForm{shelf: shelf, run: run, params: params, budget: budget}
	var names []string
	for _, param := range params {
		names = append(names, param.Name)
	}
	const valuesHelp = "The values to try, with spaces between. Type to replace them, or move with ← → to edit."
	f.axes[0] = axisFields{menu.NewField("Parameter", "", names[0]), menu.NewField("  its values", valuesHelp, "")}
	f.axes[1] = axisFields{menu.NewField("Second one", "", none), menu.NewField("  its values", valuesHelp, "")}
	f.axes[0].name.Choices = names
	f.seeds = countField("Seeds", "How many runs each setting gets. Four times as many halve the intervals.", sweep.DefaultSeeds)
	f.suggest(0)
	f.suggest(1)
	return f
}

// suggest fills in an axis for the parameter that it names, and lays the form out.
func (f *sweepForm) suggest(axis int) {
	fields := f.axes[axis]
	if second := f.axes[1].name; axis == 0 {
		isFirst := func(name string) bool { return name == fields.name.Value() }
		second.Choices = slices.DeleteFunc(append([]string{none}, fields.name.Choices...), isFirst)
		if isFirst(second.Value()) {
			second.Set(none)
			f.suggest(1)
		}
	}
	fields.name.Help = "With a second parameter, every pair of values is tried, and shown as a heat map."
	if at := slices.IndexFunc(f.params, func(v engine.ParamValue) bool { return v.Name == fields.name.Value() }); at >= 0 {
		levels := sweep.RoundAxisOf(f.params[at], [...]int{9, 5}[axis]).Levels
		fields.name.Help = f.params[at].Help
		fields.values.Set(strings.Join(levels[:min(len(levels), mostValues[axis])], " "))
	}
	f.form.Fields = []*menu.Field{f.axes[0].name, f.axes[0].values, f.axes[1].name, f.axes[1].values, f.budget.Field, f.seeds}
	if f.axes[1].name.Value() == none {
		f.form.Fields = slices.Delete(f.form.Fields, 3, 4)
	}
}

// plan reads the form.
func (f *sweepForm) plan(host dialog.Host) (plan sweep.Sweep, err error) {
	plan.Spec = f.run.Again()
	for i, fields := range f.axes {
		name := fields.name.Value()
		if name == none {
			continue
		}
		axis := sweep.Axis{Name: name}
		for level := range strings.FieldsSeq(fields.values.Value()) {
			level = strings.TrimSuffix(level, ",")
			if level != "" && !slices.Contains(axis.Levels, level) {
				axis.Levels = append(axis.Levels, level)
			}
		}
		if len(axis.Levels) < 2 || len(axis.Levels) > mostValues[i] {
			return plan, fmt.Errorf("give %s from 2 to %d different values, with spaces between", name, mostValues[i])
		}
		plan.Axes = append(plan.Axes, axis)
	}
	seeds, ok := parseCount(f.seeds.Value())
	if most := int64(mostSeeds(host)); !ok || seeds < 2 || seeds > most {
		return plan, fmt.Errorf("give from 2 to %s seeds", text.Count(most))
	}
	plan.Seeds = int(seeds)
	plan.Evaluations, err = f.budget.evaluations()
	return plan, err
}

func (f *sweepForm) Keys() []key.Binding {
	return []key.Binding{keys.Hint("↑ ↓", "field"), keys.Hint("← →", "change"), keys.Hint("enter", "start")}
}

func (f *sweepForm) Update(host dialog.Host, msg tea.Msg) {
	if menu.Pressed(msg) == "enter" {
		plan, err := f.plan(host)
		f.problem = cmp.Or(err, f.shelf.checkRoom(host))
		if f.problem == nil {
			f.problem = startSweep(f.shelf, host, f.run, plan)
		}
		return
	}
	changed := f.form.Update(msg)
	for axis, fields := range f.axes {
		if changed == fields.name {
			f.suggest(axis)
		}
	}
	if changed != nil {
		f.problem = nil
	}
}

func (f *sweepForm) Draw(host dialog.Host, c canvas.Canvas) {
	th := host.Theme()
	c = c.Sub(0, 0, 100, c.H)
	inset := c.Sub(2, 0, c.W-2, c.H)
	inset.Paragraph(0, "One run proves little. A sweep runs each setting from the start with the same seeds, "+
		"and shows which differences are more than chance.", th.Text)
	f.form.Draw(th, c.Sub(0, 3, c.W, 10))
	plan, err := f.plan(host)
	if err := cmp.Or(f.problem, err); err != nil {
		inset.Paragraph(13, err.Error(), th.Bad)
		return
	}
	settings := 1
	for _, axis := range plan.Axes {
		settings *= len(axis.Levels)
	}
	runs := settings * plan.Seeds
	y := inset.Paragraph(13, fmt.Sprintf("%d settings × %d seeds = %s runs: %s Other parameters stay as you have set them.",
		settings, plan.Seeds, text.Count(int64(runs)), f.budget.cost(host.Context(), runs)), th.Text)
	inset.Paragraph(y, f.budget.warning(), th.Warn)
}
