package models

import "math/rand/v2"

// The interfaces here are optional. A method or a panel asks for the one it
// needs, and falls back or declines without it.

// Scanner tries one job at many positions. It holds only scratch space, so it
// serves one goroutine and a copy of a method may simply make a new one.
type Scanner interface {
	// Scan sets values[i] to the value of partial with job put at position first+i.
	Scan(partial Sequence, job, first int, values []Value)
}

// Scannable is a Problem that scans faster than by evaluating each position.
type Scannable interface {
	NewScanner() Scanner
}

// Bounded is a Solution that can rule a move out without evaluating it.
type Bounded interface {
	// Bound never exceeds Try.
	Bound(Move) Value
}

// Measured is a Solution that knows the criteria of its objective.
type Measured interface {
	// Criteria agrees with Measure on those criteria, in constant time.
	Criteria() Criteria
}

// BitCoded is a Solution that offers Flip moves. Its bit string calls each job
// early (true) or late, and decodes to its sequence. After Reset, or a move of
// another kind, the string is that of the jobs which are on time.
type BitCoded interface {
	// Bits is valid until the solution next changes, and is not to be written.
	Bits() []bool
	// BitJobs gives the job that each bit stands for.
	BitJobs() []int
	// Decode copies a string in and becomes the sequence that it decodes to.
	Decode(bits []bool)
	// DrawBits fills bits at random: by each job's own chance of being early,
	// or if uniform by one chance for all.
	DrawBits(bits []bool, random *rand.Rand, uniform bool)
}

// Graphed is a Problem whose schedules have critical paths.
type Graphed interface {
	// CriticalPaths gives a longest path under the Low, Modal and High
	// durations, as indexes into the sequence's Schedule.
	CriticalPaths(Sequence) [3][]int
}

// Rearrangeable is a Problem in which each machine has an order of its own.
type Rearrangeable interface {
	// Rearrange returns the sequence in which the operation at one position on
	// a machine stands at another, or says why no schedule has that order.
	Rearrange(sequence Sequence, machine, from, to int) (Sequence, error)
}
