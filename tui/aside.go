package tui

import (
	"errors"
	"slices"

	"tabuloom/engine"
	"tabuloom/internal/classroom/lesson"
	"tabuloom/tui/internal/guide"
)

// aside keeps the user's own runs while those of lessons, or of a teacher, have the screen.
type aside struct {
	runs *Saved
	// lessons says that the runs on the screen are a lesson's.
	lessons bool
	// handed is where runs stood that someone else has handed over. They are the user's own once they have moved.
	handed []*engine.Snapshot
	// place is that in a lesson which the user was taken out of, or nil.
	place *lesson.Place
}

// setAside is called before a lesson opens runs of its own.
func (m *model) setAside() {
	run := m.runs.current()
	if !m.aside.lessons && (run.Steps > 0 || len(run.Spec.Changes) > 0) && !m.aside.asHanded(m.runs.frame.Lanes) {
		m.aside.runs, m.aside.place = new(m.onScreen()), nil
	}
	m.aside.lessons = true
}

func (a aside) asHanded(lanes []*engine.Snapshot) bool {
	return slices.EqualFunc(a.handed, lanes, func(handed, run *engine.Snapshot) bool {
		return handed.Spec.Problem == run.Spec.Problem && handed.Steps == run.Steps && slices.Equal(handed.Current, run.Current)
	})
}

// makeWay sets aside all that the user has, for someone else's runs or for the lesson of a name.
func (m *model) makeWay(coming string) {
	m.setAside()
	if place := m.place(); place != nil && place.Lesson != coming {
		m.aside.place = place
	}
}

// wayBack is a sentence to add to a notice, if anything has been set aside.
func (m *model) wayBack() string {
	if m.aside.runs == nil && m.aside.place == nil {
		return ""
	}
	return " Press B for what you had before."
}

// takeBack ends any lesson, and brings back what was set aside.
func (m *model) takeBack() {
	err := errors.New("no run has been set aside: that happens when a lesson begins")
	if place := m.aside.place; place != nil {
		m.aside.place = nil
		m.aside.lessons = true
		err = guide.Resume(host{m}, *place)
	} else if m.aside.runs != nil {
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
