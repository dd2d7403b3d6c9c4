package picker

import (
	"strconv"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine"
	"tabuloom/internal/store/order"
	"tabuloom/internal/text"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/menu"
	"tabuloom/tui/internal/sketch"
)

// startOrder asks for an order of the jobs, and restarts the runs from it.
type startOrder struct {
	problem  models.Problem
	field    *menu.Field
	sequence models.Sequence // nil while the field is empty or wrong
	value    models.Value
	err      error
	refused  bool // enter was pressed on a wrong order
	sketch   sketch.Sketch
}

// AskOrder opens the dialog for a start order.
func AskOrder(host dialog.Host) {
	run := host.Snapshot()
	var labels []string
	for _, job := range run.Spec.From.Jobs() {
		labels = append(labels, run.Problem.Instance().JobLabel(job))
	}
	o := &startOrder{problem: run.Problem, field: menu.NewLongField("Order", strings.Join(labels, ","))}
	o.read()
	host.Show(o)
}

func (o *startOrder) read() {
	o.sequence = nil
	o.err = nil
	o.refused = false
	if o.field.Value() != "" {
		o.sequence, o.err = order.Parse(o.problem, o.field.Value())
	}
	if o.sequence != nil {
		o.value = o.problem.Evaluate(o.sequence)
	}
}

func (*startOrder) Title() string { return "Start from an order of your own" }

func (*startOrder) Keys() []key.Binding {
	return []key.Binding{keys.Hint("type", "the jobs"), keys.Hint("enter", "restart from there"), keys.Hint("ctrl+u", "clear"), keys.Back}
}

func (o *startOrder) Update(host dialog.Host, msg tea.Msg) tea.Cmd {
	typed, isKey := msg.(tea.KeyMsg)
	switch pressed := menu.Pressed(msg); {
	case pressed == "esc":
		host.Close()
	case pressed == "enter" && o.err != nil:
		o.refused = true
	case pressed == "enter":
		o.restart(host)
	case isKey:
		o.field.Type(typed)
		o.read()
	}
	return nil
}

func (o *startOrder) restart(host dialog.Host) {
	var specs []engine.Spec
	for _, lane := range host.Frame().Lanes {
		spec := lane.Again()
		spec.From = o.sequence
		specs = append(specs, spec)
	}
	if err := host.Open(specs...); err != nil {
		host.Warn(err)
		return
	}
	host.Close()
}

func (o *startOrder) Draw(host dialog.Host, c canvas.Canvas) {
	th := host.Theme()
	c.Text(0, 0, o.field.Label, th.Muted)
	o.field.Draw(th, c.Sub(4, 0, c.W, 1), true)
	words := c.Sub(0, 2, c.W, 3)
	switch {
	case o.sequence != nil:
		value := models.Decimal(o.value, o.problem.Scale())
		words.Paragraph(0, "This order gives "+o.problem.Objective().String()+" "+text.Grouped(value)+".", th.Good.Strong())
	case o.refused:
		words.Paragraph(0, o.err.Error(), th.Bad)
	case o.err != nil:
		words.Paragraph(0, o.err.Error(), th.Muted)
	default:
		words.Paragraph(0, "Type the jobs' numbers or names, first to last, as in 2,1,4,3. "+
			"Left empty, the method makes its own start.", th.Text)
	}
	if o.sequence != nil {
		o.sketch.Draw(th, c.Below(4), "Its schedule", o.problem, o.sequence)
		return
	}
	in := o.problem.Instance()
	table := c.Below(5)
	if in.JobLabel(0) != "1" {
		for job := range min(len(in.Jobs), table.H-2) {
			table.Right(3, job+1, strconv.Itoa(job+1), th.Accent)
		}
		table = table.Sub(5, 0, c.W, c.H)
	}
	firstRows(th, table, in)
}
