package panel

import (
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/gantt"
)

func makespanPanel() *panel {
	return &panel{
		name:    "makespan",
		zone:    measuresZone,
		title:   titled("Makespan"),
		applies: func(s *Scene) bool { return s.traits().Fuzzy },
		heights: tall(5, 8),
		draw:    new(makespans).draw,
	}
}

// makespans keeps the plan of the best schedule from frame to frame.
type makespans struct{ best *gantt.Plan }

// draw shows how possible each makespan is, for the schedule on the
// screen and for the best.
func (m *makespans) draw(s *Scene, b box) {
	th := s.Theme
	run := s.Run()
	if !m.best.Shows(run.Problem, run.Best) {
		m.best = gantt.NewPlan(run.Problem, run.Best)
	}
	shown, best := s.Plan().Makespan, m.best.Makespan
	scale := float64(s.instance().TimeScale)
	low, high := float64(min(shown[models.Low], best[models.Low]))/scale, float64(max(shown[models.High], best[models.High]))/scale
	margin := max(high-low, 1/scale) / 8
	b.Text(0, 0, fuzzyText(s, shown), th.Accent.Strong())
	times := chart.Axis{Low: max(low-margin, 0), High: high + margin, Whole: scale == 1, Unit: "time"}
	plot := chart.NewPlot(b.Below(1), th, times, chart.Axis{High: 1, Whole: true})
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
