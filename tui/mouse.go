package tui

import (
	"math"

	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/gantt"
	"tabuloom/tui/internal/panel"
)

// mouse turns clicks, drags and the wheel into what keys would do.
type mouse struct {
	board      *panel.Board
	focus      *focus
	rows       *rows
	charts     *panel.Charts
	editor     *editor
	parameters *parameters
	lanes      *lanes
	timeline   *timeline

	spots panel.Spots // of the last drawing
	drag  drag
}

// drag is what the mouse does until its button is let go. Either may be nil.
type drag struct {
	move func(x, y int)
	end  func()
}

func (m *mouse) press(x, y int) {
	m.drag = drag{}
	for _, spot := range m.spots.At(x, y) {
		m.click(spot, x, y)
	}
}

func (m *mouse) move(x, y int) {
	if m.drag.move != nil {
		m.drag.move(x, y)
	}
}

func (m *mouse) release() {
	end := m.drag.end
	m.drag = drag{}
	if end != nil {
		end()
	}
}

func (m *mouse) click(spot panel.Spot, x, y int) {
	switch spot.Kind {
	case panel.PanelSpot, panel.TabSpot:
		m.focus.give(spot.Panel)
	case panel.ParamSpot:
		m.parameters.chosen = spot.Index
	case panel.SliderSpot:
		m.clickSlider(spot, x)
	case panel.RowSpot:
		m.board.Row = spot.Index
	case panel.LaneSpot:
		m.lanes.choose(spot.Index)
	case panel.CurveSpot:
		m.drag = panning(&m.charts.Steps, spot.Area, x)
	case panel.GanttSpot:
		m.clickGantt(spot, x, y)
	case panel.TimelineSpot:
		end := m.timeline.end()
		m.drag.move = func(x, _ int) { m.timeline.seek(int64(math.Round(spot.Across(x) * float64(end)))) }
		m.drag.move(x, 0)
	}
}

func panning(window *chart.Window, area canvas.Rect, from int) drag {
	began := *window
	return drag{move: func(x, _ int) { *window = began.Pan(float64(from-x) / float64(max(area.W, 1))) }}
}

func (m *mouse) clickSlider(spot panel.Spot, x int) {
	param, ok := m.parameters.reveal()
	switch {
	case !ok:
	case len(param.Options) > 0 && spot.Across(x) < 0.3:
		m.parameters.nudge(-1)
	case len(param.Options) > 0:
		m.parameters.nudge(1)
	default:
		last := ""
		m.drag.move = func(x, _ int) {
			if value := param.At(spot.Across(x)); value != last {
				m.parameters.set(param.Name, value)
				last = value
			}
		}
		m.drag.move(x, 0)
	}
}

// clickGantt selects the job under the mouse, which dragging then moves.
// Anywhere else, dragging pans.
func (m *mouse) clickGantt(spot panel.Spot, x, y int) {
	operation := spot.Gantt.At(x, y)
	if operation == gantt.None || spot.Index != m.lanes.inFocus() {
		m.drag = panning(&m.charts.Time, spot.Gantt.Area, x)
		if !m.editor.editing() {
			m.charts.Selected = nil
		}
		return
	}
	m.charts.Selected = &operation
	m.board.Raise(panel.Job)
	m.drag = m.editor.dragging(operation, spot.Gantt, m.chartInFocus)
}

// chartInFocus is the Gantt chart of the lane in focus, as it was drawn last.
func (m *mouse) chartInFocus() gantt.Map {
	for _, spot := range m.spots {
		if spot.Kind == panel.GanttSpot && spot.Index == m.lanes.inFocus() {
			return spot.Gantt
		}
	}
	return gantt.Map{}
}

// wheel zooms the chart under the mouse, pans it sideways, or moves through a list.
func (m *mouse) wheel(msg tea.MouseMsg) {
	sign := 1
	if msg.Button == tea.MouseButtonWheelUp || msg.Button == tea.MouseButtonWheelLeft {
		sign = -1
	}
	turn := func(window *chart.Window, spot panel.Spot) {
		if msg.Shift || msg.Button == tea.MouseButtonWheelLeft || msg.Button == tea.MouseButtonWheelRight {
			*window = window.Pan(float64(sign) / 8)
		} else {
			*window = window.Zoom(math.Pow(1.4, -float64(sign)), spot.Across(msg.X))
		}
	}
	for _, spot := range m.spots.At(msg.X, msg.Y) {
		switch {
		case spot.Kind == panel.GanttSpot:
			turn(&m.charts.Time, panel.Spot{Area: spot.Gantt.Area})
		case spot.Kind == panel.CurveSpot:
			turn(&m.charts.Steps, spot)
		case spot.Kind == panel.TimelineSpot:
			m.timeline.scrub(sign)
		case spot.Kind != panel.PanelSpot:
		case spot.Panel == panel.Parameters && m.parameters.input == nil:
			m.parameters.move(sign)
		case m.board.ListOf(spot.Panel) != nil:
			m.focus.give(spot.Panel)
			m.rows.move(sign)
		}
	}
}
