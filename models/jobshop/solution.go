package jobshop

import (
	"tabuloom/internal/ability"
	"tabuloom/models"
	"tabuloom/models/jobshop/internal/kernel"
)

// solution makes moves on machines in its graph, and moves on the sequence by
// building the graph anew.
type solution struct {
	graph     *kernel.Graph
	scanner   *kernel.Scanner
	neighbour models.Sequence
}

var (
	_ ability.SolutionGraph = (*solution)(nil)
	_ ability.Rescheduler   = (*solution)(nil)
	_ ability.EmptyProver   = (*solution)(nil)
)

func (p *problem) NewSolution(sequence models.Sequence) models.Solution {
	return &solution{graph: p.shop.NewGraph(sequence), scanner: p.shop.NewScanner()}
}

func (s *solution) Clone() models.Solution {
	return &solution{graph: s.graph.Copy(), scanner: s.graph.NewScanner()}
}

func (s *solution) Sequence() models.Sequence      { return s.graph.Sequence() }
func (s *solution) Value() models.Value            { return s.graph.Value() }
func (s *solution) Reset(sequence models.Sequence) { s.graph.Reset(sequence) }

func (s *solution) Moves(kind models.MoveKind) int {
	if kind.OnMachine() {
		return len(s.graph.Shifts(kind))
	}
	return s.Sequence().Moves(kind)
}

func (s *solution) Move(kind models.MoveKind, k int) models.Move {
	if kind.OnMachine() {
		return s.graph.MoveOf(kind, s.graph.Shifts(kind)[k])
	}
	return s.Sequence().Move(kind, k)
}

func (s *solution) Try(move models.Move) models.Value {
	if move.Kind.OnMachine() {
		return s.graph.ValueAfter(s.ShiftOf(move))
	}
	return s.scanner.Evaluate(s.sequenceAfter(move))
}

// Reschedule is Try without its short cuts: it works out every start time anew,
// or if incremental those from the move onwards.
func (s *solution) Reschedule(move models.Move, incremental bool) models.Value {
	if move.Kind.OnMachine() {
		return s.graph.Reschedule(s.ShiftOf(move), incremental)
	}
	return s.Try(move)
}

func (s *solution) Apply(move models.Move) {
	if move.Kind.OnMachine() {
		s.graph.Make(s.ShiftOf(move))
	} else {
		s.graph.Reset(s.sequenceAfter(move))
	}
}

// Bound implements models.Bounded. It knows nothing of moves on the sequence.
func (s *solution) Bound(move models.Move) models.Value {
	if move.Kind.OnMachine() {
		return s.graph.Bound(s.ShiftOf(move))
	}
	return 0
}

// EmptyProves reports whether a schedule without such neighbours is optimal.
// It is so for moves on machines: each critical path is then one job from its
// release, or one machine from time 0, and no schedule is shorter than either.
func (s *solution) EmptyProves(kind models.MoveKind) bool { return kind.OnMachine() }

func (s *solution) EstimateShifts(choice uint64) []ability.EstimatedShift {
	return s.graph.Candidates(choice)
}

func (s *solution) SurelyFeasible(shift ability.Shift) bool { return s.graph.SurelyFeasible(shift) }

func (s *solution) Passes(shift ability.Shift) (moved int32, passed []int32) {
	return s.graph.Passes(shift)
}

func (s *solution) MoveOf(kind models.MoveKind, shift ability.Shift) models.Move {
	return s.graph.MoveOf(kind, shift)
}

func (s *solution) ShiftOf(move models.Move) ability.Shift {
	return s.graph.ShiftOf(move.Machine, move.From, move.To)
}

func (s *solution) Places() ability.Places { return s.graph.Places() }

func (s *solution) Towards(guide ability.Places, from int) (ability.Shift, bool) {
	return s.graph.Towards(guide, from)
}

// sequenceAfter is valid until the next call.
func (s *solution) sequenceAfter(move models.Move) models.Sequence {
	s.neighbour = append(s.neighbour[:0], s.Sequence()...)
	s.neighbour.Apply(move)
	return s.neighbour
}
