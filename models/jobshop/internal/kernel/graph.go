package kernel

import (
	"slices"

	"tabuloom/models"
)

// layer is one parallel graph's times. An operation's head is its end less its
// duration, and its tail is its rest less its duration.
type layer struct {
	duration []int64
	end      []int64 // the longest path up to the operation's end
	rest     []int64 // the longest path from the operation's start
	makespan int64
	weight   int64
}

// Graph is a solution graph: an order on each machine, with the heads and tails
// that follow. All that it does is decided by its Sequence.
type Graph struct {
	*Shop
	order []Op    // topological
	rank  []int32 // of each operation in order
	line  []Op    // the machines' orders, one after another
	place []int32 // of each operation in line

	before, after []link
	layers        []layer
	value         models.Value

	// What follows is worked out on demand, or is scratch space.
	sequence   models.Sequence // empty if out of date
	listed     models.MoveKind // the neighbourhood in shifts
	shifts     []Shift
	blocks     []Block
	candidates []Candidate
	members    []member
	window     []Op    // the part of order that a shift changes, as it will be
	carried    []Op    // what a shifted operation takes along in that order
	isCarried  []uint8 // 1 or 0, for each operation and dummy
	trialEnd   []int64 // the ends after a shift that is only tried
	cursors    []int32 // one a job, or one a machine
}

// NewGraph makes the graph of a complete sequence.
func (s *Shop) NewGraph(sequence models.Sequence) *Graph {
	size := s.Size()
	g := &Graph{
		Shop:      s,
		order:     make([]Op, size),
		rank:      make([]int32, size+1),
		line:      make([]Op, size),
		place:     make([]int32, size),
		before:    slices.Clone(s.before),
		after:     slices.Clone(s.after),
		layers:    s.newLayers(),
		window:    make([]Op, size),
		carried:   make([]Op, size),
		isCarried: make([]uint8, size+1+s.jobs()),
		trialEnd:  s.newTimes(),
		cursors:   make([]int32, max(s.jobs(), s.machines())),
	}
	g.Reset(sequence)
	return g
}

// Copy returns a graph that behaves as g would. It only reads g.
func (g *Graph) Copy() *Graph { return g.NewGraph(g.appendSequence(nil)) }

// Reset makes g the graph of another complete sequence.
func (g *Graph) Reset(sequence models.Sequence) {
	copy(g.cursors, g.first[:g.jobs()])
	for i, job := range sequence {
		x := g.cursors[job]
		g.cursors[job]++
		g.order[i], g.rank[x] = x, int32(i)
	}
	copy(g.cursors, g.lineStart[:g.machines()])
	for _, x := range g.order {
		machine := g.Machine[x]
		at := g.cursors[machine]
		g.cursors[machine]++
		g.line[at], g.place[x] = x, at
		g.before[x].machine, g.after[x].machine = g.none, g.none
		if at > g.lineStart[machine] {
			g.join(g.line[at-1], x)
		}
	}
	g.updateTimes(0, len(g.order)-1)
}

// Value is the makespan, or four times the expected one if the shop is fuzzy.
func (g *Graph) Value() models.Value { return g.value }

// Sequence is valid until g next changes, and is not to be written.
func (g *Graph) Sequence() models.Sequence {
	if len(g.sequence) == 0 {
		g.sequence = g.appendSequence(g.sequence)
	}
	return g.sequence
}

func (g *Graph) appendSequence(sequence models.Sequence) models.Sequence {
	sequence = slices.Grow(sequence, len(g.order))
	for _, x := range g.order {
		sequence = append(sequence, int(g.Job[x]))
	}
	return sequence
}

// join makes y follow x on their machine. Either may be none.
func (g *Graph) join(x, y Op) {
	if x != g.none {
		g.after[x].machine = y
	}
	if y != g.none {
		g.before[y].machine = x
	}
}

// updateTimes brings the times up to date after a change between two ranks: no
// earlier head and no later tail can have moved.
func (g *Graph) updateTimes(low, high int) {
	g.sequence = g.sequence[:0]
	g.listed = models.NoMove
	g.value = 0
	for i := range g.layers {
		l := &g.layers[i]
		forward(g.order[low:], g.before, l.duration, l.end)
		backward(g.order[:high+1], g.after, l.duration, l.rest)
		l.makespan = g.makespan(l.end)
		g.value += l.weight * l.makespan
	}
}

// forward works out the ends of some operations, given in topological order.
func forward(order []Op, before []link, duration, end []int64) {
	duration = duration[:len(before)]
	for _, x := range order {
		b := before[x]
		end[x] = max(end[b.job], end[b.machine]) + duration[x]
	}
}

// backward works out their rests.
func backward(order []Op, after []link, duration, rest []int64) {
	duration = duration[:len(after)]
	for i := len(order) - 1; i >= 0; i-- {
		x := order[i]
		a := after[x]
		rest[x] = max(rest[a.job], rest[a.machine]) + duration[x]
	}
}

func (l *layer) head(x Op) int64 { return l.end[x] - l.duration[x] }
func (l *layer) tail(x Op) int64 { return l.rest[x] - l.duration[x] }
