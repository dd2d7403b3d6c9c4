package panel

import (
	"cmp"
	"strconv"

	"tabuloom/engine"
	"tabuloom/internal/ability"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/gantt"
	"tabuloom/tui/internal/theme"
)

const (
	// heatMapWidth is the least at which any heat map stands beside the list.
	heatMapWidth = 70
	// The list keeps at least leastListWidth, and the jobs' names have heatGutter.
	leastListWidth, heatGutter = 27, 9
	longestRow                 = 64
)

// listWidth is what the list keeps of a box so that the heat map has three
// columns a job, or 0 if no heat map can be read in the box.
func listWidth(s *Scene, width, height int) int {
	rows, columns := heatSize(s)
	left := width - heatGutter - 3*columns - 1
	switch roomy := left - 4*columns; {
	case heatByMachine(s) && roomy >= 39:
		return min(roomy, longestRow) // moves between machines take more words
	case rows < height && left >= leastListWidth:
		return min(left, max(39, width*2/5))
	case width >= heatMapWidth:
		return max(39, width*2/5)
	}
	return 0
}

// hasHeatMap reports whether the surveyed moves can be laid out in one.
func hasHeatMap(s *Scene) bool {
	kind := s.Run().Survey.Kind
	return heatByMachine(s) || kind == models.Swap || kind == models.Insert || kind == models.Mixed
}

// heatByMachine says that rows are jobs and columns machines. Otherwise both are positions.
func heatByMachine(s *Scene) bool {
	neighbours := s.Run().Survey.Neighbours
	return s.traits().Choices && len(neighbours) > 0 && neighbours[0].Move.Kind > models.Flip // the kinds up to Flip are on the sequence
}

func heatSize(s *Scene) (rows, columns int) {
	if in := s.instance(); heatByMachine(s) {
		return len(in.Jobs), len(in.Machines)
	}
	return len(s.Run().Current), len(s.Run().Current)
}

// heatEnds lists the rows and columns at which a move stands.
func heatEnds(move models.Move, byMachine bool) [][2]int {
	switch {
	case byMachine && ability.Exchanges(&move):
		return [][2]int{{move.Job, move.Machine}, {move.Other, int(move.Origin)}}
	case byMachine:
		return [][2]int{{move.Job, move.Machine}}
	case move.Kind == models.Insert && max(move.From-move.To, move.To-move.From) > 1:
		return [][2]int{{move.From, move.To}}
	}
	return [][2]int{{move.From, move.To}, {move.To, move.From}} // a swap reads the same both ways
}

// drawHeatMap draws each move at the position that it takes a job from and the one that
// it takes it to, or at the job and the machine that it leaves it on. Moves that share a cell show the best of them.
func drawHeatMap(s *Scene, c canvas.Canvas, spots *Spots, ranked []engine.Neighbour) []chart.Entry {
	th := s.Theme
	run := s.Run()
	byMachine := heatByMachine(s)
	allRows, allColumns := heatSize(s)
	grid := c.Sub(heatGutter, 1, c.W, c.H-1)
	rows, columns := min(allRows, grid.H), min(allColumns, grid.W)
	if rows == 0 || columns == 0 {
		return nil
	}
	height := min(grid.H/rows, 2)
	width := min(grid.W/columns, max(3*height, 4))
	if byMachine {
		width = min(grid.W/columns, 10)
		drawMachineAxes(s, c.Sub(0, 0, heatGutter+columns*width, c.H), rows, height)
	} else {
		drawHeatAxes(s, c.Sub(0, 0, heatGutter+columns*width, c.H), rows, height)
	}

	scale := newHeatScale(ranked, run.CurrentValue)
	var used [theme.MuchWorse + 1]bool
	barred := ""
	drawn := make([]bool, rows*columns)
	chosen, choosing := chosenRow(s, Neighbours, ranked)
	cellOf := func(end [2]int) (int, canvas.Canvas) {
		row, column := end[0]*rows/allRows, end[1]*columns/allColumns
		return row*columns + column, grid.Sub(column*width, row*height, width, height)
	}
	for rank, neighbour := range ranked {
		for _, end := range heatEnds(neighbour.Move, byMachine) {
			if at, cell := cellOf(end); !drawn[at] {
				drawn[at] = true
				heat := scale.heat(neighbour.Value)
				used[heat] = true
				sign := heatSigns[heat]
				if neighbour.Mark == engine.Tabu || neighbour.Mark == engine.Discarded {
					sign, barred = '×', markWords[neighbour.Mark]
				}
				fill, style := th.Heat(heat)
				cell.Fill(fill, style)
				if sign != 0 {
					cell.Set((cell.W-1)/2, (cell.H-1)/2, sign, style)
				}
				spots.offer(RowSpot, cell, rank)
			}
		}
	}
	if choosing {
		_, cell := cellOf(heatEnds(chosen.Move, byMachine)[0])
		cell.Fill(' ', canvas.Style{Bg: th.Text.Fg})
		cell.Set((cell.W-1)/2, 0, '◆', canvas.Style{Fg: th.Base.Bg, Bold: true})
	}
	var legend []chart.Entry
	for heat, label := range heatWords {
		if fill, style := th.Heat(theme.Heat(heat)); used[heat] {
			legend = append(legend, chart.Entry{Sample: string(cmp.Or(heatSigns[heat], fill)), Style: style, Label: label})
		}
	}
	if barred != "" {
		legend = append(legend, chart.Entry{Sample: "×", Style: th.Text.Strong(), Label: barred})
	}
	return legend
}

