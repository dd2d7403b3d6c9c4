package tabu

import (
	"fmt"
	"math"
	"slices"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/show"
	"tabuloom/models"
)

// list is the tabu list (Section 3.3.2).
type list struct {
	entries []entry // oldest first
	rulings show.Rulings
}

// entry is a move that was made.
type entry struct {
	move      models.Move
	value     models.Value // of the schedule that it led to
	iteration int
}

// mark says whether a move is open, tabu, or tabu but let through by aspiration.
func (l *list) mark(s *engine.Search, move *models.Move, value models.Value) engine.Mark {
	mark := engine.Open
	onMachine := move.Kind.OnMachine()
	for i := range l.entries {
		entry := &l.entries[i]
		if onMachine && entry.protectsOrder(move) || !onMachine && entry.protectsJob(move) {
			if value >= entry.aspirationValue(s) {
				return engine.Tabu
			}
			mark = engine.Aspiring
		}
	}
	return mark
}

// protectsJob reports whether a move would move the entry's job again. A swap moves both its jobs.
func (e *entry) protectsJob(move *models.Move) bool {
	return e.move.Job == move.Job || e.move.Job == move.Other && move.Kind != models.Insert && move.Kind != models.Flip
}

// protectsOrder reports whether a move on a machine would reorder the entry's two
// jobs there, or move again a job that the entry shifted along a block.
func (e *entry) protectsOrder(move *models.Move) bool {
	made := &e.move
	samePair := made.Job == move.Job && made.Other == move.Other || made.Job == move.Other && made.Other == move.Job
	return made.Machine == move.Machine && (samePair || made.Kind == models.Block && made.Job == move.Job)
}

// aspirationValue is the value below which a move is let through despite the entry.
func (e *entry) aspirationValue(s *engine.Search) models.Value {
	switch aspiration.Choice(s) {
	case "entry":
		return e.value
	case "best":
		_, best := s.Best()
		return best
	default: // none
		return math.MinInt64
	}
}

func (l *list) add(move models.Move, value models.Value, iteration int) {
	l.entries = append(l.entries, entry{move, value, iteration})
}

// expire drops the entries that are too old to count in the given iteration.
func (l *list) expire(s *engine.Search, iteration int) {
	oldest := iteration - tenure.Int(s)
	l.entries = slices.DeleteFunc(l.entries, func(e entry) bool { return e.iteration < oldest })
}

func (l *list) clear() { l.entries = l.entries[:0] }

func (l *list) clone() list { return list{entries: slices.Clone(l.entries), rulings: l.rulings} }

func (l *list) view(s *engine.Search, iteration int) *engine.TabuList {
	view := &engine.TabuList{Tenure: tenure.Int(s), Rulings: l.rulings.NewestFirst()}
	for _, entry := range slices.Backward(l.entries) {
		if remaining := entry.iteration + view.Tenure - iteration; remaining > 0 {
			view.Entries = append(view.Entries, engine.TabuEntry{
				Label:      entry.label(s.Problem.Instance()),
				Remaining:  remaining,
				Aspiration: max(entry.aspirationValue(s), 0),
			})
		}
	}
	return view
}

// label names what the entry protects.
func (e *entry) label(in *models.Instance) string {
	move := e.move
	if move.Kind.OnMachine() {
		return fmt.Sprintf("%s, %s on %s", in.JobLabel(move.Job), in.JobLabel(move.Other), in.MachineLabel(move.Machine))
	}
	return "job " + in.JobLabel(move.Job)
}
