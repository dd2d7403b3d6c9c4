package panel

import (
	"math"

	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/gantt"
)

func makespanPanel() *panel {
	return &panel{
		name:    "makespan",
		zone:    measuresZone,
		title:   titled("Makespan"),
		applies: func(s *Scene) bool { return s.traits().Fuzzy },
		heights: tall(5, 8),
		draw:    new(makespans).draw,
	}
}

// makespans keeps the plan of the best schedule from frame to frame.
type makespans struct{ best *gantt.Plan }

// draw shows how possible each makespan is, for the schedule on the screen. The
// triangle is filled and its corners are labelled, so that it reads in five lines.
func (m *makespans) draw(s *Scene, b box) {
	th := s.Theme
	run := s.Run()
	m.best = m.best.For(run.Problem, run.Best)
	shown, best := s.Plan().Makespan, m.best.Makespan
	const gutter = len("time ")
	area := b.Sub(gutter, 0, b.W-gutter, b.H)
	low, high := min(shown[models.Low], best[models.Low]), max(shown[models.High], best[models.High])
	column := func(time float64) int {
		return int(math.Round((time - float64(low)) / float64(max(high-low, 1)) * float64(area.W-1)))
	}
	corners := func(t models.Time) (columns [3]int) {
		for component, time := range t {
			columns[component] = column(float64(time))
		}
		return columns
	}

	height := b.H - 1
	if b.H >= 5 {
		height--
		if hasBest(run) {
			b.Text(0, b.H-1, "best", th.Good)
			drawRange(area.Row(b.H-1), corners(best), th.Good)
		}
	}
	b.Sub(gutter-1, 0, 1, height).Fill('│', th.Faint)
	b.Text(gutter-2, height-1, "0", th.Muted)
	b.Text(gutter-2, 0, "1", th.Muted)
	b.Text(0, height, "time", th.Muted)
	expected := float64(shown.Expected4()) / 4
	plot := area.Sub(0, 0, area.W, height)
	drawTriangle(plot, corners(shown), th.Accent)
	plot.Set(column(expected), height-1, '◆', th.Badge(th.Accent.Fg))
	labelCorners(s, area.Row(height), corners(shown), shown)
	nameAxis(plot, th.Muted)
	b.legend(chart.Entry{Sample: "◆", Style: th.Text, Label: "expected " + number(expected/float64(s.instance().TimeScale))})
}

// nameAxis says what the height means, in the top corner that the triangle leaves free.
func nameAxis(plot canvas.Canvas, style canvas.Style) {
	for _, name := range []string{"how possible", "possible"} {
		if plot.Blank(0, 0, len(name)) {
			plot.Text(0, 0, name, style)
			return
		}
		if plot.Blank(plot.W-len(name), 0, len(name)) {
			plot.Right(plot.W, 0, name, style)
			return
		}
	}
	plot.Text(0, 0, "possible", style) // over the slope, if it must be
}

// drawTriangle fills the triangle whose tip is at the top of the middle one of three columns.
func drawTriangle(c canvas.Canvas, corners [3]int, style canvas.Style) {
	tip := corners[models.Modal]
	for x := corners[models.Low]; x <= corners[models.High]; x++ {
		foot := corners[models.Low] - 1
		if x > tip {
			foot = corners[models.High] + 1
		}
		chart.Column(c, x, float64(x-foot)/float64(tip-foot), style)
	}
}

// drawRange draws a triangle as seen from above.
func drawRange(line canvas.Canvas, corners [3]int, style canvas.Style) {
	line.Sub(corners[models.Low], 0, corners[models.High]-corners[models.Low], 1).Fill('─', style)
	line.Set(corners[models.Low], 0, '├', style)
	line.Set(corners[models.High], 0, '┤', style)
	line.Set(corners[models.Modal], 0, '▲', style)
}

// labelCorners writes each of a time's values under its corner, or as near as the others allow.
func labelCorners(s *Scene, line canvas.Canvas, corners [3]int, t models.Time) {
	style := s.Theme.Text.Strong()
	low, modal, high := timeText(s, t[models.Low]), timeText(s, t[models.Modal]), timeText(s, t[models.High])
	x := corners[models.Modal] - len(modal)/2
	if t.IsCrisp() || len(low)+len(modal)+len(high)+2 > line.W {
		line.Text(max(min(x, line.W-len(modal)), 0), 0, modal, style)
		return
	}
	x = min(max(x, len(low)+1), line.W-len(modal)-len(high)-1)
	end := line.Text(x, 0, modal, style)
	line.Text(max(min(corners[models.Low]-len(low)/2, x-len(low)-1), 0), 0, low, style)
	line.Text(min(max(corners[models.High]-len(high)/2, end+1), line.W-len(high)), 0, high, style)
}
