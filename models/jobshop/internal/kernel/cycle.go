package kernel

import "slices"

// Feasible reports whether a shift makes no cycle.
func (g *Graph) Feasible(shift Shift) bool {
	if g.surelyFeasibleIn(&g.layers[0], shift) {
		return true
	}
	was := g.rewire(shift)
	_, _, feasible := g.reorder(shift)
	g.splice(g.line[shift.From], was)
	return feasible
}

// SurelyFeasible reports in constant time that a shift makes no cycle. It misses a few.
func (g *Graph) SurelyFeasible(shift Shift) bool {
	modal := &g.layers[len(g.layers)/2]
	return g.surelyFeasibleIn(modal, shift)
}

// surelyFeasibleIn goes by one layer's times. To take x past y makes a cycle only
// if a path leads from x's job successor to y, or from y to x's job predecessor.
func (g *Graph) surelyFeasibleIn(l *layer, shift Shift) bool {
	x, y := g.line[shift.From], g.line[shift.To]
	if shift.From < shift.To {
		next := g.after[x].job
		return next == g.none || g.noPath(l, next, y)
	}
	previous := g.before[x].job
	return previous > g.none || g.noPath(l, y, previous)
}

// noPath reports whether ranks, heads or tails rule out a path from x to y.
func (g *Graph) noPath(l *layer, x, y Op) bool {
	return x != y && (l.head(y) < l.end[x] || l.tail(x) < l.rest[y] || g.rank[y] < g.rank[x])
}

// Obstacle is a shortest chain of operations, each of which must precede the
// next, that a shift would close into a cycle. It is nil if there is none.
func (g *Graph) Obstacle(shift Shift) []Op {
	x := g.line[shift.From]
	links := g.after
	if shift.To < shift.From {
		links = g.before
	}
	reachedFrom := map[Op]Op{links[x].job: x}
	for queue := []Op{links[x].job}; len(queue) > 0; queue = queue[1:] {
		y := queue[0]
		if y >= g.none {
			continue
		}
		if at := g.place[y]; min(shift.From, shift.To) <= at && at <= max(shift.From, shift.To) {
			chain := []Op{y}
			for y != x {
				y = reachedFrom[y]
				chain = append(chain, y)
			}
			if shift.From < shift.To {
				slices.Reverse(chain)
			}
			return chain
		}
		for _, z := range [...]Op{links[y].job, links[y].machine} {
			if _, reached := reachedFrom[z]; !reached {
				reachedFrom[z] = y
				queue = append(queue, z)
			}
		}
	}
	return nil
}
