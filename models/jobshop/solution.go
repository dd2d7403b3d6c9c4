package jobshop

import (
	"tabuloom/internal/jobkernel"
	"tabuloom/models"
)

// solution makes moves on machines in its graph, and moves on the sequence by
// building the graph anew.
type solution struct {
	graph     *jobkernel.Graph
	scanner   *jobkernel.Scanner
	neighbour models.Sequence
}

func (p *problem) NewSolution(sequence models.Sequence) models.Solution {
	return &solution{graph: p.shop.NewGraph(sequence), scanner: p.shop.NewScanner()}
}

func (s *solution) Clone() models.Solution {
	return &solution{graph: s.graph.Copy(), scanner: s.graph.NewScanner()}
}

// Graph is how a method that needs heads and tails gets them.
func (s *solution) Graph() *jobkernel.Graph { return s.graph }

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
		return s.graph.ValueAfter(s.shift(move))
	}
	return s.scanner.Evaluate(s.after(move))
}

// Reschedule is Try without its short cuts: it works out every start time anew,
// or if incremental those from the move onwards.
func (s *solution) Reschedule(move models.Move, incremental bool) models.Value {
	if move.Kind.OnMachine() {
		return s.graph.Reschedule(s.shift(move), incremental)
	}
	return s.Try(move)
}

func (s *solution) Apply(move models.Move) {
	if move.Kind.OnMachine() {
		s.graph.Make(s.shift(move))
	} else {
		s.graph.Reset(s.after(move))
	}
}

// Bound implements models.Bounded. It knows nothing of moves on the sequence.
func (s *solution) Bound(move models.Move) models.Value {
	if move.Kind.OnMachine() {
		return s.graph.Bound(s.shift(move))
	}
	return 0
}

// EmptyProves reports whether a schedule without such neighbours is optimal.
// It is so for moves on machines: each critical path is then one job from its
// release, or one machine from time 0, and no schedule is shorter than either.
func (s *solution) EmptyProves(kind models.MoveKind) bool { return kind.OnMachine() }

func (s *solution) shift(move models.Move) jobkernel.Shift {
	return s.graph.ShiftOf(move.Machine, move.From, move.To)
}

func (s *solution) after(move models.Move) models.Sequence {
	s.neighbour = append(s.neighbour[:0], s.Sequence()...)
	s.neighbour.Apply(move)
	return s.neighbour
}
