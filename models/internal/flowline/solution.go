package flowline

import "tabuloom/models"

// solution evaluates a move from the first position that it changes.
type solution struct {
	*profile
	moved    models.Sequence // scratch
	criteria models.Criteria
	measured bool // criteria is up to date
}

func (p *problem) NewSolution(sequence models.Sequence) models.Solution {
	s := &solution{profile: p.newProfile(), moved: make(models.Sequence, p.jobs)}
	s.Reset(sequence)
	return s
}

func (s *solution) Sequence() models.Sequence                    { return s.sequence }
func (s *solution) Value() models.Value                          { return s.value() }
func (s *solution) Moves(kind models.MoveKind) int               { return s.sequence.Moves(kind) }
func (s *solution) Move(kind models.MoveKind, k int) models.Move { return s.sequence.Move(kind, k) }

func (s *solution) Clone() models.Solution {
	return &solution{profile: s.clone(), moved: make(models.Sequence, len(s.moved))}
}

func (s *solution) Reset(sequence models.Sequence) {
	s.set(sequence)
	s.measured = false
}

func (s *solution) Try(move models.Move) models.Value {
	first, beyond := min(move.From, move.To), max(move.From, move.To)+1
	changed := s.moved[first:beyond]
	copy(changed, s.sequence[first:])
	s.moved.Apply(move)
	return s.splice(first, beyond, changed)
}

func (s *solution) Apply(move models.Move) {
	copy(s.moved, s.sequence)
	s.moved.Apply(move)
	s.Reset(s.moved)
}

// Criteria works them out once after each change, and only if it is asked.
func (s *solution) Criteria() models.Criteria {
	if s.measured {
		return s.criteria
	}
	p := s.problem
	s.criteria, s.measured = models.Criteria{}, true
	for _, term := range p.Objective() {
		for at, job := range s.sequence {
			c := term.Criterion
			s.criteria[c] = combine(c, s.criteria[c], c.OfWork(&p.Instance().Jobs[job], s.end(at+1), p.costs.Jobs[job].Work))
		}
	}
	return s.criteria
}

// combine takes one more job's share into a criterion.
func combine(c models.Criterion, soFar, share int64) int64 {
	if c.IsMax() {
		return max(soFar, share)
	}
	return soFar + share
}

// scanner costs O(m) a position for the makespan alone, and otherwise at most O(n·m).
type scanner struct{ *profile }

func (p *problem) NewScanner() models.Scanner { return scanner{p.newProfile()} }

func (s scanner) Scan(partial models.Sequence, job, first int, values []models.Value) {
	s.set(partial)
	for i := range values {
		values[i] = s.splice(first+i, first+i, models.Sequence{job})
	}
}
