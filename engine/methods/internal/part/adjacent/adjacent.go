// Package adjacent descends by swapping jobs that are next to each other. It also
// takes a swap that costs nothing if it puts the earlier due date first, which
// opens room for later swaps (Crauwels et al., 1998, step 9 of the decoder).
package adjacent

import (
	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/neighbours"
	"tabuloom/models"
)

// DescendInRounds goes from left to right, again and again, until a whole round
// brings nothing. It reports each swap as a step of the given kind.
func DescendInRounds(s *engine.Search, kind *engine.StepKind) (moved bool) {
	pairs := s.Current.Moves(models.Adjacent)
	triesPerStep := neighbours.TriesPerStep(s)
	refused := 0 // in a row
	for k := 0; refused < pairs; k = (k + 1) % pairs {
		if swapIfBetter(s, k, kind) {
			moved = true
			refused = 0
			continue
		}
		refused++
		if refused%triesPerStep == 0 {
			neighbours.ReportLooking(s, refused, pairs)
		}
	}
	return moved
}

// DescendLookingBack goes from left to right once, and steps back one pair after
// each swap. So a job moves left as far as it pays, not one place a round. Under a
// sum on one machine without release dates, a swap leaves the worth of the pairs
// before those alone, and the one pass ends at a local optimum.
func DescendLookingBack(s *engine.Search, kind *engine.StepKind) (moved bool) {
	pairs := s.Current.Moves(models.Adjacent)
	triesPerStep := neighbours.TriesPerStep(s)
	refused := 0 // in a row
	for k := 0; k < pairs; {
		if swapIfBetter(s, k, kind) {
			moved = true
			refused = 0
			k = max(k-1, 0)
			continue
		}
		k++
		refused++
		if refused%triesPerStep == 0 {
			neighbours.ReportLooking(s, k, pairs)
		}
	}
	return moved
}

// swapIfBetter tries the k-th pair.
func swapIfBetter(s *engine.Search, k int, kind *engine.StepKind) bool {
	jobs := s.Problem.Instance().Jobs
	move := s.Current.Move(models.Adjacent, k)
	before := s.Current.Value()
	after := s.Try(move)
	taken := after < before || after == before && jobs[move.Other].Due < jobs[move.Job].Due
	if taken {
		s.Apply(move)
		s.Report(engine.Step{Kind: kind, Move: move, Before: before, After: after})
	}
	return taken
}

// Possible is false on a bit string, whose decoding ends with such a descent anyway.
func Possible(s *engine.Search) bool {
	return s.Neighbourhood() != models.Flip && neighbours.Offered(s.Problem, models.Adjacent)
}
