package single

import (
	"slices"

	"tabuloom/models"
	"tabuloom/models/internal/onemachine"
)

// solution serves every objective. Its timeline is laid out only when a move
// needs it, since a genetic algorithm asks for nothing but values.
type solution struct {
	problem  *problem
	sequence models.Sequence
	criteria models.Criteria
	value    models.Value
	line     timeline
	laidOut  bool
}

func (s *solution) Sequence() models.Sequence      { return s.sequence }
func (s *solution) Value() models.Value            { return s.value }
func (s *solution) Criteria() models.Criteria      { return s.criteria }
func (s *solution) Moves(kind models.MoveKind) int { return s.sequence.Moves(kind) }

func (s *solution) Move(kind models.MoveKind, k int) models.Move { return s.sequence.Move(kind, k) }

func (s *solution) Reset(sequence models.Sequence) {
	s.sequence = append(s.sequence[:0], sequence...)
	s.criteria = s.problem.measure(s.sequence)
	s.value = s.problem.weigh(&s.criteria)
	s.laidOut = false
}

func (s *solution) Clone() models.Solution {
	return &solution{problem: s.problem, sequence: slices.Clone(s.sequence), criteria: s.criteria, value: s.value}
}

func (s *solution) timeline() *timeline {
	if !s.laidOut {
		s.line.layOut(s.problem.costs, s.sequence)
		s.laidOut = true
	}
	return &s.line
}

func (s *solution) Try(move models.Move) models.Value { return s.TryBelow(move, onemachine.Never) }

func (s *solution) TryBelow(move models.Move, limit models.Value) models.Value {
	if move.From == move.To {
		return s.value
	}
	line := s.timeline()
	first, last := min(move.From, move.To), max(move.From, move.To)
	t := line.from(first)
	switch {
	case move.Kind != models.Insert:
		line.place(&t, last)
		line.run(&t, first+1, last)
		line.place(&t, first)
	case move.From == first:
		line.run(&t, first+1, last+1)
		line.place(&t, first)
	default:
		line.place(&t, last)
		line.run(&t, first, last)
	}
	return line.finish(&t, last+1, limit)
}

func (s *solution) Apply(move models.Move) {
	line := s.timeline()
	p := s.problem
	jobs := p.costs.Jobs
	first, last := min(move.From, move.To), max(move.From, move.To)
	forget := func(k int) {
		j := s.sequence[k]
		tally(&s.criteria, &jobs[j], p.weights[j], line.slots[k].end, -1)
	}
	for k := first; k <= last; k++ {
		forget(k)
	}
	s.sequence.Apply(move)
	// Past the move, jobs change only until one ends when it did before.
	end := line.start(first)
	k := first
	for ; k <= last || k < len(s.sequence) && jobs[s.sequence[k]].End(end) != line.slots[k].end; k++ {
		if k > last {
			forget(k)
		}
		j := s.sequence[k]
		end = line.put(k, &jobs[j], end)
		tally(&s.criteria, &jobs[j], p.weights[j], end, 1)
	}
	line.changed(first, k)
	setMaxima(&s.criteria, line.tails[0], line.start(len(s.sequence)))
	s.value = p.weigh(&s.criteria)
}

// NewScanner implements models.Scannable.
func (p *problem) NewScanner() models.Scanner { return &scanner{problem: p} }

type scanner struct {
	problem *problem
	line    timeline
}

func (s *scanner) Scan(partial models.Sequence, job, first int, values []models.Value) {
	costs := s.problem.costs
	line := &s.line
	line.layOut(costs, partial)
	added := &costs.Jobs[job]
	// The constant of the flow times is that of all jobs, placed or not.
	releases := added.Release
	for _, j := range partial {
		releases += costs.Jobs[j].Release
	}
	correction := -costs.Constant - costs.Factors[models.SumF]*releases
	if costs.HasReleases {
		for i := range values {
			t := line.from(first + i)
			t.add(costs, added)
			values[i] = line.finish(&t, first+i, onemachine.Never) + correction
		}
		return
	}
	// Without releases, whatever follows the job is delayed by its duration.
	var delayed trial
	for k := len(partial); k >= first; k-- {
		if k < len(partial) {
			delayed.end = line.start(k) + added.Work
			line.place(&delayed, k)
		}
		if k < first+len(values) {
			t := line.from(k)
			t.add(costs, added)
			makespan := line.start(len(partial)) + added.Work
			values[k-first] = t.sum + delayed.sum + costs.Top(t.peaks.Max(delayed.peaks), makespan)
		}
	}
}
