package tui

import (
	"cmp"
	"context"
	"errors"
	"sync/atomic"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine"
	"tabuloom/internal/classroom/guest"
	"tabuloom/internal/reuse/turn"
	"tabuloom/tui/internal/remote"
)

// ForGuests gives the class server its workbenches. That of a new student opens as the options say.
func ForGuests(options Options) guest.Opener {
	return func(ctx context.Context, g guest.Guest) (guest.Workbench, error) {
		v := &visit{
			options: options, arrivals: make(chan *window), sent: make(chan guest.Message, 64),
			messages: make(chan tea.Msg), done: make(chan struct{}),
		}
		if err := v.restore(ctx, g); err != nil {
			return nil, err
		}
		v.model.followChallenge(true) // before anything can take the place of a run that was left in one
		v.tell()
		go v.run()
		return v, nil
	}
}

// visit is a guest's workbench. It takes the place of a tea.Program, whose life is that
// of one terminal. Its methods are explained at guest.Workbench.
type visit struct {
	options  Options
	arrivals chan *window
	sent     chan guest.Message
	messages chan tea.Msg // of commands
	state    atomic.Pointer[guest.State]
	done     chan struct{}

	// The rest belongs to the goroutine of run, until done is closed.
	model     *model
	keeper    keeper
	following following
	window    *window // nil while the student is away
	failure   error
	// awaited is the last command that the user has caused, whose frame is not to wait.
	awaited engine.Ticket
	used    bool // whether any input has come
	changed bool // whether the host has sent anything since the student was last here
}

// fault is the message of a command that has panicked.
type fault struct{ err error }

func (v *visit) Show(ctx context.Context, terminal guest.Terminal) error {
	ctx, end := context.WithCancelCause(ctx)
	w := &window{terminal: terminal, link: remote.Open(ctx, terminal, end), ctx: ctx, end: end}
	defer w.link.Wait()
	for arrivals := v.arrivals; ctx.Err() == nil; {
		select {
		case arrivals <- w:
			arrivals = nil
		case <-ctx.Done():
		case <-v.done:
			end(guest.ErrFailed)
		}
	}
	if cause := context.Cause(ctx); cause != errQuit {
		return cause
	}
	return nil
}

func (v *visit) Send(message guest.Message) bool {
	select {
	case v.sent <- message:
		return v.model.ctx.Err() == nil
	default:
		return false
	}
}

func (v *visit) State() guest.State { return *v.state.Load() }

func (v *visit) Close() error {
	v.model.cancel()
	<-v.done
	return v.failure
}

func (v *visit) run() {
	defer close(v.done)
	v.failure = surviving(v.loop)
	failed := v.failure != nil
	v.keeper.wait()
	ending := surviving(func() error {
		defer v.model.shutDown()
		if failed {
			return nil
		}
		v.model.runs.close()
		v.model.contest.report(&v.model.runs)
		return v.keeper.keepNow(v.model)
	})
	v.failure = cmp.Or(v.failure, ending)
	if failed && !v.used { // it would fail again in the same way
		guest.SetAside(v.model.guest.Disk)
	}
}

func surviving(work func() error) (err error) {
	defer turn.Survive(&err)
	return work()
}

func (v *visit) loop() error {
	m := v.model
	alarm := time.NewTimer(0)
	defer alarm.Stop()
	v.start(m.Init())
	for v.lookUp(); m.failure == nil; {
		news := v.followChallenge()
		v.keeper.follow(m, v.window == nil)
		v.tell()
		v.paint()
		waits := v.window.waits(v.hurried())
		if m.contest.underway {
			waits.longest = min(waits.longest, clockEvery)
		}
		alarm.Reset(min(waits.longest, keepEvery))
		var frames <-chan *engine.Frame
		if m.runs.live != nil && waits.frames {
			frames = m.runs.live.Frames()
		}
		var sights <-chan struct{}
		if v.window != nil && waits.frames {
			sights = v.following.changed
		}
		select {
		case <-m.ctx.Done():
			return nil
		case <-sights:
			v.obeyAll() // a hand-over is sent before the following ends
			v.lookUp()
		case <-alarm.C:
		case <-news:
		case err := <-v.keeper.writing:
			v.keeper.written(m, err)
		case w := <-v.arrivals:
			v.obeyAll()
			v.lookUp()
			v.welcome(w)
		case <-waits.gone:
			v.window, v.changed = nil, false
			v.act(m.pauseIfLive)
		case <-waits.ready:
			v.window.ready = true
		case size := <-waits.resizes:
			v.input(v.window.resize(size))
		case msg := <-waits.input:
			v.used, v.window.used = true, true
			v.input(msg)
		case frame := <-frames:
			v.receive(frame)
		case msg := <-v.messages:
			v.handle(msg)
		case message := <-v.sent:
			v.act(func() { v.obey(message) })
		}
	}
	return m.failure
}

func (v *visit) obeyAll() {
	for len(v.sent) > 0 {
		v.act(func() { v.obey(<-v.sent) })
	}
}

// hurried reports whether the next frame is one that the user waits for.
func (v *visit) hurried() bool {
	r := &v.model.runs
	v.awaited = min(v.awaited, r.sent) // new runs count afresh
	return r.frame.Handled < v.awaited || !r.frame.Seeking && (r.frame.Paused || v.model.waiting.busy())
}

func (v *visit) receive(frame *engine.Frame) {
	if frame == nil {
		v.model.failure = cmp.Or(v.model.runs.live.Close().Failure, guest.ErrFailed)
		return
	}
	if errors.Is(frame.Failure, turn.ErrTooLarge) {
		v.act(func() { v.model.keepAsRecord(frame) })
		return
	}
	hurried, held := v.hurried(), v.model.waiting.busy()
	v.handle(frameMsg{v.model.runs.live, frame})
	if held { // keys that had to wait may now have sent commands
		v.awaited = v.model.runs.sent
	}
	if hurried {
		v.window.hurry()
	}
}

func (v *visit) input(msg tea.Msg) {
	began, w := time.Now(), v.window
	if !v.followerPresses(msg) {
		v.handle(msg)
	}
	v.awaited = v.model.runs.sent
	w.hurry()
	v.paint()
	w.budget.Answered(began, time.Since(began))
}

// act changes the model from outside, and shows that at once.
func (v *visit) act(change func()) {
	change()
	v.handle(&errand{finish: func() {}})
	v.awaited = v.model.runs.sent
	v.window.hurry()
}

func (v *visit) handle(msg tea.Msg) {
	began := time.Now()
	switch msg := msg.(type) {
	case nil:
	case fault:
		v.model.failure = msg.err
	case tea.QuitMsg:
		if v.window != nil && v.model.failure == nil {
			v.window.end(errQuit)
		}
	case tea.SuspendMsg:
		v.act(func() { v.model.notice.say("There is no shell here to go to. Press q to leave: your run is kept.") })
	case tea.BatchMsg:
		for _, command := range msg {
			v.start(command)
		}
	default:
		_, command := v.model.Update(msg)
		v.start(command)
		v.window.outdate(time.Since(began))
	}
}

func (v *visit) start(command tea.Cmd) {
	if command == nil {
		return
	}
	go func() {
		var msg tea.Msg
		if err := surviving(func() error {
			msg = command()
			return nil
		}); err != nil {
			msg = fault{err}
		}
		select {
		case v.messages <- msg:
		case <-v.model.ctx.Done():
		}
	}()
}
