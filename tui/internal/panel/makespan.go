package panel

import (
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/gantt"
)

var makespanPanel = &panel{
	name:    Makespan,
	title:   titled("Makespan"),
	applies: func(s *Scene) bool { return s.traits().Fuzzy },
	heights: tall(5, 8),
	draw:    drawMakespan,
}

// drawMakespan draws how possible each makespan is, for the schedule on the
// screen and for the best.
func drawMakespan(s *Scene, b box) {
	th, run := s.Theme, s.Run()
	if !s.best.Shows(run.Problem, run.Best) {
		s.best = gantt.NewPlan(run.Problem, run.Best)
	}
	shown, best, scale := s.Plan().Makespan, s.best.Makespan, float64(s.instance().TimeScale)
	low, high := float64(min(shown[models.Low], best[models.Low]))/scale, float64(max(shown[models.High], best[models.High]))/scale
	margin := max(high-low, 1/scale) / 8
	b.Text(0, 0, s.fuzzy(shown), th.Accent.Strong())
	plot := chart.NewPlot(b.Below(1), th, chart.Axis{Low: max(low-margin, 0), High: high + margin, Whole: scale == 1, Unit: "time"}, chart.Axis{High: 1, Whole: true})
	expected := float64(shown.Expected4()) / 4 / scale
	column, _ := plot.Cell(expected, 0)
	plot.Sub(column, 0, 1, plot.H).Fill('┊', th.Muted)
	triangle := func(t models.Time, style canvas.Style, dotted bool) {
		pen := plot.Pen()
		pen.Dotted = dotted
		for component, possibility := range []float64{0, 1, 0} {
			pen.To(float64(t[component])/scale, possibility)
		}
		pen.Draw(style)
	}
	legend := []chart.Entry{{Sample: "┊", Style: th.Muted, Label: "expected " + number(expected)}}
	if best != shown && hasBest(run) {
		triangle(best, th.Good, th.Mono)
		legend = append(legend, chart.Entry{Sample: "⠔⠢", Style: th.Good, Label: "best"})
	}
	triangle(shown, th.Accent, false)
	if b.Blank(b.W-len(" possibility"), 0, len(" possibility")) {
		b.Right(b.W, 0, "possibility", th.Muted)
	}
	b.legend(legend...)
}
