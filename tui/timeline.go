package tui

import (
	"sort"

	"tabuloom/engine"
)

// position is the step that the lane is at, or on its way to.
func (m *model) position() int64 {
	if m.aimed == m.sent && !m.Settled() {
		return m.aim
	}
	return m.Snapshot().Steps
}

func (m *model) seek(step int64) {
	m.Send(func(live *engine.Live) engine.Ticket { return live.Seek(m.Lane(), step) })
	m.aim, m.aimed = step, m.sent
}

func (m *model) step(sign int) {
	if sign > 0 && m.Settled() && m.live != nil && !m.scene.Racing() && m.Snapshot().Stopped != "" {
		m.Notice("The run has stopped. Press space to let it go on, or r to restart.")
		return
	}
	m.scene.Row = 0
	m.Send(func(live *engine.Live) engine.Ticket { return live.Step(sign) })
}

// scrub moves by a fiftieth of the timeline.
func (m *model) scrub(sign int) {
	end := m.Snapshot().Timeline.Steps
	m.seek(min(max(m.position()+int64(sign)*max(end/50, 1), 0), end))
}

// beside finds the point after the present (+1) or before it (−1).
func (m *model) beside(points []engine.Point, sign int) (step int64, found bool) {
	now := m.position()
	at := sort.Search(len(points), func(i int) bool { return points[i].Steps > now })
	if sign < 0 {
		at = sort.Search(len(points), func(i int) bool { return points[i].Steps >= now }) - 1
	}
	if at < 0 || at == len(points) {
		return 0, false
	}
	return points[at].Steps, true
}

func (m *model) jump(points []engine.Point, sign int, what string) {
	step, found := m.beside(points, sign)
	switch {
	case found:
		m.seek(step)
	case sign > 0:
		m.Notice("There is no later " + what + " on the timeline.")
	default:
		m.Notice("There is no earlier " + what + ".")
	}
}

// toBest goes to a new best on the timeline, or runs on to find the next.
func (m *model) toBest(sign int) {
	run := m.Snapshot()
	if _, known := m.beside(run.Timeline.Bests, sign); known || sign < 0 {
		m.jump(run.Timeline.Bests, sign, "new best")
		return
	}
	if run.Stopped != "" && m.Settled() {
		m.Notice("The run has stopped with no later best. Press N for an earlier one, or space to go on.")
		return
	}
	m.notice = notice{text: "Running on to the next new best. Press space to call it off.", untilPause: true}
	m.Send(func(live *engine.Live) engine.Ticket { return live.NextBest(m.Lane()) })
}
