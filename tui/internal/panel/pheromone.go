package panel

import (
	"slices"
	"strconv"

	"tabuloom/engine"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/gantt"
)

func pheromonePanel() *panel {
	return &panel{
		name:    "pheromone",
		zone:    methodZone,
		title:   titled("Pheromone"),
		applies: func(s *Scene) bool { return s.Run().View.Pheromone != nil },
		heights: func(s *Scene, _ int) (least, best int) { return 6, min(max(len(s.Run().Current), 5), 20) + 1 },
		draw:    drawPheromone,
	}
}

var pheromoneTerms = []Term{
	{"row", "A job or one of its operations, in the order of the leading schedule. With +2, two more share its line."},
	{"place", "A position in the sequence."},
	{"shade", "How much pheromone the job has in that place. Cells that are drawn as one show the most."},
	{"diagonal", "The leading schedule. The more it stands out, the more closely the ants follow it."},
}

func drawPheromone(s *Scene, b box) {
	const gutter = 8
	th := s.Theme
	view := s.Run().View.Pheromone
	size := len(view.Cells)
	rows, columns := min(size, b.H-1), min(size, b.W-gutter)
	if rows <= 0 || columns <= 0 {
		b.Centre("No pheromone yet.", th.Muted)
		return
	}
	height := min((b.H-1)/rows, 3)
	width := min((b.W-gutter)/columns, 4*height)
	least, most := 1.0, 0.0
	for row := range rows {
		from, to := row*size/rows, (row+1)*size/rows
		drawPheromoneLabel(s, b.Sub(0, row*height, gutter-1, 1), view, row, rows)
		for column := range columns {
			strength := strongest(view.Cells[from:to], column*size/columns, (column+1)*size/columns)
			least, most = min(least, strength), max(most, strength)
			b.Sub(gutter+column*width, row*height, width, height).Fill(pheromoneShade(s, strength))
		}
	}
	axis := b.Sub(0, rows*height, gutter+columns*width, 1)
	axis.Right(gutter-1, 0, "place", th.Muted)
	chart.Ruler(axis, gutter, th, chart.Axis{Low: 0.5, High: float64(len(view.Jobs)) + 0.5, Whole: true})
	entry := func(strength float64, label string) chart.Entry {
		fill, style := pheromoneShade(s, strength)
		return chart.Entry{Sample: string(fill), Style: style, Label: label}
	}
	if least == most {
		b.legend(entry(most, "the same everywhere"))
	} else {
		b.legend(entry(most, "most"), entry((least+most)/2, "some"), entry(least, "least"))
	}
}

// drawPheromoneLabel names a row by its first job, and counts the others.
func drawPheromoneLabel(s *Scene, c canvas.Canvas, view *engine.Pheromone, row, rows int) {
	first, end := row*len(view.Jobs)/rows, (row+1)*len(view.Jobs)/rows
	others := ""
	if end-first > 1 {
		others = " +" + strconv.Itoa(end-first-1)
	}
	job, width := view.Jobs[first], c.W-len(others)
	c.Right(width, 0, gantt.Abbreviate(s.instance(), job, width), canvas.Ink(s.Theme.Job(job)).Strong())
	c.Right(c.W, 0, others, s.Theme.Muted)
}

func strongest(rows [][]float64, from, to int) (most float64) {
	for _, row := range rows {
		most = max(most, slices.Max(row[from:to]))
	}
	return most
}

func pheromoneShade(s *Scene, strength float64) (rune, canvas.Style) {
	if strength < 0.05 {
		return '·', s.Theme.Faint
	}
	return s.Theme.Shade(s.Theme.Accent.Fg, strength)
}
