// Package draft holds what all readers of instance files share: exact decimal
// numbers, the instance as it is being read, the limits on its size, and the
// ways to report a fault or a doubt.
package draft

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"tabuloom/internal/text"
	"tabuloom/models"
	_ "tabuloom/models/flexible" // the readers go by what the families declare
	_ "tabuloom/models/flowshop"
	_ "tabuloom/models/jobshop"
	_ "tabuloom/models/single"
)

// The limits on what is read or generated.
const (
	MostJobs       = 1_000_000
	MostMachines   = 100_000
	MostOperations = 2_000_000
	MostBytes      = 256 << 20
)

// CheckSize refuses sizes past the limits.
func CheckSize(jobs, machines, operations int64) error {
	for _, limit := range []struct {
		what       string
		size, most int64
	}{{"jobs", jobs, MostJobs}, {"machines", machines, MostMachines}, {"operations", operations, MostOperations}} {
		if limit.size > limit.most {
			return fmt.Errorf("%s %s are more than the limit of %s: use a smaller instance",
				text.Count(limit.size), limit.what, text.Count(limit.most))
		}
	}
	return nil
}

// Draft is an instance whose numbers are not yet on one scale.
type Draft struct {
	Name, Objective string
	Problem         string // or "" for the simplest problem that the routes allow
	Jobs            []Job
	Machines        []string // may be shorter than the operations need
	Routed          bool     // the file gives each job's route, as a job shop's does
	Setups          []SetupTable
	Copies          int // if above 0, each machine stands for so many identical ones
	Clock           models.Clock

	Layout  string   // how the file is laid out, in words
	Notes   []string // what was assumed or left out
	Partial bool     // the file says more than the instance does, so no benchmark's value is its value

	Rival     *Rival // another reading that fits as well
	Objection error  // why the file is refused, unless it is a known benchmark
}

// Job is a job of a Draft.
type Job struct {
	Name                 string
	Line                 int
	Release, Due, Weight Number
	HasDue, HasWeight    bool
	Group                int // from 1, or 0 for the job's own number
	Operations           []Operation
}

// Work is the sum of the job's modal durations.
func (job Job) Work() (sum float64) {
	for _, operation := range job.Operations {
		sum += operation.Duration[models.Modal].Float()
	}
	return sum
}

// Operation is an operation of a Draft.
type Operation struct {
	Machine  int
	Duration Triple
	Choices  []Operation // if any, they stand in place of Machine and Duration
}

// Triple is a low, a modal and a high duration.
type Triple [3]Number

// Crisp is the duration that is n for certain.
func Crisp(n Number) Triple { return Triple{n, n, n} }

// Check refuses a duration that is negative or out of order.
func (t Triple) Check() error {
	switch {
	case t[0].digits < 0:
		return fmt.Errorf("the duration %s is negative: use 0 or more", t[0])
	case t[0] != t[1] && t[0].Float() > t[1].Float() || t[1] != t[2] && t[1].Float() > t[2].Float():
		return fmt.Errorf("the fuzzy duration (%s, %s, %s) is out of order: write low, modal, high", t[0], t[1], t[2])
	}
	return nil
}

// Note records something that the user should know, once.
func (d *Draft) Note(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); note != "" && !slices.Contains(d.Notes, note) {
		d.Notes = append(d.Notes, note)
	}
}

// LeaveOut notes something in the file that the instance does not hold and that would change its best value.
func (d *Draft) LeaveOut(format string, args ...any) {
	d.Partial = true
	d.Note(format, args...)
}

// Assume records a reading that was chosen, and the flags that would state it.
func (d *Draft) Assume(description string, flags []string) {
	d.Note("%s", Assumption(description, strings.Join(flags, " ")))
}

// Assumption is the note for a reading that was chosen.
func Assumption(description, flags string) string {
	return fmt.Sprintf("assumed %s (as with %s)", description, flags)
}

// Instance puts the numbers on the smallest scales that make them whole, and
// validates the result.
func (d *Draft) Instance() (*models.Instance, error) {
	var times, weights scaler
	machines, operations := d.admit(&times, &weights)
	if err := CheckSize(int64(len(d.Jobs)), int64(machines), int64(operations)); err != nil {
		return nil, err
	}
	d.roundLongDecimals(&times, &weights)
	in := &models.Instance{
		Name: d.Name, Problem: d.Problem, Objective: d.Objective, Partial: d.Partial, Clock: d.Clock,
		Jobs: make([]models.Job, len(d.Jobs)), Machines: make([]string, machines),
		TimeScale: times.scale(Whole(1)), WeightScale: weights.scale(Whole(1)),
	}
	copy(in.Machines, d.Machines)
	in.Setups = scaledSetups(&times, d.Setups)
	pool := make([]models.Operation, 0, operations)
	for j := range d.Jobs {
		job := &d.Jobs[j]
		first := len(pool)
		for _, operation := range job.Operations {
			pool = append(pool, operation.quickest(&times))
		}
		in.Jobs[j] = models.Job{
			Name: job.Name, Release: times.scale(job.Release), Due: times.scale(job.Due), HasDue: job.HasDue,
			Weight: in.WeightScale, Operations: slices.Clip(pool[first:]), Choices: job.scaledChoices(&times), Group: job.Group,
		}
		if job.HasWeight {
			in.Jobs[j].Weight = weights.scale(job.Weight)
		}
		if times.overflowed || weights.overflowed {
			return nil, At(job.Line, errors.New("a number is too large for the decimal places that others have: "+
				"use a coarser unit or fewer decimal places"))
		}
	}
	if d.Copies > 0 {
		if err := Spread(in, d.Copies); err != nil {
			return nil, err
		}
	}
	if in.Problem == "" {
		in.Problem = Simplest(in)
	}
	if err := in.Validate(); err != nil {
		return nil, At(d.faultyLine(in), err)
	}
	return in, nil
}

// faultyLine is the line of the first job that is invalid on its own, or 0.
func (d *Draft) faultyLine(in *models.Instance) int {
	alone := *in
	alone.Setups = nil
	for j := range in.Jobs {
		alone.Jobs = in.Jobs[j : j+1]
		if alone.Validate() != nil {
			return d.Jobs[j].Line
		}
	}
	return 0
}

// Simplest names the most special built-in problem that the instance is one of.
func Simplest(in *models.Instance) string {
	switch {
	case in.HasChoices() && in.Operations() == len(in.Jobs):
		return models.Parallel
	case in.HasChoices():
		return models.Flexible
	case in.IsFuzzy():
		return models.JobShop
	}
	for j := range in.Jobs {
		if len(in.Jobs[j].Operations) != len(in.Machines) {
			return models.JobShop
		}
		for k, operation := range in.Jobs[j].Operations {
			if operation.Machine != k {
				return models.JobShop
			}
		}
	}
	if len(in.Machines) == 1 {
		return models.Single
	}
	return models.FlowShop
}

// BuiltIn lists the problems that have layouts of their own.
var BuiltIn = []string{models.Single, models.FlowShop, models.JobShop, models.Parallel, models.Flexible}

// Problems lists the built-in problems and then the other registered ones.
func Problems() []string {
	added := slices.DeleteFunc(models.FamilyNames(), func(name string) bool { return slices.Contains(BuiltIn, name) })
	return slices.Concat(BuiltIn, added)
}
