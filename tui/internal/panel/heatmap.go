package panel

import (
	"math"
	"strconv"

	"tabuloom/engine"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/gantt"
)

// heatMapWidth is the least at which the heat map stands beside the list.
const heatMapWidth = 70

const heatCorner = "from╲to"

// drawHeatMap draws each move at the position that it takes a job from and the
// one that it takes it to. Moves that share a cell show the best of them.
func drawHeatMap(s *Scene, c canvas.Canvas, spots *Spots, ranked []engine.Neighbour) []chart.Entry {
	th := s.Theme
	run := s.Run()
	n := len(run.Current)
	gutter := canvas.Width(heatCorner) + 1
	grid := c.Sub(gutter, 1, c.W, c.H-1)
	rows, columns := min(n, grid.H), min(n, grid.W)
	if rows == 0 || columns == 0 {
		return nil
	}
	height := min(grid.H/rows, 2)
	width := min(grid.W/columns, 3*height)
	drawHeatAxes(s, c.Sub(0, 0, gutter+columns*width, c.H), gutter, rows, height)

	best, worst := ranked[0].Value-run.CurrentValue, ranked[len(ranked)-1].Value-run.CurrentValue
	drawn := make([]bool, rows*columns)
	chosen, choosing := chosenRow(s, Neighbours, ranked)
	cellOf := func(from, to int) (int, canvas.Canvas) {
		row, column := from*rows/n, to*columns/n
		return row*columns + column, grid.Sub(column*width, row*height, width, height)
	}
	for rank, neighbour := range ranked {
		move := neighbour.Move
		ends := [][2]int{{move.From, move.To}, {move.To, move.From}}
		if move.Kind == models.Insert && max(move.From-move.To, move.To-move.From) > 1 {
			ends = ends[:1] // only a swap reads the same both ways
		}
		for _, end := range ends {
			if at, cell := cellOf(end[0], end[1]); !drawn[at] {
				drawn[at] = true
				drawHeat(s, cell, neighbour.Value-run.CurrentValue, best, worst, neighbour.Mark)
				spots.offer(RowSpot, cell, rank)
			}
		}
	}
	if choosing {
		_, cell := cellOf(chosen.Move.From, chosen.Move.To)
		cell.Fill(' ', canvas.Style{Bg: th.Text.Fg})
		cell.Set((cell.W-1)/2, 0, '◆', canvas.Style{Fg: th.Base.Bg, Bold: true})
	}
	return []chart.Entry{
		{Sample: "▼", Style: th.Good, Label: "better"}, {Sample: "░▓", Style: th.Bad, Label: "worse"},
		{Sample: "·", Style: th.Text, Label: "equal"}, {Sample: "×", Style: th.Text, Label: "ruled out"},
	}
}

// drawHeatAxes names the positions by their jobs where each has a line and a
// column wide enough, and by their numbers otherwise.
func drawHeatAxes(s *Scene, c canvas.Canvas, gutter, rows, height int) {
	th := s.Theme
	in := s.instance()
	sequence := s.Run().Current
	n := len(sequence)
	c.Text(0, 0, heatCorner, th.Muted)
	width := (c.W - gutter) / n
	if rows < n || width <= gantt.BriefestLabels(in) {
		chart.Ruler(c.Row(0), gutter, th, chart.Axis{Low: 0.5, High: float64(n) + 0.5, Whole: true})
		for row := range rows {
			c.Right(gutter-1, 1+row*height, strconv.Itoa((row*n+rows-1)/rows+1), th.Muted)
		}
		return
	}
	for position, job := range sequence {
		style := canvas.Ink(th.Job(job))
		label := gantt.Abbreviate(in, job, width-1)
		c.Text(gutter+position*width+(width-canvas.Width(label))/2, 0, label, style)
		c.Right(gutter-1, 1+position*height, gantt.Abbreviate(in, job, gutter-1), style)
	}
}

func drawHeat(s *Scene, cell canvas.Canvas, change, best, worst models.Value, mark engine.Mark) {
	th := s.Theme
	colour, strength, sign := th.Faint.Fg, 0.3, '·'
	switch {
	case change < 0:
		colour, strength, sign = th.Good.Fg, 0.5+0.5*float64(change)/float64(best), '▼'
	case change > 0:
		colour, strength, sign = th.Bad.Fg, 0.05+0.7*math.Sqrt(float64(change)/float64(worst)), 0
	}
	if mark == engine.Tabu || mark == engine.Discarded {
		sign = '×'
	}
	glyph, style := th.Shade(colour, strength)
	if th.Blends() && !th.ASCII {
		glyph, style = ' ', th.Text.On(style.Fg)
	} else if change <= 0 {
		glyph = ' '
	}
	cell.Fill(glyph, style)
	if sign != 0 {
		cell.Set((cell.W-1)/2, 0, sign, style.Strong())
	}
}
