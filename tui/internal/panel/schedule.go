package panel

import (
	"slices"
	"strings"

	"tabuloom/internal/export/trace"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/gantt"
)

func schedulePanel() *panel {
	return &panel{
		name:    Schedule,
		zone:    scheduleZone,
		title:   func(s *Scene) string { return "Schedule: " + s.Schedules[s.Lane].what },
		heights: tall(4, 4), // the layout asks scheduleHeights
		draw:    new(ganttCharts).draw,
	}
}

// scheduleHeights is Traits.Heights for the charts on the screen.
func scheduleHeights(s *Scene, width int) (whole int, useful []int) {
	if !s.Racing() {
		return s.traits().Heights(s.Charts.ByMachine)
	}
	each := len(s.instance().Machines) + 1
	if s.traits().Dated {
		each++ // for the late jobs
	}
	rows := (len(s.Frame.Lanes) + laneColumns(s, width) - 1) / laneColumns(s, width)
	for lines := 1; lines <= max(each, 3); lines++ {
		useful = append(useful, rows*lines+1)
	}
	return rows*each + 1, useful
}

// ganttCharts draws the schedule of each lane.
type ganttCharts struct {
	complete *gantt.Plan // of the current schedule, while a partial one is shown
}

func (g *ganttCharts) draw(s *Scene, b box) {
	var legend []chart.Entry
	if s.Racing() {
		legend = g.drawLanes(s, b)
	} else {
		legend = drawGantt(b.Canvas, b.spots, s.Lane, g.chart(s, s.Lane))
		noteValue(s, b)
	}
	if s.traits().Fuzzy {
		legend = append([]chart.Entry{keyEntry(s.Theme, "u", s.Charts.Scenario.String())}, legend...)
	}
	if s.Charts.Time.Zoomed() {
		legend = append([]chart.Entry{keyEntry(s.Theme, "0", "whole axis")}, legend...)
	}
	b.legend(legend...)
}

// noteValue writes the schedule's value in the border, with as much of what it is made of as fits.
func noteValue(s *Scene, b box) {
	th := s.Theme
	objective := s.Run().Problem.Objective()
	value := span(s.Schedules[s.Lane].value, th.Text.Strong())
	parts := objective.String()
	brief := parts
	if s.traits().Fuzzy {
		makespan := fuzzyText(s, s.Plan().Makespan)
		parts += " " + makespan + ", expected"
		brief = makespan + " ≈"
	} else if len(objective) > 1 && value.Text != "" {
		var terms []string
		for _, term := range objective {
			terms = append(terms, models.Objective{term}.String()+" "+criterionText(s, s.Plan().Criteria(), term.Criterion))
		}
		parts = strings.Join(terms, " + ") + " ="
	}
	unit := trace.ValueUnit(s.Run().Problem)
	if unit != "" && value.Text != "" && b.note(span(parts+" ", th.Muted), value, span(unit, th.Muted)) {
		return
	}
	for _, words := range []string{parts + " ", brief + " ", objective.String() + " ", ""} {
		if value.Text == "" || b.note(span(words, th.Muted), value) {
			return
		}
	}
}

func (g *ganttCharts) chart(s *Scene, lane int) gantt.Chart {
	ch := gantt.Chart{
		Plan:      s.Schedules[lane].plan,
		Mark:      s.Schedules[lane].mark,
		Theme:     s.Theme,
		Window:    s.Charts.Time,
		Scenario:  s.Charts.Scenario,
		ByMachine: s.Charts.ByMachine,
	}
	if lane == s.Lane {
		ch.Selected = s.Charts.Selected
		ch.From, ch.Slid = s.Before, s.Slid
	}
	// A schedule that is being built grows along the axis of a complete one.
	if run := s.Frame.Lanes[lane]; !ch.Plan.Complete() && (!s.traits().OneMachine || ch.Plan.Setups != nil) {
		complete := run.Current
		if len(run.Partial) == len(complete) { // a relaxation's, which is closer than a random order
			complete = run.Partial
		}
		g.complete = g.complete.For(run.Problem, complete)
		ch.Horizon = max(ch.Plan.Horizon(), g.complete.Horizon())
	}
	return ch
}

func drawGantt(c canvas.Canvas, spots *Spots, lane int, ch gantt.Chart) []chart.Entry {
	const enlarged = 15 // a chart with so many lines may have the screen already
	drawn := ch.Draw(c)
	spots.add(Spot{Kind: GanttSpot, Area: c.Area(), Index: lane, Gantt: drawn})
	switch {
	case drawn.Crowded:
		return append(drawn.Legend, keyEntry(ch.Theme, "}", "zoom in"))
	case drawn.Grouped && c.H < enlarged:
		return slices.Insert(drawn.Legend, min(1, len(drawn.Legend)), keyEntry(ch.Theme, "z", "enlarge"))
	}
	return drawn.Legend
}
