package panel

import (
	"slices"
	"strconv"
	"strings"

	"tabuloom/internal/export/trace"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
)

// drawRace draws each lane's best, over its current value if there is room for that.
func (c *curves) drawRace() {
	th := c.scene.Theme
	var shown []int
	for lane := range c.Lanes {
		if c.Shows(lane) && hasBest(c.Lanes[lane].Run) {
			shown = append(shown, lane)
		}
	}
	pens := map[int]*chart.Pen{}
	for _, lane := range shown {
		run := c.Lanes[lane].Run
		if c.ShowsCurrent() {
			c.drawCurrent(lane, canvas.Ink(th.Dim(th.Series(lane).Fg, 0.45)))
		}
		if c.endedEarly(lane) {
			rest := c.plot.Pen()
			rest.Dotted = true
			rest.To(float64(run.Evaluations), c.bestHeight(lane))
			rest.To(c.present(), c.bestHeight(lane))
			rest.Draw(th.Series(lane))
		}
		pens[lane] = c.staircase(c.Lanes[lane].Bests, 0, float64(run.Evaluations))
		pens[lane].Glyph = c.laneGlyph(lane)
	}
	// A cell has one colour, so curves that run together take turns.
	for turn := range shown {
		for i, lane := range shown {
			pens[lane].DrawWhere(th.Series(lane), func(column, _ int) bool { return (column/2+i)%len(shown) == turn })
		}
	}
	for _, lane := range shown {
		if at := float64(c.Lanes[lane].Run.Evaluations); c.endedEarly(lane) && at >= c.plot.X.Low && at <= c.plot.X.High {
			c.plot.Mark(at, c.bestHeight(lane), '■', th.Series(lane))
		}
	}
}

// laneGlyph tells a lane's curve from the others where colour or dots cannot. Elsewhere it is 0.
func (c *curves) laneGlyph(lane int) rune {
	if th := c.scene.Theme; !th.Mono && !th.ASCII {
		return 0
	}
	return rune("=*ox"[lane])
}

// present is the evaluations of the lane that has made most.
func (c *curves) present() (evaluations float64) {
	for _, lane := range c.Lanes {
		evaluations = max(evaluations, float64(lane.Run.Evaluations))
	}
	return evaluations
}

func (c *curves) endedEarly(lane int) bool {
	run := c.Lanes[lane].Run
	return run.Stopped != "" && float64(run.Evaluations) < c.present()
}

func (c *curves) bestHeight(lane int) float64 {
	run := c.Lanes[lane].Run
	return c.Height(models.Units(run.Problem, run.BestValue))
}

// raceLegend names the lanes as fully as there is room for.
func (c *curves) raceLegend(width int) []chart.Entry {
	th := c.scene.Theme
	names := trace.Names(c.scene.Frame.Lanes)
	var legend []chart.Entry
	for lane, name := range names {
		sample := strconv.Itoa(lane + 1)
		if glyph := c.laneGlyph(lane); glyph != 0 {
			sample += string(glyph)
		}
		legend = append(legend, chart.Entry{Sample: sample, Style: th.Badge(th.Series(lane).Fg), Label: name.String()})
	}
	if chart.LegendWidth(legend...) > width {
		legend = briefLegend(legend, names, width)
	}
	for room := width; room > 1 && chart.LegendWidth(legend...) > width; room-- {
		for i := range legend {
			legend[i].Label = canvas.Fit(legend[i].Label, room)
		}
	}
	if c.laneGlyph(0) == 0 {
		legend = append(legend, chart.Entry{Sample: c.bestSample(), Style: th.Text, Label: "best"})
	}
	if c.ShowsCurrent() {
		legend = append(legend, chart.Entry{Sample: "⠔⠢", Style: th.Muted, Label: "current"})
	}
	if slices.ContainsFunc([]int{0, 1, 2, 3}[:len(c.Lanes)], c.endedEarly) {
		legend = append(legend, chart.Entry{Sample: "■", Style: th.Text, Label: "ended"})
	}
	return legend
}

// briefLegend names the lanes by what differs. A bare value stands in brackets,
// so that it cannot be taken for a lane's number.
func briefLegend(lanes []chart.Entry, names []trace.Name, width int) []chart.Entry {
	heading, brief := trace.Brief(names)
	relabel := func(before, after string) []chart.Entry {
		for lane := range lanes {
			lanes[lane].Label = before + brief[lane] + after
		}
		return lanes
	}
	if heading == "" {
		return relabel("", "")
	}
	if legend := relabel(heading+"=", ""); !strings.Contains(heading, ",") && chart.LegendWidth(legend...) <= width {
		return legend
	}
	return slices.Insert(relabel("(", ")"), 0, chart.Entry{Label: heading + ":"})
}

// labelLanes ends each curve in its lane's number, on the plot or in its margin.
// Those that end in one row stand apart, the best first.
func (c *curves) labelLanes(plotAndMargin canvas.Canvas) {
	th := c.scene.Theme
	next := map[int]int{} // the next free column of a row
	for _, lane := range ranking(c.scene.Frame.Lanes) {
		if !hasBest(c.Lanes[lane].Run) {
			continue
		}
		if !c.Shows(lane) {
			c.noteOtherObjective(lane)
			continue
		}
		best, known := c.BestAt(c.Lanes[lane].Bests, c.plot.X.High)
		if !known {
			continue
		}
		column, row := c.plot.Cell(c.present(), c.Height(best))
		column = max(column+1, next[row])
		next[row] = column + 2
		plotAndMargin.Text(column, row, strconv.Itoa(lane+1), th.Badge(th.Series(lane).Fg))
		c.written = append(c.written, canvas.Rect{X: column, Y: row, W: 2, H: 1})
	}
}

// noteOtherObjective says why a lane has no curve.
func (c *curves) noteOtherObjective(lane int) {
	note := strconv.Itoa(lane+1) + " has another objective"
	for y := range c.plot.H {
		if c.write(note, c.scene.Theme.Series(lane), 1, y) || c.write(note, c.scene.Theme.Series(lane), c.plot.W-len(note), y) {
			return
		}
	}
}
