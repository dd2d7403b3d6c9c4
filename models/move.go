package models

import (
	"fmt"
	"math"
)

// MoveKind names a neighbourhood.
type MoveKind uint8

// The neighbourhoods. The last three are a job shop's.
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

var moveKindNames = [...]string{"none", "adjacent", "swap", "insert", "mixed", "flip", "full", "reduced", "n7"}

func (k MoveKind) String() string { return moveKindNames[k] }

// OnMachine reports whether moves of this kind reorder one machine of a job
// shop, and not the sequence as such.
func (k MoveKind) OnMachine() bool { return k >= Critical }

// Move leads from a solution to a neighbour.
//
// Job goes from position From to position To, where Other was. In a move
// OnMachine the positions are those on Machine. In a Flip, From is the bit's
// position and To its new value.
type Move struct {
	Kind       MoveKind
	From, To   int
	Job, Other int
	Machine    int
}

// Describe puts the move in words that start a sentence.
func (m Move) Describe(in *Instance) string {
	if m.Kind == NoMove {
		return "No move"
	}
	job, other := in.JobLabel(m.Job), in.JobLabel(m.Other)
	side := "before"
	if m.From < m.To {
		side = "after"
	}
	switch {
	case m.Kind == Flip && m.To == 1:
		return fmt.Sprintf("Call %s early", job)
	case m.Kind == Flip:
		return fmt.Sprintf("Call %s late", job)
	case m.Kind == Insert:
		return fmt.Sprintf("Put %s %s %s", job, side, other)
	case m.Kind.OnMachine():
		return fmt.Sprintf("Put %s %s %s on %s", job, side, other, in.MachineLabel(m.Machine))
	}
	return fmt.Sprintf("Swap %s and %s", job, other)
}

// pairByDistance is the k-th pair of n positions, the nearest pairs first.
func pairByDistance(n, k int) (first, second int) {
	// Counted from the far end, the pairs form a triangle with a row a distance.
	fromEnd := n*(n-1)/2 - 1 - k
	row := int((math.Sqrt(float64(8*fromEnd+1)) - 1) / 2)
	first = row - (fromEnd - row*(row+1)/2)
	return first, first + n - 1 - row
}
