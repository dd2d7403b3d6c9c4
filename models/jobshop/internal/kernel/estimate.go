package kernel

import "tabuloom/models"

// stretch sums up consecutive operations on a machine by the longest paths along
// them. A path may come in from an operation's job predecessor and go out to
// its job successor, whose heads and tails are taken to stand.
type stretch struct {
	work    int64 // from the first operation's start to the last one's end
	in      int64 // coming in anywhere, to the last one's end
	out     int64 // from the first one's start, going out anywhere
	through int64 // coming in and going out anywhere
}

func newStretch(head, work, tail int64) stretch {
	return stretch{work: work, in: head + work, out: work + tail, through: head + work + tail}
}

func (g *Graph) stretchOf(l *layer, x Op) stretch {
	return newStretch(l.end[g.before[x].job], l.duration[x], l.rest[g.after[x].job])
}

// then is a followed by b.
func (a stretch) then(b stretch) stretch {
	return stretch{
		work:    a.work + b.work,
		in:      max(a.in+b.work, b.in),
		out:     max(a.out, a.work+b.out),
		through: max(a.through, b.through, a.in+b.out),
	}
}

// between is the longest path along the stretch, given the end of its machine
// predecessor and the rest of its machine successor.
func (a stretch) between(end, rest int64) int64 {
	return max(a.through, end+a.out, max(a.in, end+a.work)+rest)
}

// Bound never exceeds the value after a shift. For the reversal of an arc it is
// Taillard's (1994), in constant time.
func (g *Graph) Bound(shift Shift) models.Value {
	var bound models.Value
	for i := range g.layers {
		bound += g.layers[i].weight * g.LayerBound(i, shift)
	}
	return bound
}

// LayerBound never exceeds that layer's makespan after a shift.
func (g *Graph) LayerBound(layer int, shift Shift) int64 {
	l := &g.layers[layer]
	low, high := min(shift.From, shift.To), max(shift.From, shift.To)
	x, y := g.line[low], g.line[high]
	end, rest := l.end[g.before[x].machine], l.rest[g.after[y].machine]
	if high == low+1 {
		return g.stretchOf(l, y).then(g.stretchOf(l, x)).between(end, rest)
	}
	// Only the new first operation's head and the new last one's tail are sure.
	first, last := y, g.line[high-1]
	if shift.From < shift.To {
		first, last = g.line[low+1], x
	}
	length := max(end, l.end[g.before[first].job]) + max(rest, l.rest[g.after[last].job])
	for _, z := range g.line[low : high+1] {
		length += l.duration[z]
	}
	return length
}

// ValueAfter is Reschedule by the quickest way. Paths that avoid a reversed arc's
// operations are as they were, so a bound that reaches the old makespan is exact.
func (g *Graph) ValueAfter(shift Shift) models.Value {
	if max(shift.From-shift.To, shift.To-shift.From) > 1 {
		return g.Reschedule(shift, true)
	}
	var value models.Value
	for i := range g.layers {
		bound := g.LayerBound(i, shift)
		if bound < g.layers[i].makespan {
			return g.Reschedule(shift, true)
		}
		value += g.layers[i].weight * bound
	}
	return value
}
