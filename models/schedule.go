package models

// Slot is one operation's place in a schedule.
type Slot struct {
	Job        int
	Operation  int // its index within the job
	Machine    int
	Start, End Time
}

// Schedule lists operations in an order in which they can be started.
type Schedule []Slot

// Earliest starts each operation as early as the sequence allows. In a job
// shop an entry of the sequence stands for its job's next operation, elsewhere
// for all of them. The sequence may be partial.
func Earliest(in *Instance, sequence Sequence) Schedule {
	schedule := make(Schedule, 0, in.Operations())
	jobFree, machineFree := make([]Time, len(in.Jobs)), make([]Time, len(in.Machines))
	done := make([]int, len(in.Jobs))
	for _, j := range sequence {
		job := &in.Jobs[j]
		for done[j] < len(job.Operations) {
			operation := job.Operations[done[j]]
			start := Crisp(job.Release).Max(jobFree[j]).Max(machineFree[operation.Machine])
			end := start.Plus(operation.Duration)
			schedule = append(schedule, Slot{j, done[j], operation.Machine, start, end})
			jobFree[j], machineFree[operation.Machine] = end, end
			done[j]++
			if in.Problem == JobShop {
				break
			}
		}
	}
	return schedule
}

// Makespan is the time at which the last operation ends.
func (s Schedule) Makespan() Time {
	var makespan Time
	for _, slot := range s {
		makespan = makespan.Max(slot.End)
	}
	return makespan
}

// Measure works out every criterion over the jobs that the schedule finishes,
// each multiplied by its CriterionScale. With fuzzy durations Cmax is the
// expected makespan, and the others use modal times.
func Measure(in *Instance, schedule Schedule) Criteria {
	var measured Criteria
	for _, slot := range schedule {
		job := &in.Jobs[slot.Job]
		if slot.Operation != len(job.Operations)-1 {
			continue
		}
		for c := range Criterion(len(measured)) {
			if share := c.Of(job, slot.End[Modal]); c.IsMax() {
				measured[c] = max(measured[c], share)
			} else {
				measured[c] += share
			}
		}
	}
	measured[Cmax] = schedule.Makespan()[Modal]
	if in.IsFuzzy() {
		measured[Cmax] = schedule.Makespan().Expected4()
	}
	return measured
}
