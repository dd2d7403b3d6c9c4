package tabu

import (
	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/neighbours"
	"tabuloom/internal/ability"
	"tabuloom/models"
)

// farMove forces the search off flat ground (Section 3.3.3).
func (t *tabuSearch) farMove(s *engine.Search) engine.Step {
	flatMoves := t.flatMoves
	t.flatMoves = 0
	t.scratch = append(t.scratch[:0], s.Current.Sequence()...)
	var step engine.Step
	if s.Neighbourhood() == models.Flip {
		step = t.callOneLate(s, t.scratch)
	} else {
		step = bestOfThreeFar(s, t.scratch)
	}
	step.C = float64(flatMoves)
	return step
}

// bestOfThreeFar is the best of three random far moves, tabu or not.
func bestOfThreeFar(s *engine.Search, sequence models.Sequence) engine.Step {
	step := engine.Step{Kind: diversified, Before: s.Current.Value()}
	for k := range 3 {
		move := drawFar(s, sequence)
		if value := s.Try(move); k == 0 || value < step.After {
			step.Move, step.After = move, value
		}
	}
	return step
}

// drawFar gives a job another machine if any can have one, and else swaps one in
// the first quarter of the sequence with one in the last.
func drawFar(s *engine.Search, sequence models.Sequence) models.Move {
	if kind, offered := neighbours.Named(s.Problem, ability.Reassign); offered && s.Current.Moves(kind) > 0 {
		return s.Current.Move(kind, s.Rand.IntN(s.Current.Moves(kind)))
	}
	quarter := max(len(sequence)/4, 1)
	early := s.Rand.IntN(quarter)
	late := len(sequence) - 1 - s.Rand.IntN(quarter)
	return sequence.Between(models.Swap, early, late)
}

// callOneLate is the far move on a bit string: the best allowed flip of a job that is on time.
func (t *tabuSearch) callOneLate(s *engine.Search, sequence models.Sequence) engine.Step {
	s.Restore(sequence) // now the string calls early just the jobs that are on time
	among := allCandidates(s)
	among.onlyLate = true
	step := t.bestAllowed(s, among)
	if step.Kind.Verdict == engine.Taken {
		step.Kind = diversified
	}
	return step
}

func callsEarly(flip models.Move) bool { return flip.To == 1 }

// canDiversify is false for moves on one machine of a job shop, for which the paper has no far move.
func canDiversify(s *engine.Search) bool { return !s.Neighbourhood().OnMachine() }
