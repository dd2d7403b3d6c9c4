package instances

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"tabuloom/instances/internal/draft"
	"tabuloom/models"
)

// adapt makes the instance what the options ask for.
func (l *Loaded) adapt(options Options) error {
	in := l.Instance
	like := readAs(options.Problem)
	if options.Jobs != 0 && options.Jobs != len(in.Jobs) {
		return fmt.Errorf("the instance has %d jobs, not %d: leave out --jobs, which is for files that do not give their size",
			len(in.Jobs), options.Jobs)
	}
	if options.Machines > 0 {
		if err := shareMachines(in, options.Machines, like); err != nil {
			return err
		}
	}
	if options.Problem != "" && options.Problem != in.Problem {
		var err error
		if like == models.Parallel {
			err = l.makeParallel()
		}
		err = cmp.Or(err, convert(in, cmp.Or(like, in.Problem)))
		in.Problem = options.Problem
		if err := cmp.Or(err, in.Validate()); err != nil {
			return fmt.Errorf("cannot be read with --problem %s: %w", options.Problem, err)
		}
	}
	l.noteEmptyVisits()
	if !options.Fuzzify {
		return nil
	}
	if cmp.Or(like, in.Problem) != models.JobShop {
		return errors.New("only a job shop takes fuzzy durations: add --problem jobshop, or leave out --fuzzify")
	}
	if in.IsFuzzy() {
		l.Notes = append(l.Notes, "the durations were fuzzy already; their low and high values were drawn anew")
	}
	fuzzify(in, newRandom(options.FuzzySeed), defaultSpread)
	in.Name += fmt.Sprintf("~%d", options.FuzzySeed)
	return in.Validate()
}

// noteEmptyVisits is for users who write 0 for a machine that a job does not need.
func (l *Loaded) noteEmptyVisits() {
	in := l.Instance
	if in.Family().Lists != models.ListsOperations {
		return
	}
	var first string
	count := 0
	for j, job := range in.Jobs {
		for _, operation := range job.Operations {
			if operation.Duration != (models.Time{}) {
				continue
			}
			if count == 0 {
				first = fmt.Sprintf("job %s on %s", in.JobLabel(j), in.MachineLabel(operation.Machine))
			}
			count++
		}
	}
	if count > 1 {
		first += fmt.Sprintf(", and %d more", count-1)
	}
	if count > 0 {
		l.Notes = append(l.Notes, "an operation of duration 0 ("+first+") still waits for its machine; "+
			"to skip the visit, leave the operation out: empty its cell, or delete its row from what convert --to csv prints")
	}
}

// convert makes the instance one of another built-in problem, and drops an
// objective of its own that the new problem does not take.
func convert(in *models.Instance, problem string) error {
	if in.Problem == problem {
		return nil
	}
	in.Problem = problem
	family := in.Family()
	if objective, _ := models.ParseObjective(in.Objective); !family.Takes(objective) {
		in.Objective = ""
	}
	if family.Routes == models.SameRoute && draft.Simplest(in) == models.JobShop {
		numberAlongRoute(in)
	}
	return in.Validate()
}

// numberAlongRoute renumbers the machines in the order of the first job's route,
// if that visits each once. They keep their labels.
func numberAlongRoute(in *models.Instance) {
	route := in.Jobs[0].Operations
	place := slices.Repeat([]int{-1}, len(in.Machines))
	names := make([]string, len(route))
	for k, operation := range route {
		place[operation.Machine] = k
		names[k] = cmp.Or(in.Machines[operation.Machine], in.MachineLabel(operation.Machine))
	}
	if len(route) != len(in.Machines) || slices.Contains(place, -1) {
		return
	}
	in.Machines = names
	for _, job := range in.Jobs {
		for k := range job.Operations {
			job.Operations[k].Machine = place[job.Operations[k].Machine]
		}
	}
}
