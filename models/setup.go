package models

import "math/rand/v2"

// AnyMachine stands where no one machine is named.
const AnyMachine = -1

// NoJob stands before the first job of a machine.
const NoJob = -1

// SetupTable gives the time that a machine needs to change over from one group
// of jobs to the next. A setup may be done before its job arrives.
type SetupTable struct {
	Machine int       // or AnyMachine
	First   []int64   // before the machine's first job; nil for none
	Between [][]int64 // from the group of the row to that of the column
}

// HasSetups reports whether any machine has a setup table.
func (in *Instance) HasSetups() bool { return len(in.Setups) > 0 }

// SetupsOf is the first table that holds for the machine, or nil.
func (in *Instance) SetupsOf(machine int) *SetupTable {
	for i := range in.Setups {
		if table := &in.Setups[i]; table.Machine == machine || table.Machine == AnyMachine {
			return table
		}
	}
	return nil
}

// GroupOf is the job's row and column in the setup tables.
func (in *Instance) GroupOf(job int) int {
	if group := in.Jobs[job].Group; group > 0 {
		return group - 1
	}
	return job
}

// Setup is the time that a machine needs between two jobs. The one before may be NoJob.
func (in *Instance) Setup(machine, before, job int) int64 {
	table := in.SetupsOf(machine)
	switch {
	case table == nil:
		return 0
	case before != NoJob:
		return table.Between[in.GroupOf(before)][in.GroupOf(job)]
	case table.First != nil:
		return table.First[in.GroupOf(job)]
	}
	return 0
}

// Setups gives the length of the setup before each slot.
func (s Schedule) Setups(in *Instance) []int64 {
	setups := make([]int64, len(s))
	last := noJobs(len(in.Machines))
	for i, slot := range s {
		setups[i] = in.Setup(slot.Machine, last[slot.Machine], slot.Job)
		last[slot.Machine] = slot.Job
	}
	return setups
}

// leavesRoomForSetups looks at several schedules, since in any one the machines
// may stand idle long enough by chance.
func leavesRoomForSetups(problem Problem) bool {
	const orders = 8
	in, order := problem.Instance(), problem.Order()
	random := rand.New(rand.NewPCG(1, 1))
	for range orders {
		schedule := problem.Schedule(order)
		free := make([]int64, len(in.Machines))
		for i, setup := range schedule.Setups(in) {
			slot := schedule[i]
			if setup > 0 && slot.Start[Modal] < free[slot.Machine]+setup {
				return false
			}
			free[slot.Machine] = slot.End[Modal]
		}
		order.Shuffle(random)
	}
	return true
}

func noJobs(machines int) []int {
	last := make([]int, machines)
	for m := range last {
		last[m] = NoJob
	}
	return last
}
