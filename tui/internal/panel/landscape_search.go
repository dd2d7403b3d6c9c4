package panel

import (
	"slices"

	"tabuloom/internal/text"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
)

// place is the cell of a schedule: at its height, and out of the ground.
func (h hills) place(sequence models.Sequence) (column, row int) {
	height := h.view.Height(sequence)
	column = h.skyline.Column(h.view.ValleyOf(sequence), height)
	return column, max(min(h.row(height), h.H-1-(h.eighths(column)+3)/8), 0)
}

// A trail has a mark for this many visits, and a line through the last few.
const markedVisits, joinedVisits = 10, 4

// joinTrail draws that line for the lane in focus. The ground is drawn over it.
func (h hills) joinTrail() {
	if len(h.view.balls) == 0 {
		return
	}
	b := h.view.balls[len(h.view.balls)-1]
	plot := chart.Plot{Canvas: h.Canvas, X: chart.Axis{High: float64(h.W)}, Y: chart.Axis{High: float64(h.H)}}
	pen := plot.Pen()
	for _, visit := range b.trail[max(len(b.trail)-joinedVisits, 0):] {
		column, row := h.place(visit.Sequence)
		pen.To(float64(column)+0.5, float64(h.H-row)-0.5)
	}
	_, style := b.faded(h.view.th, 1)
	pen.Draw(style)
}

func (h hills) drawSearches() {
	th := h.view.th
	for _, b := range h.view.balls {
		recent := b.trail[max(len(b.trail)-markedVisits, 0):]
		for i, visit := range recent {
			column, row := h.place(visit.Sequence)
			glyph, style := b.faded(th, float64(len(recent)-1-i)/markedVisits)
			if h.At(column, row) >= '▁' && h.At(column, row) <= '█' {
				row-- // a mark would take a bite out of the ground
			}
			h.Set(column, row, glyph, style)
		}
	}
	var taken [][2]int
	for _, b := range h.view.balls {
		column, row := h.place(b.sequence)
		// Balls that lie together are piled up, or at the top put a cell apart.
		touches := func(other [2]int) bool { return other[1] == row && max(other[0]-column, column-other[0]) <= 1 }
		for slices.ContainsFunc(taken, touches) {
			if row > 0 {
				row--
			} else {
				column = (column + 1) % max(h.W, 3*len(h.view.balls))
			}
		}
		taken = append(taken, [2]int{column, row})
		b.draw(th, h.Canvas, column, row)
	}
	h.nameAxis(th, h.view.Problem.Objective().String())
	if last := len(taken) - 1; last >= 0 {
		b, column, row := h.view.balls[last], taken[last][0], taken[last][1]
		h.labelLevel(h.drawLevel(b, column, row), column)
		beside(h.Canvas, column, row, heightText(h.view.Height(b.sequence)), canvas.Ink(b.colour).Strong())
	}
}

// levelLine is a threshold or a temperature on the screen.
type levelLine struct {
	words            string
	left, right, row int
}

// drawLevel draws a ball's level as far to either side as it clears the ground.
func (h hills) drawLevel(b ball, column, ballRow int) (line levelLine) {
	if b.level == "" {
		return line
	}
	level := h.view.Height(b.sequence) + b.rise
	line.words = b.level + " +" + text.Rounded(b.rise)
	if level > h.scale.High {
		line.words += " ↑"
	}
	line.row = min(h.row(level), ballRow)
	line.left, line.right = h.skyline.Reach(column, level)
	for x := line.left; x <= line.right; x++ {
		if isClear(h.Canvas, x, line.row, 1) {
			h.Set(x, line.row, '╌', h.view.th.Bad)
		}
	}
	return line
}

// labelLevel writes on the end of the line that is far from the ball or, if it is short, in the air above.
func (h hills) labelLevel(line levelLine, ball int) {
	if line.words == "" {
		return
	}
	words := " " + line.words + " "
	width := canvas.Width(words)
	x := line.right - width
	if ball > (line.left+line.right)/2 {
		x = line.left + 1
	}
	onLine := true
	for i := -1; i <= width; i++ {
		onLine = onLine && h.At(x+i, line.row) == '╌'
	}
	if onLine {
		h.Text(x, line.row, words, h.view.th.Bad.Strong())
		return
	}
	places := []int{max(min(ball-width/2, h.W-width), 0)}
	if line.right-line.left >= width {
		places = []int{x, line.right + 1 - width, line.left}
	}
	for y := max(line.row-1, 0); y >= 0; y-- {
		if y == 0 {
			places = append(places, h.W-width, 0) // with no air left above, anywhere will do
		}
		for _, x := range places {
			if isClear(h.Canvas, x, y, width) && hasRoom(h.Canvas, x+1, y, width-2) {
				h.Text(x, y, words, h.view.th.Bad.Strong())
				if y < line.row-1 { // a line down to the level would be read as its height
					h.Set(x+width-1, y, '↓', h.view.th.Bad.Strong())
				}
				return
			}
		}
	}
}
