package models

import (
	"errors"
	"fmt"
	"slices"
)

// Routes says how the jobs of a family may pass through the machines.
type Routes uint8

// The routes. A family that neither gives nor inherits them has OwnRoutes,
// which alone go with fuzzy durations.
const (
	OneMachine       Routes = iota + 1 // one operation a job, all on the same machine
	SameRoute                          // every job visits every machine once, in their order
	OwnRoutes                          // each job goes its own way
	ChoiceOfMachines                   // so too, and an operation may have Choices
)

// Validate reports the first thing that makes the instance meaningless.
func (in *Instance) Validate() error {
	if len(in.Jobs) == 0 {
		return errors.New("the instance has no jobs: give at least one")
	}
	if in.TimeScale < 1 || in.WeightScale < 1 {
		return errors.New("the instance has no time or weight scale: set both to 1 for whole numbers")
	}
	if err := in.Clock.validate(); err != nil {
		return err
	}
	family := in.Family()
	for j := range in.Jobs {
		if err := in.validateJob(&in.Jobs[j], family.Routes); err != nil {
			return fmt.Errorf("job %s %w", in.JobLabel(j), err)
		}
	}
	if err := in.validateSetups(); err != nil {
		return err
	}
	if in.span()*float64(len(in.Jobs)) > mostValue {
		return errTooLarge
	}
	if family.Validate != nil {
		return family.Validate(in)
	}
	return nil
}

func (in *Instance) validateJob(job *Job, routes Routes) error {
	switch {
	case len(job.Operations) == 0:
		return errors.New("has no operations: give it a duration")
	case job.Release < 0:
		return errors.New("has a negative release date: count time from 0")
	case job.Weight < 0:
		return errors.New("has a negative weight: use 0 or more")
	case job.Group < 0:
		return errors.New("has a negative group: number the groups from 1")
	case len(job.Choices) > 0 && routes != ChoiceOfMachines:
		return errors.New("has a choice of machines: make the problem parallel or flexible")
	case routes == OneMachine && (len(job.Operations) > 1 || len(in.Machines) > 1):
		return errors.New("needs more than one operation or machine: make the problem flowshop or jobshop")
	case routes == SameRoute && len(job.Operations) != len(in.Machines):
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
		case !d.IsCrisp() && routes != OwnRoutes:
			return errors.New("has a fuzzy duration, which only a job shop takes: make the problem jobshop")
		case routes == SameRoute && operation.Machine != in.Jobs[0].Operations[k].Machine:
			return errors.New("takes another route than the first job: make the problem jobshop")
		case routes == SameRoute && operation.Machine != k:
			return errors.New("does not visit the machines in their order: number them along the route, or make the problem jobshop")
		}
	}
	return in.validateChoices(job)
}

func (in *Instance) validateChoices(job *Job) error {
	if len(job.Choices) > 0 && len(job.Choices) != len(job.Operations) {
		return errors.New("has Choices for some operations only: give nil for an operation that has none")
	}
	for k, choices := range job.Choices {
		if len(choices) > 0 && !slices.Contains(choices, job.Operations[k]) {
			return errors.New("has an operation that is not among its Choices: give the quickest of them")
		}
		named := make(map[int]bool, len(choices))
		for _, choice := range choices {
			switch {
			case choice.Machine < 0 || choice.Machine >= len(in.Machines):
				return fmt.Errorf("uses machine %d: number the machines from 1 to %d", choice.Machine+1, len(in.Machines))
			case named[choice.Machine]:
				return fmt.Errorf("names %s twice for one operation: give it one duration there", in.MachineLabel(choice.Machine))
			case !choice.Duration.IsCrisp():
				return errors.New("has a fuzzy duration and a choice of machines: give one duration a machine")
			case choice.Duration[Modal] < job.Operations[k].Duration[Modal]:
				return errors.New("has an operation that is slower than one of its Choices: give the quickest of them")
			}
			named[choice.Machine] = true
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
	setup := float64(in.longestSetup())
	for j := range in.Jobs {
		job := &in.Jobs[j]
		date = max(date, float64(job.Release), float64(job.Due), -float64(job.Due))
		for k := range job.Operations {
			var longest int64
			for _, option := range job.Options(k) {
				longest = max(longest, option.Duration[High])
			}
			work += float64(longest) + setup
		}
	}
	return work + 2*date
}
