package panel

import (
	"slices"

	"tabuloom/internal/export/trace"
	"tabuloom/internal/text"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
)

// The words and guide lines of this file go only where no curve is.

// free reports whether some cells of a row hold neither a curve nor words.
func (c *curves) free(x, y, size int) bool {
	overlaps := func(r canvas.Rect) bool { return r.Y == y && r.X < x+size && x < r.X+r.W }
	return c.plot.Blank(x, y, size) && !slices.ContainsFunc(c.written, overlaps)
}

// write puts words on the plot if their place is free, and keeps a cell clear on each side.
func (c *curves) write(words string, style canvas.Style, x, y int) bool {
	size := canvas.Width(words)
	if !c.free(x, y, size) {
		return false
	}
	c.plot.Text(x, y, words, style)
	c.written = append(c.written, canvas.Rect{X: x - 1, Y: y, W: size + 2, H: 1})
	return true
}

// labelFloor names the reference, or the base of the gaps, on its line. It
// returns the height of that line, if it is on the chart.
func (c *curves) labelFloor(legendRoom int) (height float64, onChart bool) {
	var label string
	switch reference := c.scene.Reference(c.scene.Run()); {
	case c.Gap != nil:
		label = c.Gap.BaseLabel()
	case reference != nil:
		label = reference.Kind.Label() + " " + text.Grouped(reference.Decimal())
		height = reference.Value
	default:
		return 0, false
	}
	share := c.plot.Y.Share(height)
	if share < 0 {
		label = "↓ " + label
	} else if share > 1 {
		label = "↑ " + label
	}
	onChart = share >= 0 && share <= 1
	_, row := c.plot.Cell(0, height)
	for x := range c.plot.W {
		if c.write(label, c.scene.Theme.Text, x, row) {
			return height, onChart
		}
	}
	if onChart {
		c.labelCoveredFloor(label, height, row, legendRoom)
	}
	return height, onChart
}

// labelCoveredFloor names a line along whose row a curve runs. Words above the
// row point at that curve, so they come last unless the best is on the line.
func (c *curves) labelCoveredFloor(label string, height float64, row, legendRoom int) {
	th := c.scene.Theme
	for x := 0; x < c.plot.W && row+1 < c.plot.H; x++ {
		if c.write("↑ "+label, th.Text, x, row+1) {
			return
		}
	}
	isMet := false
	for lane := range c.Lanes {
		isMet = isMet || c.Shows(lane) && c.bestHeight(lane) == height
	}
	legend := append(slices.Clone(c.legend), chart.Entry{Sample: "⠄⠄", Style: th.Muted, Label: label})
	if !isMet && chart.LegendWidth(legend...) <= legendRoom {
		c.legend = legend
		return
	}
	for x := c.plot.W; x >= 0; x-- {
		if c.write("↓ "+label, th.Text, x, row-1) {
			return
		}
	}
}

// labelGap says what the upright axis is: in the border, or else on the plot.
func (c *curves) labelGap(b box) {
	style := c.scene.Theme.Text
	whole := "gap to " + c.Gap.BaseName() + " (log)"
	if b.note(span(whole, style)) {
		return
	}
	for _, label := range []string{whole, "gap (log)"} {
		for y := range c.plot.H - 1 {
			if c.write(label, style, c.plot.W-canvas.Width(label), y) || c.write(label, style, 1, y) {
				return
			}
		}
	}
	for cell := range c.plot.W * c.plot.H {
		if c.write("log", style, cell%c.plot.W, cell/c.plot.W) {
			return
		}
	}
}

// labelMarks writes each label beside its mark: on the line above the plot, or
// failing that in a free part of the plot.
func (c *curves) labelMarks(line canvas.Canvas, gutter int, marks []trace.Mark) {
	style := c.scene.Theme.Warn
	taken := line.W + 1 // the line is written from the right
	for i, m := range marks {
		column := c.plot.X.Cell(m.At, c.plot.W)
		x := gutter + column
		label := c.scene.Theme.Words(m.Label)
		size := canvas.Width(label)
		if x < taken {
			line.Text(x, 0, changeSign(c.scene), style)
		}
		// A label to the left of its mark must not be read as that of the mark before.
		before := 0
		if i+1 < len(marks) && marks[i+1].At < m.At {
			before = gutter + c.plot.X.Cell(marks[i+1].At, c.plot.W) + 2
		}
		switch {
		case x+2+size < taken:
			line.Text(x+2, 0, label, style)
			taken = x
		case x < taken && (x-1-size >= before || i == 0 && x > size):
			taken = line.Right(x-1, 0, label, style)
		case i == 0:
			line.Fill(' ', style)
			taken = line.Right(line.W, 0, canvas.Fit(label, line.W), style)
		default:
			taken = min(taken, x)
			c.writeBeside(label, column)
		}
	}
}

func (c *curves) writeBeside(label string, column int) {
	for y := range c.plot.H - 1 {
		if c.write(label, c.scene.Theme.Warn, column+2, y) || c.write(label, c.scene.Theme.Warn, column-1-canvas.Width(label), y) {
			return
		}
	}
}

// drawGuides draws a line down from each mark, and one along the floor.
func (c *curves) drawGuides(marks []trace.Mark, floor float64, hasFloor bool) {
	for _, m := range marks {
		column := c.plot.X.Cell(m.At, c.plot.W)
		for y := range c.plot.H {
			if c.free(column, y, 1) {
				c.plot.Set(column, y, '┊', c.scene.Theme.Warn)
			}
		}
	}
	if hasFloor {
		pen := c.plot.Pen()
		pen.Dotted = true
		pen.To(c.plot.X.Low, floor)
		pen.To(c.plot.X.High, floor)
		pen.DrawWhere(c.scene.Theme.Muted, func(column, row int) bool { return c.free(column, row, 1) })
	}
}
