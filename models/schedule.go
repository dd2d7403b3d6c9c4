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
// operation, and elsewhere for all of them. An operation takes the machine that
// its entry names if it may, and else the one that ends it soonest. The sequence
// may be partial.
func Earliest(in *Instance, sequence Sequence) Schedule {
	schedule := make(Schedule, 0, in.Operations())
	machineFree := make([]Time, len(in.Machines))
	lastJob := noJobs(len(in.Machines))
	place := func(entry, k int, ready Time) Time {
		job := JobOf(entry)
		var chosen Slot
		for i, option := range in.Jobs[job].Options(k) {
			m := option.Machine
			start := ready.Max(machineFree[m].Plus(Crisp(in.Setup(m, lastJob[m], job))))
			end := start.Plus(option.Duration)
			if i == 0 || m == MachineOf(entry) || end[Modal] < chosen.End[Modal] {
				chosen = Slot{job, k, m, start, end}
			}
			if m == MachineOf(entry) {
				break
			}
		}
		schedule = append(schedule, chosen)
		machineFree[chosen.Machine] = chosen.End
		lastJob[chosen.Machine] = job
		return chosen.End
	}
	if in.Family().Lists == ListsJobs {
		for _, entry := range sequence {
			job := &in.Jobs[JobOf(entry)]
			ready := Crisp(job.Release)
			for k := range job.Operations {
				ready = place(entry, k, ready)
			}
		}
		return schedule
	}
	jobFree := make([]Time, len(in.Jobs))
	done := make([]int, len(in.Jobs))
	for _, entry := range sequence {
		j := JobOf(entry)
		jobFree[j] = place(entry, done[j], jobFree[j].Max(Crisp(in.Jobs[j].Release)))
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
	work := make([]int64, len(in.Jobs))
	for _, slot := range schedule {
		job := &in.Jobs[slot.Job]
		work[slot.Job] += slot.End[Modal] - slot.Start[Modal]
		if slot.Operation != len(job.Operations)-1 {
			continue
		}
		for c := range Criterion(len(measured)) {
			if share := c.OfWork(job, slot.End[Modal], work[slot.Job]); c.IsMax() {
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
