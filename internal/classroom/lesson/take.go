package lesson

import (
	"sync/atomic"

	"tabuloom/engine"
)

// mostSteps is how long a page waits for its condition.
const mostSteps = 1_000_000

// Take is a scene being played, whoever presses the keys.
type Take struct {
	// Done says that the thing has happened.
	Done bool
	// Outcome is what to say of it. If the user changed the run so that the
	// page's claims fail, Strayed is set and it is the Scene's own.
	Outcome string
	Strayed bool

	scene *Scene
	live  *engine.Live
	watch *watch
	// held and counted are what the first watch of a Copy begins with.
	held, counted int64
}

// watch follows one Live, on the solver's goroutine.
type watch struct {
	scene   *Scene
	now     movingScope
	held    atomic.Int64 // times that the condition has
	counted atomic.Int64 // the last step at which it did

	hit     atomic.Int64 // the step at which the wait ended, plus one
	overdue atomic.Bool  // it ended without the condition
}

// Play begins a take. On a page without a key to press, it is done at once.
func (s *Scene) Play() *Take {
	if s.until == nil {
		return &Take{scene: s, Done: true, Outcome: s.Outcome}
	}
	return &Take{scene: s}
}

// Copy is the take as far as it has come, for someone who carries on from the same step.
func (t *Take) Copy() *Take {
	twin := *t
	if t.watch != nil {
		twin.held, twin.counted = t.watch.held.Load(), t.watch.counted.Load()
	}
	twin.live, twin.watch = nil, nil
	return &twin
}

// Arm makes a Live stop when the thing happens. Call it again if the Live may
// have been replaced.
func (t *Take) Arm(live *engine.Live) engine.Ticket {
	if t.Done || !t.scene.Press.moves() {
		return live.StopWhen(0, nil)
	}
	if live != t.live {
		t.live = live
		t.watch = &watch{scene: t.scene, now: t.scene.waiting}
		t.watch.held.Store(t.held)
		t.watch.counted.Store(t.counted)
		t.held, t.counted = 0, 0
	}
	return live.StopWhen(0, t.watch.ends)
}

func (w *watch) ends(moment engine.Moment) bool {
	w.now.moment = moment
	// A step that is made again after going back does not count twice.
	failing, err := w.scene.until.failing(&w.now)
	if failing == "" && err == nil && moment.Steps > max(w.counted.Load(), w.now.opened) {
		w.held.Add(1)
		w.counted.Store(moment.Steps)
	}
	happened := w.held.Load() >= int64(w.scene.times)
	if !happened && moment.Stopped == "" && moment.Steps-w.now.opened < mostSteps {
		return false
	}
	w.overdue.Store(!happened)
	w.hit.CompareAndSwap(0, moment.Steps+1)
	return true
}

// Observe looks for the thing to have happened, in a frame that shows the
// outcome of every command sent.
func (t *Take) Observe(frame *engine.Frame) {
	if t.Done || frame.Seeking || !t.happened(frame) {
		return
	}
	t.Done = true
	end, err := t.scene.conclude(frame.Lanes)
	if err == nil && len(end.falseClaims) == 0 && !t.overdue() {
		t.Outcome = end.outcome
		return
	}
	t.Outcome = t.scene.Outcome
	// A page that fails in the lesson's own run is no fault of the user's.
	t.Strayed = t.scene.Warning() == "" || !t.scene.ending.Matches(frame.Lanes)
}

func (t *Take) overdue() bool { return t.watch != nil && t.watch.overdue.Load() }

func (t *Take) happened(frame *engine.Frame) bool {
	if t.scene.Press.moves() {
		return t.watch != nil && t.watch.hit.Load() > 0 && frame.Paused && frame.Lanes[0].Steps >= t.watch.hit.Load()-1
	}
	failing, err := t.scene.until.failing(t.scene.scope(frame.Lanes))
	return failing == "" && err == nil
}
