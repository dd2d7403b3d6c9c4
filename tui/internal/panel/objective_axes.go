package panel

import (
	"math"
	"slices"
	"sort"

	"tabuloom/engine"
	"tabuloom/internal/export/trace"
	"tabuloom/models"
	"tabuloom/tui/internal/chart"
)

func (c *curves) progressAxis() chart.Axis {
	axis := chart.Axis{Low: c.From, High: c.From + chart.RoundUp(max(c.End-c.From, 20)*1.02, 10), Whole: true, Unit: "steps"}
	if !slices.ContainsFunc(c.Lanes, func(lane trace.Trace) bool { return lane.Run.Stopped == "" }) {
		axis.High = max(c.End, c.From+10)
	}
	if c.Racing() {
		axis.Unit = "evaluations"
	}
	if c.LogSteps {
		axis.Log = true
		axis.Low = min(math.Pow(10, math.Floor(math.Log10(c.Start))), axis.High/10)
		axis.Unit += " (log)"
	}
	from, to := c.scene.Charts.Steps.Of(1)
	if c.scene.Charts.Steps.Zoomed() {
		axis.Low, axis.High = axis.At(from), axis.At(to)
	}
	return axis
}

// valueAxis spans the values in view, but for the few highest if they would
// flatten the rest. It also returns the highest of all.
func (c *curves) valueAxis(x chart.Axis) (axis chart.Axis, highest float64) {
	if gap := c.Gap; gap != nil {
		label := func(value float64) string { return gap.Label(chart.Short(value)) }
		return chart.Axis{Low: gap.Least, High: max(gap.Most, 3*gap.Least), Log: true, Zero: true, Label: label}, gap.Most
	}
	run := c.scene.Run()
	low, latest, highs := c.valuesIn(x)
	if len(highs) == 0 {
		low = models.Units(run.Problem, run.CurrentValue)
		highs = []float64{low}
		latest = low
	}
	slices.Sort(highs)
	highest = highs[len(highs)-1]
	// A lower bound far below would flatten the curves as well.
	if r := c.scene.Reference(run); r != nil && (r.Kind != models.LowerBound || low-r.Value <= highest-low) {
		low = min(low, r.Value)
	}
	axis = chart.Axis{Low: low, High: highest, Whole: run.Problem.Scale() == 1}
	if c.LogSteps { // the high values of the first steps are what that axis is for
		return axis, highest
	}
	for _, share := range []float64{0.75, 0.9, 0.97} {
		if usual := highs[int(share*float64(len(highs)-1))]; usual > low {
			axis.High = min(highest, max(low+2*(usual-low), latest+(latest-low)/4))
			break
		}
	}
	return axis, highest
}

// valuesIn returns, of what is drawn along an axis, the lowest value, the highest
// of the lanes' last values, and each bucket's highest.
func (c *curves) valuesIn(x chart.Axis) (low, latest float64, highs []float64) {
	low, latest = math.Inf(1), math.Inf(-1)
	for lane, past := range c.Lanes {
		if !c.Shows(lane) {
			continue
		}
		buckets := c.bucketsIn(lane, x)
		for _, bucket := range buckets {
			high := bucket.High
			if best, known := c.BestAt(past.Bests, c.Along(bucket.Steps, bucket.Evaluations)); known && !c.ShowsCurrent() {
				high = best
			}
			low = min(low, bucket.Low)
			highs = append(highs, high)
		}
		if len(buckets) > 0 && c.ShowsCurrent() {
			latest = max(latest, buckets[len(buckets)-1].Current)
		}
		if best, known := c.BestAt(past.Bests, x.High); known {
			first, _ := c.BestAt(past.Bests, max(x.Low, c.At(past.Bests[0])))
			ahead, _ := c.BestAt(past.Known, x.High)
			low = min(low, ahead)
			latest = max(latest, best)
			highs = append(highs, first, best)
		}
	}
	return low, latest, highs
}

// bucketsIn is a lane's buckets on an axis, and one beyond each end.
func (c *curves) bucketsIn(lane int, x chart.Axis) []engine.Bucket {
	buckets := c.Buckets(lane)
	beyond := func(limit float64) int {
		return sort.Search(len(buckets), func(i int) bool { return c.Along(buckets[i].Steps, buckets[i].Evaluations) >= limit })
	}
	return buckets[max(beyond(x.Low)-1, 0):min(beyond(x.High)+1, len(buckets))]
}
