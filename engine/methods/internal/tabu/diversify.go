package tabu

import (
	"tabuloom/engine"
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
		step = farSwap(s, t.scratch)
	}
	step.C = float64(flatMoves)
	return step
}

// farSwap is the best of three random swaps between the first quarter of the
// sequence and the last, tabu or not.
func farSwap(s *engine.Search, sequence models.Sequence) engine.Step {
	step := engine.Step{Kind: diversified, Before: s.Current.Value()}
	quarter := max(len(sequence)/4, 1)
	for k := range 3 {
		early := s.Rand.IntN(quarter)
		late := len(sequence) - 1 - s.Rand.IntN(quarter)
		move := sequence.Between(models.Swap, early, late)
		if value := s.Try(move); k == 0 || value < step.After {
			step.Move, step.After = move, value
		}
	}
	return step
}

// callOneLate is the far move on a bit string: the best allowed flip of a job that is on time.
func (t *tabuSearch) callOneLate(s *engine.Search, sequence models.Sequence) engine.Step {
	s.Restore(sequence) // now the string calls early just the jobs that are on time
	among := allCandidates(s)
	among.onlyLate = true
	step := t.bestAllowed(s, among)
	if step.Kind != blocked {
		step.Kind = diversified
	}
	return step
}

func callsEarly(flip models.Move) bool { return flip.To == 1 }

// canDiversify is false for moves on one machine of a job shop, for which the paper has no far move.
func canDiversify(s *engine.Search) bool { return !s.Neighbourhood().OnMachine() }
