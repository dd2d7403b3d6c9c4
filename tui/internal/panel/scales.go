package panel

import (
	"tabuloom/internal/export/trace"
	"tabuloom/tui/internal/chart"
)

// ResetAxes undoes all zooming, and leaves the scales to the charts.
func (c *Charts) ResetAxes() {
	c.Time, c.Steps = chart.Window{}, chart.Window{}
	c.Scales = trace.Scales{}
}

// ToggleScale changes the axes of values, or else that of steps, between
// linear and logarithmic, and says what they now show.
func ToggleScale(s *Scene, charts *Charts, ofValues bool) (notice string) {
	const undo = " 0 lets the charts choose."
	plan := planCurves(s)
	switch {
	case !ofValues && plan.LogSteps:
		charts.Scales.Steps = trace.Linear
		return "Linear axis: every step is as wide as the next." + undo
	case !ofValues:
		charts.Scales.Steps = trace.Log
		return "Log axis: 1 to 10 is as wide as 10 to 100." + undo
	case s.Focus == Gauge && gaugeRange(s).Log, s.Focus != Gauge && (plan.Gap != nil || charts.Scales.Values == trace.Log):
		charts.Scales.Values = trace.Linear
		return "Linear axes: values are drawn as they are." + undo
	}
	charts.Scales.Values = trace.Log
	return "Log axes: small gaps and temperatures get more room." + undo
}
