package models

import (
	"errors"
	"fmt"
	"strconv"

	"tabuloom/internal/text"
)

// The names of the built-in problems.
const (
	Single   = "single"
	FlowShop = "flowshop"
	JobShop  = "jobshop"
)

// Instance is the data of one scheduling problem. It is not changed once a
// Problem has been made from it.
type Instance struct {
	Name      string
	Problem   string // Single, FlowShop, JobShop or another registered Family
	Objective string // the instance's own objective, or ""
	Jobs      []Job
	Machines  []string // one name a machine; "" where it has none

	// TimeScale and WeightScale are the powers of ten by which the user's
	// times and weights were multiplied to make them whole: 1 for most.
	TimeScale, WeightScale int64
}

// Job is a chain of operations.
type Job struct {
	Name       string
	Release    int64
	Due        int64
	HasDue     bool  // a job without a due date is never early or late
	Weight     int64 // WeightScale where the user gave none
	Operations []Operation
}

// Operation is one visit of a job to a machine.
type Operation struct {
	Machine  int
	Duration Time
}

// Work is the sum of the job's modal durations.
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

// Validate reports the first thing that makes the instance meaningless.
func (in *Instance) Validate() error {
	if len(in.Jobs) == 0 {
		return errors.New("the instance has no jobs: give at least one")
	}
	if in.TimeScale < 1 || in.WeightScale < 1 {
		return errors.New("the instance has no time or weight scale: set both to 1 for whole numbers")
	}
	for j := range in.Jobs {
		if err := in.validateJob(&in.Jobs[j]); err != nil {
			return fmt.Errorf("job %s %w", in.JobLabel(j), err)
		}
	}
	if in.span()*float64(len(in.Jobs)) > mostValue {
		return errTooLarge
	}
	return nil
}

func (in *Instance) validateJob(job *Job) error {
	switch {
	case len(job.Operations) == 0:
		return errors.New("has no operations: give it a duration")
	case job.Release < 0:
		return errors.New("has a negative release date: count time from 0")
	case job.Weight < 0:
		return errors.New("has a negative weight: use 0 or more")
	case in.Problem == Single && (len(job.Operations) > 1 || len(in.Machines) > 1):
		return errors.New("needs more than one operation or machine: make the problem flowshop or jobshop")
	case in.Problem == FlowShop && len(job.Operations) != len(in.Machines):
		return errors.New("does not visit every machine once: make the problem jobshop")
	}
	for k, operation := range job.Operations {
		d := operation.Duration
		switch {
		case operation.Machine < 0 || operation.Machine >= len(in.Machines):
			return fmt.Errorf("uses machine %d: number the machines from 1 to %d", operation.Machine+1, len(in.Machines))
		case d[Low] < 0:
			return errors.New("has a negative duration: use 0 or more")
		case d[Low] > d[Modal] || d[Modal] > d[High]:
			return errors.New("has a fuzzy duration out of order: write low, modal, high")
		case !d.IsCrisp() && (in.Problem == Single || in.Problem == FlowShop):
			return errors.New("has a fuzzy duration, which only a job shop takes: make the problem jobshop")
		case in.Problem == FlowShop && operation.Machine != in.Jobs[0].Operations[k].Machine:
			return errors.New("takes another route than the first job: make the problem jobshop")
		case in.Problem == FlowShop && operation.Machine != k:
			return errors.New("does not visit the machines in their order: number them along the route, or make the problem jobshop")
		}
	}
	return nil
}

// mostValue leaves room below the int64 limit for sums of a few values.
const mostValue = 1 << 59

var errTooLarge = errors.New("the numbers are so large that their sums could overflow: use a coarser unit or fewer decimal places")

// span bounds the distance between any completion time and any date.
func (in *Instance) span() float64 {
	var work, date float64
	for j := range in.Jobs {
		job := &in.Jobs[j]
		date = max(date, float64(job.Release), float64(job.Due), -float64(job.Due))
		for _, operation := range job.Operations {
			work += float64(operation.Duration[High])
		}
	}
	return work + 2*date
}
