package guide

import (
	"context"
	"fmt"
	"strconv"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine"
	"tabuloom/internal/classroom/lesson"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/panel"
)

// Page down and up are what a presenter's remote control sends.
var (
	onKey    = keys.Bind("enter", "go on", "enter", "pgdown")
	showKey  = keys.Bind("pgdn", "show me", "pgdown")
	backKey  = keys.Bind("pgup", "back", "pgup")
	leaveKey = keys.Bind("L", "leave the lesson", "L")
)

const unanswered = -1

// guide leads through a lesson. A page has two halves: before the thing
// happens, and after. Each is read a card at a time, as many as the room needs.
type guide struct {
	lesson *lesson.Lesson
	scenes []*lesson.Scene // nil until the rehearsal is over
	cancel context.CancelFunc

	page     int
	arranged bool
	take     *lesson.Take
	answer   int
	after    bool
	card     int
	cards    int // in this half, as last drawn
}

// rehearsed is the message that ends a rehearsal.
type rehearsed struct {
	guide  *guide
	scenes []*lesson.Scene
	err    error
}

// Begin docks a lesson. If scenes is nil, it is first rehearsed in the background.
func Begin(host dialog.Host, l *lesson.Lesson, scenes []*lesson.Scene) {
	ctx, cancel := context.WithCancel(host.Context())
	g := &guide{lesson: l, scenes: scenes, cancel: cancel}
	host.Dock(g)
	if scenes != nil {
		g.open(host, 0)
		return
	}
	host.Go(func() tea.Msg {
		scenes, err := l.Rehearse(ctx)
		return rehearsed{g, scenes, err}
	})
}

func (g *guide) Close() { g.cancel() }

func (g *guide) scene() *lesson.Scene { return g.scenes[g.page] }

func (g *guide) Title() string {
	if g.scenes == nil {
		return g.lesson.Title
	}
	return fmt.Sprintf("%s · %d/%d · %s", g.lesson.Title, g.page+1, len(g.scenes), g.scene().Heading)
}

// open turns to a page. Whatever the user did on the last one, the run is put
// where the lesson has it, so that the text is true.
func (g *guide) open(host dialog.Host, page int) {
	g.page = page
	g.answer = unanswered
	g.after = false
	g.card = 0
	g.cards = 1
	scene := g.scene()
	g.take = scene.Play()
	g.goTo(host, scene.Opening())
	host.SetSpeed(scene.Speed)
	g.arranged = false
	host.Send(g.take.Arm)
}

// arrange sets the view as the page wants it. It waits for the run to be in its
// place, since a method's panels come with its first steps.
func (g *guide) arrange(host dialog.Host) {
	g.arranged = true
	const narrowings = 5 // zoom, editing, selected job, focus, raised panels
	for range narrowings {
		host.Press("esc")
	}
	scene := g.scene()
	host.Choose(scene.Select)
	if scene.Show != "" {
		host.Reveal(scene.Show, scene.Zoom)
	}
	if scene.Select != "" && !scene.Zoom {
		host.Reveal(panel.Parameters, false)
	}
}

func (g *guide) goTo(host dialog.Host, position lesson.Position) {
	if frame := host.Frame(); !host.Settled() || !frame.Paused || !position.Matches(frame.Lanes) {
		if err := host.Reopen(position.Specs()...); err != nil {
			host.Warn(err)
			return
		}
		host.Send(func(live *engine.Live) engine.Ticket { return live.Seek(0, position[0].Steps) })
	}
	host.SetLane(0)
}

func (g *guide) Update(host dialog.Host, msg tea.Msg) tea.Cmd {
	switch msg := msg.(type) {
	case rehearsed:
		if msg.guide == g && msg.err != nil {
			host.Dock(nil)
			host.Warn(msg.err)
		} else if msg.guide == g {
			g.scenes = msg.scenes
			g.open(host, 0)
		}
	case *engine.Frame:
		if g.scenes == nil || !host.Settled() {
			break
		}
		if !g.arranged {
			g.arrange(host)
		}
		if !g.take.Done {
			g.take.Observe(msg)
			if g.take.Done {
				g.conclude()
			}
		}
	}
	return nil
}

func (g *guide) conclude() {
	g.after = true
	g.card = 0
	g.cards = 1
}

func (g *guide) lastCard() bool { return g.card >= g.cards-1 }

// asking reports whether the question is on the screen, waiting for an answer.
func (g *guide) asking() bool {
	return !g.after && g.lastCard() && g.scene().Question != "" && g.answer == unanswered
}

// waiting reports whether it is the turn of the page's key.
func (g *guide) waiting() bool { return !g.after && g.lastCard() && !g.asking() && !g.take.Done }

func (g *guide) Key(host dialog.Host, msg tea.KeyMsg) (used bool) {
	if key.Matches(msg, leaveKey) {
		g.leave(host)
		return true
	}
	if g.scenes == nil {
		return false
	}
	number, _ := strconv.Atoi(msg.String())
	switch {
	case g.asking() && number >= 1 && number <= len(g.scene().Choices):
		g.answer = number - 1
		if g.take.Done {
			g.conclude()
		}
	case key.Matches(msg, backKey):
		g.back(host)
	case g.waiting() && key.Matches(msg, showKey):
		g.goTo(host, g.scene().Ending())
		g.take = &lesson.Take{Done: true, Outcome: g.scene().Outcome}
		g.conclude()
	case g.waiting() && msg.Type == tea.KeyEnter && (g.scene().Select != "" || g.scene().Press == lesson.Edit):
		return false // the workbench's own: typing a value is a way to do as the page asks
	case key.Matches(msg, onKey):
		g.on(host)
	default:
		if !g.take.Done && (msg.Type == tea.KeySpace || msg.Type == tea.KeyRight || msg.String() == string(lesson.NextBest)) {
			host.Send(g.take.Arm) // the user may have restarted the run
		}
		return false
	}
	return true
}

func (g *guide) on(host dialog.Host) {
	scene := g.scene()
	switch {
	case !g.lastCard():
		g.card++
	case g.waiting():
		host.Notice(scene.Prompt())
	case g.asking():
		g.answer = len(scene.Choices)
		if g.take.Done { // no answer at all
			g.conclude()
		}
	case g.page+1 < len(g.scenes):
		g.open(host, g.page+1)
	default:
		g.leave(host)
		showList(host, g.lesson)
	}
}

// back goes to the card before, or to the start of this page, or of the one before.
func (g *guide) back(host dialog.Host) {
	switch {
	case g.card > 0:
		g.card--
	case g.after || g.answer != unanswered:
		g.open(host, g.page)
	default:
		g.open(host, max(g.page-1, 0))
	}
}

func (g *guide) leave(host dialog.Host) {
	host.Send(func(live *engine.Live) engine.Ticket { return live.StopWhen(0, nil) })
	host.Dock(nil)
}

func (g *guide) Keys() []key.Binding {
	switch {
	case g.scenes == nil:
		return []key.Binding{leaveKey}
	case g.asking():
		answer := keys.Bind(fmt.Sprintf("1-%d", len(g.scene().Choices)), "answer", "1")
		return []key.Binding{answer, keys.Brief(onKey, "skip"), backKey, leaveKey}
	case g.waiting():
		return []key.Binding{showKey, backKey, keys.Brief(keys.Speed, "speed"), leaveKey}
	}
	return []key.Binding{onKey, backKey, leaveKey}
}
