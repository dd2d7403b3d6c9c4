// Package threshold is threshold accepting (Dueck and Scheuer, 1990): annealing
// without chance. It takes any move that is worse by no more than a threshold,
// which shrinks. Sections cited are those of Crauwels et al. (1998).
package threshold

import (
	"cmp"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/dial"
	"tabuloom/engine/methods/internal/part/intensify"
	"tabuloom/engine/methods/internal/part/levels"
	"tabuloom/engine/methods/internal/part/neighbours"
	"tabuloom/engine/methods/internal/part/picker"
	"tabuloom/engine/methods/internal/part/show"
	"tabuloom/engine/methods/internal/part/start"
	"tabuloom/internal/ability/portable"
	"tabuloom/models"
)

// Iterate tries one move. The engine calls it again and again, and so plays the
// loops of the pseudo-code in definition.go.
func (t *accepting) Iterate(s *engine.Search) {
	if t.starts.Begun() == 0 {
		t.begin(s)
		return
	}
	t.followUser(s)
	if t.levels.Done(s, &t.starts) {
		t.restartOrFinish(s)
		return
	}

	move := t.picker.Next(s)
	before := s.Current.Value()
	delta := s.Try(move) - before
	allowed := t.threshold.Value(s)
	taken := delta <= 0 || s.Units(delta) <= allowed // Section 3.2
	if taken {
		s.Apply(move)
	}
	if fall, due := t.levels.Advance(s, &t.starts, &t.picker); due {
		t.threshold.Turn(s, t.thresholdAfter(s, fall))
	}
	report(s, move, before, delta, allowed, taken)
	if taken {
		t.intensifier.After(s, delta)
	}
}

// accepting is all that the method remembers between two moves.
type accepting struct {
	starts      start.Multi
	picker      picker.Picker
	levels      levels.Counter
	threshold   dial.Dial
	intensifier intensify.Intensifier
	startValue  float64 // the first and last thresholds are shares of it,
	meanChange  float64 // or on auto of this, by a sample of moves; 0 until one is needed
}

// The first and last thresholds on auto, as shares of a move's mean change.
const firstOfChange, lastOfChange = 0.25, 0.02

// bound is the first or the last threshold.
func (t *accepting) bound(s *engine.Search, share *engine.Param, ofChange float64) float64 {
	if share.IsAuto(s) {
		return ofChange * t.meanChange
	}
	return share.Real(s) * t.startValue
}

// thresholdAfter falls geometrically to the last threshold (Section 3.2). It goes
// on from the threshold as it stands, so that one set by hand counts.
func (t *accepting) thresholdAfter(s *engine.Search, fall levels.Fall) float64 {
	now := t.threshold.Value(s)
	last := t.bound(s, lastShare, lastOfChange)
	if fall.Levels == 0 || now <= last {
		return now
	}
	return now * portable.Pow(last/now, fall.Share())
}

// begin makes a start: a new schedule, at the first level and the first threshold.
func (t *accepting) begin(s *engine.Search) {
	t.levels = levels.Counter{}
	t.picker.Rewind()
	t.intensifier.Forget()
	t.meanChange = 0
	t.starts.Begin(s)
	t.startValue = s.Units(s.Current.Value())
	t.threshold.Rewind(s)
	t.followThreshold(s)
}

func (t *accepting) restartOrFinish(s *engine.Search) {
	if t.starts.More(s) {
		t.begin(s)
	} else {
		s.Finish(engine.Step{Kind: levels.Finished})
	}
}

// followUser takes up what the user has changed since the last move.
func (t *accepting) followUser(s *engine.Search) {
	if raised := t.followThreshold(s); raised {
		t.levels.Renew(s)
	}
	t.picker.Follow(s)
}

// followThreshold works the threshold out if it is on auto, and reports whether
// the user has raised it.
func (t *accepting) followThreshold(s *engine.Search) (raised bool) {
	if t.startValue == 0 { // the start was at 0, or an edit by hand cut begin short
		t.startValue = s.Units(max(s.Current.Value(), 1))
	}
	if t.meanChange == 0 && (firstShare.IsAuto(s) || lastShare.IsAuto(s)) {
		t.meanChange = cmp.Or(neighbours.MeanChange(s), t.startValue/100) // a flat sample tells nothing
	}
	if t.threshold.IsAuto(s) {
		t.threshold.WorkOut(s, t.bound(s, firstShare, firstOfChange))
	}
	return t.threshold.Follow(s)
}

// report tells the screen which line of the pseudo-code decided, and by what threshold.
func report(s *engine.Search, move models.Move, before, delta models.Value, allowed float64, taken bool) {
	step := engine.Step{Before: before, After: before + delta}
	step.Move = move
	switch {
	case delta < 0:
		step.Kind = show.Improved
	case delta == 0:
		step.Kind = show.Neutral
	case taken:
		step.Kind = within
		step.A = allowed
	default:
		step.Kind = beyond
		step.A = allowed
	}
	s.Report(step)
}

func (t *accepting) Clone() engine.Method {
	twin := *t
	twin.intensifier = t.intensifier.Clone()
	return &twin
}

// Resume goes on from a schedule that the user has edited, at the same threshold.
func (t *accepting) Resume(s *engine.Search) {
	t.intensifier.Forget()
	t.levels.Renew(s)
}

func (t *accepting) Inspect(s *engine.Search, view *engine.View) {
	t.starts.Inspect(s, view)
	t.levels.Inspect(s, view)
	show.BitsIfFlipping(s, view)
	view.Cooling = t.levels.Plan(s, &t.starts, &t.picker, func(fall levels.Fall) float64 {
		return t.thresholdAfter(s, fall)
	})
}
