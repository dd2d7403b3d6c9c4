package models

import "slices"

// withMoves returns a problem that also offers the registered kinds of move.
// The original goes on serving its own kinds, and the others are worked out
// from scratch.
func withMoves(original Problem, own []MoveKind) Problem {
	kinds := withOwnKinds(original.Neighbourhoods(), own)
	if slices.Equal(kinds, original.Neighbourhoods()) {
		return original
	}
	// Its solutions are no longer BitCoded.
	problem := &extended{original, slices.DeleteFunc(kinds, func(kind MoveKind) bool { return kind == Flip })}
	if shop, ok := original.(machineOrders); ok {
		return extendedShop{problem, shop}
	}
	return problem
}

// withOwnKinds puts each of a family's own kinds after the usual ones, or in
// place of the one of its name.
func withOwnKinds(usual, own []MoveKind) []MoveKind {
	kinds := slices.Clone(usual)
	for _, kind := range own {
		at := slices.IndexFunc(kinds, func(other MoveKind) bool { return other.String() == kind.String() })
		if at < 0 {
			kinds = append(kinds, kind)
		} else {
			kinds[at] = kind
		}
	}
	return kinds
}

type extended struct {
	Problem
	kinds []MoveKind
}

func (p *extended) Neighbourhoods() []MoveKind { return p.kinds }
func (p *extended) NewScanner() Scanner        { return NewScanner(p.Problem) }

func (p *extended) NewSolution(sequence Sequence) Solution {
	return &extendedSolution{Solution: p.Problem.NewSolution(sequence), problem: p.Problem}
}

// machineOrders is what the screen asks of a shop whose machines have orders of their own.
type machineOrders interface {
	Graphed
	Rearrangeable
}

type extendedShop struct {
	*extended
	machineOrders
}

type extendedSolution struct {
	Solution
	problem   Problem
	neighbour Sequence
}

func (s *extendedSolution) Moves(kind MoveKind) int {
	if kind.isOnSequence() {
		return s.Sequence().Moves(kind)
	}
	return s.Solution.Moves(kind)
}

func (s *extendedSolution) Move(kind MoveKind, k int) Move {
	if kind.isOnSequence() {
		return s.Sequence().Move(kind, k)
	}
	return s.Solution.Move(kind, k)
}

func (s *extendedSolution) Try(move Move) Value {
	if move.Kind.isOnSequence() {
		return s.problem.Evaluate(s.after(move))
	}
	return s.Solution.Try(move)
}

func (s *extendedSolution) Apply(move Move) {
	if move.Kind.isOnSequence() {
		s.Reset(s.after(move))
	} else {
		s.Solution.Apply(move)
	}
}

func (s *extendedSolution) after(move Move) Sequence {
	s.neighbour = append(s.neighbour[:0], s.Sequence()...)
	s.neighbour.Apply(move)
	return s.neighbour
}

func (s *extendedSolution) Clone() Solution {
	return &extendedSolution{Solution: s.Solution.Clone(), problem: s.problem}
}
