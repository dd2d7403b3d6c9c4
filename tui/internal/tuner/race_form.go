package tuner

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine"
	"tabuloom/engine/experiment"
	"tabuloom/internal/lab/racing"
	"tabuloom/internal/lab/sweep"
	"tabuloom/internal/reuse/turn"
	"tabuloom/internal/text"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/menu"
)

// raceForm sets a race of settings up. Its rows are the parameters, to be ticked, and then the fields.
type raceForm struct {
	shelf   *Shelf
	run     *engine.Snapshot
	params  []engine.ParamValue
	ticked  []bool
	budget  *budget
	runs    *menu.Field
	at      int
	areas   []canvas.Rect // of the rows
	down    int           // the parameters in a column, as last drawn
	problem error         // with the last try
}

const (
	// tickedAtFirst is how many begin ticked. A method declares its weightiest first.
	tickedAtFirst = 3
	proposedRuns  = 400
)

func mostRuns(host dialog.Host) int64 {
	if turn.Shared(host.Context()) {
		return 1000
	}
	return 5000
}

func newRaceForm(shelf *Shelf, run *engine.Snapshot, params []engine.ParamValue, budget *budget) *raceForm {
	f := &raceForm{shelf: shelf, run: run, params: params, budget: budget, areas: make([]canvas.Rect, len(params)+2)}
	for i := range params {
		f.ticked = append(f.ticked, i < tickedAtFirst)
	}
	f.runs = countField("Runs", "How many runs the race may use in all. More parameters need more: about a hundred each.", proposedRuns)
	return f
}

func (f *raceForm) fields() []*menu.Field { return []*menu.Field{f.budget.Field, f.runs} }

// task reads the form.
func (f *raceForm) task(host dialog.Host) (task racing.Task, err error) {
	for i, param := range f.params {
		if f.ticked[i] {
			task.Tuned = append(task.Tuned, experiment.Factor{Name: param.Name})
		}
	}
	runs, ok := parseCount(f.runs.Value())
	evaluations, err := f.budget.evaluations()
	switch {
	case len(task.Tuned) == 0:
		err = errors.New("tick at least one parameter, with space")
	case !ok || runs < racing.FewestRuns || runs > mostRuns(host):
		err = fmt.Errorf("give from %d to %s runs", racing.FewestRuns, text.Count(mostRuns(host)))
	}
	spec := f.run.Again()
	task.Start = experiment.Contender{Name: spec.Method.Name, Method: spec.Method, Settings: spec.Settings}
	task.Start.Budget.Evaluations = strconv.FormatInt(evaluations, 10)
	task.Train = []experiment.Instance{sweep.Sweep{Spec: spec, Reference: referenceOf(host, f.run)}.Instance()}
	task.Test, task.Runs, task.Seed = task.Train, int(runs), spec.Seed
	return task, err
}

func (f *raceForm) Keys() []key.Binding {
	if f.at >= len(f.params) {
		return []key.Binding{keys.Hint("↑ ↓", "choose"), keys.Hint("← →", "change"), keys.Hint("enter", "start")}
	}
	return []key.Binding{keys.Hint("↑ ↓", "choose"), keys.Hint("space", "tick"), keys.Hint("a", "all, none"), keys.Hint("enter", "start")}
}

