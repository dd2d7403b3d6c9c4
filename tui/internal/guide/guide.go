package guide

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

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
	from   lesson.Place

	page     int
	arranged bool
	take     *lesson.Take
	answer   int
	after    bool
	card     int
	cards    int // in this half, as last drawn

	firstAnswers map[*lesson.Scene]int // going back does not change them
}

// rehearsed is the message that ends a rehearsal.
type rehearsed struct {
	guide  *guide
	scenes []*lesson.Scene
	err    error
}

// Begin docks a lesson. If scenes is nil, it is first rehearsed in the background.
func Begin(host dialog.Host, l *lesson.Lesson, scenes []*lesson.Scene) {
	begin(host, l, scenes, lesson.Place{Lesson: l.Name})
}

func begin(host dialog.Host, l *lesson.Lesson, scenes []*lesson.Scene, from lesson.Place) {
	ctx, cancel := context.WithCancel(host.Context())
	g := &guide{lesson: l, from: from, cancel: cancel, firstAnswers: map[*lesson.Scene]int{}}
	host.Dock(g)
	if scenes != nil {
		g.takeUp(host, scenes)
		return
	}
	library := host.Lessons()
	host.Go(func() tea.Msg {
		scenes, err := library.Rehearse(ctx, l)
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
	host.ShowOnly(g.panels(scene.Panels)...)
	if scene.Show != "" {
		host.Reveal(scene.Show, scene.Zoom)
	}
	if scene.Select != "" && !scene.Zoom && scene.Panels == nil {
		host.Reveal(panel.Parameters, false)
	}
}

// panels adds the parameters to those of a page that selects one.
func (g *guide) panels(names []string) []string {
	if names != nil && g.scene().Select != "" && !slices.Contains(names, panel.Parameters) {
		return append(slices.Clip(names), panel.Parameters)
	}
	return names
}

// reveal shows the panels that would have given the answer away.
func (g *guide) reveal(host dialog.Host) {
	if revealed := g.scene().Revealed; revealed != nil {
		host.ShowOnly(g.panels(revealed)...)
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
			g.takeUp(host, msg.scenes)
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
				g.conclude(host)
			}
		}
	}
	return nil
}

// settle takes the answer to the question, which may be none of its choices.
func (g *guide) settle(host dialog.Host, answer int) {
	g.answer = answer
	g.reveal(host)
	if g.take.Done {
		g.conclude(host)
	}
	if _, given := g.firstAnswers[g.scene()]; !given {
		g.firstAnswers[g.scene()] = answer
	}
}

// choiceFor is the answer that a key stands for: by its letter, or by its number
// where that cannot be meant as a value.
func (g *guide) choiceFor(pressed string) (choice int, ok bool) {
	choices := g.scene().Choices
	numeric := slices.ContainsFunc(choices, func(words string) bool { return strings.ContainsAny(words, "0123456789") })
	for i := range choices {
		if strings.EqualFold(pressed, string(lesson.Letter(i))) || !numeric && pressed == strconv.Itoa(i+1) {
			return i, true
		}
	}
	return 0, false
}

func (g *guide) conclude(host dialog.Host) {
	if g.answer == unanswered {
		g.settle(host, len(g.scene().Choices)) // it was run without a prediction
		return
	}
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
	choice, chosen := g.choiceFor(msg.String())
	_, notNumber := strconv.Atoi(msg.String())
	switch {
	case g.asking() && chosen:
		g.settle(host, choice)
	case g.asking() && notNumber == nil:
		host.Notice("Answer with a letter: " + g.letters() + ".")
	case g.asking() && isKey(msg, g.scene().Press):
		host.Notice("Predict first: press " + g.letters() + ", or enter to skip the question.")
	case key.Matches(msg, backKey):
		g.back(host)
	case g.waiting() && key.Matches(msg, showKey):
		g.show(host)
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

// show presses the page's key for a presenter. Where that cannot be done, or the
// run is under way already, it jumps to the outcome.
func (g *guide) show(host dialog.Host) {
	scene := g.scene()
	if (scene.Press == lesson.Run || scene.Press == lesson.Step) && host.Frame().Paused {
		host.Send(g.take.Arm)
		host.Press(string(scene.Press))
		return
	}
	g.goTo(host, scene.Ending())
	g.take = &lesson.Take{Done: true, Outcome: scene.Outcome}
	g.conclude(host)
}

func isKey(msg tea.KeyMsg, asked lesson.Key) bool {
	return msg.String() == string(asked) || asked == lesson.Run && msg.Type == tea.KeySpace
}

// prompt says what to press, unless that has been done and the run is under way.
func (g *guide) prompt(host dialog.Host) string {
	if g.scene().Press == lesson.Run && !host.Frame().Paused {
		return "It is running, and stops by itself."
	}
	return g.scene().Prompt()
}

func (g *guide) on(host dialog.Host) {
	scene := g.scene()
	switch {
	case !g.lastCard():
		g.card++
	case g.waiting():
		host.Notice(g.prompt(host))
	case g.asking():
		g.settle(host, len(scene.Choices))
	case g.page+1 < len(g.scenes):
		if scene.Press != lesson.Edit && !scene.Ending().Matches(host.Frame().Lanes) {
			host.Notice("The run has been put back where the lesson has it.")
		}
		g.open(host, g.page+1)
	default:
		g.leave(host)
		host.Notice("")
		showRecap(host, g)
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
	if host.HasAside() {
		host.Notice("This is the lesson's run. Press B to go back to your own.")
	}
}

func (g *guide) letters() string { return fmt.Sprintf("a-%c", lesson.Letter(len(g.scene().Choices)-1)) }

func (g *guide) Keys() []key.Binding {
	switch {
	case g.scenes == nil:
		return []key.Binding{leaveKey}
	case g.asking():
		answer := keys.Bind(g.letters(), "answer", "a")
		return []key.Binding{answer, keys.Brief(onKey, "skip"), backKey, leaveKey}
	case g.waiting():
		return []key.Binding{showKey, backKey, keys.Brief(keys.Speed, "speed"), leaveKey}
	}
	return []key.Binding{onKey, backKey, leaveKey}
}
