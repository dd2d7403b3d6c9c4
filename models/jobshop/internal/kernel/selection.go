package kernel

import (
	"cmp"
	"math/bits"
	"slices"

	"tabuloom/internal/ability"
	"tabuloom/models"
)

// arc says that one operation precedes another.
type arc struct{ first, second Op }

func (a arc) reversed() arc { return arc{a.second, a.first} }

// selection has for each operation, as bits, all those that are settled to precede it.
type selection ability.Selection

func (s *selection) has(a arc) bool { return s[a.second]>>a.first&1 == 1 }

// settle adds an arc between two operations whose order is open, and all that follows from it.
func (s *selection) settle(a arc) {
	gained := s[a.first] | 1<<a.first
	for x := range s {
		if Op(x) == a.second || s[x]>>a.second&1 == 1 {
			s[x] |= gained
		}
	}
}

// Brancher implements ability.PairBrancher.
type Brancher struct {
	shop  *Shop
	pairs []arc  // all that share a machine
	lines [][]Op // each machine's operations

	node selection // the last to be tightened
	// tightest is its open pair whose better order lengthens the schedule most, in that order.
	tightest arc

	order    []Op // topological
	layers   []layer
	tasks    []task
	sequence models.Sequence
}

// NewBrancher returns a brancher for one goroutine, in a shop of up to ability.MostSelected operations.
func (s *Shop) NewBrancher() *Brancher {
	b := &Brancher{shop: s, lines: make([][]Op, s.machines()), order: make([]Op, s.Size()), layers: s.newLayers()}
	for x, machine := range s.Machine {
		for _, y := range b.lines[machine] {
			b.pairs = append(b.pairs, arc{y, Op(x)})
		}
		b.lines[machine] = append(b.lines[machine], Op(x))
	}
	return b
}

// Root is the selection in which only each job's own order is settled.
func (b *Brancher) Root() (routes ability.Selection) {
	for x, before := range b.shop.before {
		if before.job < b.shop.none {
			routes[x] = routes[before.job] | 1<<before.job
		}
	}
	return routes
}

// Tighten settles every arc that a schedule needs in order to beat a value
// (Carlier and Pinson, 1989), and bounds what is left.
func (b *Brancher) Tighten(node ability.Selection, toBeat models.Value) (found ability.Tightened) {
	b.node = selection(node)
	for {
		forced := found.Forced
		found.Open = 0
		found.Bound = b.measure()
		if found.Bound < toBeat {
			b.examinePairs(&found, toBeat)
		}
		if found.Bound >= toBeat || found.Forced == forced {
			return found
		}
	}
}

// examinePairs settles each open pair of which only one order can beat a value,
// and notes the tightest of the others. It stops at a pair of which neither can.
func (b *Brancher) examinePairs(found *ability.Tightened, toBeat models.Value) {
	longest := models.Value(-1)
	for _, pair := range b.pairs {
		if b.node.has(pair) || b.node.has(pair.reversed()) {
			continue
		}
		path, bound := b.ifSettled(pair)
		reversedPath, reversedBound := b.ifSettled(pair.reversed())
		if min(bound, reversedBound) >= toBeat {
			found.Bound = min(bound, reversedBound)
			return
		}
		better := pair
		if reversedBound < bound || reversedBound == bound && reversedPath < path {
			better = pair.reversed()
		}
		if max(bound, reversedBound) >= toBeat {
			b.node.settle(better)
			found.Forced++
			continue
		}
		found.Open++
		if shorter := min(path, reversedPath); shorter > longest {
			longest = shorter
			b.tightest = better
		}
	}
}

// Split settles the tightest pair of the node that was last tightened: in its
// better order, which the move names, and in the other.
func (b *Brancher) Split() (first, second ability.Selection, pair models.Move) {
	better, worse := b.node, b.node
	better.settle(b.tightest)
	worse.settle(b.tightest.reversed())
	x, y := b.tightest.first, b.tightest.second
	pair = models.Move{Job: int(b.shop.Job[x]), Other: int(b.shop.Job[y]), Machine: int(b.shop.Machine[x])}
	return ability.Selection(better), ability.Selection(worse), pair
}

// ifSettled gives the longest path along an arc, and the bound if it were settled.
func (b *Brancher) ifSettled(a arc) (path, bound models.Value) {
	for i := range b.layers {
		l := &b.layers[i]
		length := l.end[a.first] + l.rest[a.second]
		path += l.weight * length
		bound += l.weight * max(length, l.makespan)
	}
	return path, bound
}

// measure works out heads and tails, and each layer's bound as its makespan.
func (b *Brancher) measure() (bound models.Value) {
	node := &b.node
	for x := range b.order {
		b.order[x] = Op(x)
	}
	slices.SortFunc(b.order, func(x, y Op) int { return bits.OnesCount64(node[x]) - bits.OnesCount64(node[y]) })
	for i := range b.layers {
		l := &b.layers[i]
		for _, x := range b.order {
			machineFree := b.machineFree(x, l.end, l.duration, func(y Op) bool { return node.has(arc{y, x}) })
			l.end[x] = max(l.end[b.shop.before[x].job], machineFree) + l.duration[x]
		}
		for _, x := range slices.Backward(b.order) {
			machineTail := b.machineFree(x, l.rest, l.duration, func(y Op) bool { return node.has(arc{x, y}) })
			l.rest[x] = max(l.rest[b.shop.after[x].job], machineTail) + l.duration[x]
		}
		l.makespan = 0
		for _, line := range b.lines {
			b.tasks = b.tasks[:0]
			for _, x := range line {
				b.tasks = append(b.tasks, task{l.head(x), l.duration[x], l.tail(x)})
			}
			l.makespan = max(l.makespan, preemptiveMakespan(b.tasks))
		}
		bound += l.weight * l.makespan
	}
	return bound
}

// machineFree is the soonest that x's machine can be done with the
// operations that go before x: it takes them as they become ready. With rests for
// ends, and time running backwards, it gives a tail.
func (b *Brancher) machineFree(x Op, end, duration []int64, goesBefore func(Op) bool) int64 {
	b.tasks = b.tasks[:0]
	for _, y := range b.lines[b.shop.Machine[x]] {
		if goesBefore(y) {
			b.tasks = append(b.tasks, task{head: end[y] - duration[y], duration: duration[y]})
		}
	}
	slices.SortFunc(b.tasks, byHead)
	var done int64
	for _, t := range b.tasks {
		done = max(done, t.head) + t.duration
	}
	return done
}

// Complete makes a schedule of the node that was last tightened, in the order of its
// heads. It is valid until the next call.
func (b *Brancher) Complete() models.Sequence {
	modal := &b.layers[len(b.layers)/2]
	slices.SortStableFunc(b.order, func(x, y Op) int { return cmp.Compare(modal.head(x), modal.head(y)) })
	b.sequence = b.sequence[:0]
	for _, x := range b.order {
		b.sequence = append(b.sequence, int(b.shop.Job[x]))
	}
	return b.sequence
}
