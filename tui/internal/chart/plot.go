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
	x, y = x.sane(), y.sane()
	rows := max(c.H-1, 0)
	y, ticks := y.onRows(rows)
	gutter := 0
	for _, t := range ticks {
		gutter = max(gutter, canvas.Width(t.label))
	}
	p := Plot{c.Sub(gutter+1, 0, c.W, rows), x, y}
	c.Sub(gutter, 0, 1, rows).Fill('│', th.Faint)
	for _, t := range ticks {
		if _, row := p.Cell(x.Low, t.value); row < rows && c.Blank(0, row, gutter) {
			c.Right(gutter, row, t.label, th.Muted)
			c.Set(gutter, row, '┤', th.Faint)
		}
	}
	Ruler(c.Row(rows), gutter+1, th, x)
	return p
}

// onRows raises the top of an upright axis by as little as puts its round values
// a whole number of rows apart, so that their labels are evenly spaced.
func (a Axis) onRows(rows int) (Axis, []tick) {
	dots := float64(4*rows - 1)
	best, bestStride := math.Inf(1), 0.0
	for apart := 1 + rows/7; apart <= max(rows/3, min(rows/2, 2)) && !a.Log && rows > 2; apart++ {
		stride := Stride((a.High - a.Low) * float64(4*apart) / dots)
		if a.Whole {
			stride = max(stride, 1)
		}
		if span := stride * dots / float64(4*apart); span < best {
			best, bestStride = span, stride
		}
	}
	if bestStride == 0 || best > 1.5*(a.High-a.Low) {
		return a, a.ticks(max(rows/2, min(rows, 4), 1))
	}
	a.High = a.Low + best
	return a, a.ticksBy(bestStride)
}

// dot is the braille dot of a point, moved to the edge if it lies outside.
func (p Plot) dot(x, y float64) ntcanvas.Point {
	place := func(share float64, dots int) int {
		if !(share > 0) {
			return 0
		}
		return int(math.Round(min(share, 1) * float64(max(dots-1, 0))))
	}
	return ntcanvas.Point{X: place(p.X.Share(x), 2*p.W), Y: place(1-p.Y.Share(y), 4*p.H)}
}

// Cell is the cell of a point, moved to the edge if it lies outside.
func (p Plot) Cell(x, y float64) (column, row int) {
	dot := p.dot(x, y)
	return dot.X / 2, dot.Y / 4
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
	// Dotted leaves out every other column of dots, and Thick adds a dot under each.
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
	if p.down && dot != p.last {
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
	if !p.Dotted || dot.X%2 == 0 {
		p.grid.Set(dot)
	}
	if p.Thick {
		p.grid.Set(ntcanvas.Point{X: dot.X, Y: dot.Y + 1})
	}
}

// Draw puts the series on the plot. Dots that are there already stay, but take its style.
func (p *Pen) Draw(style canvas.Style) { p.DrawWhere(style, func(int) bool { return true }) }

// DrawWhere is Draw for some columns only.
func (p *Pen) DrawWhere(style canvas.Style, wanted func(column int) bool) {
	if p.patterns == nil {
		p.patterns = p.grid.BraillePatterns()
	}
	for y, row := range p.patterns {
		for x, pattern := range row {
			if pattern != runes.BrailleBlockOffset && wanted(x) {
				p.plot.Set(x, y, cmp.Or(p.Glyph, runes.CombineBraillePatterns(p.plot.At(x, y), pattern)), style)
			}
		}
	}
}
