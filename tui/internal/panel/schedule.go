package panel

import (
	"fmt"
	"strings"

	"tabuloom/engine"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/gantt"
)

var schedulePanel = &panel{
	name:    Schedule,
	title:   func(s *Scene) string { return "Schedule: " + s.shown[s.Lane].what },
	heights: tall(4, 4), // the layout asks scheduleHeights
	draw:    drawSchedule,
}

// scheduleHeights is gantt.Heights for the charts on the screen.
func (s *Scene) scheduleHeights(width int) (whole int, useful []int) {
	in := s.instance()
	switch machines := len(in.Machines); {
	case s.Racing():
		rows := (len(s.Frame.Lanes) + s.laneColumns(width) - 1) / s.laneColumns(width)
		for lines := 1; lines <= max(machines+1, 3); lines++ {
			useful = append(useful, rows*lines+1)
		}
		return rows*(machines+1) + 1, useful
	case in.Problem == models.Single && s.ByMachine:
		return 7, []int{4, 5, 6, 7, 8, 9, 10, 11, 12}
	}
	return gantt.Heights(in)
}

func drawSchedule(s *Scene, b box) {
	var legend []chart.Entry
	if s.Racing() {
		legend = s.drawLanes(b.Canvas)
	} else {
		legend = s.drawGantt(b.Canvas, s.Lane, s.chart(s.Lane))
		s.noteValue(b)
	}
	if s.traits().Fuzzy {
		legend = append([]chart.Entry{{Sample: "u", Style: s.Theme.Accent.Strong(), Label: s.Scenario.String()}}, legend...)
	}
	if s.Time.Zoomed() {
		legend = append([]chart.Entry{{Sample: "0", Style: s.Theme.Accent.Strong(), Label: "whole axis"}}, legend...)
	}
	b.legend(legend...)
}

// noteValue writes the schedule's value in the border, with as much of what it is made of as fits.
func (s *Scene) noteValue(b box) {
	th, objective := s.Theme, s.Run().Problem.Objective()
	value := span(s.shown[s.Lane].value, th.Text.Strong())
	parts := objective.String()
	if s.traits().Fuzzy {
		parts += " " + s.fuzzy(s.Plan().Makespan) + ", expected"
	} else if len(objective) > 1 && value.Text != "" {
		var terms []string
		for _, term := range objective {
			terms = append(terms, models.Objective{term}.String()+" "+s.criterion(s.Plan().Criteria(), term.Criterion))
		}
		parts = strings.Join(terms, " + ") + " ="
	}
	for _, words := range []string{parts + " ", objective.String() + " ", ""} {
		if value.Text == "" || b.note(span(words, th.Muted), value) {
			return
		}
	}
}

func (s *Scene) chart(lane int) gantt.Chart {
	ch := gantt.Chart{Plan: s.shown[lane].plan, Theme: s.Theme, Window: s.Time, Scenario: s.Scenario, ByMachine: s.ByMachine, Mark: s.shown[lane].mark}
	if lane == s.Lane {
		ch.Selected, ch.From, ch.Slid = s.Selected, s.Before, s.Slid
	}
	// A schedule that is being built grows along the axis of a complete one.
	if run := s.Frame.Lanes[lane]; !ch.Plan.Complete() && s.instance().Problem != models.Single {
		ch.Horizon = max(ch.Plan.Horizon(), s.completePlan(run).Horizon())
	}
	return ch
}

func (s *Scene) completePlan(run *engine.Snapshot) *gantt.Plan {
	if !s.complete.Shows(run.Problem, run.Current) {
		s.complete = gantt.NewPlan(run.Problem, run.Current)
	}
	return s.complete
}

func (s *Scene) drawGantt(c canvas.Canvas, lane int, ch gantt.Chart) []chart.Entry {
	drawn := ch.Draw(c)
	s.Spots = append(s.Spots, Spot{Kind: GanttSpot, Area: c.Area(), Index: lane, Gantt: drawn})
	return drawn.Legend
}

// laneColumns is how many lanes' charts go side by side.
func (s *Scene) laneColumns(width int) int {
	if len(s.instance().Machines) > 2 && width >= 70 {
		return 2
	}
	return 1
}

// drawLanes draws each lane's chart, all to one scale of time.
func (s *Scene) drawLanes(c canvas.Canvas) (legend []chart.Entry) {
	lanes, columns := len(s.Frame.Lanes), s.laneColumns(c.W)
	rows, horizon := (lanes+columns-1)/columns, 0.0
	for _, shown := range s.shown {
		horizon = max(horizon, shown.plan.Horizon())
	}
	width, height := (c.W+2)/columns, max((c.H-1)/rows, 1)
	for lane := range lanes {
		ch := s.chart(lane)
		ch.Horizon, ch.ByMachine, ch.NoAxis, ch.Brief = max(horizon, ch.Horizon), true, lane+columns < lanes, height < 7
		area := c.Sub(lane%columns*width, lane/columns*height, width-2, height+1)
		if ch.NoAxis {
			area = area.Sub(0, 0, area.W, height)
		}
		name := span(fmt.Sprintf(" %d ", lane+1), s.Theme.Series(lane).Strong())
		if lane == s.Lane {
			name = span(fmt.Sprintf("▸%d ", lane+1), s.Theme.Badge(s.Theme.Series(lane).Fg))
		}
		s.spot(LaneSpot, area, lane)
		// A lane's heading must not cost it a line a machine, or a line for two.
		if machines := len(s.instance().Machines); height != machines && height > min((machines+1)/2, 3) {
			area.Spans(0, 0, name, span(" "+s.Frame.Lanes[lane].Method.Name+"  ", s.Theme.Series(lane)), span(s.shown[lane].value, s.Theme.Text.Strong()))
			area = area.Below(1)
		} else {
			ch.Name = name
		}
		if entries := s.drawGantt(area, lane, ch); lane == s.Lane {
			legend = entries
		}
	}
	return legend
}
