package panel

import (
	"slices"
	"strings"

	"tabuloom/engine"
	"tabuloom/internal/ability"
	"tabuloom/internal/export/steps"
	"tabuloom/internal/text"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/theme"
)

// tableCells writes the cells of the rows that are to be seen.
type tableCells struct {
	scene  *Scene
	rows   []steps.Row
	labels *briefLabels
	// refuses says that not every move is taken, so that each needs its verdict.
	refuses bool
}

// plain mutes a step that lies ahead of a run that has gone back.
func (c *tableCells) plain(row *steps.Row, words string) tableCell {
	th := c.scene.Theme
	if row.Number > c.scene.Run().Steps {
		return tableCell{span(th.Words(words), th.Muted)}
	}
	return tableCell{span(th.Words(words), th.Text)}
}

// step marks the one where the run is, and is as wide as the run's last so that scrolling does not shift the table.
func (c *tableCells) step(row *steps.Row) tableCell {
	run := c.scene.Run()
	number := text.Count(row.Number)
	cell := c.plain(row, number)
	if row.Number == run.Steps {
		cell[0].Style = c.scene.Theme.Accent.Strong()
	}
	return append(tableCell{blank(len(text.Count(run.Timeline.Steps)) - len(number))}, cell...)
}

func (c *tableCells) iteration(row *steps.Row) tableCell { return c.plain(row, row.Iteration) }

func blank(width int) canvas.Span { return canvas.Span{Text: strings.Repeat(" ", max(width, 0))} }

func (c *tableCells) cost(row *steps.Row) tableCell {
	cell := c.plain(row, row.Cost)
	cell[0].Style.Bold = true
	return cell
}

func (c *tableCells) best(row *steps.Row) tableCell {
	if row.NewBest {
		return tableCell{span("•"+row.Best, c.scene.Theme.Good.Strong())}
	}
	if row.Best == "" {
		return nil
	}
	return c.plain(row, " "+row.Best)
}

func (c *tableCells) change(row *steps.Row) tableCell {
	return tableCell{span(row.Change, changeStyle(c.scene, row.Step.After-row.Step.Before))}
}

func (c *tableCells) move(row *steps.Row) tableCell      { return c.withVerdict(row, row.Move) }
func (c *tableCells) briefMove(row *steps.Row) tableCell { return c.withVerdict(row, row.BriefMove) }

func (c *tableCells) withVerdict(row *steps.Row, words string) tableCell {
	const longest = 40
	if len(words) > longest {
		words = canvas.Fit(words, longest)
	}
	cell := c.plain(row, words)
	if !c.refuses {
		return cell
	}
	sign := blank(2)
	if row.Step.Kind.Verdict != engine.NoVerdict {
		glyph, style := verdictSign(c.scene, row.Step)
		sign = span(string(glyph)+" ", style)
	}
	return append(tableCell{sign}, cell...)
}

func (c *tableCells) note(row *steps.Row) tableCell {
	return tableCell{span(c.scene.Theme.Words(row.Note), c.scene.Theme.Warn)}
}

func (c *tableCells) briefNote(row *steps.Row) tableCell {
	return tableCell{span(row.BriefNote, c.scene.Theme.Warn)}
}

// figure cuts a list between its entries.
func (c *tableCells) figure(name string, width int) func(*steps.Row) tableCell {
	return func(row *steps.Row) tableCell {
		words := row.Figure(name).Text
		if canvas.Width(words) > width {
			words = canvas.Fit(words, width)
			separator := " "
			if strings.Contains(row.Figure(name).Text, "; ") {
				separator = ";"
			}
			if end := strings.LastIndex(words, separator); end > 0 {
				words = words[:end] + " …"
			}
		}
		cell := c.plain(row, words)
		cell[0].Text = words
		return cell
	}
}

func candidateSign(th *theme.Theme, candidate steps.Candidate) (sign canvas.Span, meaning string) {
	switch {
	case candidate.Chosen && candidate.Tabu:
		return span("★", th.Warn.Strong()), "tabu, but chosen"
	case candidate.Chosen:
		return span("✓", th.Good.Strong()), "chosen"
	case candidate.Tabu:
		return span("✗", th.Bad), "tabu"
	}
	return span(" ", th.Muted), ""
}

// candidates gives each the same width, so that they stand under each other.
func (c *tableCells) candidates(named bool) func(*steps.Row) tableCell {
	names, costs := 0, 0
	for i := range c.rows {
		for _, candidate := range c.rows[i].Candidates {
			names = max(names, canvas.Width(candidate.Name)+1)
			costs = max(costs, len(candidate.Cost))
		}
	}
	return func(row *steps.Row) (cell tableCell) {
		for i, candidate := range row.Candidates {
			sign, _ := candidateSign(c.scene.Theme, candidate)
			words := blank(min(i, 1)).Text
			if named {
				words += sign.Text + candidate.Name + blank(names-canvas.Width(candidate.Name)+costs-len(candidate.Cost)).Text
			} else {
				words += blank(costs-len(candidate.Cost)).Text + sign.Text
			}
			cell = append(cell, span(words+candidate.Cost, sign.Style))
		}
		return cell
	}
}

// sequenceMayFit spares the writing of one that cannot.
func (c *tableCells) sequenceMayFit(width int) bool {
	return c.scene.instance().Operations() <= width || !c.scene.traits().OwnOrders && 2*len(c.scene.instance().Jobs) <= width
}

// sequence inverts the jobs that the step has moved, as the Gantt chart does. A bar parts the machines.
func (c *tableCells) sequence(brief bool) func(*steps.Row) tableCell {
	th := c.scene.Theme
	in := c.scene.instance()
	label := in.JobLabel
	if brief {
		labels := c.labels.of(in)
		label = func(job int) string { return labels[job] }
	}
	return func(row *steps.Row) (cell tableCell) {
		cell = make(tableCell, 0, 2*len(row.Sequence)+len(row.Orders))
		usual := c.plain(row, "")[0].Style
		for machine, order := range row.Orders {
			if machine > 0 {
				cell = append(cell, span("│", th.Muted))
			}
			moved := movedOn(row.Step, machine)
			for i, job := range order {
				piece := span(label(job), usual)
				if slices.Contains(moved, job) {
					piece.Style = th.Badge(th.Job(job))
				}
				cell = append(cell, blank(min(i, 1)), piece)
			}
		}
		return cell
	}
}

// movedOn lists the jobs that a step has moved on a machine, or to it.
func movedOn(step engine.Step, machine int) []int {
	move := &step.Move
	changes := ability.ChangesMachine(move)
	switch {
	case step.Kind.Verdict == engine.Refused:
		return nil
	case changes && machine == move.Machine:
		return []int{move.Job}
	case changes && machine == int(move.Origin) && ability.Exchanges(move):
		return []int{move.Other}
	case changes || move.Kind.OnMachine() && machine != move.Machine:
		return nil
	}
	return step.Jobs()
}

// briefLabels keeps an instance's shortest labels, which take long to find.
type briefLabels struct {
	in     *models.Instance
	labels []string
}

func (b *briefLabels) of(in *models.Instance) []string {
	if b.in != in {
		*b = briefLabels{in, steps.BriefLabels(in)}
	}
	return b.labels
}
