package panel

import (
	"fmt"

	"tabuloom/tui/internal/chart"
)

// laneColumns is how many lanes' charts go side by side.
func laneColumns(s *Scene, width int) int {
	machines := len(s.instance().Machines)
	// Two small shops read better narrow than with two machines a line.
	small := len(s.Frame.Lanes) == 2 && machines <= 5 && s.instance().Operations() <= 6*machines
	if machines > 2 && (width >= 70 || small) {
		return 2
	}
	return 1
}

// drawLanes draws each lane's chart, all to one scale of time.
func (g *ganttCharts) drawLanes(s *Scene, c box) (legend []chart.Entry) {
	lanes := len(s.Frame.Lanes)
	columns := laneColumns(s, c.W)
	rows := (lanes + columns - 1) / columns
	horizon := 0.0
	for _, shown := range s.Schedules {
		horizon = max(horizon, shown.plan.Horizon())
	}
	width, height := (c.W+2)/columns, max((c.H-1)/rows, 1)
	for lane := range lanes {
		ch := g.chart(s, lane)
		ch.Horizon = max(horizon, ch.Horizon)
		ch.ByMachine = true
		ch.NoAxis = lane+columns < lanes
		ch.Brief = height < 7
		area := c.Sub(lane%columns*width, lane/columns*height, width-2, height+1)
		if ch.NoAxis {
			area = area.Sub(0, 0, area.W, height)
		}
		name := span(fmt.Sprintf(" %d ", lane+1), s.Theme.Series(lane).Strong())
		if lane == s.Lane {
			name = span(fmt.Sprintf("▸%d ", lane+1), s.Theme.Badge(s.Theme.Series(lane).Fg))
		}
		c.spots.offer(LaneSpot, area, lane)
		// A lane's heading must not cost it a line a machine, or a line for two.
		if machines := len(s.instance().Machines); height != machines && height > min((machines+1)/2, 3) {
			method := span(" "+fitWords(laneName(s, lane), area.W-len(s.Schedules[lane].value)-6)+"  ", s.Theme.Series(lane))
			area.Spans(0, 0, name, method, span(s.Schedules[lane].value, s.Theme.Text.Strong()))
			area = area.Below(1)
		} else {
			ch.Name = name
		}
		if entries := drawGantt(area, c.spots, lane, ch); lane == s.Lane {
			legend = entries
		}
	}
	return legend
}