// These follow the heats.
var (
	heatWords = [...]string{"much better", "better", "same", "worse", "much worse"}
	heatSigns = [...]rune{'★', '▼', '=', 0, 0}
)

// heatScale sorts values into heats. The better moves are parted at their
// median, and so are the worse.
type heatScale struct{ muchBetter, current, muchWorse models.Value }

func newHeatScale(ranked []engine.Neighbour, current models.Value) heatScale {
	better, notWorse := countBelow(ranked, current), countBelow(ranked, current+1)
	return heatScale{ranked[better/2].Value, current, ranked[(notWorse+len(ranked)-1)/2].Value}
}

func (h heatScale) heat(value models.Value) theme.Heat {
	switch {
	case value == h.current:
		return theme.Same
	case value < h.current && value < h.muchBetter:
		return theme.MuchBetter
	case value < h.current:
		return theme.Better
	case value <= h.muchWorse:
		return theme.Worse
	}
	return theme.MuchWorse
}

// drawHeatAxes names the positions by their jobs where each has a line and a
// column wide enough, and by their numbers otherwise.
func drawHeatAxes(s *Scene, c canvas.Canvas, rows, height int) {
	const gutter = heatGutter
	th := s.Theme
	in := s.instance()
	sequence := s.Run().Current.Jobs()
	n := len(sequence)
	width := (c.W - gutter) / n
	if rows < n || width <= gantt.BriefestLabels(in) {
		c.Text(0, 0, "position", th.Muted)
		chart.Ruler(c.Row(0), gutter, th, chart.Axis{Low: 0.5, High: float64(n) + 0.5, Whole: true})
		for row := range rows {
			c.Right(gutter-1, 1+row*height, strconv.Itoa((row*n+rows-1)/rows+1), th.Muted)
		}
		return
	}
	corner := "move╲to"
	if s.Run().Survey.Kind == models.Swap {
		corner = "job╲with"
	}
	c.Right(gutter-1, 0, corner, th.Muted)
	for position, job := range sequence {
		style := canvas.Ink(th.Job(job)).Strong()
		label := gantt.Abbreviate(in, job, width-1)
		c.Text(gutter+position*width+(width-canvas.Width(label))/2, 0, label, style)
		c.Right(gutter-1, 1+position*height, gantt.Abbreviate(in, job, gutter-1), style)
	}
}

// drawMachineAxes names the jobs and the machines, or numbers them where they lack the room.
func drawMachineAxes(s *Scene, c canvas.Canvas, rows, height int) {
	th := s.Theme
	in := s.instance()
	c.Right(heatGutter-1, 0, "job╲on", th.Muted)
	if width := (c.W - heatGutter) / len(in.Machines); width < 3 {
		chart.Ruler(c.Row(0), heatGutter, th, chart.Axis{Low: 0.5, High: float64(len(in.Machines)) + 0.5, Whole: true})
	} else {
		for machine := range in.Machines {
			label := gantt.MachineLabel(in, machine, width-1)
			if canvas.Width(label) >= width {
				label = strconv.Itoa(machine + 1)
			}
			c.Text(heatGutter+machine*width+(width-canvas.Width(label))/2, 0, label, th.Text.Strong())
		}
	}
	for row := range rows {
		if jobs := len(in.Jobs); rows < jobs {
			c.Right(heatGutter-1, 1+row*height, "#"+strconv.Itoa((row*jobs+rows-1)/rows+1), th.Muted)
		} else {
			c.Right(heatGutter-1, 1+row*height, gantt.Abbreviate(in, row, heatGutter-1), canvas.Ink(th.Job(row)).Strong())
		}
	}
}
