package tui

import (
	"slices"

	"tabuloom/engine"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/panel"
)

// places is where the panels are when none is zoomed.
func (m *model) places() []panel.Place {
	return m.scene.Layout(max(m.width, leastWidth), m.bodyHeight())
}

func (m *model) inView(name string) bool {
	if m.scene.Zoomed {
		return m.scene.Focus == name
	}
	return slices.Contains(m.scene.Raised, name) && slices.ContainsFunc(m.places(), func(p panel.Place) bool { return p.Front == name })
}

// Reveal implements dialog.Host.
func (m *model) Reveal(name string, zoom bool) {
	m.scene.Raise(name)
	if m.scene.Zoomed = zoom && m.scene.Has(name); m.scene.Zoomed {
		m.focus(name)
	}
}

func (m *model) focus(name string) {
	if m.scene.Focus != name {
		m.scene.Focus, m.scene.Row = name, 0
	}
	if name == panel.Neighbours || name == panel.TradeOffs {
		m.stopEditing() // they too decide the schedule on the screen
	}
	m.scene.Raise(name)
}

// keepFocus keeps it on a panel that is there, and in front.
func (m *model) keepFocus() {
	if s := &m.scene; !s.Has(s.Focus) || s.Focus != panel.Schedule && !m.inView(s.Focus) {
		s.Focus, s.Zoomed = panel.Schedule, false
	}
}

// moveFocus goes through every panel, those behind tabs too. The order does not
// follow the layout, which may change with the panel in front.
func (m *model) moveFocus(direction int) {
	names := slices.DeleteFunc(panel.Names(), func(name string) bool { return !m.scene.Has(name) })
	// A panel that the focus only passes through gives its place back.
	m.lower(m.scene.Focus)
	m.focus(names[(slices.Index(names, m.scene.Focus)+direction+len(names))%len(names)])
}

func (m *model) lower(name string) {
	m.scene.Raised = slices.DeleteFunc(m.scene.Raised, func(raised string) bool { return raised == name })
}

// toggle gives a panel the focus, or puts it away if it has that already.
func (m *model) toggle(name, otherwise string) {
	switch {
	case !m.scene.Has(name):
		m.Notice(otherwise)
	case m.scene.Focus == name:
		m.lower(name)
		m.scene.Focus = panel.Schedule
	default:
		m.focus(name)
	}
}

func (m *model) toggleNeighbours(int) {
	if m.toggle(panel.Neighbours, "A run that is only a record has no neighbours to look at."); m.scene.Focus == panel.Neighbours {
		m.Send((*engine.Live).Pause)
		m.keepSurvey()
		m.then(nil)
	}
}

// back undoes the last narrowing of the view.
func (m *model) back(int) {
	switch s := &m.scene; {
	case s.Zoomed:
		s.Zoomed = false
	case s.Edit != nil:
		m.stopEditing()
	case s.Selected != nil:
		s.Selected = nil
	case s.Focus != panel.Schedule:
		m.lower(s.Focus)
		s.Focus = panel.Schedule
	default:
		s.Raised, s.Time, s.Steps = nil, chart.Window{}, chart.Window{}
	}
}

// window is that of the curves if they have the focus, and else the Gantt chart's.
func (m *model) window() *chart.Window {
	if m.scene.Focus == panel.Objective {
		return &m.scene.Steps
	}
	return &m.scene.Time
}
