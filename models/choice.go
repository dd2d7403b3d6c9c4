package models

import "slices"

// Options lists the machines that the job's k-th operation may take, each with
// its duration. It is not to be written.
func (j *Job) Options(k int) []Operation {
	if k < len(j.Choices) && len(j.Choices[k]) > 0 {
		return j.Choices[k]
	}
	return j.Operations[k : k+1]
}

// HasChoices reports whether any operation may take more than one machine.
func (in *Instance) HasChoices() bool {
	return slices.ContainsFunc(in.Jobs, func(job Job) bool { return len(job.Choices) > 0 })
}

// An entry of a Sequence holds its job in the low bits, and above them one more
// than its machine. So a job's plain number is an entry that names no machine.
const jobBits = 24

// Assigned is the entry of a Sequence that puts the job's operation on the machine.
func Assigned(job, machine int) int { return job | (machine+1)<<jobBits }

// JobOf is the job of an entry of a Sequence.
func JobOf(entry int) int { return entry & (1<<jobBits - 1) }

// MachineOf is the machine that an entry of a Sequence names, or AnyMachine.
func MachineOf(entry int) int { return entry>>jobBits - 1 }

// Jobs returns a copy of the sequence that names no machines.
func (s Sequence) Jobs() Sequence {
	jobs := make(Sequence, len(s))
	for i, entry := range s {
		jobs[i] = JobOf(entry)
	}
	return jobs
}
