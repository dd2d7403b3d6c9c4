package tabu

import (
	"math"
	"slices"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/show"
	"tabuloom/internal/ability"
	"tabuloom/models"
)

// list is the tabu list (Section 3.3.2).
type list struct {
	entries []entry // oldest first
	rule    rule
	rulings show.Rulings
	orders  orders // scratch
}

// entry is a move that was made.
type entry struct {
	move      models.Move
	value     models.Value // of the schedule that it led to
	iteration int
}

// mark says whether a move is open, tabu, or tabu but let through by aspiration.
func (l *list) mark(s *engine.Search, move *models.Move, value models.Value) engine.Mark {
	if l.rule != byJob {
		return l.markByPairOrPosition(s, move, value)
	}
	mark := engine.Open
	onMachine := move.Kind > models.Flip && placesJob(move) // the kinds up to Flip are on the sequence
	for i := range l.entries {
		entry := &l.entries[i]
		if onMachine && entry.protectsOperation(move) || !onMachine && entry.protectsJob(move) {
			if value >= entry.aspirationValue(s) {
				return engine.Tabu
			}
			mark = engine.Aspiring
		}
	}
	return mark
}

// markByPairOrPosition is mark for the other two rules. It stands apart because
// their tests in the same loop would slow the usual one down.
func (l *list) markByPairOrPosition(s *engine.Search, move *models.Move, value models.Value) engine.Mark {
	mark := engine.Open
	placed := l.orders.withPlaces(*move)
	for i := range l.entries {
		entry := &l.entries[i]
		if l.protects(s, entry, &placed) {
			if value >= entry.aspirationValue(s) {
				return engine.Tabu
			}
			mark = engine.Aspiring
		}
	}
	return mark
}

func (l *list) protects(s *engine.Search, e *entry, move *models.Move) bool {
	switch left, leaves := ability.ChangesMachine(&e.move), ability.ChangesMachine(move); {
	case left || leaves:
		return left && leaves && e.protectsMachine(move)
	case l.rule == byPair:
		return e.protectsPair(s, &l.orders, move)
	}
	return e.protectsPosition(s, &l.orders, move)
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
	l.entries = append(l.entries, entry{l.orders.withPlaces(move), value, iteration})
}

// expire readies the list for an iteration: it drops the entries that are too
// old to count there, and takes up the user's choice of rule.
func (l *list) expire(s *engine.Search, iteration int) {
	l.rule = ruleInForce(s)
	if _, tellsOrders := s.Current.(ability.SolutionGraph); l.rule != byJob && !tellsOrders {
		l.orders.follow(s)
	} else {
		l.orders = orders{}
	}
	oldest := iteration - tenure.Int(s)
	l.entries = slices.DeleteFunc(l.entries, func(e entry) bool { return e.iteration < oldest })
}

func (l *list) clear() { l.entries = l.entries[:0] }

func (l *list) clone() list {
	return list{entries: slices.Clone(l.entries), rule: l.rule, rulings: l.rulings}
}

func (l *list) view(s *engine.Search, iteration int) *engine.TabuList {
	told := asTold(s)
	view := &engine.TabuList{Tenure: tenure.Int(s), Heading: told.heading(s), Rulings: l.rulings.NewestFirst()}
	for _, entry := range slices.Backward(l.entries) {
		if remaining := entry.iteration + view.Tenure - iteration; remaining > 0 {
			label, brief := told.words(s.Problem.Instance(), entry.move)
			view.Entries = append(view.Entries, engine.TabuEntry{
				Label:      label,
				Brief:      brief,
				Remaining:  remaining,
				Aspiration: max(entry.aspirationValue(s), 0),
			})
		}
	}
	view.Entries = show.OnceEach(view.Entries)
	return view
}
