package jobkernel

import "slices"

// Places says where each operation stands in a schedule's line. It is not written.
type Places []int32

// Places copies them from the graph.
func (g *Graph) Places() Places { return slices.Clone(g.place) }

// Distance sums how far each operation stands from its place in another
// schedule. That is from once to twice the reversals that lead there.
func (p Places) Distance(other Places) int {
	distance := 0
	for x, place := range p {
		distance += int(max(place-other[x], other[x]-place))
	}
	return distance
}

// Towards finds, from a place of the line on and round, an arc that the guide
// has the other way and whose reversal makes no cycle. Unless the machines'
// orders are the guide's there is one: the arc of those that spans fewest ranks.
func (g *Graph) Towards(guide Places, from int) (Shift, bool) {
	for range g.line {
		if from++; from >= len(g.line) {
			from = 1
		}
		// The line keeps machines apart, so only a pair on one machine can be inverted.
		if arc := (Shift{int32(from - 1), int32(from)}); from < len(g.line) && guide[g.line[arc.From]] > guide[g.line[arc.To]] && g.Feasible(arc) {
			return arc, true
		}
	}
	return Shift{}, false
}
