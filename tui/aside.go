package tui

import "errors"

// aside keeps the user's own runs while lessons have the screen.
type aside struct {
	runs *Saved
	// lessons says that the runs on the screen are a lesson's.
	lessons bool
}

// setAside is called before a lesson opens runs of its own.
func (m *model) setAside() {
	if run := m.runs.current(); !m.aside.lessons && (run.Steps > 0 || len(run.Spec.Changes) > 0) {
		m.aside.runs = new(m.onScreen())
	}
	m.aside.lessons = true
}

// takeBack ends any lesson, and brings back what was set aside.
func (m *model) takeBack() {
	err := errors.New("no run has been set aside: that happens when a lesson begins")
	if m.aside.runs != nil {
		host{m}.Dock(nil)
		err = m.openSaved(*m.aside.runs)
		m.aside = aside{}
	}
	if err != nil {
		m.notice.warn(err)
	}
}

// onScreen is the runs as they stand.
func (m *model) onScreen() Saved {
	run := m.runs.current()
	saved := Saved{Snapshot: run, Reference: m.scene().Reference(run), Stale: m.runs.stale, Rules: m.homework.rules}
	if m.runs.racing() {
		saved.Race = &SavedRace{Lanes: m.runs.frame.Lanes, References: host{m}.References(), Focus: m.runs.lane}
	}
	return saved
}
