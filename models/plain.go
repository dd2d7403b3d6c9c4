package models

import (
	"math/rand/v2"
	"slices"
)

// Plain is a Problem that works everything out from scratch. A new problem
// needs no more; a fast one embeds it, and is tested against it.
type Plain struct {
	instance     *Instance
	objective    Objective
	schedule     func(*Instance, Sequence) Schedule
	coefficients Criteria
	scale        int64
	lists        Listing
	kinds        []MoveKind
}

// NewPlain makes the problem in which schedule turns a sequence, partial or
// complete, into times. Earliest is that function for the built-in problems.
func NewPlain(in *Instance, objective Objective, schedule func(*Instance, Sequence) Schedule) (*Plain, error) {
	coefficients, scale, err := objective.coefficients(in)
	if err != nil {
		return nil, err
	}
	family := in.Family()
	return &Plain{
		instance: in, objective: objective, schedule: schedule,
		coefficients: coefficients, scale: scale,
		lists: family.Lists, kinds: withOwnKinds(positionKinds, family.Moves),
	}, nil
}

// Instance implements Problem.
func (p *Plain) Instance() *Instance { return p.instance }

// Objective implements Problem.
func (p *Plain) Objective() Objective { return p.objective }

// Scale implements Problem.
func (p *Plain) Scale() int64 { return p.scale }

// Coefficients are what Evaluate multiplies the figures of Measure by.
func (p *Plain) Coefficients() Criteria { return p.coefficients }

// Order implements Problem.
func (p *Plain) Order() Sequence {
	order := make(Sequence, 0, len(p.instance.Jobs))
	for j := range p.instance.Jobs {
		order = append(order, j)
		for k := 1; p.lists == ListsOperations && k < len(p.instance.Jobs[j].Operations); k++ {
			order = append(order, j)
		}
	}
	return order
}

// Schedule implements Problem.
func (p *Plain) Schedule(sequence Sequence) Schedule { return p.schedule(p.instance, sequence) }

// Evaluate implements Problem.
func (p *Plain) Evaluate(sequence Sequence) Value {
	var value Value
	for c, measured := range Measure(p.instance, p.Schedule(sequence)) {
		value += p.coefficients[c] * measured
	}
	return value
}

// Neighbourhoods implements Problem, with swaps, insertions and the family's Moves.
func (p *Plain) Neighbourhoods() []MoveKind { return p.kinds }

var positionKinds = []MoveKind{Swap, Insert, Adjacent, Mixed}

// Rules implements Problem, with the rules "random" and "listed".
func (p *Plain) Rules() []Rule {
	return []Rule{
		{Name: "random", Help: "a random order", Build: func(random *rand.Rand, _ func(Sequence, int)) Sequence {
			order := p.Order()
			order.Shuffle(random)
			return order
		}},
		{Name: "listed", Help: "the order of the file", Build: func(*rand.Rand, func(Sequence, int)) Sequence { return p.Order() }},
	}
}

// LowerBound implements Problem: no criterion is negative.
func (p *Plain) LowerBound() Value { return 0 }

// NewSolution implements Problem.
func (p *Plain) NewSolution(sequence Sequence) Solution {
	solution := &plainSolution{problem: p}
	solution.Reset(sequence)
	return solution
}

type plainSolution struct {
	problem  *Plain
	sequence Sequence
	value    Value
}

func (s *plainSolution) Sequence() Sequence             { return s.sequence }
func (s *plainSolution) Value() Value                   { return s.value }
func (s *plainSolution) Moves(kind MoveKind) int        { return s.sequence.Moves(kind) }
func (s *plainSolution) Move(kind MoveKind, k int) Move { return s.sequence.Move(kind, k) }

func (s *plainSolution) Reset(sequence Sequence) {
	s.sequence = append(s.sequence[:0], sequence...)
	s.value = s.problem.Evaluate(s.sequence)
}

func (s *plainSolution) Try(move Move) Value {
	neighbour := slices.Clone(s.sequence)
	neighbour.Apply(move)
	return s.problem.Evaluate(neighbour)
}

func (s *plainSolution) Apply(move Move) {
	s.sequence.Apply(move)
	s.value = s.problem.Evaluate(s.sequence)
}

func (s *plainSolution) Clone() Solution {
	return &plainSolution{s.problem, slices.Clone(s.sequence), s.value}
}

// NewScanner returns the problem's own Scanner, or else one that evaluates each
// position from scratch.
func NewScanner(problem Problem) Scanner {
	if scannable, ok := problem.(Scannable); ok {
		return scannable.NewScanner()
	}
	return plainScanner{problem}
}

type plainScanner struct{ problem Problem }

func (s plainScanner) Scan(partial Sequence, job, first int, values []Value) {
	for i := range values {
		values[i] = s.problem.Evaluate(slices.Insert(slices.Clone(partial), first+i, job))
	}
}
