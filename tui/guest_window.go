package tui

import (
	"context"
	"errors"
	"math"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/internal/classroom/guest"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/remote"
)

// A guest's screen is at most this large, whatever its terminal says.
const mostWidth, mostHeight = 250, 80

// greetingTime is how long keys do not clear a greeting. Nothing else ever does.
const greetingTime = 20 * time.Second

var errQuit = errors.New("the student has quit")

// window is the terminal that a visit is shown in. The nil window shows nothing.
type window struct {
	terminal guest.Terminal
	link     *remote.Link
	ctx      context.Context
	end      context.CancelCauseFunc

	mirror canvas.Mirror
	budget remote.Budget
	opened time.Time
	used   bool // whether any input has come
	ready  bool // for a write
	// outdated says that the model has changed since it was drawn, and hurried that the user waits to see it.
	outdated, hurried bool
	spent             time.Duration // on those changes
}

// welcome takes up a terminal in place of any other.
func (v *visit) welcome(w *window) {
	m := v.model
	options := v.options
	options.Environ = w.terminal.Environ
	if v.used {
		options.Theme = m.screen.theme.Name
	}
	th, err := themeFor(options)
	if err != nil {
		w.end(err)
		return
	}
	m.screen = newScreen(th)
	w.mirror.Printer = m.screen.printer
	w.opened = time.Now()
	v.window = w
	if v.used && m.runs.frame.Paused && v.following.sight == nil && !v.changed {
		m.notice.say(welcomeBack)
	}
	v.input(w.resize(w.terminal.Size))
}

func (w *window) resize(size guest.Size) tea.Msg {
	w.mirror.Forget()
	if size.Width <= 0 || size.Height <= 0 { // as from a script that has no terminal to measure
		size = guest.Size{Width: leastWidth, Height: leastHeight}
	}
	return tea.WindowSizeMsg{Width: min(size.Width, mostWidth), Height: min(size.Height, mostHeight)}
}

func (w *window) outdate(spent time.Duration) {
	if w != nil {
		w.outdated = true
		w.spent += spent
	}
}

func (w *window) hurry() {
	if w != nil {
		w.hurried = true
	}
}

func (w *window) paintDue() time.Time {
	if w.hurried {
		return w.budget.AnswerDue()
	}
	return w.budget.FrameDue()
}

// paint sends what has changed, if it is time to and the terminal can take it.
func (v *visit) paint() {
	began, m, w := time.Now(), v.model, v.window
	if w == nil || !w.outdated || !w.ready || began.Before(w.paintDue()) {
		return
	}
	if greeting := w.terminal.Greeting; !strings.HasPrefix(m.notice.text, greeting) && (!w.used || began.Sub(w.opened) < greetingTime) {
		m.notice.text = strings.TrimSpace(greeting + "\n" + m.notice.text)
	}
	c := m.screen.blank()
	v.draw(c)
	changes := w.mirror.Changes(c)
	if changes != "" {
		w.link.Write(changes)
		w.ready = false
	}
	w.budget.Drew(began, w.spent+time.Since(began), len(changes), m.guest.Crowd())
	w.outdated, w.hurried, w.spent = false, false, 0
}

// waits is what a visit now listens to, and for how long at most.
type waits struct {
	frames      bool
	input       <-chan tea.Msg
	resizes     <-chan guest.Size
	ready, gone <-chan struct{}
	longest     time.Duration
}

func (w *window) waits(hurried bool) waits {
	all := waits{frames: true, longest: math.MaxInt64}
	if w == nil {
		return all
	}
	now := time.Now()
	reached := func(due time.Time) bool {
		if now.Before(due) {
			all.longest = min(all.longest, due.Sub(now))
		}
		return !now.Before(due)
	}
	all.ready, all.gone = w.link.Ready, w.ctx.Done()
	all.frames = hurried || reached(w.budget.FrameDue())
	if reached(w.budget.KeyDue()) {
		all.input, all.resizes = w.link.Input, w.terminal.Resizes
	}
	if w.outdated && w.ready && reached(w.paintDue()) {
		all.longest = 0
	}
	return all
}
