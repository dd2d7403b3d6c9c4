package anyshop

import (
	"fmt"

	"tabuloom/internal/ability"
	"tabuloom/models"
)

// The kinds of move.
//
// In a reorder, From and To are places on Machine. In the other two they are the
// positions of Job and Other in the sequence. A reassigned operation goes just
// before Other's, or last on Machine if To is From.
var (
	reorder  = models.RegisterMove(models.MoveDefinition{Name: ability.Reorder, Describe: describeReorder, OnMachine: true})
	reassign = models.RegisterMove(models.MoveDefinition{Name: ability.Reassign, Describe: describeReassignment})
	exchange = models.RegisterMove(models.MoveDefinition{Name: ability.Exchange, Describe: describeExchange})
)

// Two neighbourhoods of a shop, whose moves are reorders and reassignments: of
// the critical operations, and of all.
var (
	reinsert = models.RegisterMove(models.MoveDefinition{Name: "reinsert"})
	anywhere = models.RegisterMove(models.MoveDefinition{Name: ability.Anywhere})
)

func describeReorder(move models.Move, in *models.Instance) string {
	move.Kind = models.Block
	return move.Describe(in)
}

func describeReassignment(move models.Move, in *models.Instance) string {
	job, from, to := in.JobLabel(move.Job), in.MachineLabel(int(move.Origin)), in.MachineLabel(move.Machine)
	switch {
	case move.To == move.From:
		return fmt.Sprintf("Move %s from %s to the end of %s", job, from, to)
	case move.Other == move.Job:
		return fmt.Sprintf("Move %s from %s to %s, before its next visit there", job, from, to)
	}
	return fmt.Sprintf("Move %s from %s to %s, before %s", job, from, to, in.JobLabel(move.Other))
}

func describeExchange(move models.Move, in *models.Instance) string {
	job, other, machine := in.JobLabel(move.Job), in.JobLabel(move.Other), in.MachineLabel(move.Machine)
	if int(move.Origin) == move.Machine {
		return fmt.Sprintf("Swap %s and %s on %s", job, other, machine)
	}
	return fmt.Sprintf("Swap %s on %s with %s on %s", job, in.MachineLabel(int(move.Origin)), other, machine)
}
