package tui

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"tabuloom/internal/ability"
	"tabuloom/models"
	"tabuloom/tui/internal/gantt"
)

// This file has the moves that are made by hand.

// moved is the plan's sequence with a slot at another position on its machine.
func moved(plan *gantt.Plan, slot, to int) (models.Sequence, error) {
	machine, from := plan.Place(slot)
	switch {
	case to < 0:
		return nil, errors.New("it is the first on its machine already")
	case to >= len(plan.Machines[machine]):
		return nil, errors.New("it is the last on its machine already")
	}
	if problem, ok := plan.Problem.(models.Rearrangeable); ok {
		return problem.Rearrange(plan.Sequence, machine, from, to)
	}
	job, other := plan.Schedule[slot].Job, plan.Machines[machine][to]
	if plan.Schedule[other].Job == job {
		return nil, errors.New("a job's operations keep their order")
	}
	return carried(plan.Sequence, entryOf(plan, slot), entryOf(plan, other)), nil
}

// carried is the sequence with an entry moved past another. Entries of the same job
// on the way go along, or one of them would take its place.
func carried(sequence models.Sequence, from, to int) models.Sequence {
	job := models.JobOf(sequence[from])
	sequence = slices.Clone(sequence)
	direction := cmp.Compare(to, from)
	for at := to - direction; at != from-direction; at -= direction {
		if models.JobOf(sequence[at]) == job {
			sequence.Shift(at, to)
		}
	}
	return sequence
}

// entryOf is the position in the plan's sequence that stands for a slot.
func entryOf(plan *gantt.Plan, slot int) int {
	operation := plan.OperationOf(slot)
	jobs := plan.Sequence.Jobs()
	at := slices.Index(jobs, operation.Job)
	if plan.Traits.OwnOrders {
		for range operation.Index {
			at += 1 + slices.Index(jobs[at+1:], operation.Job)
		}
	}
	return at
}

// reassigned is the plan's sequence with a slot at a position on another machine.
func reassigned(plan *gantt.Plan, slot, machine, position int) (models.Sequence, error) {
	operation := plan.OperationOf(slot)
	if !plan.MayTake(operation, machine) {
		return nil, onlyOn(plan.Problem.Instance(), operation)
	}
	problem, ok := plan.Problem.(ability.Reassigner)
	if !ok {
		return nil, errors.New("this problem chooses the machines itself, so change the order instead")
	}
	return problem.Reassign(plan.Sequence, operation.Job, operation.Index, machine, position)
}

// onlyOn says which machines can do an operation.
func onlyOn(in *models.Instance, operation gantt.Operation) error {
	job := &in.Jobs[operation.Job]
	var machines []string
	for _, option := range job.Options(operation.Index) {
		machines = append(machines, in.MachineLabel(option.Machine))
	}
	what := "job " + in.JobLabel(operation.Job)
	if len(job.Operations) > 1 {
		what = fmt.Sprintf("operation %d of %s", operation.Index+1, what)
	}
	return fmt.Errorf("%s can only be done on %s", what, strings.Join(machines, " or "))
}

// onNextMachine is the plan's sequence with a slot on the next or the previous machine that it may take.
// It goes before the first operation there that starts after it, which can make none wait for itself.
func onNextMachine(plan *gantt.Plan, slot, sign int) (models.Sequence, error) {
	own, machines := plan.Schedule[slot], len(plan.Machines)
	for step := 1; step < machines; step++ {
		machine := (own.Machine + sign*step + machines) % machines
		if plan.MayTake(plan.OperationOf(slot), machine) {
			position, _ := slices.BinarySearchFunc(plan.Machines[machine], slot, func(other, slot int) int {
				return cmp.Or(cmp.Compare(plan.Schedule[other].Start[models.Modal], own.Start[models.Modal]), other-slot)
			})
			return reassigned(plan, slot, machine, position)
		}
	}
	return nil, onlyOn(plan.Problem.Instance(), plan.OperationOf(slot))
}
