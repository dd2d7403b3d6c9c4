package flowline

import (
	"tabuloom/internal/ability"
	"tabuloom/models"
	"tabuloom/models/internal/priority"
)

var _ ability.BlockMover = (*solution)(nil)

func (p *problem) MeanSetup() float64 { return priority.MeansOf(p.Instance()).Setup }

func (s *solution) BestBlockMove(at, longest int, mostAdded int64) (best ability.BlockMove, least models.Value, tried int) {
	least = s.value()
	try := func(move ability.BlockMove) {
		tried++
		first, beyond := move.Span()
		copy(s.moved[first:beyond], s.sequence[first:])
		move.Apply(s.moved)
		if value := s.splice(first, beyond, s.moved[first:beyond]); value < least {
			best, least = move, value
		}
	}
	n := len(s.sequence)
	tryBlock := func(from, length int) {
		first, last := s.sequence[from], s.sequence[from+length-1]
		saved := s.detour(jobAt(s.sequence, from-1), first, last, jobAt(s.sequence, from+length))
		for gap := 0; gap <= n; gap++ {
			if gap >= from && gap <= from+length {
				continue
			}
			if length == 1 || s.detour(jobAt(s.sequence, gap-1), first, last, jobAt(s.sequence, gap))-saved <= mostAdded {
				try(ability.BlockMove{From: from, Length: length, Gap: gap})
			}
		}
	}
	for length := 1; length <= min(longest, n); length++ {
		if at+length <= n {
			tryBlock(at, length)
		}
		if length > 1 && at+1 >= length {
			tryBlock(at+1-length, length)
		}
	}
	return best, least, tried
}

// detour is how much setup time a block adds between two jobs on the first machine. Either may be NoJob.
func (s *solution) detour(before, first, last, after int) int64 {
	l := s.problem.line
	if after == models.NoJob {
		return l.setup(0, before, first)
	}
	return l.setup(0, before, first) + l.setup(0, last, after) - l.setup(0, before, after)
}
