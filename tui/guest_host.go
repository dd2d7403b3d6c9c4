package tui

import (
	"tabuloom/engine"
	"tabuloom/internal/classroom/guest"
	"tabuloom/internal/classroom/lesson"
	"tabuloom/internal/text"
	"tabuloom/models"
	"tabuloom/tui/internal/guide"
)

// This file is what the class's host sees of a guest's workbench, and does to it.

// tell lets the host see how things stand.
func (v *visit) tell() {
	m := v.model
	v.state.Store(&guest.State{
		Frame: m.runs.frame, Lane: m.runs.lane, Reference: host{m}.Reference(), Place: m.place(),
		Rules: m.homework.rules, Answers: v.keeper.progress.Answers, Sight: m.sight(),
	})
}

func (m *model) place() *lesson.Place { return guide.PlaceOf(m.overlays.guide) }

func (m *model) pauseIfLive() {
	if m.runs.live != nil && !m.runs.frame.Paused {
		m.runs.send((*engine.Live).Pause)
	}
}

// keepAsRecord lets go of runs that have failed, and shows them as they ended.
func (m *model) keepAsRecord(frame *engine.Frame) {
	host{m}.Dock(nil)
	m.replace(nil, &engine.Frame{Lanes: frame.Lanes, Paused: true})
	m.runs.stale = frame.Failure
	m.notice.warn(frame.Failure)
}

// carryOn takes the teacher's runs over.
func (v *visit) carryOn(s *sight) error {
	m := v.model
	var coming string
	if s.page != nil {
		coming = s.page.Place().Lesson
	}
	m.makeWay(coming)
	m.release()
	err := m.takeOver(s, v.keeper.progress.Answers[coming])
	m.notice.say("Your turn: carry on from step " + text.Count(s.runs.Snapshot.Steps) + "." + m.wayBack())
	return err
}

// takeSent clears the screen for the teacher's runs, and opens them.
func (m *model) takeSent(open func() error) error {
	m.makeWay("")
	m.release()
	host{m}.Close()
	host{m}.Dock(nil)
	err := open()
	m.notice.say("The teacher has sent you " + m.runs.current().Problem.Instance().Name + "." + m.wayBack())
	return err
}

// obey does what the host asks.
func (v *visit) obey(message guest.Message) {
	v.model.followChallenge(v.window != nil) // its bell may have rung just before
	if _, isNotice := message.(guest.Notice); v.model.contest.underway && !isNotice {
		return
	}
	var err error
	m := v.model
	h := host{m}
	v.changed, v.following.sent = true, true
	switch message := message.(type) {
	case guest.Notice:
		m.notice.say(string(message))
	case guest.Assign:
		err = m.assign(message.Assignment, m.guest.Name)
	case guest.Runs:
		err = m.takeSent(func() error { return m.open(message...) })
	case guest.SavedRuns:
		race := SavedRace{Lanes: message, References: make([]*models.Reference, len(message))}
		err = m.takeSent(func() error { return m.restore(Saved{Race: &race}) })
	case guest.HandOver:
		err = v.carryOn(message.Sight.(*sight))
	case guest.Lesson:
		m.makeWay(message.Name)
		m.release()
		h.Close()
		m.notice.clear()
		err = guide.Resume(h, lesson.Place{Lesson: message.Name, Page: message.Page})
	}
	if err != nil {
		m.notice.warn(err)
	}
}
