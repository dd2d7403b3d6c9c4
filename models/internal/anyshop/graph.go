package anyshop

import (
	"slices"

	"tabuloom/models"
)

// graph is a shop's solution. It makes a move by changing a few arcs, mending the
// order between the move's two ends, and timing the operations from there on.
type graph struct {
	layout
	// Each operation's neighbours on its machine, and the setup before it.
	before, after []int
	changeover    []int64

	critical neighbourhood

	// Scratch space of a move.
	stretch, carried []int
	isCarried        []bool
	trialEnd         []int64
}

func (s *shop) newGraph(sequence models.Sequence) *graph {
	n := s.size()
	g := &graph{
		layout: s.newLayout(), before: make([]int, n+1), after: make([]int, n+1), changeover: make([]int64, n+1),
		stretch: make([]int, 0, n), carried: make([]int, 0, n), isCarried: make([]bool, n+1+s.jobs()), trialEnd: s.newTimes(),
	}
	g.Reset(sequence)
	return g
}

func (g *graph) Clone() models.Solution { return g.newGraph(g.sequence) }

func (g *graph) Reset(sequence models.Sequence) {
	g.read(sequence)
	for m, line := range g.lines {
		last := g.none
		for _, x := range line {
			g.link(m, last, x)
			last = x
		}
		g.link(m, last, g.none)
	}
	g.critical.forget()
}

func (g *graph) Try(move models.Move) models.Value {
	if move.Kind != reorder && move.Kind != reassign {
		return g.timer.evaluate(g.sequenceAfter(move))
	}
	p := g.placementOf(move)
	x := p.operation
	machine, before, after := g.machine[x], g.before[x], g.after[x]
	from := g.relocate(p)
	copy(g.trialEnd, g.end[:g.none])
	g.time(g.stretch, g.trialEnd)
	g.time(g.order[from+len(g.stretch):], g.trialEnd)
	total := g.tallyOf(g.trialEnd)
	g.splice(x, machine, before, after)
	return g.valueOf(&total)
}

func (g *graph) Apply(move models.Move) {
	if move.Kind != reorder && move.Kind != reassign {
		g.Reset(g.sequenceAfter(move))
		return
	}
	g.settle(g.relocate(g.placementOf(move)))
}

// settle makes a relocation last.
func (g *graph) settle(from int) {
	copy(g.order[from:], g.stretch)
	g.time(g.order[from:], g.end)
	g.total = g.tallyOf(g.end)
	g.index()
	g.critical.forget()
}

func (g *graph) link(machine, x, y int) {
	g.after[x], g.before[y] = y, x
	if y != g.none {
		g.changeover[y] = g.setup(machine, g.jobOf(x), g.job[y])
	}
}

// splice moves x between two neighbours on a machine, in the arcs alone.
func (g *graph) splice(x, machine, before, after int) {
	g.link(g.machine[x], g.before[x], g.after[x])
	g.link(machine, before, x)
	g.link(machine, x, after)
	if machine != g.machine[x] {
		duration := g.durationOn(machine, x)
		g.work[g.job[x]] += duration - g.duration[x]
		g.machine[x], g.duration[x] = machine, duration
	}
}

// relocate changes the arcs. If they make no cycle, stretch is then a new order
// for the positions from the one returned. The operation goes just past its new
// neighbour, and carries along all that must stay on its far side.
func (g *graph) relocate(p placement) (from int) {
	x := p.operation
	before, after := g.around(p)
	g.splice(x, p.machine, before, after)
	at := g.position[x]
	g.stretch, g.carried = g.stretch[:0], append(g.carried[:0], x)
	g.isCarried[x] = true
	from = at
	if after != g.none && g.position[after] < at {
		from = g.position[after]
		for i := at - 1; i >= from; i-- {
			g.sift(g.order[i], g.next, g.after)
		}
	} else if before != g.none {
		for i := at + 1; i <= g.position[before]; i++ {
			g.sift(g.order[i], g.previous, g.before)
		}
	}
	for _, y := range g.carried {
		g.isCarried[y] = false
	}
	g.stretch = append(g.stretch, g.carried...)
	if from < at {
		slices.Reverse(g.stretch)
	}
	return from
}

// sift carries y if one of its two neighbours on that side is carried.
func (g *graph) sift(y int, inJob, onMachine []int) {
	if g.isCarried[inJob[y]] || g.isCarried[onMachine[y]] {
		g.isCarried[y] = true
		g.carried = append(g.carried, y)
	} else {
		g.stretch = append(g.stretch, y)
	}
}

func (g *graph) time(operations []int, end []int64) {
	previous, before, changeover, duration := g.previous, g.before, g.changeover, g.duration
	for _, x := range operations {
		end[x] = max(end[previous[x]], end[before[x]]+changeover[x]) + duration[x]
	}
}

func (g *graph) tallyOf(end []int64) (total tally) {
	for j, work := range g.work {
		g.charge(&total, j, end[g.lastOf(j)], work)
	}
	return total
}

// waitsFor is the operation that decides when x starts, its job's if both do, or none.
func (g *graph) waitsFor(x int) int {
	if previous := g.previous[x]; g.end[previous] == g.start(x) {
		return min(previous, g.none)
	}
	return g.before[x]
}
