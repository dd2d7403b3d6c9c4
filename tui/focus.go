package tui

import (
	"slices"

	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/panel"
)

// focus moves the user's attention among the panels of the board.
type focus struct {
	board  *panel.Board
	charts *panel.Charts
	editor *editor
	notice *notice
	scene  func() *panel.Scene
	room   func() (width, height int) // that of the board
}

func (f *focus) inView(name string) bool {
	width, height := f.room()
	return f.board.InView(f.scene(), name, width, height)
}

// give gives a panel the focus, and brings it to the front.
func (f *focus) give(name string) {
	f.board.SetFocus(name)
	f.board.Raise(name)
	if f.board.ListOf(name) != nil {
		f.editor.stop() // a list too decides the schedule on the screen
	}
}

// putAway lowers the panel in focus, and goes back to the schedule or to a lesson's page.
func (f *focus) putAway() {
	f.board.Lower(f.board.Focus())
	f.board.SetFocus(f.home())
}

func (f *focus) home() string { return f.board.Home(f.scene()) }

// showOnly gives the board to a lesson's panels, or with none gives it back.
func (f *focus) showOnly(names ...string) {
	f.board.SetPage(names...)
	f.board.Zoomed = false
	f.board.SetFocus(f.home())
}

func (f *focus) reveal(name string, zoom bool) {
	f.board.Raise(name)
	f.board.Zoomed = zoom && f.board.Has(f.scene(), name)
	if f.board.Zoomed {
		f.give(name)
	}
}

// keep keeps it on a panel that is there, and in front.
func (f *focus) keep() {
	name := f.board.Focus()
	if name != panel.Schedule && (!f.board.Has(f.scene(), name) || !f.inView(name)) {
		f.board.SetFocus(f.home())
		f.board.Zoomed = false
	}
}

// move goes through every panel, those behind tabs too. The order does not
// follow the layout, which may change with the panel in front.
func (f *focus) move(direction int) {
	scene := f.scene()
	names := f.board.Present(scene)
	// A panel that the focus only passes through gives its place back.
	f.board.Lower(scene.Focus)
	f.give(names[(slices.Index(names, scene.Focus)+direction+len(names))%len(names)])
}

// toggle gives a panel the focus, or puts it away if it has that already. It
// reports whether the panel now has it.
func (f *focus) toggle(name, otherwise string) bool {
	switch closed := f.scene().Closed[name]; {
	case closed != nil:
		f.notice.warn(closed)
	case !f.board.Has(f.scene(), name):
		f.notice.say(otherwise)
	case f.board.Focus() == name:
		f.putAway()
	default:
		f.give(name)
	}
	return f.board.Focus() == name
}

// back undoes the last narrowing of the view.
func (f *focus) back() {
	switch {
	case f.board.Zoomed:
		f.board.Zoomed = false
	case f.editor.editing():
		f.editor.stop()
	case f.charts.Selected != nil:
		f.charts.Selected = nil
	case f.board.Focus() == panel.Landscape && f.home() != panel.Landscape:
		f.board.SetFocus(f.home()) // it stays in view, to be reshaped by the parameters
	case f.board.Focus() != f.home():
		f.putAway()
	default:
		f.board.LowerAll()
		f.charts.Time, f.charts.Steps = chart.Window{}, chart.Window{}
	}
}

// window is that of the curves if they have the focus, and else the Gantt chart's.
func (f *focus) window() *chart.Window {
	if f.board.Focus() == panel.Objective {
		return &f.charts.Steps
	}
	return &f.charts.Time
}
