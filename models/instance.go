package models

import (
	"strconv"

	"tabuloom/internal/text"
)

// The names of the built-in problems.
const (
	Single   = "single"
	FlowShop = "flowshop"
	JobShop  = "jobshop"
	Parallel = "parallel"
	Flexible = "flexible"
)

// Instance is the data of one scheduling problem. It is not changed once a
// Problem has been made from it.
type Instance struct {
	Name      string
	Problem   string // the name of a registered Family
	Objective string // the instance's own objective, or ""
	Jobs      []Job
	Machines  []string // one name a machine; "" where it has none

	// TimeScale and WeightScale are the powers of ten by which the user's
	// times and weights were multiplied to make them whole: 1 for most.
	TimeScale, WeightScale int64

	// Clock says how the times are shown.
	Clock Clock

	// Setups has at most one table a machine, and last perhaps one for all others.
	Setups []SetupTable

	// Partial says that the instance's file had more in it, such as precedences, so that no published value is its value.
	Partial bool
}

// Job is a chain of operations.
type Job struct {
	Name       string
	Release    int64
	Due        int64
	HasDue     bool  // a job without a due date is never early or late
	Weight     int64 // WeightScale where the user gave none
	Operations []Operation

	// Choices is nil, or has for each operation nil or the two or more machines
	// that it may take. Operations then holds the quickest of them.
	Choices [][]Operation
	// Group picks the job's setups. It counts from 1; 0 stands for the job's own number.
	Group int
}

// Operation is one visit of a job to a machine.
type Operation struct {
	Machine  int
	Duration Time
}

// Work is the sum of the job's modal durations, on the quickest machines.
func (j *Job) Work() int64 {
	var work int64
	for _, operation := range j.Operations {
		work += operation.Duration[Modal]
	}
	return work
}

// JobLabel is the job's name, made safe to print, or else its number.
func (in *Instance) JobLabel(job int) string {
	if name := in.Jobs[job].Name; name != "" {
		return text.Plain(name)
	}
	return strconv.Itoa(job + 1)
}

// MachineLabel is the machine's name, made safe to print, or else M1, M2, ….
func (in *Instance) MachineLabel(machine int) string {
	if name := in.Machines[machine]; name != "" {
		return text.Plain(name)
	}
	return "M" + strconv.Itoa(machine+1)
}

// Operations counts the operations of all jobs.
func (in *Instance) Operations() int {
	count := 0
	for j := range in.Jobs {
		count += len(in.Jobs[j].Operations)
	}
	return count
}

// IsFuzzy reports whether any duration is uncertain.
func (in *Instance) IsFuzzy() bool {
	for j := range in.Jobs {
		for _, operation := range in.Jobs[j].Operations {
			if !operation.Duration.IsCrisp() {
				return true
			}
		}
	}
	return false
}

// HasReleases reports whether any job is released after time 0.
func (in *Instance) HasReleases() bool {
	for j := range in.Jobs {
		if in.Jobs[j].Release > 0 {
			return true
		}
	}
	return false
}