func (f *raceForm) Update(host dialog.Host, msg tea.Msg) {
	pressed := menu.Pressed(msg)
	if mouse, ok := msg.(tea.MouseMsg); ok && mouse.Action == tea.MouseActionPress && mouse.Button == tea.MouseButtonLeft {
		for i, area := range f.areas {
			if area.Contains(mouse.X, mouse.Y) {
				f.at, pressed = i, " "
			}
		}
	}
	typed, isKey := msg.(tea.KeyMsg)
	if isKey || pressed != "" {
		f.problem = nil
	}
	switch field := f.at - len(f.params); {
	case pressed == "enter":
		task, err := f.task(host)
		f.problem = err
		if err == nil {
			_, f.problem = startRace(f.shelf, host, f.run, task)
		}
	case pressed == "up" || pressed == "down":
		f.at = (f.at + map[string]int{"up": -1, "down": 1}[pressed] + len(f.areas)) % len(f.areas)
		for _, field := range f.fields() {
			field.Set(field.Value()) // so that typing replaces it
		}
	case field >= 0 && isKey:
		f.fields()[field].Type(typed)
	case field >= 0:
	case pressed == " ":
		f.ticked[f.at] = !f.ticked[f.at]
	case pressed == "a":
		all := slices.Contains(f.ticked, false)
		f.ticked = slices.Repeat([]bool{all}, len(f.ticked))
	case pressed == "left" && f.at >= f.down:
		f.at -= f.down
	case pressed == "right":
		f.at = min(f.at+f.down, len(f.params)-1)
	}
}

func (f *raceForm) Draw(host dialog.Host, c canvas.Canvas) {
	th := host.Theme()
	c = c.Sub(0, 0, 100, c.H)
	inset := c.Sub(2, 0, c.W-2, c.H)
	y := inset.Paragraph(0, "Many settings run on one seed after another. Those clearly behind fall out, "+
		"and new ones are drawn near the best. Tick the parameters to tune.", th.Text) + 1
	const linesBelow = 9
	room := max(c.H-y-linesBelow, 1)
	columns := (len(f.params) + room - 1) / room
	f.down = (len(f.params) + columns - 1) / columns
	names := 0
	for _, param := range f.params {
		names = max(names, canvas.Width(param.Name))
	}
	var help string
	for i, param := range f.params {
		row := c.Sub(i/f.down*(c.W/columns), y+i%f.down, c.W/columns-1, 1)
		f.areas[i] = row.Area()
		if i == f.at {
			th.Cursor(row)
			help = param.Help
		}
		box, style := "[ ] ", th.Muted
		if f.ticked[i] {
			box, style = "[✓] ", th.Text.Strong()
		}
		row.Spans(2, 0, span(box, th.Accent), span(param.Name, style))
		if room := row.W - names - 8; room >= 40 {
			row.Text(names+8, 0, fmt.Sprintf("now %-10s %s", param, rangeOf(param)), th.Muted)
		} else if room >= 8 {
			row.Text(names+8, 0, "now "+param.String(), th.Muted)
		}
	}
	y += f.down + 1
	for k, field := range f.fields() {
		row, chosen := c.Row(y+k), f.at == len(f.params)+k
		f.areas[len(f.params)+k] = row.Area()
		if chosen {
			th.Cursor(row)
			help = field.Help
		}
		row.Text(2, 0, field.Label, th.Text)
		field.Draw(th, row.Sub(14, 0, c.W, 1), chosen)
	}
	gap := min((c.H-y-8)/2, 1)
	inset.Sub(0, y+2+gap, c.W, 2).Paragraph(0, th.Words(help), th.Muted)
	below := inset.Below(y + 4 + 2*gap)
	task, err := f.task(host)
	if err := cmp.Or(f.problem, err); err != nil {
		below.Paragraph(0, err.Error(), th.Bad)
		return
	}
	judging := racing.VerdictTrials * (2 + len(task.Tuned))
	y = below.Paragraph(0, fmt.Sprintf("%s runs, and up to %d to check the winner: %s",
		text.Count(int64(task.Runs)), judging, f.budget.cost(host.Context(), task.Runs+judging)), th.Text)
	if warning := f.budget.warning(); warning != "" {
		below.Paragraph(y, warning, th.Warn)
	} else {
		below.Text(0, y, "A quick race is slowed down so that you can watch it; + speeds it up.", th.Muted)
	}
}

// rangeOf is what a race may try.
func rangeOf(param engine.ParamValue) string {
	if len(param.Options) > 0 {
		return strings.Join(param.Options, ", ")
	}
	return param.At(0) + " to " + param.At(1)
}
