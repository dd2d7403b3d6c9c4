package tui

import (
	"math"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/gantt"
	"tabuloom/tui/internal/panel"
)

// drag is what the mouse does until its button is let go. Either may be nil.
type drag struct {
	move func(x int)
	end  func()
}

func (m *model) mouse(msg tea.MouseMsg) {
	if m.dialog != nil {
		m.Go(m.dialog.Update(m, msg))
		return
	}
	switch held := m.drag; {
	case msg.Action == tea.MouseActionMotion:
		if held.move != nil {
			held.move(msg.X)
		}
	case msg.Action == tea.MouseActionRelease:
		if m.drag = (drag{}); held.end != nil {
			held.end()
		}
	case m.afterwards != nil:
	case tea.MouseEvent(msg).IsWheel():
		m.wheel(msg)
	case msg.Button == tea.MouseButtonLeft:
		m.notice, m.scene.Input, m.drag = notice{}, nil, drag{}
		// A spot lies on its panel's, and both answer. Of two of a kind, the upper does.
		for _, spot := range m.spotsAt(msg.X, msg.Y) {
			m.click(spot, msg.X, msg.Y)
		}
	}
}

func (m *model) spotsAt(x, y int) (spots []panel.Spot) {
	for _, spot := range m.scene.Spots {
		if spot.Area.Contains(x, y) {
			spots = append(slices.DeleteFunc(spots, func(under panel.Spot) bool { return under.Kind == spot.Kind }), spot)
		}
	}
	return spots
}

func (m *model) click(spot panel.Spot, x, y int) {
	switch spot.Kind {
	case panel.PanelSpot, panel.TabSpot:
		m.focus(spot.Panel)
	case panel.ParamSpot:
		m.scene.Param = spot.Index
	case panel.SliderSpot:
		m.clickSlider(spot, x)
	case panel.RowSpot:
		m.scene.Row = spot.Index
	case panel.LaneSpot:
		m.SetLane(spot.Index)
	case panel.CurveSpot:
		m.drag = panning(&m.scene.Steps, spot.Area, x)
	case panel.GanttSpot:
		m.clickGantt(spot, x, y)
	case panel.TimelineSpot:
		end := m.Snapshot().Timeline.Steps
		m.drag.move = func(x int) { m.seek(int64(math.Round(spot.Across(x) * float64(end)))) }
		m.drag.move(x)
	}
}

func panning(window *chart.Window, area canvas.Rect, from int) drag {
	began := *window
	return drag{move: func(x int) { *window = began.Pan(float64(from-x) / float64(max(area.W, 1))) }}
}

func (m *model) clickSlider(spot panel.Spot, x int) {
	param, ok := m.param()
	switch {
	case !ok:
	case len(param.Options) > 0 && spot.Across(x) < 0.3:
		m.nudge(-1)
	case len(param.Options) > 0:
		m.nudge(1)
	default:
		last := ""
		m.drag.move = func(x int) {
			if value := param.At(spot.Across(x)); value != last {
				m.set(param.Name, value)
				last = value
			}
		}
		m.drag.move(x)
	}
}

// clickGantt selects the job under the mouse, which dragging then moves.
// Anywhere else, dragging pans.
func (m *model) clickGantt(spot panel.Spot, x, y int) {
	s, operation := &m.scene, spot.Gantt.At(x, y)
	if operation == gantt.None || spot.Index != s.Lane {
		if m.drag = panning(&s.Time, spot.Gantt.Area, x); s.Edit == nil {
			s.Selected = nil
		}
		return
	}
	s.Selected = &operation
	s.Raise(panel.Job)
	m.drag = m.draggingJob(operation, spot.Gantt)
}

// wheel zooms the chart under the mouse, pans it sideways, or moves through a list.
func (m *model) wheel(msg tea.MouseMsg) {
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
	for _, spot := range m.spotsAt(msg.X, msg.Y) {
		switch {
		case spot.Kind == panel.GanttSpot:
			turn(&m.scene.Time, panel.Spot{Area: spot.Gantt.Area})
		case spot.Kind == panel.CurveSpot:
			turn(&m.scene.Steps, spot)
		case spot.Kind == panel.TimelineSpot:
			m.scrub(sign)
		case spot.Kind != panel.PanelSpot:
		case spot.Panel == panel.Parameters && m.scene.Input == nil:
			m.chooseParam(sign)
		case spot.Panel == panel.Neighbours || spot.Panel == panel.TradeOffs:
			m.focus(spot.Panel)
			m.moveRow(sign)
		}
	}
}
