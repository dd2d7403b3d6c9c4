package ability

import (
	"math/rand/v2"

	"tabuloom/models"
)

// FlowShop is a problem in which every job visits the machines in one order, and
// every machine takes the jobs in one order, without setups and under sumC or Cmax.
type FlowShop interface {
	// MinimisesMakespan says that the objective is the makespan, and not the total flowtime.
	MinimisesMakespan() bool
	// LR builds the sequence of Liu and Reeves (2001) that starts with the job of
	// the given rank by their index, counted from 0. It calls placed after each job.
	LR(rank int, placed func(partial models.Sequence, job int)) models.Sequence
	// LRCount is the usual number of LR sequences to build: n/m.
	LRCount() int
	// NewBeam returns a beam that is ready for Start.
	NewBeam() Beam
	Branching
}

// Line is one machine with setups, or a flow shop with setups or under another
// objective than those of FlowShop.
type Line interface {
	// MostProvedJobs is the size up to which its Brancher proves an optimum soon.
	MostProvedJobs() int
	// MeanSetup is over the machines and the pairs of jobs.
	MeanSetup() float64
	Branching
}

// Branching is a problem whose sequences can be bounded by their first jobs.
type Branching interface {
	// NewBrancher returns a brancher at the empty prefix.
	NewBrancher() Brancher
}

// Beam is one level of a beam search. Its nodes are partial sequences of equal
// length, the most promising first. A node's children have one job more.
//
// A level is done by Open, Expand until no node is waiting, and Advance.
type Beam interface {
	// Start goes back to the empty sequence, and bends the guide that scores
	// children at random, by up to noise.
	Start(random *rand.Rand, noise float64)
	// Open starts a level that keeps so many children.
	Open(width int)
	// Expand scores the children of as many nodes as take well under a
	// millisecond. It may drop those that cannot beat best.
	Expand(best models.Value) (children, waitingNodes int)
	// Advance makes the best children the nodes.
	Advance()

	// Depth is the number of jobs that each node has placed.
	Depth() int
	// Size is the number of nodes. It is 0 if none could beat the best.
	Size() int
	// Node is the job that the i-th node placed last, with its flowtime so far
	// or the bound on its makespan.
	Node(i int) (lastJob int, value models.Value)
	// Leader is the sequence of the best node. It is not to be written.
	Leader() models.Sequence

	// Widest is the greatest width that fits in so many bytes.
	Widest(bytes int) int
	// Bytes is about the size of a Clone.
	Bytes() int
	Clone() Beam
}

// Brancher judges the jobs that could follow a prefix, for branch and bound.
// It holds only scratch space.
type Brancher interface {
	// Set moves to another prefix.
	Set(prefix models.Sequence)
	// Bound is a value that no sequence beats in which the job comes next. For
	// the last job it is exact.
	Bound(job int) models.Value
	// Dominated reports whether the job and the prefix do as well in another order,
	// so that some optimum does not have it next.
	Dominated(job int) bool
}
