package panel

import (
	"math"
	"slices"
	"sort"

	"tabuloom/engine"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
)

var objectivePanel = &panel{name: Objective, title: titled("Objective"), heights: tall(6, 12), draw: drawObjective}

// curves is the chart of the objective, being drawn.
type curves struct {
	*Scene
	plot chart.Plot
}

func drawObjective(s *Scene, b box) {
	x := s.progressAxis()
	y, highest := s.valueAxis(x)
	c := curves{s, chart.NewPlot(b.Canvas, s.Theme, x, y)}
	s.spot(CurveSpot, c.plot.Canvas, 0)
	reference := s.Reference(s.Run())
	if reference != nil && reference.Value >= y.Low {
		_, row := c.plot.Cell(0, reference.Value)
		c.plot.Row(row).Fill('┄', s.Theme.Muted)
		if gutter := b.W - c.plot.W; c.plot.H > 4 {
			// The line has its own value; another beside it would mislead.
			b.Sub(0, row, gutter-1, 1).Fill(' ', s.Theme.Muted)
		}
	}
	changes := c.changes()
	for _, change := range changes {
		c.plot.Sub(change.column, 0, 1, c.plot.H).Fill('┊', s.Theme.Warn)
	}
	if s.Racing() {
		b.legend(c.drawRace()...)
	} else {
		b.legend(c.drawRun(b.footer.W)...)
	}
	if !slices.ContainsFunc(s.Frame.Lanes, hasBest) {
		c.plot.Row(c.plot.H/2-1).Centre("The curves begin with the first schedule.", s.Theme.Muted)
	}
	c.labelLanes()
	c.labelReference(reference)
	c.labelChanges(changes)
	if highest > y.High {
		b.note(span("↑ peak "+chart.Short(highest), s.Theme.Muted))
	}
}

// along is where a moment lies on the chart: races go by evaluations.
func (s *Scene) along(steps, evaluations int64) float64 {
	if s.Racing() {
		return float64(evaluations)
	}
	return float64(steps)
}

func (s *Scene) progressAxis() chart.Axis {
	axis, end := chart.Axis{Whole: true, Unit: "steps"}, 20.0
	if s.Racing() {
		axis.Unit = "evaluations"
	}
	for _, run := range s.Frame.Lanes {
		end = max(end, s.along(run.Steps, run.Evaluations), s.along(run.Timeline.Steps, run.Timeline.Evaluations))
	}
	axis.Low, axis.High = s.Steps.Of(chart.RoundUp(end*1.02, 6))
	return axis
}

// valueAxis spans the values in view, but for the few highest if they would
// flatten the rest. It also returns the highest of all.
func (s *Scene) valueAxis(x chart.Axis) (axis chart.Axis, highest float64) {
	low, latest := math.Inf(1), math.Inf(-1)
	var highs []float64
	for _, run := range s.Frame.Lanes {
		buckets := s.bucketsIn(run, x)
		for _, bucket := range buckets {
			high := bucket.High
			if at := s.firstAfter(run.Curve.Bests, s.along(bucket.Steps, bucket.Evaluations)); at > 0 && !s.showsCurrent() {
				high = run.Curve.Bests[at-1].Value
			}
			low, highs = min(low, bucket.Low), append(highs, high)
		}
		if len(buckets) > 0 && s.showsCurrent() {
			latest = max(latest, buckets[len(buckets)-1].Current)
		}
		if at := s.firstAfter(run.Curve.Bests, x.High); at > 0 {
			low, latest = min(low, run.Curve.Bests[at-1].Value), max(latest, run.Curve.Bests[at-1].Value)
			highs = append(highs, run.Curve.Bests[at-1].Value)
		}
	}
	if len(highs) == 0 {
		low = models.Units(s.Run().Problem, s.Run().CurrentValue)
		highs, latest = []float64{low}, low
	}
	slices.Sort(highs)
	highest = highs[len(highs)-1]
	// A lower bound far below would flatten the curves as well.
	if r := s.Reference(s.Run()); r != nil && (r.Kind != models.LowerBound || low-r.Value <= highest-low) {
		low = min(low, r.Value)
	}
	high := highest
	for _, share := range []float64{0.75, 0.9, 0.97} {
		if usual := highs[int(share*float64(len(highs)-1))]; usual > low {
			high = min(highest, max(low+2*(usual-low), latest+(latest-low)/4))
			break
		}
	}
	if high > low {
		stride := chart.Stride((high - low) / 20)
		low, high = math.Floor(low/stride)*stride, math.Ceil(high/stride)*stride
	}
	return chart.Axis{Low: low, High: high, Whole: s.Run().Problem.Scale() == 1}, highest
}

