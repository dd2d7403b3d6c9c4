package methods

import (
	"fmt"
	"math"
	"slices"

	"tabuloom/engine"
	"tabuloom/models"
)

// tabuList remembers the last moves made, oldest first.
type tabuList struct {
	entries []tabuEntry
	rulings rulingRing
}

type tabuEntry struct {
	move      models.Move
	value     models.Value // of the schedule that the move led to
	iteration int
}

// forbids reports whether a move touches what the entry protects: on a machine
// the order of its two jobs, and otherwise the job that was moved.
func (e *tabuEntry) forbids(move *models.Move) bool {
	made := &e.move
	switch {
	case move.Kind.OnMachine():
		return made.Machine == move.Machine &&
			(made.Job == move.Job && made.Other == move.Other || made.Job == move.Other && made.Other == move.Job ||
				made.Kind == models.Block && made.Job == move.Job)
	case move.Kind == models.Insert || move.Kind == models.Flip:
		return made.Job == move.Job
	}
	return made.Job == move.Job || made.Job == move.Other
}

// toBeat is the value below which a move is let through despite the entry.
func (e *tabuEntry) toBeat(s *engine.Search) models.Value {
	switch aspiration.Choice(s) {
	case "entry":
		return e.value
	case "best":
		_, best := s.Best()
		return best
	}
	return math.MinInt64
}

func (l *tabuList) mark(s *engine.Search, move *models.Move, value models.Value) engine.Mark {
	mark := engine.Open
	for i := range l.entries {
		if entry := &l.entries[i]; entry.forbids(move) {
			if value >= entry.toBeat(s) {
				return engine.Tabu
			}
			mark = engine.Aspiring
		}
	}
	return mark
}

// expire drops the entries that are too old to count in the given iteration.
func (l *tabuList) expire(iteration, tenure int) {
	l.entries = slices.DeleteFunc(l.entries, func(e tabuEntry) bool { return iteration-e.iteration > tenure })
}

func (l *tabuList) view(s *engine.Search, iteration int) *engine.TabuList {
	in, view := s.Problem.Instance(), &engine.TabuList{Tenure: tenure.Int(s), Rulings: l.rulings.newestFirst()}
	for _, entry := range slices.Backward(l.entries) {
		label := "job " + in.JobLabel(entry.move.Job)
		if move := entry.move; move.Kind.OnMachine() {
			label = fmt.Sprintf("%s, %s on %s", in.JobLabel(move.Job), in.JobLabel(move.Other), in.MachineLabel(move.Machine))
		}
		if remaining := entry.iteration + view.Tenure - iteration; remaining > 0 {
			view.Entries = append(view.Entries, engine.TabuEntry{Label: label, Remaining: remaining, Aspiration: max(entry.toBeat(s), 0)})
		}
	}
	return view
}

// rulingRing has the last moves that ran into a tabu list.
type rulingRing struct {
	rulings [6]engine.TabuRuling
	count   int
}

func (r *rulingRing) add(move models.Move, value models.Value, allowed bool) {
	r.rulings[r.count%len(r.rulings)] = engine.TabuRuling{Move: move, Value: value, Allowed: allowed}
	r.count++
}

func (r *rulingRing) newestFirst() (rulings []engine.TabuRuling) {
	for back := 1; back <= min(r.count, len(r.rulings)); back++ {
		rulings = append(rulings, r.rulings[(r.count-back)%len(r.rulings)])
	}
	return rulings
}
