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
	{"row", "A job or one of its operations, in the order of the leading schedule. Rows that must share a line are numbered."},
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
	for row := range rows {
		from, to := row*size/rows, (row+1)*size/rows
		drawPheromoneLabel(s, b.Sub(0, row*height, gutter-1, 1), view, row, rows)
		for column := range columns {
			strength := strongest(view.Cells[from:to], column*size/columns, (column+1)*size/columns)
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
	b.legend(entry(1, "most"), entry(0.4, "some"), entry(0, "least"))
}

// drawPheromoneLabel names a row by its job if it has just one, and else by its first rank.
func drawPheromoneLabel(s *Scene, c canvas.Canvas, view *engine.Pheromone, row, rows int) {
	if rows < len(view.Jobs) {
		c.Right(c.W, 0, "#"+strconv.Itoa(row*len(view.Jobs)/rows+1), s.Theme.Muted)
		return
	}
	job := view.Jobs[row]
	c.Right(c.W, 0, gantt.Abbreviate(s.instance(), job, c.W), canvas.Ink(s.Theme.Job(job)).Strong())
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
