package engine_test

import (
	"slices"

	"tabuloom/engine"
	"tabuloom/models"
)

// The checks of what vns, grasp and ant-colony say.

// rungIsExhausted enumerates the neighbourhood that the step names.
func (s *told) rungIsExhausted() bool {
	kinds := s.problem.Neighbourhoods()
	kind := kinds[slices.IndexFunc(kinds, func(kind models.MoveKind) bool { return kind.String() == s.Word })]
	return s.isLocalOptimum(kind) && int(s.A) == s.problem.NewSolution(s.after.Current).Moves(kind)
}

func (s *told) isLocalOptimum(kind models.MoveKind) bool {
	solution := s.problem.NewSolution(s.after.Current)
	for k := range solution.Moves(kind) {
		moved := solution.Clone()
		moved.Apply(solution.Move(kind, k))
		if s.problem.Evaluate(moved.Sequence()) < s.after.CurrentValue {
			return false
		}
	}
	return true
}

// ladderIsExhausted checks each rung that the panel names.
func (s *told) ladderIsExhausted() bool {
	rungs := 0
	for _, kind := range s.problem.Neighbourhoods() {
		if slices.ContainsFunc(s.after.View.Bars.Bars, func(bar engine.Bar) bool { return bar.Label[2:] == kind.String() }) {
			rungs++
			if !s.isLocalOptimum(kind) {
				return false
			}
		}
	}
	return rungs > 0
}

func (s *told) jobIsInItsPlace() bool {
	return len(s.after.Partial) == s.Move.To+1 && s.after.Partial[s.Move.To] == s.Move.Job
}

// drawIsFromTheList also sees that the last job's price is that of the finished schedule.
func (s *told) drawIsFromTheList() bool {
	order := s.problem.Order()
	if len(s.after.Partial) == len(order) && s.problem.Evaluate(s.after.Partial) != s.After {
		return false
	}
	candidates := 0
	for job := range s.problem.Instance().Jobs {
		if count(s.after.Partial[:s.Move.To], job) < count(order, job) {
			candidates++
		}
	}
	return s.jobIsInItsPlace() && int(s.B) == candidates && s.A >= 1 && s.A <= s.B && s.units(s.After) <= s.C
}
