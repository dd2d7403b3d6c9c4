package picker

import (
	"cmp"
	"fmt"
	"strings"

	"tabuloom/internal/text"
	"tabuloom/models"
	"tabuloom/tui/internal/about"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/theme"
)

// preview shows how a candidate was understood, or why it was not.
func (p *picker) preview(th *theme.Theme, c canvas.Canvas) {
	of := p.desk.wanted
	if !of.ready() {
		c.Text(0, 0, "Reading…", th.Muted)
		return
	}
	if doubt := of.doubt(); doubt != nil {
		y := c.Paragraph(0, doubt.Question, th.Warn)
		c.Paragraph(y+1, fmt.Sprintf("Press enter to see its %d readings.", len(doubt.Readings)), th.Text)
		return
	}
	if of.err != nil {
		c.Paragraph(0, of.err.Error(), th.Bad)
		return
	}
	in := of.loaded.Instance
	c.Text(0, 0, cmp.Or(in.Name, "Instance"), th.Text.Strong())
	y := 1
	if of.about != "" {
		y = c.Paragraph(y, of.about, th.Text)
	}
	// However much there is to say, some rows of numbers are seen.
	facts := c.Sub(0, 0, c.W, c.H-4)
	for _, fact := range of.facts() {
		style := th.Text
		if fact[0] == "note" {
			style = th.Warn
		}
		facts.Text(0, y, fact[0], th.Muted)
		y = facts.Sub(10, 0, c.W, c.H).Paragraph(y, fact[1], style)
	}
	table := c.Below(min(y, facts.H) + 1)
	firstRows(th, table, in)
	if len(in.Jobs) < table.H {
		p.sketch.Draw(th, table.Below(len(in.Jobs)+2), "The jobs in the order listed", of.problem, of.problem.Order())
	}
}

// facts are labels with their texts.
func (c *candidate) facts() [][2]string {
	in := c.loaded.Instance
	problem := in.Family().Title
	size := text.Count(int64(len(in.Jobs))) + " jobs"
	if in.IsFuzzy() {
		problem += ", uncertain durations"
	}
	if in.HasSetups() {
		problem += ", with setups"
	}
	if len(in.Machines) > 1 {
		size += ", " + text.Count(int64(len(in.Machines))) + " machines"
	}
	best := "none published"
	if r := c.reference; r != nil {
		best = text.Grouped(text.Full(r.Value)) + ", " + r.Kind.Label()
	} else if in.Partial {
		best = "none claimed, as part of the file is left out"
	}
	facts := [][2]string{
		{"problem", problem},
		{"size", size},
		{"objective", c.problem.Objective().String() + ": " + about.Cost(c.problem)},
		{"best", best},
		{"layout", c.loaded.Layout},
	}
	if c.whole && c.loaded.Count > 1 {
		facts = append(facts, [2]string{"holds", fmt.Sprintf("%d instances: enter lists them", c.loaded.Count)})
	}
	for _, note := range c.loaded.Notes {
		if !strings.HasPrefix(note, "the file holds") {
			facts = append(facts, [2]string{"note", note})
		}
	}
	return facts
}

func duration(in *models.Instance, t models.Time, separator string) string {
	if t.IsCrisp() {
		return models.Decimal(t[models.Modal], in.TimeScale)
	}
	var parts []string
	for _, component := range t {
		parts = append(parts, models.Decimal(component, in.TimeScale))
	}
	return strings.Join(parts, separator)
}

func dueDate(in *models.Instance, job *models.Job) string {
	if !job.HasDue {
		return ""
	}
	return models.Decimal(job.Due, in.TimeScale)
}
