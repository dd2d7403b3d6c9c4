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

// along is where a moment lies on the chart: races go by evaluations.
func along(s *Scene, steps, evaluations int64) float64 {
	if s.Racing() {
		return float64(evaluations)
	}
	return float64(steps)
}

func progressAxis(s *Scene) chart.Axis {
	axis := chart.Axis{Whole: true, Unit: "steps"}
	end := 20.0
	if s.Racing() {
		axis.Unit = "evaluations"
	}
	for _, run := range s.Frame.Lanes {
		end = max(end, along(s, run.Steps, run.Evaluations), along(s, run.Timeline.Steps, run.Timeline.Evaluations))
	}
	axis.Low, axis.High = s.Charts.Steps.Of(chart.RoundUp(end*1.02, 6))
	return axis
}

// valueAxis spans the values in view, but for the few highest if they would
// flatten the rest. It also returns the highest of all.
func valueAxis(s *Scene, x chart.Axis) (axis chart.Axis, highest float64) {
	low := math.Inf(1)
	latest := math.Inf(-1)
	var highs []float64
	for _, run := range s.Frame.Lanes {
		if !sharesObjective(s, run) {
			continue
		}
		buckets := bucketsIn(s, run, x)
		bests := trace.Of(run).Bests
		for _, bucket := range buckets {
			high := bucket.High
			if at := firstAfter(s, bests, along(s, bucket.Steps, bucket.Evaluations)); at > 0 && !showsCurrent(s) {
				high = bests[at-1].Value
			}
			low = min(low, bucket.Low)
			highs = append(highs, high)
		}
		if len(buckets) > 0 && showsCurrent(s) {
			latest = max(latest, buckets[len(buckets)-1].Current)
		}
		if at := firstAfter(s, bests, x.High); at > 0 {
			low = min(low, bests[at-1].Value)
			latest = max(latest, bests[at-1].Value)
			highs = append(highs, bests[at-1].Value)
		}
	}
	if len(highs) == 0 {
		low = models.Units(s.Run().Problem, s.Run().CurrentValue)
		highs = []float64{low}
		latest = low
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
func showsCurrent(s *Scene) bool { return len(s.Frame.Lanes) <= 2 }

// bucketsIn is the buckets on an axis, and one beyond each end.
func bucketsIn(s *Scene, run *engine.Snapshot, x chart.Axis) []engine.Bucket {
	buckets := trace.Of(run).Buckets()
	beyond := func(limit float64) int {
		return sort.Search(len(buckets), func(i int) bool { return along(s, buckets[i].Steps, buckets[i].Evaluations) >= limit })
	}
	return buckets[max(beyond(x.Low)-1, 0):min(beyond(x.High)+1, len(buckets))]
}

func firstAfter(s *Scene, points []engine.Point, x float64) int {
	return sort.Search(len(points), func(i int) bool { return along(s, points[i].Steps, points[i].Evaluations) > x })
}
