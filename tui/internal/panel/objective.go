package panel

import (
	"math"
	"slices"
	"sort"
	"strconv"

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
	}
	changes := c.changes()
	for _, change := range changes {
		c.plot.Sub(change.column, 0, 1, c.plot.H).Fill('┊', s.Theme.Warn)
	}
	if s.Racing() {
		b.legend(c.drawRace()...)
	} else {
		b.legend(c.drawRun()...)
	}
	if !slices.ContainsFunc(s.Frame.Lanes, hasBest) {
		c.plot.Row(c.plot.H/2-1).Centre("The curves begin with the first schedule.", s.Theme.Muted)
	}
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
			low, highs = min(low, bucket.Low), append(highs, bucket.High)
		}
		if len(buckets) > 0 {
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
			high = min(highest, max(low+2.5*(usual-low), latest+(latest-low)/4))
			break
		}
	}
	if high > low {
		stride := chart.Stride((high - low) / 20)
		low, high = math.Floor(low/stride)*stride, math.Ceil(high/stride)*stride
	}
	return chart.Axis{Low: low, High: high, Whole: s.Run().Problem.Scale() == 1}, highest
}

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

func (c curves) drawRun() []chart.Entry {
	run, th := c.Run(), c.Theme
	c.drawBest(run.Timeline.Bests, float64(run.Steps), float64(run.Timeline.Steps), th.Faint)
	c.drawCurrent(run, th.Accent)
	c.drawBest(run.Curve.Bests, 0, float64(run.Steps), th.Good)
	if !hasBest(run) {
		return nil
	}
	best := "best " + run.Decimal(run.BestValue)
	legend := []chart.Entry{
		{Sample: "⠔⠢", Style: th.Accent, Label: "current " + run.Decimal(run.CurrentValue)},
		{Sample: "━━", Style: th.Good, Label: best},
	}
	if gap := c.gap(run); gap != "" {
		legend[1].Label += " (" + gap + ")"
	}
	if canvas.Width(legend[0].Label+legend[1].Label) > c.plot.W-4 {
		return legend[1:]
	}
	return legend
}

// drawRace draws each lane's best, and the current value of the one in focus behind them.
func (c curves) drawRace() (legend []chart.Entry) {
	th := c.Theme
	c.drawCurrent(c.Run(), canvas.Ink(th.Dim(th.Series(c.Lane).Fg, 0.55)))
	for i := range c.Frame.Lanes {
		lane := (c.Lane + 1 + i) % len(c.Frame.Lanes) // the one in focus comes last, on top
		run := c.Frame.Lanes[lane]
		c.drawBest(run.Curve.Bests, 0, float64(run.Evaluations), th.Series(lane))
	}
	width := 0
	for lane, run := range c.Frame.Lanes {
		legend = append(legend, chart.Entry{Sample: "━", Style: th.Series(lane), Label: "best of " + c.laneName(lane)})
		width += canvas.Width(legend[lane].Label) + 4
		if !hasBest(run) {
			continue
		}
		// Each curve ends in its lane's number; those that end together stand in a row.
		column, row := c.plot.Cell(float64(run.Evaluations), models.Units(run.Problem, run.BestValue))
		column = min(column, c.plot.W-len(c.Frame.Lanes))
		for _, other := range c.Frame.Lanes[:lane] {
			if _, taken := c.plot.Cell(0, models.Units(other.Problem, other.BestValue)); taken == row {
				column++
			}
		}
		c.plot.Text(column, row, strconv.Itoa(lane+1), th.Badge(th.Series(lane).Fg))
	}
	for lane := 0; width > c.plot.W && lane < len(legend); lane++ {
		legend[lane] = chart.Entry{Sample: strconv.Itoa(lane + 1), Style: th.Badge(th.Series(lane).Fg), Label: canvas.Fit(c.Frame.Lanes[lane].Method.Name, (c.plot.W+4)/len(legend)-4)}
	}
	return legend
}

func (c curves) drawCurrent(run *engine.Snapshot, style canvas.Style) {
	line, spread := c.plot.Pen(), c.plot.Pen()
	for _, bucket := range c.bucketsIn(run, c.plot.X) {
		x := c.along(bucket.Steps, bucket.Evaluations)
		if line.To(x, bucket.Current); bucket.High > bucket.Low && bucket.Low <= c.plot.Y.High {
			spread.Span(x, bucket.Low, bucket.High)
		}
	}
	if c.Theme.Blends() && !c.Theme.ASCII {
		spread.Draw(canvas.Ink(c.Theme.Dim(style.Fg, 0.6)))
	}
	line.Draw(style)
}

// drawBest draws the staircase of the best values between two moments, in
// unbroken lines that cannot be taken for the dots of the current value.
func (c curves) drawBest(bests []engine.Point, from, to float64, style canvas.Style) {
	x := c.plot.X
	if len(bests) == 0 || to < x.Low || to <= from && from > 0 {
		return
	}
	first, _ := c.plot.Cell(max(from, c.along(bests[0].Steps, bests[0].Evaluations)), 0)
	last, _ := c.plot.Cell(to, 0)
	previous := -1
	for column := first; column <= last; column++ {
		at := c.firstAfter(bests, min(x.Low+(x.High-x.Low)*(float64(column)+1)/float64(c.plot.W), to))
		if at == 0 {
			continue
		}
		_, row := c.plot.Cell(0, bests[at-1].Value)
		switch {
		case bests[at-1].Value > c.plot.Y.High:
			continue
		case previous < 0 || row == previous:
			c.plot.Set(column, row, '━', style)
		default:
			top, bottom := '┓', '┗'
			if row < previous {
				top, bottom = '┏', '┛'
			}
			c.plot.Sub(column, min(row, previous), 1, max(row-previous, previous-row)).Fill('┃', style)
			c.plot.Set(column, min(row, previous), top, style)
			c.plot.Set(column, max(row, previous), bottom, style)
		}
		previous = row
	}
}
