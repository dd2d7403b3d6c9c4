package jobkernel

import (
	"iter"
	"slices"

	"tabuloom/models"
)

// Shift takes the operation at one place of the line to another place on the
// same machine. Between neighbours it is the reversal of their arc.
type Shift struct{ From, To int32 }

// ShiftOf is the shift between two positions on a machine.
func (g *Graph) ShiftOf(machine, from, to int) Shift {
	start := g.lineStart[machine]
	return Shift{start + int32(from), start + int32(to)}
}

// Load counts a machine's operations.
func (s *Shop) Load(machine int) int { return int(s.lineStart[machine+1] - s.lineStart[machine]) }

// MoveOf describes a shift that is yet to be made.
func (g *Graph) MoveOf(kind models.MoveKind, shift Shift) models.Move {
	x, y := g.line[shift.From], g.line[shift.To]
	start := g.lineStart[g.Machine[x]]
	return models.Move{
		Kind: kind, From: int(shift.From - start), To: int(shift.To - start),
		Job: int(g.Job[x]), Other: int(g.Job[y]), Machine: int(g.Machine[x]),
	}
}

// Reversed yields the orders that a shift is about to reverse.
func (g *Graph) Reversed(shift Shift) iter.Seq[Arc] {
	return func(yield func(Arc) bool) {
		for at := min(shift.From+1, shift.To); at <= max(shift.From-1, shift.To); at++ {
			arc := Arc{g.line[shift.From], g.line[at]}
			if at < shift.From {
				arc = arc.Reversed()
			}
			if !yield(arc) {
				return
			}
		}
	}
}

// Make carries out a shift that makes no cycle.
func (g *Graph) Make(shift Shift) {
	x := g.line[shift.From]
	g.relink(shift)
	low, high, _ := g.reorder(shift)
	for i, y := range g.window[:high+1-low] {
		g.order[low+i], g.rank[y] = y, int32(low+i)
	}
	step := int32(1)
	if shift.To < shift.From {
		step = -1
	}
	for at := shift.From; at != shift.To; at += step {
		y := g.line[at+step]
		g.line[at], g.place[y] = y, at
	}
	g.line[shift.To], g.place[x] = x, shift.To
	g.reschedule(low, high)
}

// Reschedule is the value after a shift that makes no cycle. It works out every
// head anew, or if incremental only those from the shifted operations onwards.
func (g *Graph) Reschedule(shift Shift, incremental bool) models.Value {
	was := g.relink(shift)
	low, high, _ := g.reorder(shift)
	var value models.Value
	for i := range g.layers {
		l := &g.layers[i]
		if incremental {
			copy(g.trial, l.end)
		} else {
			forward(g.order[:low], g.before, l.duration, g.trial)
		}
		forward(g.window[:high+1-low], g.before, l.duration, g.trial)
		forward(g.order[high+1:], g.before, l.duration, g.trial)
		value += l.weight * g.latest(g.trial)
	}
	g.splice(g.line[shift.From], was)
	return value
}

// Feasible reports whether a shift makes no cycle.
func (g *Graph) Feasible(shift Shift) bool {
	if g.surelyFeasible(&g.layers[0], shift) {
		return true
	}
	was := g.relink(shift)
	_, _, feasible := g.reorder(shift)
	g.splice(g.line[shift.From], was)
	return feasible
}

// surelyFeasible takes constant time, and misses a few feasible shifts. To take
// x past y makes a cycle only if a path leads from x's job successor to y, or
// from y to x's job predecessor.
func (g *Graph) surelyFeasible(l *layer, shift Shift) bool {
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

// gap is a place between two neighbours on a machine.
type gap struct{ before, after Op }

// relink changes the machine arcs alone, and returns the gap that undoes it.
func (g *Graph) relink(shift Shift) gap {
	x, y := g.line[shift.From], g.line[shift.To]
	if shift.From < shift.To {
		return g.splice(x, gap{y, g.after[y].machine})
	}
	return g.splice(x, gap{g.before[y].machine, y})
}

func (g *Graph) splice(x Op, into gap) (from gap) {
	from = gap{g.before[x].machine, g.after[x].machine}
	g.join(from.before, from.after)
	g.join(into.before, x)
	g.join(x, into.after)
	return from
}

// reorder puts into window a topological order, after relink, of the ranks from
// low to high; the others stand. The shifted operation takes along whatever
// depends on it. If that includes the one it passes, there is a cycle.
func (g *Graph) reorder(shift Shift) (low, high int, feasible bool) {
	x, y := g.line[shift.From], g.line[shift.To]
	from, to := int(g.rank[x]), int(g.rank[y])
	links, step := g.before, 1
	if to < from {
		links, step = g.after, -1
	}
	order, window, held, marked := g.order, g.window, g.held, g.marked
	marked[x], held[0] = 1, x
	left, taken := 0, 1
	for at := from; at != to; {
		at += step
		z := order[at]
		mark := marked[links[z].job] | marked[links[z].machine]
		// Writing to both lists spares a branch that cannot be predicted.
		marked[z], window[left], held[taken] = mark, z, z
		left, taken = left+1-int(mark), taken+int(mark)
	}
	feasible = marked[y] == 0
	for i, z := range held[:taken] {
		marked[z], window[left+i] = 0, z
	}
	if to < from {
		slices.Reverse(window[:left+taken])
	}
	return min(from, to), max(from, to), feasible
}

// Obstacle is a shortest chain of operations, each of which must precede the
// next, that a shift would close into a cycle. It is nil if there is none.
func (g *Graph) Obstacle(shift Shift) []Op {
	x, links := g.line[shift.From], g.after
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
				reachedFrom[z], queue = y, append(queue, z)
			}
		}
	}
	return nil
}
