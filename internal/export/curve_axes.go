package export

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"tabuloom/engine"
	"tabuloom/internal/export/figure"
	"tabuloom/internal/export/trace"
)

// frame is the part of the curves that a chart shows.
type frame struct {
	trace.Chart
	low, high float64 // of a linear axis
	cut       bool    // early values lie above high
}

// soFar is the run without what lies ahead of it.
func soFar(snapshot *engine.Snapshot) *engine.Snapshot {
	r := run{Snapshot: snapshot}
	past := *snapshot
	past.Steps = r.lastStep()
	past.Spec = past.Spec.Net()
	past.Spec.Changes = r.changes()
	past.Timeline = engine.Timeline{}
	return &past
}

func (r run) frame() frame { return race{r}.frame(0) }

// frame is for the objective of one lane. On linear axes it leaves out the high
// values of the first steps, which would flatten the rest.
func (lanes race) frame(focus int) frame {
	r := lanes[focus]
	runs := lanes.snapshots()
	for i := range runs {
		runs[i] = soFar(runs[i])
	}
	f := frame{Chart: trace.NewChart(runs, focus, r.reference, r.scales), low: math.Inf(1)}
	opening := f.From + (f.End-f.From)/10
	var highest, later float64
	include := func(low, high float64, isLate bool) {
		f.low, highest = min(f.low, low), max(highest, high)
		if isLate {
			later = max(later, high)
		}
	}
	for lane, past := range f.Lanes {
		for i := 0; i < len(past.Bests) && f.Shows(lane); i++ {
			best := past.Bests[i]
			include(best.Value, best.Value, f.At(best) > opening || i >= len(past.Bests)*3/4)
		}
	}
	if !f.Racing() {
		for _, bucket := range f.Buckets(0) {
			include(bucket.Low, bucket.High, float64(bucket.Steps) > opening)
		}
	}
	if r.reference != nil {
		include(r.reference.Value, r.reference.Value, true)
	}
	f.low, f.high = min(f.low, highest), highest
	if roomy := later + (later - f.low); later > f.low && roomy < highest && !f.LogSteps && f.Gap == nil {
		f.high = roomy
		f.cut = true
	}
	margin := (f.high - f.low) / 20
	if margin == 0 {
		margin = 1
	}
	f.low, f.high = f.low-margin, f.high+margin
	return f
}

// axes is a chart whose axes may be logarithmic. It spaces the values itself,
// since gonum leaves a wide margin for the label of an axis that is not linear.
type axes struct {
	*plot.Plot
	x, y func(value float64) float64
}

// paint adds a drawing, which is given the place of any point.
func (a axes) paint(drawing func(draw.Canvas, locator)) *plot.Plot {
	a.Add(painter(func(c draw.Canvas, p *plot.Plot) {
		toX, toY := p.Transforms(&c)
		drawing(c, func(x, y float64) vg.Point { return vg.Point{X: toX(a.x(x)), Y: toY(a.y(y))} })
	}))
	return a.Plot
}

// locator gives the place of a value at a step, or in a race at an evaluation.
type locator func(x, value float64) vg.Point

func unchanged[T float64 | string](value T) T { return value }

// newAxes has the frame's steps or evaluations along it, and a linear upright axis.
func (f frame) newAxes(yLabel string, low, high float64) axes {
	a := axes{figure.New("", "step", yLabel), unchanged[float64], unchanged[float64]}
	if f.Racing() {
		a.X.Label.Text = "evaluations"
	}
	a.X.Min, a.X.Max = f.From, f.End
	a.Y.Min, a.Y.Max = low, high
	a.X.Tick.Marker = figure.Ticks{Whole: true}
	if f.LogSteps {
		a.x = makeLog(&a.X, f.Start, max(f.End, 10), false, unchanged)
	}
	return a
}

// makeLog labels an axis by logarithms, from the power of ten under its least
// value, and returns where a value lies on it. With zero, it begins at a 0 that
// stands a little apart.
func makeLog(axis *plot.Axis, least, most float64, zero bool, label func(digits string) string) (place func(float64) float64) {
	first := math.Floor(math.Log10(least) + 1e-9)
	floor := math.Pow(10, first)
	tenfolds := math.Log10(max(most/floor, 2))
	var apart float64
	var ticks plot.ConstantTicks
	if zero {
		apart = max(tenfolds, 1) / 6
		ticks = append(ticks, plot.Tick{Value: -apart, Label: label("0")})
	}
	place = func(value float64) float64 {
		if value < floor {
			return apart * (value/floor - 1)
		}
		return math.Log10(value / floor)
	}
	factors := []float64{1}
	if tenfolds < 2 {
		factors = []float64{1, 2, 5}
	}
	for power := first; power <= first+tenfolds+1e-9; power += math.Ceil(tenfolds / 6.5) {
		for _, factor := range factors {
			if value := factor * math.Pow(10, power); place(value) <= tenfolds {
				ticks = append(ticks, plot.Tick{Value: place(value), Label: label(figure.Number(value))})
			}
		}
	}
	axis.Min, axis.Max = -1.25*apart, tenfolds
	axis.Tick.Marker = ticks
	axis.Label.Text += " (log)"
	return place
}
