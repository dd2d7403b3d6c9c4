package panel

import (
	"strconv"

	"tabuloom/internal/export/trace"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
)

// drawRace draws each lane's best, over its current value if there is room for that.
func (c curves) drawRace() (legend []chart.Entry) {
	th := c.scene.Theme
	lanes := c.scene.Frame.Lanes
	for lane := 0; showsCurrent(c.scene) && lane < len(lanes); lane++ {
		if sharesObjective(c.scene, lanes[lane]) {
			c.drawCurrent(lanes[lane], canvas.Ink(th.Dim(th.Series(lane).Fg, 0.45)))
		}
	}
	// A cell has one colour, so curves that run together take turns.
	pens := make([]*chart.Pen, len(lanes))
	for lane, run := range lanes {
		pens[lane] = c.plot.Pen()
		if sharesObjective(c.scene, run) {
			pens[lane] = c.staircase(trace.Of(run).Bests, 0, float64(run.Evaluations))
		}
	}
	for turn := range lanes {
		for lane, pen := range pens {
			pen.DrawWhere(th.Series(lane), func(column, _ int) bool { return (column/2+lane)%len(lanes) == turn })
		}
	}
	for lane, run := range lanes {
		name := canvas.Fit(run.Method.Name, (c.plot.W+6)/len(lanes)-4)
		legend = append(legend, chart.Entry{Sample: strconv.Itoa(lane + 1), Style: th.Badge(th.Series(lane).Fg), Label: name})
	}
	legend = append(legend, chart.Entry{Sample: c.bestSample(), Style: th.Text, Label: "best"})
	if showsCurrent(c.scene) {
		legend = append(legend, chart.Entry{Sample: "⠔⠢", Style: th.Muted, Label: "current"})
	}
	return legend
}

// labelLanes ends each curve of a race in its lane's number. Those that end
// together stand in a row.
func (c curves) labelLanes() {
	taken := map[[2]int]bool{}
	for lane, run := range c.scene.Frame.Lanes {
		if !c.scene.Racing() || !hasBest(run) || !sharesObjective(c.scene, run) {
			continue
		}
		column, row := c.plot.Cell(float64(run.Evaluations), models.Units(run.Problem, run.BestValue))
		for column = min(column+1, c.plot.W-len(c.scene.Frame.Lanes)); taken[[2]int{column, row}]; {
			column++
		}
		taken[[2]int{column, row}] = true
		c.plot.Text(column, row, strconv.Itoa(lane+1), c.scene.Theme.Badge(c.scene.Theme.Series(lane).Fg))
	}
}
