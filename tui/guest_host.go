package tui

import (
	"tabuloom/engine"
	"tabuloom/internal/classroom/guest"
	"tabuloom/internal/classroom/lesson"
	"tabuloom/tui/internal/guide"
)

// This file is what the class's host sees of a guest's workbench, and does to it.

// tell lets the host see how things stand.
func (v *visit) tell() {
	m := v.model
	v.state.Store(&guest.State{
		Frame: m.runs.frame, Lane: m.runs.lane, Reference: host{m}.Reference(), Place: m.place(),
		Rules: m.homework.rules,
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

// obey does what the host asks.
func (m *model) obey(message guest.Message) {
	if _, isNotice := message.(guest.Notice); m.contest.underway && !isNotice {
		return
	}
	var err error
	h := host{m}
	switch message := message.(type) {
	case guest.Notice:
		m.notice.say(string(message))
	case guest.Assign:
		if message.Assignment == nil {
			m.release()
		} else {
			err = m.assign(message.Assignment, m.guest.Name, true)
		}
	case guest.Runs:
		m.release()
		h.Close()
		h.Dock(nil)
		err = m.open(message...)
	case guest.Lesson:
		m.setAside()
		m.release()
		h.Close()
		err = guide.Resume(h, lesson.Place{Lesson: message.Name, Page: message.Page})
	}
	if err != nil {
		m.notice.warn(err)
	}
}
