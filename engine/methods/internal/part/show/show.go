// Package show has the words and the pieces of a view that several methods put on the screen.
package show

import (
	"fmt"
	"slices"

	"tabuloom/engine"
	"tabuloom/models"
)

// Count is a fact such as "level: 3 of 100". A count that has passed its end stands alone.
func Count(label string, count, of int) engine.Fact {
	if count > of {
		return engine.Fact{Label: label, Text: fmt.Sprint(count)}
	}
	return engine.Fact{Label: label, Text: fmt.Sprintf("%d of %d", count, of)}
}

// Bits shows the string behind the current schedule, if it has one.
func Bits(s *engine.Search, view *engine.View) {
	if coded, ok := s.Current.Clone().(models.BitCoded); ok {
		view.Bits = &engine.Bits{Jobs: coded.BitJobs(), Early: slices.Clone(coded.Bits())}
	}
}

// BitsIfFlipping is Bits for a method that works on the string only when its moves are flips.
func BitsIfFlipping(s *engine.Search, view *engine.View) {
	if s.Neighbourhood() == models.Flip {
		Bits(s, view)
	}
}

// Rulings keeps the last few moves that ran into a tabu list.
type Rulings struct {
	ring  [6]engine.TabuRuling
	count int
}

// Add notes a tabu move of the step that is being made, and whether aspiration let it through.
func (r *Rulings) Add(s *engine.Search, move models.Move, value models.Value, allowed bool) {
	r.ring[r.count%len(r.ring)] = engine.TabuRuling{Move: move, Value: value, Allowed: allowed, Step: s.Steps() + 1}
	r.count++
}

// NewestFirst returns a copy of the rulings.
func (r *Rulings) NewestFirst() []engine.TabuRuling {
	var rulings []engine.TabuRuling
	for back := 1; back <= min(r.count, len(r.ring)); back++ {
		rulings = append(rulings, r.ring[(r.count-back)%len(r.ring)])
	}
	return rulings
}

// OwnCount is Count towards the method's own end, which a given limit replaces.
func OwnCount(s *engine.Search, label string, count, of int) engine.Fact {
	if s.Limited() {
		return engine.Fact{Label: label, Text: fmt.Sprint(count)}
	}
	return Count(label, count, of)
}

// OnceEach merges the entries, newest first, that forbid the same thing. It is
// forbidden as long as any of them lasts, and a move has to beat them all.
func OnceEach(entries []engine.TabuEntry) (merged []engine.TabuEntry) {
	places := map[string]int{}
	for _, entry := range entries {
		at, listed := places[entry.Label]
		if !listed {
			places[entry.Label] = len(merged)
			merged = append(merged, entry)
			continue
		}
		merged[at].Remaining = max(merged[at].Remaining, entry.Remaining)
		merged[at].Aspiration = min(merged[at].Aspiration, entry.Aspiration)
	}
	return merged
}
