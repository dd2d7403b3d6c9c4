package tabu

import (
	"fmt"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/assign"
	"tabuloom/internal/ability"
	"tabuloom/models"
)

// rule says what an entry of the list forbids. Each of the three keeps the
// entry's own move from being undone; they differ in how much else goes with it.
type rule int

// In the order of the parameter's choices.
const (
	byJob rule = iota
	byPair
	byPosition
)

// ruleInForce is the user's choice where the moves leave one.
func ruleInForce(s *engine.Search) rule {
	if !hasPositions(s) {
		return byJob
	}
	return rule(forbid.Int(s))
}

// hasPositions is false for a flip, which concerns one job and no position.
func hasPositions(s *engine.Search) bool { return s.Neighbourhood() != models.Flip }

// protectsJob reports whether a move would move the entry's job again. A swap moves both its jobs.
func (e *entry) protectsJob(move *models.Move) bool {
	return e.move.Job == move.Job || e.move.Job == move.Other && move.Kind != models.Insert && move.Kind != models.Flip
}

// protectsOrder reports whether a move on a machine would reorder the entry's two
// jobs there, or move again a job that the entry shifted along a block.
func (e *entry) protectsOrder(move *models.Move) bool {
	made := &e.move
	return made.Machine == move.Machine && (samePair(made, move) || made.Job == move.Job && !reversesArc(made.Kind))
}

func reversesArc(kind models.MoveKind) bool { return kind == models.Critical || kind == models.Reduced }

// protectsPair reports whether a move swaps the entry's two jobs, or takes one past the other.
func (e *entry) protectsPair(s *engine.Search, now *orders, move *models.Move) bool {
	made := &e.move
	switch {
	case made.Machine != move.Machine:
		return false
	case !shifts(move):
		return samePair(made, move)
	}
	return move.Job == made.Job && now.passes(s, move, made.Other) || move.Job == made.Other && now.passes(s, move, made.Job)
}

// protectsPosition reports whether a move brings the entry's job back to where it was.
func (e *entry) protectsPosition(s *engine.Search, now *orders, move *models.Move) bool {
	made := &e.move
	left := made.From
	switch {
	case made.Machine != move.Machine || left < min(move.From, move.To) || left > max(move.From, move.To):
		return false
	case left == move.To:
		return made.Job == move.Job
	case shifts(move): // the jobs in between close up
		return made.Job == now.jobAt(s, move, left+direction(move))
	}
	return left == move.From && made.Job == move.Other
}

func samePair(a, b *models.Move) bool {
	return a.Job == b.Job && a.Other == b.Other || a.Job == b.Other && a.Other == b.Job
}

// shifts reports whether a move takes its job past others, rather than swapping it with one.
func shifts(move *models.Move) bool { return move.Kind == models.Insert || move.Kind.OnMachine() }

func direction(move *models.Move) int {
	if move.To < move.From {
		return -1
	}
	return 1
}

// passes reports whether a shift takes its own job past the given one.
func (o *orders) passes(s *engine.Search, move *models.Move, job int) bool {
	for at := move.To; at != move.From; at -= direction(move) {
		if o.jobAt(s, move, at) == job {
			return true
		}
	}
	return false
}

// jobAt is the job now at a position: of the sequence, or of the move's machine.
func (o *orders) jobAt(s *engine.Search, move *models.Move, position int) int {
	if position == move.To {
		return move.Other
	}
	if !move.Kind.OnMachine() {
		return models.JobOf(s.Current.Sequence()[position])
	}
	graph, ok := s.Current.(ability.SolutionGraph)
	if !ok {
		return o.jobs[move.Machine][position]
	}
	shorter := *move
	shorter.To = position
	return graph.MoveOf(move.Kind, graph.ShiftOf(shorter)).Other
}

// asTold is the rule by which to word the list. Where a move reverses two
// neighbours on a machine, the rule for a job protects just that pair.
func asTold(s *engine.Search) rule {
	r := ruleInForce(s)
	if r == byJob && reversesArc(s.Neighbourhood()) {
		return byPair
	}
	return r
}

// heading is what the entries may not do.
func (r rule) heading(s *engine.Search) string {
	if r == byPair && assign.Possible(s.Problem) {
		return "may not go back"
	}
	return [...]string{byJob: "may not move", byPair: "may not swap", byPosition: "may not return"}[r]
}

// words names what an entry protects: in full, and as in a table.
func (r rule) words(in *models.Instance, move models.Move) (label, brief string) {
	job := in.JobLabel(move.Job)
	switch {
	case r != byJob && ability.ChangesMachine(&move):
		label = job + " to " + in.MachineLabel(int(move.Origin))
		return label, label
	case r == byJob:
		label, brief = "job "+job, job
	case r == byPair:
		first, second := in.JobLabel(min(move.Job, move.Other)), in.JobLabel(max(move.Job, move.Other))
		label, brief = first+" and "+second, "("+first+","+second+")"
	case r == byPosition:
		label, brief = fmt.Sprintf("%s to place %d", job, move.From+1), fmt.Sprintf("%s@%d", job, move.From+1)
	}
	if placesJob(&move) {
		where := " on " + in.MachineLabel(move.Machine)
		return label + where, brief + where
	}
	return label, brief
}
