package panel

import (
	"slices"

	"tabuloom/internal/lab/landscape"
	"tabuloom/internal/text"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
)

// cloud is a sample being drawn: local optima by value against distance from the best.
type cloud struct {
	view    landscapeView
	scatter *landscape.Scatter
	// plot goes by distance and by the share of the scale.
	plot  chart.Plot
	scale landscape.Scale
}

func drawSample(v landscapeView, scatter *landscape.Scatter, c canvas.Canvas) []chart.Entry {
	if scatter == nil {
		c.Centre("This instance is too large for a landscape. Try one with fewer jobs.", v.th.Muted)
		return nil
	}
	paths := make([][]landscape.Point, len(v.balls))
	for i, b := range v.balls {
		paths[i] = v.path(scatter, b)
	}
	farthest, scale := scatter.Extent(groundShare, slices.Concat(paths...))
	gutter := gutterFor(scale.Low, scale.High)
	r := newRelief(c.Sub(0, 0, c.W, c.H-2), v.th, gutter, scale, 0.25)
	across := chart.Axis{High: chart.RoundUp(farthest, 8), Whole: true}
	chart.Ruler(c.Row(c.H-2), gutter, v.th, across)

	d := cloud{v, scatter, chart.Plot{Canvas: r.Canvas, X: across, Y: chart.Axis{High: 1}}, scale}
	d.drawTrails(paths)
	d.drawOptima()
	for i, b := range v.balls {
		now := paths[i][len(paths[i])-1]
		column, row := d.cell(now)
		b.draw(v.th, r.Canvas, column, row)
		if i == len(v.balls)-1 {
			beside(r.Canvas, column, row, heightText(now.Value), canvas.Ink(b.colour).Strong())
		}
	}
	d.nameReference()
	r.nameAxis(v.th, v.Problem.Objective().String())
	d.describe(c.Row(c.H - 1))
	searches, trails := v.searchLegend()
	for i := range trails {
		trails[i].Sample = "⠔⠢"
	}
	title := chart.Entry{Sample: "○ " + v.Title(), Style: v.th.Good.Strong()}
	best := []chart.Entry{{Sample: "★", Style: v.th.Text, Label: "best found"}}
	return slices.Concat([]chart.Entry{title}, searches, squeezedLegend(v.th, scale), best, trails)
}

// path is a ball's trail and then the ball. A large instance has only some of the trail, to keep a frame quick.
func (v landscapeView) path(scatter *landscape.Scatter, b ball) (path []landscape.Point) {
	const operationsPerFrame = 16_000
	most := max(operationsPerFrame/v.Problem.Instance().Operations()/len(v.balls), 4)
	for i := 0; i < len(b.trail); i += 1 + (len(b.trail)-1)/most {
		path = append(path, scatter.Point(b.trail[i].Sequence))
	}
	return append(path, scatter.Point(b.sequence))
}

func (d cloud) cell(point landscape.Point) (column, row int) {
	return d.plot.Cell(point.Distance, d.scale.Share(point.Value))
}

// drawTrails draws the older half of each in a paler colour.
func (d cloud) drawTrails(paths [][]landscape.Point) {
	for i, path := range paths {
		recent := max(len(path)-landscape.Recent, 0)
		for k, part := range [][]landscape.Point{path[:recent+1], path[recent:]} {
			pen := d.plot.Pen()
			pen.Dotted = k == 0
			for _, point := range part {
				pen.To(point.Distance, d.scale.Share(point.Value))
			}
			_, style := d.view.balls[i].faded(d.view.th, float64(1-k))
			pen.Draw(style)
		}
	}
}

func (d cloud) drawOptima() {
	th := d.view.th
	for i, point := range slices.Backward(d.scatter.Optima) {
		column, row := d.cell(point)
		d.plot.Set(column, row, '○', th.Good.Strong())
		d.view.spots.offer(RowSpot, d.plot.Sub(column, row, 1, 1), i+1)
	}
	column, row := d.cell(d.scatter.Best)
	d.plot.Set(column, row, '★', th.Text.Strong())
	if d.view.chosen != noValley {
		column, row = d.cell(d.scatter.Optima[d.view.chosen])
		d.plot.Set(column, row, '◆', th.Badge(th.Accent.Fg))
	}
}

// nameReference says so if a better schedule is known than any in the sample,
// whose lowest point would otherwise pass for the optimum.
func (d cloud) nameReference() {
	reference := d.view.reference
	if reference == nil || reference.Kind == models.LowerBound || reference.Value >= d.scale.Low {
		return
	}
	words := "↓ " + reference.Kind.Label() + " " + text.Grouped(reference.Decimal())
	width := canvas.Width(words)
	for y := d.plot.H - 1; y >= 0; y-- {
		for _, x := range []int{2, d.plot.W - width - 1} {
			if hasRoom(d.plot.Canvas, x-1, y, width+2) { // a ○ next to the number would read as a 0
				d.plot.Text(x, y, words, d.view.th.Text.Strong())
				return
			}
		}
	}
}

// describe tells of the chosen local optimum, or else names the axis.
func (d cloud) describe(line canvas.Canvas) {
	v := d.view
	th := v.th
	if v.chosen == noValley {
		words := "distance from the best, in " + d.scatter.Unit
		if len(words) > line.W {
			words = "from the best: " + d.scatter.Unit
		}
		line.Centre(words, th.Muted)
		return
	}
	point := d.scatter.Optima[v.chosen]
	phrases(line, span(" · ", th.Faint),
		[]canvas.Span{span("◆ "+heightText(point.Value), th.Accent.Strong())},
		[]canvas.Span{span("distance ", th.Muted), span(heightText(point.Distance), th.Text.Strong())},
		[]canvas.Span{
			span(text.Count(int64(v.Valleys[v.chosen].Basin)), th.Text.Strong()),
			span(" of "+text.Count(int64(v.Starts))+" descents end here", th.Muted),
		})
}
