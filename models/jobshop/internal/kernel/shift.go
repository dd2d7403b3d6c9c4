package kernel

import (
	"slices"

	"tabuloom/internal/ability"
	"tabuloom/models"
)

// Shift takes the operation at one place of the line to another on its machine.
type Shift = ability.Shift

// reversal is the shift that swaps the operation at a place with the next.
func reversal(at int32) Shift { return Shift{From: at, To: at + 1} }

// ShiftOf is the shift between two positions on a machine.
func (g *Graph) ShiftOf(machine, from, to int) Shift {
	start := g.lineStart[machine]
	return Shift{From: start + int32(from), To: start + int32(to)}
}

// MoveOf describes a shift that is yet to be made.
func (g *Graph) MoveOf(kind models.MoveKind, shift Shift) models.Move {
	x, y := g.line[shift.From], g.line[shift.To]
	start := g.lineStart[g.Machine[x]]
	return models.Move{
		Kind: kind, From: int(shift.From - start), To: int(shift.To - start),
		Job: int(g.Job[x]), Other: int(g.Job[y]), Machine: int(g.Machine[x]),
	}
}

// Passes gives the operation that a shift moves, and those that it goes past.
func (g *Graph) Passes(shift Shift) (moved Op, passed []Op) {
	if shift.From < shift.To {
		return g.line[shift.From], g.line[shift.From+1 : shift.To+1]
	}
	return g.line[shift.From], g.line[shift.To:shift.From]
}

// Make carries out a shift that makes no cycle.
func (g *Graph) Make(shift Shift) {
	x := g.line[shift.From]
	g.rewire(shift)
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
	g.updateTimes(low, high)
}

// Reschedule is the value after a shift that makes no cycle. It works out every
// head anew, or if incremental only those from the shifted operations onwards.
func (g *Graph) Reschedule(shift Shift, incremental bool) models.Value {
	was := g.rewire(shift)
	low, high, _ := g.reorder(shift)
	var value models.Value
	for i := range g.layers {
		l := &g.layers[i]
		if incremental {
			copy(g.trialEnd, l.end)
		} else {
			forward(g.order[:low], g.before, l.duration, g.trialEnd)
		}
		forward(g.window[:high+1-low], g.before, l.duration, g.trialEnd)
		forward(g.order[high+1:], g.before, l.duration, g.trialEnd)
		value += l.weight * g.makespan(g.trialEnd)
	}
	g.splice(g.line[shift.From], was)
	return value
}

// gap is a place between two neighbours on a machine.
type gap struct{ before, after Op }

// rewire changes the machine arcs alone, and returns the gap that undoes it.
func (g *Graph) rewire(shift Shift) gap {
	x, y := g.line[shift.From], g.line[shift.To]
	if shift.From < shift.To {
		return g.splice(x, gap{y, g.after[y].machine})
	}
	return g.splice(x, gap{g.before[y].machine, y})
}

// splice takes x out of its machine's order, and puts it into a gap.
func (g *Graph) splice(x Op, into gap) (from gap) {
	from = gap{g.before[x].machine, g.after[x].machine}
	g.join(from.before, from.after)
	g.join(into.before, x)
	g.join(x, into.after)
	return from
}

// reorder puts into window a topological order, after rewire, of the ranks from
// low to high; the others stand. The shifted operation takes along whatever
// depends on it. If that includes the one it passes, there is a cycle.
func (g *Graph) reorder(shift Shift) (low, high int, feasible bool) {
	x, y := g.line[shift.From], g.line[shift.To]
	from, to := int(g.rank[x]), int(g.rank[y])
	links, step := g.before, 1
	if to < from {
		links, step = g.after, -1
	}
	order, window := g.order, g.window
	carried, isCarried := g.carried, g.isCarried
	carried[0] = x
	isCarried[x] = 1
	left, taken := 0, 1 // how many are left behind, and taken along
	for at := from; at != to; {
		at += step
		z := order[at]
		depends := isCarried[links[z].job] | isCarried[links[z].machine]
		isCarried[z] = depends
		// Writing to both lists spares a branch that cannot be predicted.
		window[left], carried[taken] = z, z
		left += 1 - int(depends)
		taken += int(depends)
	}
	feasible = isCarried[y] == 0
	for i, z := range carried[:taken] {
		window[left+i] = z
		isCarried[z] = 0
	}
	if to < from {
		slices.Reverse(window[:left+taken])
	}
	return min(from, to), max(from, to), feasible
}
