package tui

import (
	"fmt"
	"time"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/panel"
)

const leastWidth, leastHeight = 80, 24

func (m *model) tooSmall() bool { return m.width < leastWidth || m.height < leastHeight }

// guideHeight is the lines that the guide takes, with its border.
func (m *model) guideHeight() int {
	if m.guide == nil {
		return 0
	}
	return min(m.guide.Height(max(m.width, leastWidth)-4), 7+max(m.height-leastHeight, 0)/3) + 2
}

// bodyHeight is the lines left to the panels by the status line, the guide, the
// timeline and the hints.
func (m *model) bodyHeight() int { return max(m.height, leastHeight) - 3 - m.guideHeight() }

// View implements tea.Model.
func (m *model) View() string {
	began, th := time.Now(), m.Theme()
	if m.canvas.W != m.width || m.canvas.H != m.height || m.width == 0 {
		m.canvas = canvas.New(m.width, m.height, th.Base)
	}
	c := m.canvas
	c.Reset(th.Base)
	m.scene.Spots = m.scene.Spots[:0]
	m.scene.DrawStatus(c.Row(0), m.speed)
	switch {
	case m.tooSmall():
		c.Below(1).Centre(fmt.Sprintf("tabuloom needs %d×%d cells, and this terminal is too small at %d×%d. Enlarge it, or press q to quit.",
			leastWidth, leastHeight, m.width, m.height), th.Text)
	case m.dialog != nil:
		m.dialog.Draw(m, th.Box(c.Sub(0, 1, c.W, c.H-2), m.dialog.Title(), true))
		m.drawFooter(c)
	default:
		if m.guide != nil {
			m.guide.Draw(m, th.Box(c.Sub(0, 1, c.W, m.guideHeight()), m.guide.Title(), true))
		}
		m.scene.Draw(c.Sub(0, 1+m.guideHeight(), c.W, m.bodyHeight()))
		m.scene.DrawTimeline(c.Row(c.H - 2))
		m.drawFooter(c)
	}
	view := m.printer.Print(c)
	m.drawTime += time.Since(began)
	return view
}

// drawFooter writes the hints, or in their place a notice, which grows upwards.
func (m *model) drawFooter(c canvas.Canvas) {
	th := m.Theme()
	if m.notice.text == "" {
		th.Hints(c.Sub(1, c.H-1, c.W-1, 1), m.hints())
		return
	}
	style, glyph := th.Badge(th.Accent.Fg), '›'
	if m.notice.warning {
		style, glyph = th.Badge(th.Bad.Fg), '✗'
	}
	words := th.Words(m.notice.text)
	lines := min(len(canvas.Wrap(words, c.W-4)), 5)
	area := c.Below(c.H - lines)
	area.Fill(' ', style)
	area.Set(1, 0, glyph, style)
	area.Sub(3, 0, c.W-4, lines).Paragraph(0, words, style)
}

func (m *model) hints() []key.Binding {
	hint := func(shown, does string) key.Binding { return keys.Bind(shown, does, shown) }
	brief, s := keys.Brief, &m.scene
	pause, step, help := brief(keys.Pause, "pause"), hint("←→", "step"), keys.Help
	if m.Frame().Paused {
		pause = brief(keys.Pause, "run")
	}
	switch {
	case m.dialog != nil:
		return m.dialog.Keys()
	case s.Input != nil:
		return []key.Binding{brief(keys.Enter, "set the value"), brief(keys.Back, "leave it as it is")}
	case s.Edit != nil:
		return []key.Binding{hint("←→↑↓", "select"), brief(keys.Shift, "move earlier, later"), brief(keys.Undo, "undo"),
			brief(keys.CarryOn, "carry on"), brief(keys.Back, "done"), hint("drag", "a job"), help}
	case m.guide != nil:
		return m.guide.Keys()
	case s.Focus == panel.Neighbours:
		return []key.Binding{hint("↑↓", "preview a move"), brief(keys.Enter, "apply it"), step, pause, brief(keys.Zoom, "zoom"), keys.Back, help}
	case s.Focus == panel.TradeOffs:
		return []key.Binding{hint("↑↓", "show a point"), brief(keys.Enter, "go on from it"), pause, brief(keys.Zoom, "zoom"), keys.Back, help}
	case s.Zoomed:
		return []key.Binding{brief(keys.Zoom, "all panels"), brief(keys.Focus, "next panel"), pause, step, hint("+-", "speed"), hint("{}", "zoom axis"), hint("<>", "pan"), help}
	}
	tune := hint("[]", "tune")
	if m.width >= 100 {
		tune = hint("↑↓ []", "tune")
	}
	return []key.Binding{pause, step, hint("+-", "speed"), tune, brief(keys.Method, "method"), brief(keys.Instance, "instance"),
		brief(keys.Lessons, "lesson"), brief(keys.Focus, "panel"), brief(keys.Zoom, "zoom"), brief(keys.Edit, "edit"), brief(keys.Fork, "fork"),
		brief(keys.Neighbours, "neighbours"), brief(keys.Save, "save"), hint("q", "quit"), help}
}

type slideMsg struct{}

// refresh updates the schedules on the screen. At slow speeds, the bars of a
// new one slide to their places.
func (m *model) refresh() {
	const mostSliding, fastestSliding, slideTime, frameTime = 500, 10, 220 * time.Millisecond, time.Second / 40
	s, now := &m.scene, time.Now()
	s.Refresh()
	m.drawTime = time.Since(now)
	plan, before := s.Plan(), m.drawn
	m.drawn = plan
	duration := slideTime
	if !m.Frame().Paused {
		duration = min(duration, time.Duration(0.7/m.speed*float64(time.Second)))
	}
	if plan != before {
		s.Before, m.slideFrom = nil, now.Add(-frameTime)
		if m.slides && before != nil && before.Problem.Instance() == plan.Problem.Instance() && len(plan.Schedule) <= mostSliding &&
			(m.Frame().Paused || m.speed <= fastestSliding) {
			s.Before = before
		}
	}
	elapsed := now.Sub(m.slideFrom)
	if s.Before == nil || elapsed >= duration {
		s.Before = nil
		return
	}
	share := float64(elapsed) / float64(duration)
	s.Slid = share * (2 - share) // slows down towards the end
	if !m.ticking {
		m.ticking = true
		m.Go(tea.Tick(frameTime, func(time.Time) tea.Msg { return slideMsg{} }))
	}
}
