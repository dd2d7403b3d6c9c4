package models

import (
	"math"
	"math/rand/v2"
)

// Sequence is an order of jobs. Where the family ListsOperations, as a job shop
// does, it repeats each job once for each of its operations. Where there is a
// ChoiceOfMachines, an entry may also name its machine: see Assigned and JobOf.
type Sequence []int

// Shuffle puts the sequence in random order.
func (s Sequence) Shuffle(random *rand.Rand) {
	for i := len(s) - 1; i > 0; i-- {
		j := random.IntN(i + 1)
		s[i], s[j] = s[j], s[i]
	}
}

// Shift takes the job at one position out and puts it back at another.
func (s Sequence) Shift(from, to int) {
	job := s[from]
	if from < to {
		copy(s[from:to], s[from+1:to+1])
	} else {
		copy(s[to+1:from+1], s[to:from])
	}
	s[to] = job
}

// Apply makes an Adjacent, Swap or Insert move, or one of a registered kind.
func (s Sequence) Apply(move Move) {
	switch {
	case move.Kind == Insert:
		s.Shift(move.From, move.To)
	case move.Kind.isRegistered():
		moveKinds[move.Kind].Apply(s, move)
	default:
		s[move.From], s[move.To] = s[move.To], s[move.From]
	}
}

// Moves is the size of the Adjacent, Swap, Insert or Mixed neighbourhood, or of
// a registered one.
func (s Sequence) Moves(kind MoveKind) int {
	gaps := max(len(s)-1, 0)
	switch kind {
	case Adjacent:
		return gaps
	case Swap:
		return len(s) * gaps / 2
	case Insert:
		return gaps * gaps
	case Mixed:
		return len(s)*gaps/2 + gaps*gaps - gaps
	}
	if kind.isRegistered() && moveKinds[kind].Count != nil {
		return moveKinds[kind].Count(s)
	}
	return 0
}

// Move is the k-th of those neighbours. Short moves come first: scanning
// (1,2), (1,3), … instead acts as a sort, and sends most starts to one local
// optimum.
func (s Sequence) Move(kind MoveKind, k int) Move {
	gaps := len(s) - 1
	from, to := k, k+1
	switch {
	case kind.isRegistered():
		from, to = moveKinds[kind].Positions(s, k)
	case k < gaps:
		if kind == Mixed {
			kind = Swap
		}
	case kind == Swap:
		from, to = pairByDistance(len(s), k)
	default:
		// Two positions further apart give two insertions, and in Mixed a swap.
		ways := 2
		if kind == Mixed {
			ways = 3
		}
		from, to = pairByDistance(len(s), gaps+(k-gaps)/ways)
		kind = Insert
		switch (k - gaps) % ways {
		case 1:
			from, to = to, from
		case 2:
			kind = Swap
		}
	}
	return s.Between(kind, from, to)
}

// Between is the move of that kind from one position to another.
func (s Sequence) Between(kind MoveKind, from, to int) Move {
	return Move{Kind: kind, From: from, To: to, Job: JobOf(s[from]), Other: JobOf(s[to])}
}

// pairByDistance is the k-th pair of n positions, the nearest pairs first.
func pairByDistance(n, k int) (first, second int) {
	// Counted from the far end, the pairs form a triangle with a row a distance.
	fromEnd := n*(n-1)/2 - 1 - k
	row := int((math.Sqrt(float64(8*fromEnd+1)) - 1) / 2)
	first = row - (fromEnd - row*(row+1)/2)
	return first, first + n - 1 - row
}
