package report

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg/draw"

	"tabuloom/internal/export/figure"
	"tabuloom/internal/lab/stats"
)

// Chart draws on a page.
type Chart = func(draw.Canvas)

const deviationLabel = "Mean deviation from the reference (%)"

// MeansChart shows each contender's mean with Tukey's interval, or where runs
// cannot be paired with Student's.
func (r *Report) MeansChart() (Chart, error) {
	type mean struct {
		name string
		stats.Interval
	}
	var means []mean
	title := "Means with 95% confidence intervals"
	if c := r.Compare(); c != nil {
		title = "Means with Tukey's 95% intervals: those that do not overlap differ"
		for i, interval := range c.Intervals() {
			means = append(means, mean{c.Names[i], interval})
		}
	} else {
		for _, c := range r.contenders {
			means = append(means, mean{c.Name, r.Runs.Of(c.Name).ARPD()})
		}
	}
	slices.SortStableFunc(means, func(a, b mean) int { return cmp.Compare(a.Mean, b.Mean) })
	const most = 20
	label := deviationLabel
	if len(means) > most {
		label = fmt.Sprintf("%s: the best %d of %d", label, most, len(means))
		means = means[:most]
	}
	var bars struct {
		plotter.XYs
		plotter.XErrors
	}
	var names plot.ConstantTicks
	for i, m := range means {
		bars.XYs = append(bars.XYs, plotter.XY{X: m.Mean, Y: float64(-i)})
		bars.XErrors = append(bars.XErrors, struct{ Low, High float64 }{m.Mean - m.Low, m.High - m.Mean})
		names = append(names, plot.Tick{Value: float64(-i), Label: shortName(m.name)})
	}
	intervals, badIntervals := plotter.NewXErrorBars(bars)
	dots, badDots := plotter.NewScatter(bars)
	if err := errors.Join(badIntervals, badDots); err != nil {
		return nil, err
	}
	intervals.LineStyle = figure.Line(0)
	intervals.CapWidth = 12
	dots.GlyphStyle = draw.GlyphStyle{Color: figure.Colour(0), Radius: 5, Shape: draw.CircleGlyph{}}
	p := figure.New(title, label, "")
	p.Add(intervals, dots)
	margin := cmp.Or((p.X.Max-p.X.Min)/20, 1)
	p.X.Min, p.X.Max = p.X.Min-margin, p.X.Max+margin
	p.Y.Min, p.Y.Max = 0.4-float64(len(means)), 0.6
	p.Y.Tick.Marker = names
	return p.Draw, nil
}

// ConvergenceChart shows how each contender's mean falls as it evaluates, with a
// band for its confidence interval.
func (r *Report) ConvergenceChart() (Chart, error) {
	p := figure.New("Best value so far: means with 95% confidence bands", "Evaluations", deviationLabel)
	legend := newLegend(p)
	lowest := math.Inf(1)
	var drawn []plotter.XYs
	for i, runs := range r.charted(p) {
		means, band := convergence(runs)
		line, badLine := plotter.NewLine(means)
		area, badArea := plotter.NewPolygon(band)
		if err := errors.Join(badLine, badArea); err != nil {
			return nil, err
		}
		line.LineStyle = figure.Line(i)
		area.Color = figure.Band(figure.Colour(i))
		area.Width = 0
		p.Add(area, line)
		drawn = append(drawn, line.XYs, area.XYs[0])
		legend.add(runs[0].Contender, line)
		if last := math.Abs(means[len(means)-1].Y); last > 0 {
			lowest = min(lowest, last)
		}
	}
	logarithmic(&p.X)
	compress(&p.Y, lowest, drawn)
	return legend.beside(p), nil
}

// convergence runs from where all the runs have a value to where the last ends.
func convergence(runs Runs) (means, band plotter.XYs) {
	first := runs.allBegun()
	last := max(slices.Max(runs.Each(evaluations)), 1.1*first)
	var lows plotter.XYs
	for k, at := math.Floor(perTenfold*math.Log10(first)), 0.0; at < last; k++ {
		at = min(max(math.Floor(math.Pow(10, k/perTenfold)), first), last)
		sample := runs.Each(func(run Run) float64 { return RPD(run.bestAfter(at), run.Reference) })
		mean := stats.MeanOf(sample)
		means = append(means, plotter.XY{X: at, Y: mean.Mean})
		band = append(band, plotter.XY{X: at, Y: mean.High})
		lows = append(lows, plotter.XY{X: at, Y: max(mean.Low, slices.Min(sample))})
	}
	slices.Reverse(lows)
	return means, append(band, lows...)
}

// TargetChart shows the share of runs that had reached their target by each
// time. Runs without a target are timed, in evaluations, to their reference.
func (r *Report) TargetChart() (Chart, error) {
	title := "Time to target"
	unit := "Seconds"
	reached := r.reached
	spent := func(run Run) float64 { return max(run.Seconds, 1e-6) }
	cost := spent
	if !r.allHaveTargets() {
		title = "Evaluations to reach the reference"
		unit = "Evaluations"
		reached = Run.Hit
		spent = func(run Run) float64 { return max(evaluations(run), 1) }
		cost = func(run Run) float64 {
			at := slices.IndexFunc(run.Curve, func(point [2]float64) bool { return point[1] <= run.Reference })
			return max(run.Curve[max(at, 0)][0], 1)
		}
	}
	p := figure.New(title, unit, "Runs that have reached it (%)")
	legend := newLegend(p)
	start := slices.Min(append(r.Runs.Where(reached).Each(cost), r.Runs.Each(spent)...)) / 1.5
	for i, runs := range r.charted(p) {
		steps := plotter.XYs{{X: start}}
		share := 0.0
		for _, x := range slices.Sorted(slices.Values(runs.Where(reached).Each(cost))) {
			share += 100 / float64(len(runs))
			steps = append(steps, plotter.XY{X: x, Y: share})
		}
		line, err := plotter.NewLine(append(steps, plotter.XY{X: slices.Max(runs.Each(spent)), Y: share}))
		if err != nil {
			return nil, err
		}
		line.LineStyle = figure.Line(i)
		line.StepStyle = plotter.PostStep
		p.Add(line)
		legend.add(runs[0].Contender, line)
	}
	logarithmic(&p.X)
	p.Y.Min, p.Y.Max = -1, 101
	return legend.beside(p), nil
}

// charted gives the runs of as many contenders as there are colours, the best
// ones, and says in the title if that is not all.
func (r *Report) charted(p *plot.Plot) []Runs {
	_, of := r.Runs.Split(ByContender)
	var series []Runs
	for _, c := range r.contenders {
		series = append(series, of[c.Name])
	}
	if len(series) <= figure.Colours {
		return series
	}
	p.Title.Text += fmt.Sprintf(" (best %d of %d)", figure.Colours, len(series))
	slices.SortStableFunc(series, func(a, b Runs) int { return cmp.Compare(a.Mean(rpd), b.Mean(rpd)) })
	return series[:figure.Colours]
}
