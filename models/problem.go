package models

import (
	"errors"
	"math/rand/v2"
	"slices"
)

// Problem is an instance under one objective. It never changes, and any number
// of goroutines may share it. Plain is a complete one to start from.
type Problem interface {
	Instance() *Instance
	Objective() Objective
	// Scale is the Value that stands for 1 in the user's units.
	Scale() int64
	// Order returns a new complete sequence, with the jobs as listed.
	Order() Sequence
	// Schedule and Evaluate work from scratch, and take partial sequences too.
	Schedule(Sequence) Schedule
	Evaluate(Sequence) Value
	// NewSolution copies a complete sequence into a Solution.
	NewSolution(Sequence) Solution
	// Neighbourhoods lists the moves that its solutions offer, the usual first.
	Neighbourhoods() []MoveKind
	// Rules lists the ways to build a first sequence, the usual first.
	Rules() []Rule
	// LowerBound is a value that no schedule beats. It is quick to get.
	LowerBound() Value
}

// Solution is a complete sequence with whatever makes its neighbours quick to
// evaluate. Only Clone may allocate once it is warm.
type Solution interface {
	// Sequence is valid until the solution next changes, and is not to be written.
	Sequence() Sequence
	Value() Value
	// Reset copies another sequence in.
	Reset(Sequence)
	// Moves is the size of a neighbourhood, and Move its k-th member.
	Moves(MoveKind) int
	Move(kind MoveKind, k int) Move
	// Try is the value that Apply would lead to.
	Try(Move) Value
	Apply(Move)
	// Clone returns a copy that behaves exactly as the original would.
	Clone() Solution
}

// Rule builds a complete sequence.
type Rule struct {
	Name string
	Help string
	// Build returns a new sequence. A rule that does more than sort calls
	// placed after each job that it adds, so that it can be watched and stopped.
	Build func(random *rand.Rand, placed func(partial Sequence, job int)) Sequence
	// OnRequest says that the rule runs only when the user names it. A method that
	// tries every rule leaves it out, and a default that names it gives way. It is
	// for a slow rule, and for one that is added to a problem with saved runs.
	OnRequest bool
}

// CheckSequence reports whether the sequence is a complete one of the problem.
func CheckSequence(problem Problem, sequence Sequence) error {
	if in := problem.Instance(); in.Family().Routes == ChoiceOfMachines {
		if slices.ContainsFunc(sequence, func(entry int) bool { return entry < 0 || MachineOf(entry) >= len(in.Machines) }) {
			return errors.New("the sequence names a machine that the instance lacks")
		}
		sequence = sequence.Jobs()
	}
	if !slices.Equal(slices.Sorted(slices.Values(sequence)), slices.Sorted(slices.Values(problem.Order()))) {
		return errors.New("the sequence does not hold each job the right number of times")
	}
	return nil
}

// Units turns a value into the user's units.
func Units(problem Problem, value Value) float64 { return float64(value) / float64(problem.Scale()) }
