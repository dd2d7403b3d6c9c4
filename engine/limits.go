package engine

import (
	"math"
	"time"

	"tabuloom/models"
)

// Limits end a run. A zero field sets no limit.
type Limits struct {
	Steps       int64         `json:"steps,omitempty"`
	Evaluations int64         `json:"evaluations,omitempty"`
	Time        time.Duration `json:"nanoseconds,omitempty"`
	// Target is a value that is good enough, in the user's units.
	Target *float64 `json:"target,omitempty"`
	// Stall is how many evaluations may pass without a new best.
	Stall int64 `json:"stall,omitempty"`
}

// StopReason says why a run ended.
type StopReason string

// The reasons for stopping. A run that may go on has none.
const (
	StopSteps       StopReason = "steps"
	StopEvaluations StopReason = "evaluations"
	StopTime        StopReason = "time"
	StopTarget      StopReason = "target"
	StopStalled     StopReason = "stalled"
	StopOptimal     StopReason = "optimal"
	StopFinished    StopReason = "finished"
	StopInterrupted StopReason = "interrupted"
)

// fittings is how often a run under a time limit has its length fitted anew.
const fittings = 50

// budget is the part of a run's state that decides when it ends.
type budget struct {
	limits    Limits
	bound     models.Value // the problem's lower bound, if bounded
	bounded   bool
	unchecked bool // a change may have met a limit: look at the next step
	stopped   StopReason
	continued bool
	fit       Change // the last LengthChange
	lastBest  int64  // the evaluations at the last new best
}

// Limited reports whether the run was given a limit on steps, evaluations or
// time. That limit replaces the method's own, and Progress follows it.
func (s *Search) Limited() bool {
	limits := &s.budget.limits
	return limits.Steps > 0 || limits.Evaluations > 0 || limits.Time > 0
}

// Continued reports whether the user has asked a stopped run to go on. It then
// has no limits, and a method that can do more should not Finish again.
func (s *Search) Continued() bool { return s.budget.continued }

// OpenEnded reports whether the run is to outlast the method's own count of
// levels or generations, with no length to fit them to: it is Continued, or is
// to go on until it stalls.
func (s *Search) OpenEnded() bool {
	return s.budget.continued || s.budget.limits.Stall > 0 && !s.Limited()
}

// Progress is the share of a Limited run that has passed, from 0 to 1. It
// follows steps, never the clock, so that a run under a time limit replays.
func (s *Search) Progress() float64 {
	var progress float64
	limits := &s.budget.limits
	fit := &s.budget.fit
	if limits.Steps > 0 {
		progress = float64(s.steps) / float64(limits.Steps)
	}
	if limits.Evaluations > 0 {
		progress = max(progress, float64(s.evaluations)/float64(limits.Evaluations))
	}
	if limits.Time > 0 && fit.Length > 0 {
		// A wrong estimate must not run far ahead of the next one.
		ahead := (1 - fit.Progress) * float64(s.steps-fit.Step) / float64(max(fit.Length-fit.Step, 1))
		progress = max(progress, fit.Progress+min(ahead, 1.0/fittings))
	}
	return min(progress, 1)
}

// checkLimits stops the run if it has reached one of them.
func (s *Search) checkLimits() {
	b := &s.budget
	if !b.bounded {
		// This takes a while on a large instance, so it waits until a change is on the screen.
		b.bound = s.Problem.LowerBound()
		b.bounded = true
	}
	b.unchecked = false
	switch {
	case b.stopped == StopOptimal:
	case b.limits.Target != nil && len(s.best) > 0 && s.Units(s.bestValue) <= *b.limits.Target:
		b.stopped = StopTarget
	case s.atBound() && !b.continued && (!s.run.spec.PastBound || s.definition.Exact):
		b.stopped = StopOptimal
	case b.limits.Steps > 0 && s.steps >= b.limits.Steps:
		b.stopped = StopSteps
	case b.limits.Evaluations > 0 && s.evaluations >= b.limits.Evaluations:
		b.stopped = StopEvaluations
	case s.evaluations >= s.stallsAt():
		b.stopped = StopStalled
	}
}

// stallsAt is the count of evaluations at which the run ends, unless a new best
// comes first. A method that is still building its first schedule has not stalled.
func (s *Search) stallsAt() int64 {
	b := &s.budget
	if b.limits.Stall <= 0 || len(s.best) == 0 {
		return math.MaxInt64
	}
	return b.lastBest + min(b.limits.Stall, math.MaxInt64-b.lastBest)
}

func (s *Search) atBound() bool { return s.budget.bounded && s.bestValue <= s.budget.bound }

// orNever reads a limit of 0 as none.
func orNever(limit int64) int64 {
	if limit <= 0 {
		return math.MaxInt64
	}
	return limit
}

// clock is the solver's time on a run, replays left out.
type clock struct {
	spent    time.Duration
	fitSpent time.Duration // at the last fitting
	fitSteps int64
}

// keepTime turns what the clock says into recorded changes: a new estimate of
// the run's length, or its end. Nothing else in a run depends on time.
func (r *Run) keepTime() {
	s, c := r.search, &r.clock
	limit := s.budget.limits.Time
	switch {
	case limit == 0 || s.budget.stopped != "" || s.steps == 0:
	case c.spent >= limit:
		r.commit(Change{Kind: TimeUpChange})
	case c.spent-c.fitSpent >= limit/fittings && s.steps > c.fitSteps:
		rate := float64(s.steps-c.fitSteps) / float64(c.spent-c.fitSpent+1)
		c.fitSpent = c.spent
		c.fitSteps = s.steps
		expected := s.steps + int64(rate*float64(limit-c.spent))
		r.commit(Change{Kind: LengthChange, Progress: float64(c.spent) / float64(limit), Length: expected})
	}
}

// nextLook is how long the run may go before it is interrupted.
func (r *Run) nextLook() time.Duration {
	limit := r.search.budget.limits.Time
	if limit == 0 || r.search.steps < r.spec.Reached {
		return frameTime
	}
	return max(min(frameTime, limit/fittings, limit-r.clock.spent), time.Millisecond)
}
