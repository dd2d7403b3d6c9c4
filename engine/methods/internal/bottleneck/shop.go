package bottleneck

import (
	"math"

	"tabuloom/models"
)

// shop is what never changes: the operations on their machines, and the objective.
//
// Paths through the graph end in sinks. The makespan needs one sink; any other
// objective has one for each job's end (Pinedo and Singer, 1999).
type shop struct {
	in         *models.Instance
	operations []operation
	first      []int // each job's first operation, and then the number of operations
	onMachine  [][]int
	work       []int64 // by job

	objective    models.Objective
	coefficients models.Criteria
	sinks        int
}

type operation struct {
	job, machine int
	duration     int64
}

// newShop takes each operation's machine from a complete schedule.
func newShop(problem models.Problem, assignment models.Schedule) *shop {
	in := problem.Instance()
	s := &shop{
		in: in, operations: make([]operation, len(assignment)), first: make([]int, len(in.Jobs)+1),
		onMachine: make([][]int, len(in.Machines)), work: make([]int64, len(in.Jobs)),
		objective: problem.Objective(), sinks: sinksOf(problem),
	}
	for j := range in.Jobs {
		s.first[j+1] = s.first[j] + len(in.Jobs[j].Operations)
	}
	for _, slot := range assignment {
		duration := slot.End[models.Modal] - slot.Start[models.Modal]
		s.operations[s.first[slot.Job]+slot.Operation] = operation{slot.Job, slot.Machine, duration}
		s.work[slot.Job] += duration
	}
	for o, operation := range s.operations {
		s.onMachine[operation.machine] = append(s.onMachine[operation.machine], o)
	}
	for _, term := range s.objective {
		units := problem.Scale() / in.CriterionScale(term.Criterion)
		s.coefficients[term.Criterion] = int64(math.Round(term.Factor * float64(units)))
	}
	return s
}

func sinksOf(problem models.Problem) int {
	if problem.Objective().Is(models.Cmax) {
		return 1
	}
	return len(problem.Instance().Jobs)
}

func (s *shop) sinkOf(job int) int { return min(job, s.sinks-1) }

// valueOf is the objective if the sinks are reached at these times.
func (s *shop) valueOf(times []int64) (value models.Value) {
	for _, term := range s.objective {
		var measured int64
		for sink, end := range times {
			share := term.Criterion.OfWork(&s.in.Jobs[sink], end, s.work[sink])
			if term.Criterion.IsMax() {
				measured = max(measured, share)
			} else {
				measured += share
			}
		}
		value += s.coefficients[term.Criterion] * measured
	}
	return value
}
