package chart

import (
	"cmp"
	"math"

	ntcanvas "github.com/NimbleMarkets/ntcharts/canvas"
	"github.com/NimbleMarkets/ntcharts/canvas/graph"
	"github.com/NimbleMarkets/ntcharts/canvas/runes"

	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/theme"
)

// Plot is the inside of a pair of axes.
type Plot struct {
	canvas.Canvas
	X, Y Axis
}

// NewPlot draws labelled axes on the left and along the last line.
func NewPlot(c canvas.Canvas, th *theme.Theme, x, y Axis) Plot {
	p := Upright(c.Sub(0, 0, c.W, c.H-1), 0, th, y)
	p.X = x.sane()
	Ruler(c.Row(p.H), c.W-p.W, th, p.X)
	return p
}

// Upright draws only the axis on the left, in at least some columns. It widens
// the axis so that each label's value lies in the middle of the label's row.
func Upright(c canvas.Canvas, columns int, th *theme.Theme, y Axis) Plot {
	y, ticks := y.sane().onRows(c.H)
	gutter := max(columns-1, 0)
	for _, t := range ticks {
		gutter = max(gutter, canvas.Width(t.label))
	}
	p := Plot{c.Sub(gutter+1, 0, c.W, c.H), Axis{High: 1}, y}
	c.Sub(gutter, 0, 1, c.H).Fill('│', th.Faint)
	for _, t := range ticks {
		_, row := p.Cell(0, t.value)
		c.Right(gutter, row, t.label, th.Muted)
		c.Set(gutter, row, '┤', th.Faint)
	}
	return p
}

// dot is the braille dot of a point. One above or below the plot lies just outside it.
func (p Plot) dot(x, y float64) ntcanvas.Point {
	return ntcanvas.Point{X: p.X.Cell(x, 2*p.W), Y: 4*p.H - 1 - p.Y.place(y, 4*p.H)}
}

// Cell is the cell of a point, moved to the edge if it lies outside.
func (p Plot) Cell(x, y float64) (column, row int) {
	return p.X.Cell(x, p.W), max(p.H-1-p.Y.Cell(y, p.H), 0)
}

// Column fills column x from the bottom up to a value.
func (p Plot) Column(x int, y float64, style canvas.Style) {
	// Blocks come in eighths, and round down.
	Column(p.Canvas, x, p.Y.Share(y)+1/float64(16*p.H), style)
}

// Mark draws a glyph at a point.
func (p Plot) Mark(x, y float64, glyph rune, style canvas.Style) {
	column, row := p.Cell(x, y)
	p.Set(column, row, glyph, style)
}

// Pen gathers the dots of one series, to be drawn at once.
type Pen struct {
	plot     Plot
	grid     *graph.BrailleGrid
	last     ntcanvas.Point
	down     bool
	patterns [][]rune // of the grid, once it has been drawn
	// Dotted leaves out every other column of dots, and Thick doubles each dot.
	Dotted, Thick bool
	// Glyph, if any, is drawn in place of each cell's dots.
	Glyph rune
}

// Pen starts a series.
func (p Plot) Pen() *Pen {
	return &Pen{plot: p, grid: graph.NewBrailleGrid(p.W, p.H, 0, 1, 0, 1)}
}

// To draws a line from the last point, if there is one. A NaN lifts the pen.
func (p *Pen) To(x, y float64) {
	if math.IsNaN(x) || math.IsNaN(y) {
		p.Lift()
		return
	}
	dot := p.plot.dot(x, y)
	switch {
	case !p.down || dot == p.last:
	case dot.X == p.last.X: // most of a curve is upright, and needs no list of points
		for y := min(dot.Y, p.last.Y); y <= max(dot.Y, p.last.Y); y++ {
			p.set(ntcanvas.Point{X: dot.X, Y: y})
		}
	default:
		for _, between := range graph.GetLinePoints(p.last, dot) {
			p.set(between)
		}
	}
	p.set(dot)
	p.last = dot
	p.down = true
}

// Lift ends the line.
func (p *Pen) Lift() { p.down = false }

// Span draws an upright line between two values, apart from the line so far.
func (p *Pen) Span(x, low, high float64) {
	for dot, bottom := p.plot.dot(x, high), p.plot.dot(x, low); dot.Y <= bottom.Y; dot.Y++ {
		p.set(dot)
	}
}

func (p *Pen) set(dot ntcanvas.Point) {
	if dot.Y < 0 || dot.Y >= 4*p.plot.H {
		return
	}
	if !p.Dotted || dot.X%2 == 0 {
		p.grid.Set(dot)
	}
	if p.Thick {
		// The second dot stays in the cell, since a cell that it took would be lost to other series.
		beside := dot.Y + 1
		if beside%4 == 0 {
			beside = dot.Y - 1
		}
		p.grid.Set(ntcanvas.Point{X: dot.X, Y: beside})
	}
}

// Draw puts the series on the plot. A cell has one colour, so what was in it
// goes: dots that stayed would seem to be this series'.
func (p *Pen) Draw(style canvas.Style) { p.DrawWhere(style, func(int, int) bool { return true }) }

// DrawWhere is Draw for some cells only.
func (p *Pen) DrawWhere(style canvas.Style, wanted func(column, row int) bool) {
	if p.patterns == nil {
		p.patterns = p.grid.BraillePatterns()
	}
	for y, row := range p.patterns {
		for x, pattern := range row {
			if pattern != runes.BrailleBlockOffset && wanted(x, y) {
				p.plot.Set(x, y, cmp.Or(p.Glyph, pattern), style)
			}
		}
	}
}
