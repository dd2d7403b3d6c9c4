package engine

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"runtime/debug"
	"sync/atomic"
	"time"

	"tabuloom/internal/reuse/turn"
	"tabuloom/models"
)

// Spec is everything that decides a run.
type Spec struct {
	Problem  models.Problem
	Method   *Definition
	Settings Settings
	Seed     uint64
	Worker   int
	Limits   Limits
	// From, if any, is the sequence to start from, in place of the method's rule.
	// The run's best is never worse.
	From models.Sequence
	// PastBound lets a method that is not Exact go on when its best meets the
	// problem's lower bound. Up to there it changes no step.
	PastBound bool
	// Changes are made at their steps, in order.
	Changes []Change
	// Reached is how many steps the run is known to have, if it has run before.
	// The clock has no say in those.
	Reached int64
}

// Check reports what would keep the run from starting.
func (spec Spec) Check() error {
	method, err := spec.Method.For(spec.Problem)
	if err == nil {
		_, err = resolve(method, spec.Problem, spec.Settings)
	}
	if err == nil && len(spec.From) > 0 {
		err = models.CheckSequence(spec.Problem, spec.From)
	}
	return err
}

// Moment is what a condition sees of the step just made. Values are in the
// user's units.
type Moment struct {
	Steps, Evaluations   int64
	Step                 Step
	Current, Best, Gauge float64
	NewBest              bool
	Stopped              StopReason
	Cycle                Cycle
}

// Goal is a place in a run.
type Goal struct {
	steps, evaluations int64
	when               func(Moment) bool
}

// End is wherever the run stops.
func End() Goal { return Goal{steps: math.MaxInt64, evaluations: math.MaxInt64} }

// AtStep is the place just after that step, and after the changes made there.
func AtStep(step int64) Goal { return Goal{steps: step, evaluations: math.MaxInt64} }

// AtEvaluations is the first step by which there have been that many.
func AtEvaluations(count int64) Goal { return Goal{steps: math.MaxInt64, evaluations: count} }

// Or is the goal, or any step before it for which the condition holds.
func (g Goal) Or(condition func(Moment) bool) Goal {
	g.when = condition
	return g
}

// Run is a search that its caller moves. The method has a goroutine of its own,
// which waits inside Report whenever the caller is not in Advance. A Run serves
// one caller at a time, and must be closed.
type Run struct {
	spec    Spec
	search  *Search
	failure error

	resume func() (struct{}, bool) // nil between iterations
	cancel func()
	yield  func(struct{}) bool

	goal          Goal
	conditionHeld bool // the goal's, at the last step

	// Report calls attend only when one of these says so.
	stepAlarm, evaluationAlarm int64
	interrupt                  *atomic.Bool

	clock   clock
	history history
}

// NewRun returns the run at step 0.
func NewRun(spec Spec) (*Run, error) { return newRun(spec, new(atomic.Bool), true) }

func newRun(spec Spec, interrupt *atomic.Bool, watched bool) (*Run, error) {
	search, err := newSearch(spec)
	if err != nil {
		return nil, err
	}
	r := &Run{spec: spec, search: search, interrupt: interrupt}
	search.run = r
	if watched {
		search.record.tradeOffs = len(spec.Problem.Objective()) > 1
		r.history.origin = search.clone()
	}
	r.replayChanges()
	return r, r.failure
}

// Close ends the method's goroutine.
func (r *Run) Close() { r.abandon() }

// Advance goes forward to the goal, unless the run stops or fails before it.
func (r *Run) Advance(goal Goal) error { return r.AdvanceContext(context.Background(), goal) }

// AdvanceContext is Advance that also returns, without error, when ctx ends.
func (r *Run) AdvanceContext(ctx context.Context, goal Goal) error {
	return r.drive(ctx, r.advance, goal)
}

// drive repeats a move until it arrives, interrupting it now and then to look
// at the context and the clock, and to let it take checkpoints.
func (r *Run) drive(ctx context.Context, move func(Goal) bool, goal Goal) error {
	raise := func() { r.interrupt.Store(true) }
	defer context.AfterFunc(ctx, raise)()
	worker := turn.Begin(ctx)
	defer worker.End()
	for arrived := false; !arrived; {
		worker.Yield()
		r.interrupt.Store(false)
		if ctx.Err() != nil {
			break
		}
		timer := time.AfterFunc(worker.AtMost(r.nextLook()), raise)
		arrived = move(goal)
		timer.Stop()
		if worker != nil {
			r.limitMemory()
		}
	}
	return r.failure
}

