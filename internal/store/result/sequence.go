package result

import (
	"fmt"
	"slices"

	"tabuloom/models"
)

// FromOne numbers the jobs of a sequence as files do.
func FromOne(sequence models.Sequence) []int {
	jobs := make([]int, len(sequence))
	for i, entry := range sequence {
		jobs[i] = models.JobOf(entry) + 1
	}
	return jobs
}

// MachinesFromOne is the list that stands beside FromOne's in a file: the machine
// of each entry, or 0 where it names none. It is nil if no entry does.
func MachinesFromOne(sequence models.Sequence) []int {
	machines := make([]int, len(sequence))
	for i, entry := range sequence {
		machines[i] = models.MachineOf(entry) + 1
	}
	if !slices.ContainsFunc(machines, func(machine int) bool { return machine > 0 }) {
		return nil
	}
	return machines
}

// SequenceOf undoes FromOne and MachinesFromOne.
func SequenceOf(in *models.Instance, jobs, machines []int) (models.Sequence, error) {
	if machines != nil && len(machines) != len(jobs) {
		return nil, fmt.Errorf("a sequence of %d jobs has %d machines beside it", len(jobs), len(machines))
	}
	var sequence models.Sequence
	for i, job := range jobs {
		machine := 0
		if machines != nil {
			machine = machines[i]
		}
		if job < 1 || job > len(in.Jobs) {
			return nil, fmt.Errorf("there is no job %d: the jobs count from 1 to %d", job, len(in.Jobs))
		}
		if machine < 0 || machine > len(in.Machines) {
			return nil, fmt.Errorf("there is no machine %d: the machines count from 1 to %d", machine, len(in.Machines))
		}
		sequence = append(sequence, models.Assigned(job-1, machine-1))
	}
	return sequence, nil
}
