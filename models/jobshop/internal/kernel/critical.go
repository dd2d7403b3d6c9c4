package kernel

import (
	"math/bits"
	"slices"

	"tabuloom/models"
)

// Block is a critical block: the places of the line from First to Last.
type Block struct {
	First, Last int32
	// Opens says that the block starts at time 0, and Closes that it ends its
	// path. No change of order at such an end can shorten the path.
	Opens, Closes bool
}

// appendBlocks follows a critical path back from its end, and adds its blocks,
// the last first. Where the path forks, the bits of ties choose. With no bit set
// it follows the job; then no other path joins two neighbours in a block, and
// their arc can be reversed even among zero durations and revisited machines.
func (g *Graph) appendBlocks(blocks []Block, l *layer, ties uint64) []Block {
	x := g.none
	for _, next := range g.first[1:] {
		if l.end[next-1] == l.makespan {
			ties = bits.RotateLeft64(ties, 1)
			if x == g.none || ties&1 == 1 {
				x = next - 1
			}
		}
	}
	for closes := true; x < g.none; closes = false {
		last := g.place[x]
		for {
			before := g.before[x]
			waitForMachine := l.end[before.machine] - l.end[before.job]
			if waitForMachine < 0 {
				break
			}
			if waitForMachine == 0 {
				ties = bits.RotateLeft64(ties, 1)
				if ties&1 == 0 || before.machine == g.none {
					break
				}
			}
			x = before.machine
		}
		blocks = append(blocks, Block{First: g.place[x], Last: last, Opens: l.head(x) == 0, Closes: closes})
		x = g.before[x].job
	}
	return blocks
}

// CriticalPaths gives a longest path under the low, modal and high durations, as
// positions in the Sequence. They are the paths that the neighbourhoods use.
func (g *Graph) CriticalPaths() (paths [3][]int) {
	for i := range paths {
		for _, block := range slices.Backward(g.appendBlocks(nil, &g.layers[i%len(g.layers)], 0)) {
			for _, x := range g.line[block.First : block.Last+1] {
				paths[i] = append(paths[i], int(g.rank[x]))
			}
		}
	}
	return paths
}

// Shifts lists the Critical, Reduced or Block neighbourhood, none of which makes
// a cycle. The first two are in the same order, so a climb that takes the first
// improvement takes the same one in both. The list is valid until the next call.
func (g *Graph) Shifts(kind models.MoveKind) []Shift {
	if g.listed == kind {
		return g.shifts
	}
	g.listed = kind
	g.shifts = g.shifts[:0]
	for i := range g.layers {
		l := &g.layers[i]
		if kind == models.Critical {
			g.addCriticalArcs(l)
			continue
		}
		g.blocks = g.appendBlocks(g.blocks[:0], l, 0)
		for _, block := range g.blocks {
			if kind == models.Reduced {
				g.addEndArcs(block)
			} else {
				g.addBlockShifts(l, block)
			}
		}
	}
	slices.SortFunc(g.shifts, func(a, b Shift) int {
		if a.From != b.From {
			return int(a.From - b.From)
		}
		return int(a.To - b.To)
	})
	g.shifts = slices.Compact(g.shifts)
	return g.shifts
}

// addCriticalArcs adds the arcs of every critical path: H.
func (g *Graph) addCriticalArcs(l *layer) {
	for at, x := range g.line {
		y := g.after[x].machine
		critical := l.end[x]+l.rest[y] == l.makespan && y != g.none
		if critical && g.Feasible(reversal(int32(at))) {
			g.shifts = append(g.shifts, reversal(int32(at)))
		}
	}
}

// addEndArcs adds a block's share of H_R.
func (g *Graph) addEndArcs(b Block) {
	if b.First < b.Last && !b.Opens {
		g.shifts = append(g.shifts, reversal(b.First))
	}
	if b.First < b.Last && !b.Closes {
		g.shifts = append(g.shifts, reversal(b.Last-1))
	}
}

// addBlockShifts adds a block's share of N7.
func (g *Graph) addBlockShifts(l *layer, b Block) {
	g.addEndArcs(b)
	add := func(from, to int32) {
		if shift := (Shift{From: from, To: to}); g.surelyFeasibleIn(l, shift) {
			g.shifts = append(g.shifts, shift)
		}
	}
	for distance := int32(2); distance <= b.Last-b.First; distance++ {
		if !b.Opens {
			add(b.First, b.First+distance)
			add(b.First+distance, b.First)
		}
		if !b.Closes {
			add(b.Last-distance, b.Last)
			add(b.Last, b.Last-distance)
		}
	}
}
