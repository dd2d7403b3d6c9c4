package panel

import (
	"math"
	"slices"

	"tabuloom/engine"
	"tabuloom/internal/export/trace"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
)

func objectivePanel() *panel {
	return &panel{
		name:    Objective,
		zone:    curvesZone,
		title:   titled("Objective"),
		heights: tall(6, 12),
		draw:    drawObjective,
	}
}

// curves is the chart of the objective, being drawn.
type curves struct {
	scene *Scene
	plot  chart.Plot
}

func drawObjective(s *Scene, b box) {
	x := progressAxis(s)
	y, highest := valueAxis(s, x)
	c := curves{s, chart.NewPlot(b.Canvas, s.Theme, x, y)}
	b.spots.offer(CurveSpot, c.plot.Canvas, 0)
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

func (c curves) drawRun(width int) []chart.Entry {
	run := c.scene.Run()
	th := c.scene.Theme
	past := trace.Of(run)
	if past.Until > run.Steps {
		c.staircase(past.Known, float64(run.Steps), float64(past.Until)).Draw(th.Faint)
	}
	c.drawCurrent(run, th.Accent)
	c.staircase(past.Bests, 0, float64(run.Steps)).Draw(th.Good)
	if !hasBest(run) {
		return nil
	}
	best := "best " + run.Decimal(run.BestValue)
	legend := []chart.Entry{
		{Sample: "⠔⠢", Style: th.Accent, Label: "current " + run.Decimal(run.CurrentValue)},
		{Sample: c.bestSample(), Style: th.Good, Label: best},
	}
	if gap := gapText(c.scene, run); gap != "" {
		if c.scene.Reference(run).Kind == models.LowerBound && gap[0] == '+' {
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
	for _, bucket := range bucketsIn(c.scene, run, c.plot.X) {
		x := along(c.scene, bucket.Steps, bucket.Evaluations)
		line.To(x, previous) // a value holds until the next
		line.To(x, bucket.Current)
		previous = bucket.Current
		if bucket.High > bucket.Low && bucket.Low <= c.plot.Y.High {
			spread.Span(x, bucket.Low, bucket.High)
		}
	}
	if c.scene.Theme.Blends() && !c.scene.Theme.ASCII {
		spread.Draw(canvas.Ink(c.scene.Theme.Dim(style.Fg, 0.6)))
	}
	line.Draw(style)
}

// staircase traces the best values between two moments. It is thick, so that
// it cannot be taken for the current value.
func (c curves) staircase(bests []engine.Point, from, to float64) *chart.Pen {
	x := c.plot.X
	pen := c.plot.Pen()
	from, to = max(from, x.Low), min(to, x.High)
	if len(bests) == 0 || to < from {
		return pen
	}
	pen.Thick = showsCurrent(c.scene)
	if c.scene.Theme.ASCII {
		pen.Thick = false
		pen.Glyph = '='
	}
	stride := (x.High - x.Low) / float64(2*c.plot.W+1)
	previous := math.NaN()
	from = max(from, along(c.scene, bests[0].Steps, bests[0].Evaluations))
	for dot := 0; dot <= 2*c.plot.W+1 && from+float64(dot-1)*stride < to && from <= to; dot++ {
		moment := min(from+float64(dot)*stride, to)
		if value := bests[max(firstAfter(c.scene, bests, moment)-1, 0)].Value; value <= c.plot.Y.High || previous <= c.plot.Y.High {
			pen.To(moment, previous)
			pen.To(moment, value)
			previous = value
		}
	}
	return pen
}

// bestSample stands for such a staircase in a legend.
func (c curves) bestSample() string {
	if c.scene.Theme.ASCII {
		return "=="
	}
	return "⠶⠶"
}
