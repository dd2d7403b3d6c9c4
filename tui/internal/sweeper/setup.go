// Package sweeper is the screen on which one or two parameters of the live run
// are tried over many seeds: a form, and then a chart that fills in.
package sweeper

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine"
	"tabuloom/internal/lab/sweep"
	"tabuloom/internal/reuse/turn"
	"tabuloom/internal/text"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/menu"
)

const (
	none = "none"
	// The most values that the smallest screen can chart: alone or down the
	// heat map, and across it.
	mostValues, mostAcross = 12, 8
	// A sweep keeps every result, and a class shares its memory.
	mostSeeds, mostSharedSeeds = 1000, 50
)

// axisFields choose a parameter and its values.
type axisFields struct{ name, values *menu.Field }

type setup struct {
	run                *engine.Snapshot
	lane               int
	mostSeeds          int64
	axes               [2]axisFields
	evaluations, seeds *menu.Field
	form               menu.Form
	problem            error // with the last try
}

// Show opens the form for the lane in focus.
func Show(host dialog.Host) {
	s := &setup{run: host.Snapshot(), lane: host.Lane(), mostSeeds: mostSeeds}
	if turn.Shared(host.Context()) {
		s.mostSeeds = mostSharedSeeds
	}
	var names []string
	for _, value := range s.run.Given {
		if !value.Unused {
			names = append(names, value.Name)
		}
	}
	if len(names) == 0 {
		host.Warn(fmt.Errorf("%s has no parameter to sweep: choose another method with m", s.run.Method.Name))
		return
	}
	const valuesHelp = "The values to try, with spaces between. Type to replace them, or move with ← → to edit."
	s.axes[0] = axisFields{menu.NewField("Parameter", "", names[0]), menu.NewField("  its values", valuesHelp, "")}
	s.axes[1] = axisFields{menu.NewField("Second one", "", none), menu.NewField("  its values", valuesHelp, "")}
	s.axes[0].name.Choices = names
	s.axes[1].name.Choices = append([]string{none}, names...)
	// Some looks at every neighbour, and enough steps for a method whose steps are dear.
	length := float64(len(s.run.Current))
	perStep := float64(s.run.Evaluations) / float64(max(s.run.Steps, 1))
	budget := chart.Stride(min(max(5*length*length, 100*perStep, 500), 200_000))
	budgetHelp := "The budget of each run. The best setting for a short run is seldom the best for a long one."
	s.evaluations = countField("Evaluations", budgetHelp, int64(budget))
	s.seeds = countField("Seeds", "How many runs each setting gets. Four times as many halve the intervals.", sweep.DefaultSeeds)
	s.suggest(0)
	s.suggest(1)
	host.Show(s)
}

func countField(label, help string, count int64) *menu.Field {
	field := menu.NewField(label, help, text.Count(count))
	field.Step = func(value string, direction int) string {
		count, _ := parseCount(value)
		if direction < 0 {
			return text.Count(int64(math.Ceil(chart.Stride(float64(max(count, 1)) * 0.35))))
		}
		return text.Count(int64(chart.Stride(min(float64(count)+1, 1e12))))
	}
	return field
}

func parseCount(typed string) (int64, bool) {
	count, err := strconv.ParseInt(strings.ReplaceAll(typed, ",", ""), 10, 64)
	return count, err == nil && count > 0
}

// suggest fills in an axis for the parameter that it names, and lays the form out.
func (s *setup) suggest(axis int) {
	fields := s.axes[axis]
	fields.name.Help = "With a second parameter, every pair of values is tried, and shown as a heat map."
	if at := slices.IndexFunc(s.run.Given, func(v engine.ParamValue) bool { return v.Name == fields.name.Value() }); at >= 0 {
		levels := sweep.AxisOf(s.run.Given[at], [...]int{9, 5}[axis]).Levels
		fields.name.Help = s.run.Given[at].Help
		fields.values.Set(strings.Join(levels[:min(len(levels), [...]int{mostValues, mostAcross}[axis])], " "))
	}
	s.form.Fields = []*menu.Field{s.axes[0].name, s.axes[0].values, s.axes[1].name, s.axes[1].values, s.evaluations, s.seeds}
	if s.axes[1].name.Value() == none {
		s.form.Fields = slices.Delete(s.form.Fields, 3, 4)
	}
}

// plan reads the form.
func (s *setup) plan() (sweep.Sweep, error) {
	plan := sweep.Sweep{Spec: s.run.Again()}
	for i, fields := range s.axes {
		name := fields.name.Value()
		most := [...]int{mostValues, mostAcross}[i]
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
		if len(axis.Levels) < 2 || len(axis.Levels) > most {
			return plan, fmt.Errorf("give %s from 2 to %d different values, with spaces between", name, most)
		}
		plan.Axes = append(plan.Axes, axis)
	}
	var ok bool
	plan.Evaluations, ok = parseCount(s.evaluations.Value())
	if !ok {
		return plan, errors.New("give the evaluations as a whole number, 1 or more")
	}
	seeds, ok := parseCount(s.seeds.Value())
	plan.Seeds = int(seeds)
	if !ok || seeds < 2 || seeds > s.mostSeeds {
		return plan, fmt.Errorf("give from 2 to %s seeds", text.Count(s.mostSeeds))
	}
	return plan, nil
}

func (s *setup) Title() string { return "Sweep " + s.run.Method.Name + " over many seeds" }

func (s *setup) Keys() []key.Binding {
	return []key.Binding{
		keys.Bind("↑ ↓", "field", "up"),
		keys.Bind("← →", "change", "left"),
		keys.Bind("enter", "start", "enter"),
		keys.Back,
	}
}

func (s *setup) Update(host dialog.Host, msg tea.Msg) tea.Cmd {
	switch menu.Pressed(msg) {
	case "esc":
		host.Close()
	case "enter":
		var plan sweep.Sweep
		plan, s.problem = s.plan()
		if s.problem == nil {
			s.problem = start(host, s, plan)
		}
	default:
		changed := s.form.Update(msg)
		for axis, fields := range s.axes {
			if changed == fields.name {
				s.suggest(axis)
			}
		}
		if changed != nil {
			s.problem = nil
		}
	}
	return nil
}

func (s *setup) Draw(host dialog.Host, c canvas.Canvas) {
	th := host.Theme()
	c = c.Sub(0, 0, 100, c.H)
	inset := c.Sub(2, 0, c.W-2, c.H)
	inset.Paragraph(0, "One run proves little. A sweep runs each setting from the start with the same seeds, "+
		"and shows which differences are more than chance.", th.Text)
	s.form.Draw(th, c.Sub(0, 3, c.W, 9))
	plan, err := s.plan()
	err = cmp.Or(s.problem, err)
	if err != nil {
		inset.Paragraph(13, err.Error(), th.Bad)
		return
	}
	settings := 1
	for _, axis := range plan.Axes {
		settings *= len(axis.Levels)
	}
	inset.Paragraph(13, fmt.Sprintf("%d settings × %d seeds = %s runs, %d at a time. "+
		"Other parameters stay as you have set them, and the live run goes on.",
		settings, plan.Seeds, text.Count(int64(settings*plan.Seeds)), turn.Cores(host.Context())), th.Text)
}
