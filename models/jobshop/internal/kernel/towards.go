package kernel

import (
	"slices"

	"tabuloom/internal/ability"
)

// Places copies where each operation stands in the line.
func (g *Graph) Places() ability.Places { return slices.Clone(g.place) }

// Towards finds, from a place of the line on and round, an arc that the guide
// has the other way and whose reversal makes no cycle. Unless the machines'
// orders are the guide's there is one: the arc of those that spans fewest ranks.
func (g *Graph) Towards(guide ability.Places, from int) (Shift, bool) {
	arcs := len(g.line) - 1
	at := from
	for range arcs {
		if at >= arcs {
			at = 0
		}
		// The line keeps machines apart, so only a pair on one machine can be inverted.
		inverted := guide[g.line[at]] > guide[g.line[at+1]]
		if inverted && g.Feasible(reversal(int32(at))) {
			return reversal(int32(at)), true
		}
		at++
	}
	return Shift{}, false
}
