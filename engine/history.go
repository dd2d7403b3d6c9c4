package engine

import (
	"context"
	"math"
	"slices"
	"time"

	"tabuloom/internal/ability/portable"
	"tabuloom/internal/reuse/turn"
)

const (
	checkpointEvery = 10 * time.Millisecond // of work: about what a step back then costs
	mostCheckpoints = 48
	checkpointBytes = 16 << 20 // for all of a run's checkpoints, if two fit
	largestState    = 48 << 20 // no checkpoint is taken of more
)

// history is what lets a run go back. Where checkpoints fall depends on the
// clock, but nothing in the run depends on them.
type history struct {
	origin      *Search   // nil in a run that never goes back
	checkpoints []*Search // by step; never run, only cloned
	worked      time.Duration
	copying     time.Duration // what the last checkpoint took
	frontier    Timeline
}

// Timeline is the furthest that a run has been, which lies ahead of a run that
// has gone back.
type Timeline struct {
	Steps, Evaluations int64
	Bests, Restarts    []Point
}

// due spaces checkpoints out where copying is slow, but not so far that one
// stall would make the next step back slow too.
func (h *history) due() bool {
	return h.origin != nil && h.worked >= min(max(checkpointEvery, 20*h.copying), 5*checkpointEvery)
}

func (r *Run) checkpoint() {
	h := &r.history
	s := r.search
	began := time.Now()
	h.worked = 0
	at, found := h.find(s.steps)
	if found || s.bytes() > largestState {
		return
	}
	h.checkpoints = slices.Insert(h.checkpoints, at, s.clone())
	for len(h.checkpoints) > s.checkpointsAllowed() {
		h.thin(s.steps)
	}
	h.copying = time.Since(began)
}

func (h *history) find(step int64) (at int, found bool) {
	return slices.BinarySearchFunc(h.checkpoints, step, func(c *Search, step int64) int { return int(c.steps - step) })
}

// bytes is about what a copy takes.
func (s *Search) bytes() int {
	size := 64<<10 + 100*s.Problem.Instance().Operations()
	if sizer, ok := s.method.(Sizer); ok {
		size += sizer.Bytes()
	}
	return size
}

// limitMemory is for a run that shares the process with others.
func (r *Run) limitMemory() {
	if r.failure == nil && r.search.bytes() > turn.MostBytes {
		r.failure = turn.ErrTooLarge
	}
}

func (s *Search) checkpointsAllowed() int {
	return min(max(checkpointBytes/s.bytes(), 2), mostCheckpoints)
}

// thin drops the checkpoint that is least missed, so that they lie densely
// around the present and ever more sparsely away from it.
func (h *history) thin(now int64) {
	drop, least := 0, math.Inf(1)
	for i, checkpoint := range h.checkpoints {
		var before int64
		after := max(h.frontier.Steps, now)
		if i > 0 {
			before = h.checkpoints[i-1].steps
		}
		if i+1 < len(h.checkpoints) {
			after = h.checkpoints[i+1].steps
		}
		loss := float64(after-before) / portable.Pow(math.Abs(float64(now-checkpoint.steps)), 0.9)
		if loss < least {
			drop = i
			least = loss
		}
	}
	h.checkpoints = slices.Delete(h.checkpoints, drop, drop+1)
}

// Seek goes to the goal, back or forward.
func (r *Run) Seek(goal Goal) error { return r.drive(context.Background(), r.seek, goal) }

// seek reports false if it was interrupted on the way.
func (r *Run) seek(goal Goal) bool {
	s, from := r.search, r.history.origin
	for _, checkpoint := range r.history.checkpoints {
		// A checkpoint lies just after its step, so that step is out of its reach.
		if checkpoint.steps < goal.steps && checkpoint.reported < goal.evaluations {
			from = checkpoint
		}
	}
	if past := s.steps > goal.steps || s.steps > 0 && s.prior >= goal.evaluations; past || from.steps > s.steps {
		r.abandon()
		r.search = from.clone()
		r.failure = nil
		r.search.run = r
		r.replayChanges()
	}
	return r.advance(goal)
}

func (r *Run) noteFrontier() {
	if s := r.search; s.steps >= r.history.frontier.Steps {
		r.history.frontier = Timeline{s.steps, s.evaluations, slices.Clip(s.record.curve.Bests), slices.Clip(s.record.curve.Restarts)}
		r.spec.Reached = max(r.spec.Reached, s.steps)
	}
}

func (r *Run) forgetFuture() {
	h, now := &r.history, r.search.steps
	h.checkpoints = slices.DeleteFunc(h.checkpoints, func(c *Search) bool { return c.steps >= now })
	if now < r.spec.Reached {
		spent := time.Duration(float64(r.clock.spent) * float64(now) / float64(r.spec.Reached))
		r.clock = clock{spent, spent, now}
	}
	h.frontier = Timeline{}
	r.spec.Reached = now
	r.noteFrontier()
}

// fork returns a run with the same past and no future. It stands at step 0.
func (r *Run) fork() *Run {
	s := r.search
	twin := &Run{spec: r.spec, interrupt: r.interrupt, clock: r.clock, search: r.history.origin.clone()}
	twin.search.run = twin
	twin.spec.Changes = slices.Clip(r.spec.Changes[:s.changes])
	twin.spec.Reached = s.steps
	twin.history.origin = r.history.origin
	twin.history.checkpoints = slices.DeleteFunc(slices.Clone(r.history.checkpoints), func(c *Search) bool { return c.steps >= s.steps })
	twin.replayChanges()
	return twin
}
