package order

import (
	"fmt"
	"math"
	"slices"

	"tabuloom/models"
)

// visit is an operation as a file has it. Times are modal, in the user's units.
type visit struct {
	job, machine int
	start, end   float64
}

// sameInstance reports how the visits differ from the instance's operations. Due
// dates and weights may differ: yesterday's order is a fair start after they change.
func sameInstance(in *models.Instance, visits []visit) error {
	jobs := 0
	for _, v := range visits {
		if v.job < 0 {
			return fmt.Errorf("it has a job %d, and here they count from 1", v.job+1)
		}
		jobs = max(jobs, v.job+1)
	}
	if jobs != len(in.Jobs) {
		return fmt.Errorf("it has %d jobs, not %d", jobs, len(in.Jobs))
	}
	if len(visits) != in.Operations() {
		return fmt.Errorf("it has %d operations, not %d", len(visits), in.Operations())
	}
	for _, v := range visits {
		if err := v.check(in); err != nil {
			return err
		}
	}
	return nil
}

// check reports a visit that is none of its job's operations.
func (v visit) check(in *models.Instance) error {
	scale := float64(in.TimeScale)
	matches := func(operation models.Operation) bool {
		onMachine := v.machine == models.AnyMachine || v.machine == operation.Machine
		return onMachine && nearly(v.end, v.start+float64(operation.Duration[models.Modal])/scale)
	}
	job := &in.Jobs[v.job]
	for k := range job.Operations {
		if slices.ContainsFunc(job.Options(k), matches) {
			return nil
		}
	}
	where := ""
	if v.machine != models.AnyMachine && len(in.Machines) > 1 {
		where = fmt.Sprintf(" on machine %d", v.machine+1)
	}
	return fmt.Errorf("job %s has no operation of duration %.10g%s here", in.JobLabel(v.job), v.end-v.start, where)
}

// nearly allows for the rounding of decimal times.
func nearly(a, b float64) bool { return math.Abs(a-b) <= 1e-13*math.Abs(a) }

// inOrder is the sequence that makes the visits in the order of their list. They
// are all of the operations, or one for each job.
func inOrder(problem models.Problem, visits []visit) (models.Sequence, error) {
	in := problem.Instance()
	jobs := make([]int, len(visits))
	for i, v := range visits {
		jobs[i] = v.job
	}
	if hasChoice(in) {
		return onTheirMachines(problem, jobs, visits)
	}
	if in.Family().Lists == models.ListsOperations || !listsOperations(len(jobs), len(in.Jobs), in.Operations()) {
		return complete(problem, jobs)
	}
	wanted := make([]int, len(in.Jobs))
	for job := range wanted {
		wanted[job] = len(in.Jobs[job].Operations)
	}
	if given := counts(in, jobs); !slices.Equal(given, wanted) {
		return nil, miscounted(in, given, wanted)
	}
	// A job takes its place with its last operation, by when any tie among the first is broken.
	var sequence models.Sequence
	for _, job := range jobs {
		wanted[job]--
		if wanted[job] == 0 {
			sequence = append(sequence, job)
		}
	}
	return sequence, nil
}

// startsAsGiven reports whether the sequence starts an operation at the time of each visit.
func startsAsGiven(problem models.Problem, sequence models.Sequence, visits []visit) bool {
	in := problem.Instance()
	starts := make([][]float64, len(in.Jobs))
	for _, slot := range problem.Schedule(sequence) {
		starts[slot.Job] = append(starts[slot.Job], float64(slot.Start[models.Modal])/float64(in.TimeScale))
	}
	for _, v := range visits {
		if !slices.ContainsFunc(starts[v.job], func(start float64) bool { return nearly(start, v.start) }) {
			return false
		}
	}
	return true
}
