package report

import (
	"math"

	"github.com/charmbracelet/x/ansi"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg/draw"

	"tabuloom/internal/export/figure"
)

// shortName keeps the end of a long name, where settings differ.
func shortName(name string) string {
	const most = 44
	name = figure.Label(name)
	return ansi.TruncateLeft(name, ansi.StringWidth(name)-most, "…")
}

// sideLegend stands beside a chart, where it hides no curve.
type sideLegend struct{ plot.Legend }

func newLegend(p *plot.Plot) *sideLegend { return &sideLegend{p.Legend} }

func (l *sideLegend) add(name string, line plot.Thumbnailer) { l.Add(shortName(name), line) }

func (l *sideLegend) beside(p *plot.Plot) Chart {
	return func(page draw.Canvas) {
		const gap, titleHeight = 24, 40
		width := l.Rectangle(page).Size().X
		l.Left = true
		l.Draw(draw.Crop(page, page.Size().X-width, 0, 0, -titleHeight))
		p.Draw(draw.Crop(page, 0, -width-gap, 0, 0))
	}
}

// roundTicks marks the powers of ten from least up, and over a short range also
// their doubles and fivefolds.
func roundTicks(least, high float64) []plot.Tick {
	tenfolds := math.Log10(high / least)
	factors := []float64{1}
	stride := math.Ceil(tenfolds / 7)
	if tenfolds < 3 {
		factors = []float64{1, 2, 5}
		stride = 1
	}
	var ticks []plot.Tick
	for power := math.Floor(math.Log10(least)); math.Pow(10, power) <= high; power += stride {
		for _, factor := range factors {
			if value := factor * math.Pow(10, power); value >= least && value <= high {
				ticks = append(ticks, plot.Tick{Value: value, Label: figure.Number(value)})
			}
		}
	}
	return ticks
}

func logarithmic(axis *plot.Axis) {
	axis.Max = max(1.05*axis.Max, 5*axis.Min)
	axis.Scale = plot.LogScale{}
	axis.Tick.Marker = plot.TickerFunc(roundTicks)
}

// compress makes an axis logarithmic far from 0 and linear near it, so that a poor
// start does not flatten the end, and 0 can be shown. The linear part reaches to
// about the smallest size that matters. It bends the points rather than the
// axis's scale, with which gonum would misplace the label.
func compress(axis *plot.Axis, smallest float64, lines []plotter.XYs) {
	low, high := min(axis.Min, 0), max(1.05*axis.Max, 0.01)
	axis.Min, axis.Max = low, high
	if high < 10*smallest && !math.IsInf(smallest, 0) {
		return
	}
	knee := math.Pow(10, math.Floor(math.Log10(min(max(smallest, high/1e5), high/10))))
	bent := func(y float64) float64 { return math.Asinh(y / knee) }
	ticks := append(roundTicks(knee, high), plot.Tick{Label: "0"})
	for value := -knee; value >= low; value *= 10 {
		ticks = append(ticks, plot.Tick{Value: value, Label: figure.Number(value)})
	}
	for i := range ticks {
		ticks[i].Value = bent(ticks[i].Value)
	}
	for _, line := range lines {
		for i := range line {
			line[i].Y = bent(line[i].Y)
		}
	}
	axis.Min, axis.Max = bent(low-knee/20), bent(high)
	axis.Tick.Marker = plot.ConstantTicks(ticks)
}
