package tui

import (
	"fmt"
	"time"

	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/panel"
	"tabuloom/tui/internal/task"
)

// boardSize is what the status line, the guide, the timeline and the hints leave to the panels.
func (m *model) boardSize() (width, height int) {
	taken := 3 + m.screen.guideHeight(m.overlays.guide) + m.bandHeight()
	return max(m.screen.width, leastWidth), max(m.screen.height, leastHeight) - taken
}

// bandHeight is that of the line which says what is left of an assignment.
func (m *model) bandHeight() int {
	if m.homework.rules == nil {
		return 0
	}
	return 1
}

// View implements tea.Model.
func (m *model) View() string {
	began := time.Now()
	c := m.screen.blank()
	m.draw(c)
	view := m.screen.printer.Print(c)
	m.pace.drawTime += time.Since(began)
	return view
}

func (m *model) draw(c canvas.Canvas) {
	scene := m.scene()
	th := m.screen.theme
	m.mouse.spots = m.mouse.spots[:0]
	scene.ProblemSaid = panel.DrawStatus(scene, c.Row(0), panel.Pace{Speed: m.pace.speed, Automatic: m.pace.automatic()})
	if m.screen.tooSmall() {
		const advice = "tabuloom needs %d×%d cells, and this terminal is too small at %d×%d. Enlarge it, or press q to quit."
		c.Below(1).Centre(fmt.Sprintf(advice, leastWidth, leastHeight, m.screen.width, m.screen.height), th.Text)
		return
	}
	if open := m.overlays.dialog; open != nil {
		open.Draw(host{m}, th.Box(c.Sub(0, 1, c.W, c.H-2), open.Title(), true))
	} else {
		if rules := m.homework.rules; m.contest.underway {
			task.DrawChallengeBand(th, c.Row(1), m.contest.entry, m.contest.standing, m.runs.current())
		} else if rules != nil {
			task.DrawBand(th, c.Row(1), rules, m.runs.current())
		}
		if docked := m.overlays.guide; docked != nil {
			docked.Draw(host{m}, th.Box(c.Sub(0, 1+m.bandHeight(), c.W, m.screen.guideHeight(docked)), docked.Title(), true))
		}
		width, height := m.boardSize()
		m.board.Draw(scene, c.Sub(0, c.H-2-height, width, height), &m.mouse.spots)
		panel.DrawTimeline(scene, c.Row(c.H-2), &m.mouse.spots)
	}
	if m.notice.text != "" {
		m.notice.draw(th, c)
	} else {
		edge := c.W - canvas.SpansWidth(m.corner...)
		c.Spans(edge, c.H-1, m.corner...)
		if m.overlays.dialog == nil {
			edge = m.shelf.DrawBadge(th, c.Sub(0, c.H-1, edge, 1))
		}
		th.Hints(c.Sub(1, c.H-1, edge-1, 1), hints(m))
	}
}
