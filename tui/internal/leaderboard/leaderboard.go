// Package leaderboard draws a challenge: its ranks, its clock and all its curves. The teacher's
// screen shows it while that goes on, and a student's at the end.
package leaderboard

import (
	"tabuloom/internal/classroom/challenge"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/theme"
)

// leaders is how many have a colour of their own, and a label on the chart.
const leaders = 4

// Parts says what has the room.
type Parts int

// In the order in which tab shows them.
const (
	Both Parts = iota
	Ranks
	Curves
)

// View is a way of looking at a board.
type View struct {
	Parts Parts
	// Top is the first row shown.
	Top int
	// Own is the name of the student who is looking, if any.
	Own string
}

// drawing is a board on its way to the screen.
type drawing struct {
	*challenge.Board
	*View
	th *theme.Theme
}

// Draw fills a canvas of at least 76×20, and keeps Top within the rows.
func (v *View) Draw(th *theme.Theme, c canvas.Canvas, board *challenge.Board) {
	const sideBySide, tableWidth, smallCorner, largeCorner = 130, 66, 21, 44
	d := drawing{board, v, th}
	c = c.Below(c.H / 30) // a tall screen can spare a line
	switch {
	case v.Parts == Ranks:
		d.drawTable(c)
	case v.Parts == Curves:
		d.drawCurves(c)
	case c.W >= sideBySide && len(board.Rows) > c.H/4:
		left := c.Sub(0, 0, tableWidth, c.H)
		d.drawTable(left.Below(d.drawCorner(left.Sub(0, 0, left.W, c.H/3)) + 1))
		d.drawCurves(c.Sub(tableWidth+3, 0, c.W, c.H))
	default:
		corner := smallCorner
		if c.W >= tableWidth+2+largeCorner {
			corner = max(largeCorner, c.W*2/5)
		}
		height := d.drawCorner(c.Sub(c.W-corner, 0, corner, c.H*2/5))
		height = max(height, min(len(board.Rows)+1, c.H*2/5))
		d.drawTable(c.Sub(0, 0, min(c.W-corner-2, 80), height))
		d.drawCurves(c.Below(height + c.H/30))
	}
}

// style is that of the student in a row, on the table and on the chart.
func (d drawing) style(row int) (style canvas.Style, marked bool) {
	switch {
	case d.Rows[row].Score == nil:
		return d.th.Muted, d.Rows[row].Name == d.Own
	case row < leaders:
		return d.th.Series(row), true
	}
	return d.th.Text, d.Rows[row].Name == d.Own
}

// effortWord is what the challenge counts.
func effortWord(b *challenge.Board) string {
	if b.Assignment.HandsOnly() {
		return "edits"
	}
	return "evaluations"
}
