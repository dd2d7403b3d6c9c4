package tabu

import (
	"slices"

	"tabuloom/engine"
	"tabuloom/internal/ability"
	"tabuloom/internal/reuse"
	"tabuloom/models"
)

// placesJob reports whether a move says on which machine it leaves its job, as one on the sequence does not.
func placesJob(move *models.Move) bool {
	return move.Kind.OnMachine() || ability.ChangesMachine(move) || ability.Exchanges(move)
}

// protectsOperation is the rule for a job among such moves: it may not move on the
// machine where the entry left it, nor away from there.
func (e *entry) protectsOperation(move *models.Move) bool {
	made := &e.move
	if move.Kind.OnMachine() {
		return e.protectsOrder(move)
	}
	return made.Job == move.Job && made.Machine == int(move.Origin) ||
		made.Job == move.Other && made.Machine == move.Machine && ability.Exchanges(move)
}

// protectsMachine is the other two rules, for an entry that changed its job's machine: the job may not go back there.
func (e *entry) protectsMachine(move *models.Move) bool {
	made := &e.move
	return made.Job == move.Job && int(made.Origin) == move.Machine ||
		made.Job == move.Other && made.Origin == move.Origin && ability.Exchanges(move)
}

// orders has each machine's jobs, for the shops whose solutions do not tell them.
type orders struct {
	jobs [][]int
	done []int // scratch
}

// follow takes up the current schedule.
func (o *orders) follow(s *engine.Search) {
	in := s.Problem.Instance()
	o.jobs = reuse.Resized(o.jobs, len(in.Machines))
	o.done = reuse.Resized(o.done, len(in.Jobs))
	clear(o.done)
	for machine := range o.jobs {
		o.jobs[machine] = o.jobs[machine][:0]
	}
	for _, entry := range s.Current.Sequence() {
		job, machine := models.JobOf(entry), models.MachineOf(entry)
		if machine == models.AnyMachine {
			machine = in.Jobs[job].Operations[o.done[job]].Machine
		}
		o.done[job]++
		o.jobs[machine] = append(o.jobs[machine], job)
	}
}

// withPlaces gives an exchange on one machine its places there, as a reorder has
// them, in place of its positions in the sequence.
func (o *orders) withPlaces(move models.Move) models.Move {
	if o.jobs != nil && ability.Exchanges(&move) && !ability.ChangesMachine(&move) {
		move.From, move.To = slices.Index(o.jobs[move.Machine], move.Job), slices.Index(o.jobs[move.Machine], move.Other)
	}
	return move
}
