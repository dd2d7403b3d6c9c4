package ability

import "tabuloom/models"

// OneMachine is a problem in which a job's cost follows from the jobs before it, without setups.
// Its solutions are a CutOff, and if it HasPeaks, Peaked too.
type OneMachine interface {
	// HasReleases reports whether the machine may have to wait for a job.
	HasReleases() bool
	// HasPeaks reports whether the objective names Tmax, Vmax or Emax.
	HasPeaks() bool
	// NewDynasearch is for a problem that has neither.
	NewDynasearch() Dynasearch
	// NewPrefixTree is for at most MostPrefixJobs jobs. It has begun the table
	// of depth 0, whose bounds go no higher than the value to beat.
	NewPrefixTree(toBeat models.Value) PrefixTree
}

// NotOneMachine is the reason that a method gives to any other problem.
func NotOneMachine(problem models.Problem) error {
	if in := problem.Instance(); len(in.Machines) == 1 && in.HasSetups() {
		return OtherProblem("its quick pricing of moves does not hold with setups; use auto")
	}
	return OtherProblem("it works on one machine, where a job's cost follows from the jobs before it; use auto")
}

// CutOff is a solution that can give up early on a poor neighbour.
type CutOff interface {
	models.Solution
	// TryBelow is Try if that is below the limit, and otherwise not below it.
	TryBelow(move models.Move, limit models.Value) models.Value
}

// Peaked is a solution that knows where a Tmax, Vmax or Emax of its objective arises.
type Peaked interface {
	// Peak is the first position at which the maximum is reached, and how high it is.
	Peak(c models.Criterion) (position int, height int64)
	// NearestUnder is the nearest position at which the job now at a position
	// would be no more late, or for Emax no more early, than the ceiling. If
	// there is none it is the end of the sequence that comes closest.
	NearestUnder(c models.Criterion, position int, ceiling int64) int
	// Makespan is when the last job ends.
	Makespan() int64
}

// Dynasearch finds the best set of swaps and insertions that do not overlap.
type Dynasearch interface {
	// Begin prepares a search of the moves that touch the focus and take a job
	// no further than the reach.
	Begin(sequence models.Sequence, focus Stretch, reach int)
	// SwapReach is how far that search swaps jobs, which may be less far.
	SwapReach() int
	// Advance goes on for about so much work, and returns how many moves it priced.
	Advance(work int) (priced int)
	// Progress counts the positions done, and all that the search covers.
	Progress() (done, all int)
	// BestSet appends the moves, from left to right, once all positions are done.
	BestSet(sequence models.Sequence, set []PricedMove) []PricedMove
	// Tidy swaps neighbours within a stretch into due date order wherever that
	// costs nothing. It returns what it changed.
	Tidy(sequence models.Sequence, within Stretch) Stretch

	Clone() Dynasearch
	// Bytes is the size of a copy.
	Bytes() int
}

// PricedMove is a move with the change in value that it makes.
type PricedMove struct {
	Move   models.Move
	Change models.Value
}

// Stretch is the positions from First to Last.
type Stretch struct{ First, Last int }

// NoStretch is empty, and stays out of any Join.
var NoStretch = Stretch{First: 1 << 30, Last: -1}

// StretchOf is the positions that a move changes.
func StretchOf(move models.Move) Stretch {
	return Stretch{min(move.From, move.To), max(move.From, move.To)}
}

// Empty reports whether the stretch has no position.
func (s Stretch) Empty() bool { return s.Last < s.First }

// Join is the smallest stretch that holds both.
func (s Stretch) Join(t Stretch) Stretch { return Stretch{min(s.First, t.First), max(s.Last, t.Last)} }

// MostPrefixJobs is the size up to which a table with an entry for every set of
// jobs is quick to fill.
const MostPrefixJobs = 20

// PrefixTree bounds and compares the prefixes on the path of a depth-first
// search. The depth of a prefix is how many jobs it has.
//
// Bounds come from tables of the least that each set of jobs leaves to pay. A
// table is made for one prefix on the path, is known by that prefix's depth, and
// serves the longer ones too. The deeper it is, the smaller and the sharper.
type PrefixTree interface {
	// Branch makes the prefix the end of the path; all of it but its last job
	// must be on the path already. It returns the jobs that are worth putting
	// next, in rising order, in a list that is valid until the next call.
	Branch(prefix models.Sequence) []int
	// Bound is the least value of a sequence in which the job follows the prefix
	// of that depth, by a table that is full.
	Bound(depth, job, table int) models.Value
	// Dominated reports whether another order of the same jobs is as good as the
	// prefix, whatever follows. If none is, it remembers this one.
	Dominated(prefix models.Sequence) bool
	// Remembered counts those prefixes.
	Remembered() int

	// BeginTable begins a table for the prefix of that depth, from a shallower one.
	BeginTable(depth, shallower int, toBeat models.Value)
	// FillTable works out at most so many more sets. It counts those, the sets
	// done so far, and all that the table has.
	FillTable(table, most int) (filled, done, all int)

	Clone() PrefixTree
	// Bytes is the size of a copy.
	Bytes() int
}
