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

// Earliest starts each operation as early as the sequence allows. Where the
// family ListsOperations, an entry of the sequence stands for its job's next
// operation, and elsewhere for all of them. The sequence may be partial.
func Earliest(in *Instance, sequence Sequence) Schedule {
	schedule := make(Schedule, 0, in.Operations())
	machineFree := make([]Time, len(in.Machines))
	place := func(job, k int, ready Time) Time {
		operation := &in.Jobs[job].Operations[k]
		start := ready.Max(machineFree[operation.Machine])
		end := start.Plus(operation.Duration)
		schedule = append(schedule, Slot{job, k, operation.Machine, start, end})
		machineFree[operation.Machine] = end
		return end
	}
	if in.Family().Lists == ListsJobs {
		for _, j := range sequence {
			ready := Crisp(in.Jobs[j].Release)
			for k := range in.Jobs[j].Operations {
				ready = place(j, k, ready)
			}
		}
		return schedule
	}
	jobFree := make([]Time, len(in.Jobs))
	done := make([]int, len(in.Jobs))
	for _, j := range sequence {
		jobFree[j] = place(j, done[j], jobFree[j].Max(Crisp(in.Jobs[j].Release)))
		done[j]++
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