// showsCurrent reports whether there are few enough lanes to draw their current values too.
func (s *Scene) showsCurrent() bool { return len(s.Frame.Lanes) <= 2 }

// bucketsIn is the buckets on an axis, and one beyond each end.
func (s *Scene) bucketsIn(run *engine.Snapshot, x chart.Axis) []engine.Bucket {
	buckets := run.Curve.Buckets
	beyond := func(limit float64) int {
		return sort.Search(len(buckets), func(i int) bool { return s.along(buckets[i].Steps, buckets[i].Evaluations) >= limit })
	}
	return buckets[max(beyond(x.Low)-1, 0):min(beyond(x.High)+1, len(buckets))]
}

func (s *Scene) firstAfter(points []engine.Point, x float64) int {
	return sort.Search(len(points), func(i int) bool { return s.along(points[i].Steps, points[i].Evaluations) > x })
}

func (c curves) drawRun(width int) []chart.Entry {
	run, th := c.Run(), c.Theme
	if run.Timeline.Steps > run.Steps {
		c.staircase(run.Timeline.Bests, float64(run.Steps), float64(run.Timeline.Steps)).Draw(th.Faint)
	}
	c.drawCurrent(run, th.Accent)
	c.staircase(run.Curve.Bests, 0, float64(run.Steps)).Draw(th.Good)
	if !hasBest(run) {
		return nil
	}
	best := "best " + run.Decimal(run.BestValue)
	legend := []chart.Entry{
		{Sample: "⠔⠢", Style: th.Accent, Label: "current " + run.Decimal(run.CurrentValue)},
		{Sample: c.bestSample(), Style: th.Good, Label: best},
	}
	if gap := c.gap(run); gap != "" {
		if c.Reference(run).Kind == models.LowerBound && gap[0] == '+' {
			gap += " on bound"
		}
		legend[1].Label += " (" + gap + ")"
	}
	if canvas.Width(legend[0].Label+legend[1].Label) > width-10 {
		legend[0].Label = "current" // its value is over the schedule too
		slices.Reverse(legend)
	}
	return legend
}

func (c curves) drawCurrent(run *engine.Snapshot, style canvas.Style) {
	line, spread := c.plot.Pen(), c.plot.Pen()
	previous := math.NaN()
	for _, bucket := range c.bucketsIn(run, c.plot.X) {
		x := c.along(bucket.Steps, bucket.Evaluations)
		line.To(x, previous) // a value holds until the next
		line.To(x, bucket.Current)
		if previous = bucket.Current; bucket.High > bucket.Low && bucket.Low <= c.plot.Y.High {
			spread.Span(x, bucket.Low, bucket.High)
		}
	}
	if c.Theme.Blends() && !c.Theme.ASCII {
		spread.Draw(canvas.Ink(c.Theme.Dim(style.Fg, 0.6)))
	}
	line.Draw(style)
}

// staircase traces the best values between two moments. It is thick, so that
// it cannot be taken for the current value.
func (c curves) staircase(bests []engine.Point, from, to float64) *chart.Pen {
	x, pen := c.plot.X, c.plot.Pen()
	from, to = max(from, x.Low), min(to, x.High)
	if len(bests) == 0 || to < from {
		return pen
	}
	if pen.Thick = c.showsCurrent(); c.Theme.ASCII {
		pen.Thick, pen.Glyph = false, '='
	}
	stride, previous := (x.High-x.Low)/float64(2*c.plot.W+1), math.NaN()
	from = max(from, c.along(bests[0].Steps, bests[0].Evaluations))
	for dot := 0; dot <= 2*c.plot.W+1 && from+float64(dot-1)*stride < to && from <= to; dot++ {
		moment := min(from+float64(dot)*stride, to)
		if value := bests[max(c.firstAfter(bests, moment)-1, 0)].Value; value <= c.plot.Y.High || previous <= c.plot.Y.High {
			pen.To(moment, previous)
			pen.To(moment, value)
			previous = value
		}
	}
	return pen
}

// bestSample stands for such a staircase in a legend.
func (c curves) bestSample() string {
	if c.Theme.ASCII {
		return "=="
	}
	return "⠶⠶"
}
