package panel

import (
	"slices"
	"strconv"

	"tabuloom/engine"
	"tabuloom/internal/export/steps"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/gantt"
)

// drawFamily writes the parents' genes and the child's. A gene of the child has the colour
// of the parent that has it in that place, and is underlined if none has. So has a machine,
// by the parent that gives it to that operation.
func drawFamily(s *Scene, c canvas.Canvas, population *engine.Population) {
	th := s.Theme
	in := s.instance()
	rows := append(slices.Clone(population.Parents[:c.H-1]), population.Child)
	gene, pitch := strconv.Itoa, 1
	if !population.Binary {
		width := gantt.BriefestLabels(in)
		gene, pitch = func(job int) string { return gantt.Abbreviate(in, job, width) }, width+1
	}
	var machines []string
	if s.traits().Choices {
		machines = steps.BriefMachines(in)
		pitch += len(":") + canvas.Width(slices.MaxFunc(machines, func(a, b string) int { return canvas.Width(a) - canvas.Width(b) }))
	}
	for y, genes := range rows {
		name := "parent"
		if y == len(rows)-1 {
			name = "child"
		}
		c.Right(populationGutter-1, y, name, th.Muted)
		for i, entry := range genes {
			x := populationGutter + i*pitch
			if x+pitch > c.W-1 && (i < len(genes)-1 || x+pitch-1 > c.W) {
				c.Set(c.W-1, y, '…', th.Muted)
				break
			}
			job := models.JobOf(entry)
			hasJob := func(parent []int) bool { return i < len(parent) && models.JobOf(parent[i]) == job }
			x = c.Text(x, y, gene(job), inheritedStyle(s, rows, y, hasJob))
			if machine := models.MachineOf(entry); machine != models.AnyMachine {
				operation := len(entriesOf(genes[:i], job))
				hasMachine := func(parent []int) bool {
					entries := entriesOf(parent, job)
					return operation < len(entries) && entries[operation] == entry
				}
				c.Spans(x, y, span(":", th.Faint), span(machines[machine], inheritedStyle(s, rows, y, hasMachine)))
			}
		}
	}
}

// inheritedStyle is a parent's own colour, or in the last row that of the first parent that has the gene.
func inheritedStyle(s *Scene, rows [][]int, row int, has func(parent []int) bool) canvas.Style {
	parents := rows[:len(rows)-1]
	if row == len(parents) {
		row = slices.IndexFunc(parents, has)
	}
	if row >= 0 {
		return s.Theme.Series(row)
	}
	style := s.Theme.Text.Strong()
	style.Underline = true
	return style
}

func entriesOf(genes []int, job int) []int {
	return slices.DeleteFunc(slices.Clone(genes), func(entry int) bool { return models.JobOf(entry) != job })
}