// advance reports false if it was interrupted on the way.
func (r *Run) advance(goal Goal) (arrived bool) {
	s, began := r.search, time.Now()
	r.goal = goal
	r.conditionHeld = false
	for !r.arrived() {
		r.arm()
		r.proceed()
		r.replayChanges()
		if r.interrupt.Load() {
			break
		}
	}
	took := time.Since(began)
	r.history.worked += took
	if s.steps > r.spec.Reached {
		r.clock.spent += took
		r.keepTime()
	}
	r.noteFrontier()
	return r.arrived()
}

func (r *Run) arrived() bool {
	s := r.search
	return r.conditionHeld || r.failure != nil || s.budget.stopped != "" || s.steps >= r.goal.steps || s.reported >= r.goal.evaluations
}

// arm sets the alarms to the next step at which anything is due.
func (r *Run) arm() {
	s := r.search
	r.stepAlarm = min(r.goal.steps, s.record.closes, orNever(s.budget.limits.Steps), r.nextChange())
	r.evaluationAlarm = min(r.goal.evaluations, orNever(s.budget.limits.Evaluations), s.stallsAt())
	if r.goal.when != nil || s.budget.unchecked {
		r.stepAlarm = 0
	}
}

func (r *Run) nextChange() int64 {
	if made := r.search.changes; made < len(r.spec.Changes) {
		return r.spec.Changes[made].Step
	}
	return math.MaxInt64
}

// attend does, on the method's goroutine, the rare work of a step, and hands
// control back to the caller if there is reason to.
func (r *Run) attend() {
	s := r.search
	step := s.trail[s.steps&(trailLength-1)]
	improved := s.improved
	s.noteBest()
	if step.Kind.Restart {
		s.record.curve.Restarts = s.addPoint(s.record.curve.Restarts, s.Current.Value())
	}
	if s.steps >= s.record.closes {
		s.closeBucket()
	}
	s.checkLimits()
	if r.goal.when != nil {
		r.conditionHeld = r.goal.when(Moment{
			Steps: s.steps, Evaluations: s.evaluations, Step: step,
			Current: s.Units(s.Current.Value()), Best: s.Units(s.bestValue), Gauge: s.Gauge,
			NewBest: improved, Stopped: s.budget.stopped, Cycle: s.cycle(),
		})
	}
	if r.arrived() || s.steps >= r.nextChange() || r.interrupt.Load() {
		if !r.yield(struct{}{}) {
			panic(errAbandoned)
		}
	}
	r.arm()
}

func (s *Search) noteBest() {
	if s.improved {
		s.improved = false
		s.budget.lastBest = s.evaluations
		s.record.curve.Bests = s.addPoint(s.record.curve.Bests, s.bestValue)
	}
}

// errAbandoned unwinds an iteration, so that methods need not check for an end.
var errAbandoned = errors.New("the iteration was abandoned")

// proceed lets the method run until attend hands control back.
func (r *Run) proceed() {
	if r.resume == nil {
		r.resume, r.cancel = iter.Pull(r.iterations)
	}
	r.resume()
}

func (r *Run) iterations(yield func(struct{}) bool) {
	s := r.search
	defer func() {
		if cause := recover(); cause != nil && cause != errAbandoned {
			r.failure = fmt.Errorf("%s failed after step %d: %v\n%s", s.definition.Name, s.steps, cause, debug.Stack())
		}
	}()
	r.yield = yield
	const mostSilent = 1000
	for silent := 0; silent < mostSilent; silent++ {
		if r.history.due() {
			r.checkpoint()
		}
		before := s.steps
		s.method.Iterate(s)
		if s.steps > before {
			silent = 0
		}
	}
	r.failure = fmt.Errorf("%s reports no step: call Report in every iteration", s.definition.Name)
}

func (r *Run) abandon() {
	if r.resume != nil {
		r.cancel()
		r.resume = nil
		r.search.partial = nil
	}
}
