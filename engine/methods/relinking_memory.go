package methods

import (
	"fmt"

	"tabuloom/engine"
	"tabuloom/internal/jobkernel"
	"tabuloom/models"
)

const (
	tabuOrderBits   = 12
	tabuOrdersBytes = 16 << tabuOrderBits
)

// tabuOrders remembers, for each two operations that a move took past each other,
// until which move they may not go back. It is a hash table in which a new entry
// overwrites whatever shares its slot, so it takes the same room in any shop.
type tabuOrders struct {
	slots [1 << tabuOrderBits]tabuOrder

	// For the panel.
	recent  [64]recentMove // a ring
	rulings rulingRing
}

type tabuOrder struct {
	arc   jobkernel.Arc
	until int
}

type recentMove struct {
	move  models.Move
	until int
}

func (t *tabuOrders) slot(arc jobkernel.Arc) *tabuOrder {
	return &t.slots[(uint64(arc.First)*0x9e3779b97f4a7c15+uint64(arc.Second)*0xc2b2ae3d27d4eb4f)>>(64-tabuOrderBits)]
}

// forbids reports whether the shift would bring back an order that is tabu after so many moves.
func (t *tabuOrders) forbids(graph *jobkernel.Graph, shift jobkernel.Shift, moves int) bool {
	for arc := range graph.Reversed(shift) {
		if slot := t.slot(arc.Reversed()); slot.until > moves && slot.arc == arc.Reversed() {
			return true
		}
	}
	return false
}

// add makes tabu the orders that the move of that number is about to reverse.
func (t *tabuOrders) add(graph *jobkernel.Graph, shift jobkernel.Shift, move models.Move, number, tenure int) {
	for arc := range graph.Reversed(shift) {
		*t.slot(arc) = tabuOrder{arc, number + tenure}
	}
	t.recent[number%len(t.recent)] = recentMove{move, number + tenure}
}

func (t *tabuOrders) entries(in *models.Instance, moves int, toBeat models.Value) (entries []engine.TabuEntry) {
	for number := moves; number > max(moves-len(t.recent), 0); number-- {
		made := t.recent[number%len(t.recent)]
		if made.until <= moves {
			continue
		}
		side, passed := "before", in.JobLabel(made.move.Other)
		if made.move.To < made.move.From {
			side = "after"
		}
		if more := max(made.move.To-made.move.From, made.move.From-made.move.To) - 1; more > 0 {
			passed += fmt.Sprintf(" (+%d)", more)
		}
		label := fmt.Sprintf("%s %s %s on %s", in.JobLabel(made.move.Job), side, passed, in.MachineLabel(made.move.Machine))
		entries = append(entries, engine.TabuEntry{Label: label, Remaining: made.until - moves, Aspiration: toBeat})
	}
	return entries
}
