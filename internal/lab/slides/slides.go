// Package slides draws a sweep or a race of settings for a slide or a paper.
package slides

import (
	"image/color"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"tabuloom/internal/export/figure"
)

var (
	good   = figure.Colour(2)
	bad    = figure.Colour(1)
	accent = figure.Colour(0)
)

// heading writes a title and some sentences, and returns the room below.
func heading(page draw.Canvas, title string, sentences ...string) draw.Canvas {
	large, small := figure.Text(23), figure.Text(15)
	title = figure.Label(title)
	large.Font.Size *= min(page.Size().X/(large.Width(title)+2), 1)
	y := page.Max.Y - 22
	page.FillText(large, vg.Point{X: page.Min.X, Y: y}, title)
	y -= 4
	var line string
	flush := func() {
		y -= 19
		page.FillText(small, vg.Point{X: page.Min.X, Y: y}, line)
		line = ""
	}
	for word := range strings.FieldsSeq(figure.Label(strings.Join(sentences, " "))) {
		if small.Width(line+word) > page.Size().X {
			flush()
		}
		line += word + " "
	}
	flush()
	return draw.Crop(page, 0, 0, 0, y-14-page.Max.Y)
}

// sideBySide gives the left a share of the width.
func sideBySide(page draw.Canvas, share vg.Length) (left, right draw.Canvas) {
	const gap = 24
	width := page.Size().X
	return draw.Crop(page, 0, -width*(1-share)-gap, 0, 0), draw.Crop(page, width*share+gap, 0, 0, 0)
}

// marks draws on a plot in the plot's own units.
type marks struct {
	draw.Canvas
	x, y func(float64) vg.Length
}

// marker lets a function be added to a plot.
type marker func(marks)

func (m marker) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	m(marks{c, x, y})
}

// newPlot has a smaller title than a chart that is alone on its page.
func newPlot(title, xLabel, yLabel string, paint marker) *plot.Plot {
	p := figure.New(title, xLabel, yLabel)
	p.Title.TextStyle.Font = figure.Text(17).Font
	p.Title.Padding = 6
	p.X.Label.TextStyle.Font, p.Y.Label.TextStyle.Font = figure.Text(15).Font, figure.Text(15).Font
	p.Add(paint)
	return p
}

func (m marks) line(colour color.Color, width vg.Length, x1, y1, x2, y2 float64) {
	m.StrokeLine2(draw.LineStyle{Color: colour, Width: width}, m.x(x1), m.y(y1), m.x(x2), m.y(y2))
}

func (m marks) glyph(shape draw.GlyphDrawer, colour color.Color, radius vg.Length, x, y float64) {
	m.DrawGlyphNoClip(draw.GlyphStyle{Color: colour, Radius: radius, Shape: shape}, vg.Point{X: m.x(x), Y: m.y(y)})
}

func (m marks) word(words string, size vg.Length, align draw.XAlignment, x, y float64) {
	style := figure.Text(size)
	style.XAlign, style.YAlign = align, draw.YCenter
	m.FillText(style, vg.Point{X: m.x(x), Y: m.y(y)}, figure.Label(words))
}

// cross is bolder than gonum's, whose lines vanish on a projector.
type cross struct{}

func (cross) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	line, r := draw.LineStyle{Color: style.Color, Width: style.Radius / 2.2}, style.Radius*0.8
	c.StrokeLine2(line, at.X-r, at.Y-r, at.X+r, at.Y+r)
	c.StrokeLine2(line, at.X-r, at.Y+r, at.X+r, at.Y-r)
}

// named puts names at 0, 1, 2… along an axis.
func named(axis *plot.Axis, names []string) {
	var ticks plot.ConstantTicks
	for i, name := range names {
		ticks = append(ticks, plot.Tick{Value: float64(i), Label: figure.Label(name)})
	}
	axis.Tick.Marker, axis.Min, axis.Max = ticks, -0.5, float64(len(names))-0.5
}

// downwards has an axis begin at the top.
func downwards(axis *plot.Axis) { axis.Scale = plot.InvertedScale{Normalizer: plot.LinearScale{}} }
