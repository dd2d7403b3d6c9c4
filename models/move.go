package models

import (
	"fmt"
	"math"
)

// MoveKind names a neighbourhood.
type MoveKind uint8

// The built-in neighbourhoods. The last three are a job shop's. RegisterMove adds more.
const (
	NoMove   MoveKind = iota
	Adjacent          // swap two neighbours
	Swap              // swap any two jobs
	Insert            // take a job out and put it back elsewhere
	Mixed             // all swaps and insertions; its moves are of those kinds
	Flip              // turn a job from early to late or back, in a bit string
	Critical          // reverse any critical arc (H)
	Reduced           // reverse an arc at the end of a critical block (H_R)
	Block             // move an operation to or from the end of a critical block (N7)
)

// MoveDefinition declares a kind of move.
type MoveDefinition struct {
	// Name is what the parameter neighbourhood calls it.
	Name string
	// Describe puts a move in words that start a sentence.
	Describe func(Move, *Instance) string
	// OnMachine says that a move reorders one machine, and not the sequence as such.
	OnMachine bool

	// Count is the size of a sequence's neighbourhood, Positions gives From and To
	// of its k-th move, and Apply makes a move. With these three any family
	// can offer the kind. Without them, that is up to a Solution of your own.
	Count     func(Sequence) int
	Positions func(s Sequence, k int) (from, to int)
	Apply     func(Sequence, Move)
}

// moveKinds has room for every MoveKind, so that none is out of range.
var moveKinds = [math.MaxUint8 + 1]MoveDefinition{
	NoMove:   {Name: "none", Describe: func(Move, *Instance) string { return "No move" }},
	Adjacent: {Name: "adjacent", Describe: describeSwap},
	Swap:     {Name: "swap", Describe: describeSwap},
	Insert:   {Name: "insert", Describe: describeInsertion},
	Mixed:    {Name: "mixed", Describe: describeSwap},
	Flip:     {Name: "flip", Describe: describeFlip},
	Critical: {Name: "full", Describe: describeOnMachine, OnMachine: true},
	Reduced:  {Name: "reduced", Describe: describeOnMachine, OnMachine: true},
	Block:    {Name: "n7", Describe: describeOnMachine, OnMachine: true},
}

// Registered kinds are numbered down from the top, clear of any constant that
// a program has made by counting on from Block.
var firstRegistered = len(moveKinds)

// RegisterMove adds a kind of move, for a Family to list in its Moves. Call it
// before any problem is made. The number that it returns may differ between
// programs: store the name.
func RegisterMove(definition MoveDefinition) MoveKind {
	if firstRegistered-1 <= int(Block) {
		panic("models: there is no room for another kind of move")
	}
	firstRegistered--
	moveKinds[firstRegistered] = definition
	return MoveKind(firstRegistered)
}

func (k MoveKind) isRegistered() bool { return int(k) >= firstRegistered }

// isOnSequence reports whether a registered kind needs nothing but a sequence.
func (k MoveKind) isOnSequence() bool { return moveKinds[k].Apply != nil }

func (k MoveKind) String() string {
	if name := moveKinds[k].Name; name != "" {
		return name
	}
	return fmt.Sprintf("move-%d", uint8(k))
}

// OnMachine reports whether moves of this kind reorder one machine of a job
// shop, and not the sequence as such.
func (k MoveKind) OnMachine() bool { return moveKinds[k].OnMachine }

// Move leads from a solution to a neighbour.
//
// Job goes from position From to position To, where Other was. In a move
// OnMachine the positions are those on Machine. In a Flip, From is the bit's
// position and To its new value. Where there is a choice of machines, a move that
// is not one of a Sequence's takes Job from the machine Origin to Machine.
type Move struct {
	Kind       MoveKind
	Origin     int32
	From, To   int
	Job, Other int
	Machine    int
}

// Describe puts the move in words that start a sentence.
func (m Move) Describe(in *Instance) string {
	if describe := moveKinds[m.Kind].Describe; describe != nil {
		return describe(m, in)
	}
	return fmt.Sprintf("Move %s and %s by %s", in.JobLabel(m.Job), in.JobLabel(m.Other), m.Kind)
}

func describeSwap(m Move, in *Instance) string {
	return fmt.Sprintf("Swap %s and %s", in.JobLabel(m.Job), in.JobLabel(m.Other))
}

func describeInsertion(m Move, in *Instance) string {
	side := "before"
	if m.From < m.To {
		side = "after"
	}
	return fmt.Sprintf("Put %s %s %s", in.JobLabel(m.Job), side, in.JobLabel(m.Other))
}

func describeOnMachine(m Move, in *Instance) string {
	return describeInsertion(m, in) + " on " + in.MachineLabel(m.Machine)
}

func describeFlip(m Move, in *Instance) string {
	if m.To == 1 {
		return fmt.Sprintf("Call %s early", in.JobLabel(m.Job))
	}
	return fmt.Sprintf("Call %s late", in.JobLabel(m.Job))
}
