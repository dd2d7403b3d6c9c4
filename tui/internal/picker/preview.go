package picker

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"tabuloom/internal/text"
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
	if _, isThere := p.sources[p.at].(reread); !isThere && len(of.namedFlags()) > 0 {
		c.Text(0, c.H-1, "Press ctrl+r to try such flags here.", th.Muted)
		c = c.Sub(0, 0, c.W, c.H-1)
	}
	if doubt := of.doubt(); doubt != nil {
		y := c.Paragraph(0, doubt.Question, th.Warn)
		c.Paragraph(y+1, fmt.Sprintf("Press enter to see its %d readings.", len(doubt.Readings)), th.Text)
		return
	}
	if of.undated() != nil {
		y := c.Paragraph(0, whichDate, th.Warn)
		c.Paragraph(y+1, "Press enter to say which date is time 0.", th.Text)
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
	notes, noteLines := of.notes(), 0
	for _, note := range notes {
		noteLines += len(canvas.Wrap(note, c.W-2))
	}
	// Notes tell how the file may have been misread, so the later facts and the rows of numbers give way to them.
	for i, fact := range of.facts() {
		const alwaysShown = 2
		if i < alwaysShown || y+len(canvas.Wrap(fact[1], c.W-10))+noteLines <= c.H {
			c.Text(0, y, fact[0], th.Muted)
			y = c.Sub(10, 0, c.W, c.H).Paragraph(y, fact[1], th.Text)
		}
	}
	for _, note := range notes {
		c.Text(0, y, "•", th.Warn)
		y = c.Sub(2, 0, c.W, c.H).Paragraph(y, note, th.Warn)
	}
	const fewestRows = 3
	table := c.Below(y + 1)
	if table.H < fewestRows {
		return
	}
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
	return facts
}

// notes are those that a command prints, but for the one that the facts have.
func (c *candidate) notes() []string {
	return slices.DeleteFunc(slices.Clone(c.loaded.Notes), func(note string) bool { return strings.HasPrefix(note, "the file holds") })
}
