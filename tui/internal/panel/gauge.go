package panel

import (
	"fmt"
	"math"

	"tabuloom/engine"
	"tabuloom/internal/export/trace"
	"tabuloom/internal/text"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
)

func gaugePanel() *panel {
	return &panel{
		name:  Gauge,
		zone:  methodZone,
		title: func(s *Scene) string { return capital(s.Run().Method.Gauge) },
		applies: func(s *Scene) bool {
			// A population's panel has its diversity, which means nothing without one.
			run := s.Run()
			return run.Method.Gauge != "" && run.Method.Gauge != "diversity" && run.View.Population == nil
		},
		heights: tall(5, 9),
		draw:    drawGauge,
	}
}

func drawGauge(s *Scene, b box) {
	th := s.Theme
	run := s.Run()
	if !gaugeIsSet(run) {
		b.Centre("The "+run.Method.Gauge+" is set before the next move.", th.Muted)
		return
	}
	area := b.Canvas
	if run.View.Cooling != nil {
		area = b.Sub(0, 0, b.W, b.H-1)
		drawAcceptance(s, b.Row(b.H-1), run.Curve.Buckets)
	}
	plot := plotGauge(s, area)
	legend := []chart.Entry{{Sample: "●", Style: th.Warn, Label: text.Rounded(run.Gauge)}}
	if plot.Y.Log {
		legend = append(legend, chart.Entry{Label: "log axis"})
	}
	if len(gaugePlan(run)) > 0 && run.Stopped == "" {
		legend = append(legend, chart.Entry{Sample: "⠂⠂", Style: th.Muted, Label: "plan"})
	}
	b.legend(append(legend, chart.Entry{Sample: "⠒⠒", Style: th.Warn, Label: "so far"})...)
}

func gaugePlan(run *engine.Snapshot) []engine.Point {
	if run.View.Cooling == nil {
		return nil
	}
	return run.View.Cooling.Plan
}

func gaugeRange(s *Scene) trace.Range {
	run := s.Run()
	points := append(trace.Gauge(run), engine.Point{Value: run.Gauge})
	return trace.GaugeRange(run, append(points, gaugePlan(run)...), s.Charts.Scales.Values)
}

// gaugeIsSet reports whether the gauge has a value yet. One that is a parameter has none while it is on auto.
func gaugeIsSet(run *engine.Snapshot) bool {
	for _, param := range run.Params {
		if param.Name == run.Method.Gauge {
			return !math.IsNaN(param.Value)
		}
	}
	return run.Begun
}

// plotGauge draws the gauge's past and its plan.
func plotGauge(s *Scene, c canvas.Canvas) chart.Plot {
	run := s.Run()
	plan := gaugePlan(run)
	x := chart.Axis{High: chart.RoundUp(max(float64(run.Steps), 10), 6), Whole: true, Unit: "steps"}
	// A plan that stays level has nothing to show, and would squash the past.
	if last := len(plan) - 1; last >= 0 && plan[last].Value != run.Gauge {
		x.High = chart.RoundUp(float64(plan[last].Steps), 20)
	}
	values := gaugeRange(s)
	plot := chart.NewPlot(c, s.Theme, x, chart.Axis{Low: values.Low, High: values.High, Log: values.Log, Zero: values.Zero})

	future := plot.Pen()
	future.Dotted = true
	for _, point := range plan {
		future.To(float64(point.Steps), point.Value)
	}
	future.Draw(s.Theme.Muted)
	past := plot.Pen()
	for _, point := range trace.Gauge(run) {
		past.To(float64(point.Steps), point.Value)
	}
	past.Draw(s.Theme.Warn)
	plot.Mark(float64(run.Steps), run.Gauge, '●', s.Theme.Warn)
	return plot
}

// drawAcceptance shows the share of worse moves taken, over the run and of late.
func drawAcceptance(s *Scene, line canvas.Canvas, buckets []engine.Bucket) {
	share := func(buckets []engine.Bucket) float64 {
		var worse, taken int64
		for _, bucket := range buckets {
			worse += bucket.Worse
			taken += bucket.WorseTaken
		}
		return float64(taken) / float64(worse)
	}
	label := "worse moves taken"
	if line.W < 36 {
		label = "worse taken"
	}
	x := line.Text(0, 0, label, s.Theme.Muted)
	const fewest = 12 // buckets to a column, so that single steps do not show as all or nothing
	spark := line.Sub(x+1, 0, line.W-x-6, 1)
	columns := min(spark.W, (len(buckets)+fewest-1)/fewest)
	for column := range columns {
		spark.Set(column, 0, '▁', s.Theme.Faint)
		chart.Column(spark, column, share(buckets[column*len(buckets)/columns:(column+1)*len(buckets)/columns]), s.Theme.Warn)
	}
	recent := "–"
	if taken := share(buckets[max(len(buckets)-max(len(buckets)/max(columns, 1), 2*fewest), 0):]); !math.IsNaN(taken) {
		recent = fmt.Sprintf("%.0f%%", 100*taken)
	}
	line.Right(line.W, 0, recent, s.Theme.Text.Strong())
}
