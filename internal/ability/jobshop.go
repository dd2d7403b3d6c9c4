package ability

import "tabuloom/models"

// JobShop is a Problem in which each machine has an order of its own, under the
// makespan and without setups or choices. Its solutions are SolutionGraphs.
type JobShop interface {
	// CompetingPairs counts the pairs of operations of different jobs that share
	// a machine: the decisions that make a schedule.
	CompetingPairs() int
	// NewPairBrancher is for one goroutine, in a shop of up to MostSelected operations.
	NewPairBrancher() PairBrancher
}

// NeedsJobShop is the Suits of a method that works on nothing else.
func NeedsJobShop(problem models.Problem) error {
	if _, ok := problem.(JobShop); ok {
		return nil
	}
	switch in := problem.Instance(); {
	case in.Family().Routes == models.ChoiceOfMachines:
		return OtherProblem("it keeps every operation on its machine, and here the machines are to be chosen; use auto")
	case in.Family().Lists == models.ListsOperations && in.HasSetups():
		return OtherProblem("its estimates of a job shop's makespan leave out setups, which this one has; use auto")
	case in.Family().Lists == models.ListsOperations && !problem.Objective().Is(models.Cmax):
		return OtherProblem("it estimates a job shop's makespan, and the objective here is " + problem.Objective().String() + "; use auto")
	}
	return OtherProblem("it reorders each machine on its own, which only a job shop allows; use auto")
}

// SolutionGraph is a job shop's Solution, seen as an order on each machine. It
// numbers the operations from 0, and lays the machines' orders end to end in one
// line. The lists that it returns are valid until it changes, and are not to be written.
type SolutionGraph interface {
	// EstimateShifts lists the N7 neighbourhood of one critical path, which the
	// bits of choice pick. Some of the shifts may make a cycle.
	EstimateShifts(choice uint64) []EstimatedShift
	// SurelyFeasible reports in constant time that a shift makes no cycle. It misses a few.
	SurelyFeasible(Shift) bool
	// Passes gives the operation that a shift moves, and those that it goes past.
	Passes(Shift) (moved int32, passed []int32)
	// MoveOf and ShiftOf translate a shift that is yet to be made.
	MoveOf(models.MoveKind, Shift) models.Move
	ShiftOf(models.Move) Shift

	// Places is a copy, for the caller to keep.
	Places() Places
	// Towards finds, from a place of the line on and round, two neighbours that the
	// guide has in the other order and whose swap makes no cycle. There are such,
	// unless the machines' orders are the guide's.
	Towards(guide Places, from int) (swap Shift, found bool)
}

// Shift takes the operation at one place of the line to another place on the
// same machine. Between neighbours it is the reversal of their arc.
type Shift struct{ From, To int32 }

// EstimatedShift is a shift, with an estimate of the value that it leads to.
type EstimatedShift struct {
	Shift
	Estimate models.Value
}

// Places says where each operation stands in a schedule's line.
type Places []int32

// PairBrancher bounds and splits the nodes of a branch and bound, each branch of
// which settles the order of two operations that share a machine.
type PairBrancher interface {
	// Root is the selection in which only each job's own order is settled.
	Root() Selection
	// Tighten settles every order that a schedule of the node needs in order to
	// beat a value, and bounds what is left.
	Tighten(node Selection, toBeat models.Value) Tightened
	// Complete makes a schedule of the node that was last tightened. It is valid until the next call.
	Complete() models.Sequence
	// Split settles that node's tightest open pair both ways. The move names the
	// more promising order, which first has: Job before Other on Machine.
	Split() (first, second Selection, pair models.Move)
}

// MostSelected is the most operations that a Selection holds.
const MostSelected = 64

// Selection is a schedule in the making: for each operation, as bits, all those
// that are settled to precede it, directly or not.
type Selection [MostSelected]uint64

// Tightened is what tightening a selection finds.
type Tightened struct {
	Bound  models.Value // holds for the selection's schedules that beat the given value
	Forced int          // orders settled because their reverse could not beat it
	Open   int          // pairs still to settle
}

// ActiveDecoder is a Problem that can read a sequence as a list of priorities.
type ActiveDecoder interface {
	// NewDecoder returns a function, for one goroutine, that rewrites a sequence as
	// the active schedule that those priorities give. It calls placed as a rule does.
	NewDecoder(placed func(partial models.Sequence, job int)) func(models.Sequence)
}

// Rescheduler is a Solution that can evaluate a move without Try's short cuts.
type Rescheduler interface {
	// Reschedule works out every start time anew, or if incremental those from the move onwards.
	Reschedule(move models.Move, incremental bool) models.Value
}

// EmptyProver is a Solution that may be optimal for having no neighbours.
type EmptyProver interface {
	// EmptyProves reports whether a schedule without neighbours of that kind is optimal.
	EmptyProves(models.MoveKind) bool
}
