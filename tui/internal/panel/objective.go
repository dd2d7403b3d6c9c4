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
		heights: objectiveHeights,
		draw:    drawObjective,
	}
}

// objectiveHeights gives a race, whose point is its curves, more of a large screen.
func objectiveHeights(s *Scene, width int) (least, best int) {
	if s.Racing() && width >= 90 {
		return 11, 16
	}
	return 6, 12
}

// curves is the chart of the objective, being drawn.
type curves struct {
	trace.Chart
	scene *Scene
	plot  chart.Plot
	// written is where the plot has words, whose spaces are not free.
	written []canvas.Rect
	legend  []chart.Entry
}

func planCurves(s *Scene) trace.Chart {
	return trace.NewChart(s.Frame.Lanes, s.Lane, s.Reference(s.Run()), s.Charts.Scales)
}

func drawObjective(s *Scene, b box) {
	if !slices.ContainsFunc(s.Frame.Lanes, hasBest) {
		b.Centre("The curves begin with the first schedule.", s.Theme.Muted)
		return
	}
	c := &curves{Chart: planCurves(s), scene: s}
	x := c.progressAxis()
	y, highest := c.valueAxis(x)
	// The labels of changes have a line of their own, and the lanes' numbers a margin.
	marks := c.Marks(x.At(0), x.At(1))
	area := b.Below(min(len(marks), 1))
	margin := 0
	if s.Racing() {
		margin = 2*len(c.Lanes) - 1
	}
	c.plot = chart.NewPlot(area.Sub(0, 0, area.W-margin, area.H), s.Theme, x, y)
	gutter := area.W - margin - c.plot.W
	b.spots.offer(CurveSpot, c.plot.Canvas, 0)

	if s.Racing() {
		c.drawRace()
		c.labelLanes(area.Sub(gutter, 0, area.W, c.plot.H))
		c.legend = c.raceLegend(b.footer.W)
	} else {
		c.drawRun()
		c.legend = c.runLegend(b.footer.W)
	}
	floor, hasFloor := c.labelFloor(b.footer.W)
	b.legend(c.legend...)
	switch {
	case c.Gap != nil:
		c.labelGap(b)
	case highest > c.plot.Y.High:
		b.note(span("↑ peak "+chart.Short(highest), s.Theme.Muted))
	}
	c.labelMarks(b.Row(0), gutter, marks)
	c.drawGuides(marks, floor, hasFloor)
}

func (c *curves) drawRun() {
	th := c.scene.Theme
	past := c.Lanes[0]
	now := float64(past.Run.Steps)
	if c.showsLater() {
		later := c.plot.Pen()
		later.Dotted = true
		c.traceBests(later, past.Known, now, float64(past.Until))
		later.Draw(th.Faint)
	}
	c.drawCurrent(0, th.Accent)
	c.staircase(past.Bests, 0, now).Draw(th.Good)
}

// showsLater reports whether the run has gone back, so that the bests ahead of it are known.
func (c *curves) showsLater() bool { return c.Lanes[0].Until > c.Lanes[0].Run.Steps }

func (c *curves) runLegend(width int) []chart.Entry {
	th := c.scene.Theme
	run := c.scene.Run()
	legend := []chart.Entry{
		{Sample: "⠔⠢", Style: th.Accent, Label: "current " + run.Decimal(run.CurrentValue)},
		{Sample: c.bestSample(), Style: th.Good, Label: "best " + run.Decimal(run.BestValue)},
	}
	if gap := gapText(c.scene, run); gap != "" {
		if c.scene.Reference(run).Kind == models.LowerBound && gap[0] == '+' {
			gap += " on bound"
		}
		legend[1].Label += " (" + gap + ")"
	}
	if c.showsLater() {
		legend = append(legend, chart.Entry{Sample: "⠂⠂", Style: th.Faint, Label: "best to come"})
	}
	if chart.LegendWidth(legend...) > width {
		legend[0].Label = "current" // its value is over the schedule too
		slices.Reverse(legend[:2])
		if c.showsLater() {
			legend[2].Label = "later"
		}
	}
	return legend
}

// drawCurrent draws a lane's current value, in a band of its lowest and highest
// where a column stands for many steps.
func (c *curves) drawCurrent(lane int, style canvas.Style) {
	th := c.scene.Theme
	line, spread := c.plot.Pen(), c.plot.Pen()
	previous := math.NaN()
	for _, bucket := range c.bucketsIn(lane, c.plot.X) {
		x := c.Along(bucket.Steps, bucket.Evaluations)
		line.To(x, previous) // a value holds until the next
		previous = c.Height(bucket.Current)
		if x > c.plot.X.High {
			break
		}
		line.To(x, previous)
		if bucket.High > bucket.Low {
			spread.Span(x, c.Height(bucket.Low), c.Height(bucket.High))
		}
	}
	if th.Blends() && !th.ASCII && !c.Racing() {
		spread.Draw(canvas.Ink(th.Dim(style.Fg, 0.6)))
	}
	line.Draw(style)
}

// staircase traces the best values between two moments. It is thick, so that
// it cannot be taken for the current value.
func (c *curves) staircase(bests []engine.Point, from, to float64) *chart.Pen {
	pen := c.plot.Pen()
	pen.Thick = true
	if c.scene.Theme.ASCII {
		pen.Thick = false
		pen.Glyph = '='
	}
	c.traceBests(pen, bests, from, to)
	return pen
}

func (c *curves) traceBests(pen *chart.Pen, bests []engine.Point, from, to float64) {
	if len(bests) == 0 {
		return
	}
	x := c.plot.X
	from, to = max(from, x.Low, c.At(bests[0])), min(to, x.High)
	dots := 2 * c.plot.W
	first, _ := c.BestAt(bests, from)
	previous := c.Height(first)
	for dot := x.Cell(from, dots); dot <= x.Cell(to, dots) && from <= to; dot++ {
		middle := x.At((float64(dot) + 0.5) / float64(dots))
		pen.To(middle, previous)
		edge := x.At(float64(dot+1) / float64(dots))
		last, _ := c.BestAt(bests, min(max(edge, from), to))
		previous = c.Height(last)
		pen.To(middle, previous)
	}
}

// bestSample stands for such a staircase in a legend.
func (c *curves) bestSample() string {
	if c.scene.Theme.ASCII {
		return "=="
	}
	return "⠶⠶"
}
