// Package vns is general variable neighbourhood search (Mladenović and Hansen, 1997;
// Hansen and Mladenović, 2001). It shakes a local optimum and descends again, and
// shakes harder each time that this brings nothing.
package vns

import (
	"fmt"
	"slices"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/ladder"
	"tabuloom/internal/text"
	"tabuloom/models"
)

// Iterate takes one step. The engine calls it again and again, and so plays the
// loops of the pseudo-code in definition.go.
func (v *search) Iterate(s *engine.Search) {
	switch {
	case v.k == 0:
		v.Resume(s)
		s.Begin()
	case v.shakesLeft > 0:
		v.shake(s)
	case !v.ladder.Done(s):
		v.ladder.Step(s)
	case !shaking.On(s):
		s.Finish(engine.Step{Kind: stuck})
	default:
		v.moveOrNot(s)
	}
}

// search is all that the method remembers between two steps.
type search struct {
	ladder     ladder.Ladder
	k          int // how many moves this round's shake has; 0 before the start
	shakesLeft int
	kept       models.Sequence // the local optimum that is shaken; empty in the first descent
	keptValue  models.Value
	gains      int // rounds that ended better than they began
	inVain     int // rounds since the last of those, or since patience ran out
}

// shake makes one random move, however bad.
func (v *search) shake(s *engine.Search) {
	move := s.RandomMove()
	before := s.Current.Value()
	after := s.Try(move)
	s.Apply(move)
	v.shakesLeft--
	s.Report(engine.Step{Kind: shaken, Move: move, Before: before, After: after, A: float64(v.k - v.shakesLeft), B: float64(v.k)})
}

// moveOrNot judges the local optimum that a round has ended at, and sets the next shake.
func (v *search) moveOrNot(s *engine.Search) {
	step := engine.Step{Before: v.keptValue, After: s.Current.Value()}
	v.inVain++
	switch {
	case len(v.kept) == 0:
		step.Kind = firstOptimum
		v.inVain = 0
	case step.After < v.keptValue:
		step.Kind = better
		v.gains++
		v.k, v.inVain = 1, 0
	case step.After == v.keptValue:
		step.Kind = equal
		v.k = nextShake(s, v.k)
	case patience.Int(s) > 0 && v.inVain >= patience.Int(s):
		step.Kind = movedOn
		step.B = float64(v.inVain)
		v.k, v.inVain = 1, 0
	default:
		step.Kind = worse
		v.k = nextShake(s, v.k)
		s.Restore(v.kept)
	}
	v.kept = append(v.kept[:0], s.Current.Sequence()...)
	v.keptValue = s.Current.Value()
	v.shakesLeft = v.k
	v.ladder.Begin(s)
	step.A = float64(v.k)
	s.Report(step)
}

// nextShake is one move more, or after the largest shake the smallest again.
func nextShake(s *engine.Search, k int) int {
	if k >= largestShake.Int(s) {
		return 1
	}
	return k + 1
}

// Resume descends from the schedule as it stands, and shakes what that leads to.
func (v *search) Resume(s *engine.Search) {
	v.k = 1
	v.shakesLeft = 0
	v.kept = v.kept[:0]
	v.ladder.Begin(s)
}

func (v *search) Clone() engine.Method {
	twin := *v
	twin.kept = slices.Clone(v.kept)
	return &twin
}

// Inspect shows the ladder, with the shake as its last rung.
func (v *search) Inspect(s *engine.Search, view *engine.View) {
	view.Bars = v.ladder.Bars(s, v.shakesLeft == 0)
	if shaking.On(s) && v.k > 0 {
		view.Bars.Help += " After the last rung comes a shake of k random moves."
		view.Bars.Bars = append(view.Bars.Bars, engine.Bar{
			Label:  fmt.Sprintf("shake k=%-2d", v.k),
			Value:  float64(v.gains),
			Text:   text.Count(int64(v.gains)),
			Marked: v.shakesLeft > 0 || v.ladder.Done(s),
		})
	}
}
