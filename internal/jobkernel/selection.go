package jobkernel

import (
	"cmp"
	"math/bits"
	"slices"

	"tabuloom/models"
)

// MostSelected is the most operations that a Selection holds.
const MostSelected = 64

// Selection is a schedule in the making: for each operation, as bits, all those
// that are settled to precede it, directly or not.
type Selection [MostSelected]uint64

// Arc says that one operation precedes another.
type Arc struct{ First, Second Op }

// Reversed is the other order.
func (a Arc) Reversed() Arc { return Arc{a.Second, a.First} }

func (s *Selection) has(a Arc) bool { return s[a.Second]>>a.First&1 == 1 }

// Settle adds an arc between two operations whose order is open, and all that follows from it.
func (s *Selection) Settle(a Arc) {
	gained := s[a.First] | 1<<a.First
	for x := range s {
		if Op(x) == a.Second || s[x]>>a.Second&1 == 1 {
			s[x] |= gained
		}
	}
}

// Brancher bounds and splits selections. It holds only scratch space.
type Brancher struct {
	shop     *Shop
	pairs    []Arc  // all that share a machine
	lines    [][]Op // each machine's operations
	order    []Op   // topological
	layers   []layer
	tasks    []task
	sequence models.Sequence
}

// NewBrancher returns a brancher for one goroutine, in a shop of up to MostSelected operations.
func (s *Shop) NewBrancher() *Brancher {
	b := &Brancher{shop: s, lines: make([][]Op, s.machines()), order: make([]Op, s.Size())}
	for x, machine := range s.Machine {
		for _, y := range b.lines[machine] {
			b.pairs = append(b.pairs, Arc{y, Op(x)})
		}
		b.lines[machine] = append(b.lines[machine], Op(x))
	}
	for l, weight := range s.weights {
		b.layers = append(b.layers, layer{duration: s.durations[l], end: s.newTimes(), rest: make([]int64, s.Size()+1), weight: weight})
	}
	return b
}

// Routes is the selection in which only each job's own order is settled.
func (s *Shop) Routes() (routes Selection) {
	for x, before := range s.before {
		if before.job < s.none {
			routes[x] = routes[before.job] | 1<<before.job
		}
	}
	return routes
}

// Branching is what Tighten finds.
type Branching struct {
	// Bound holds for the schedules of the selection that beat the given value.
	Bound models.Value
	// Forced counts the arcs settled because their reverse could not beat it.
	Forced int
	// Open counts the pairs still to settle. Arc is the one whose better order
	// lengthens the schedule most, in that order.
	Open int
	Arc  Arc
}

// Tighten settles every arc that a schedule needs in order to beat a value
// (Carlier and Pinson, 1989), and bounds what is left.
func (b *Brancher) Tighten(selection *Selection, toBeat models.Value) (found Branching) {
	for was := -1; was != found.Forced; {
		was, found.Open = found.Forced, 0
		if found.Bound = b.measure(selection); found.Bound >= toBeat {
			return found
		}
		tightest := models.Value(-1)
		for _, arc := range b.pairs {
			if selection.has(arc) || selection.has(arc.Reversed()) {
				continue
			}
			path, bound := b.with(arc)
			reversedPath, reversedBound := b.with(arc.Reversed())
			if min(bound, reversedBound) >= toBeat {
				found.Bound = min(bound, reversedBound)
				return found
			}
			if reversedBound < bound || reversedBound == bound && reversedPath < path {
				arc = arc.Reversed()
			}
			if max(bound, reversedBound) >= toBeat {
				selection.Settle(arc)
				found.Forced++
			} else if found.Open++; min(path, reversedPath) > tightest {
				tightest, found.Arc = min(path, reversedPath), arc
			}
		}
	}
	return found
}

// with gives the longest path along an arc, and the bound if it were settled.
func (b *Brancher) with(arc Arc) (path, bound models.Value) {
	for i := range b.layers {
		l := &b.layers[i]
		length := l.end[arc.First] + l.rest[arc.Second]
		path, bound = path+l.weight*length, bound+l.weight*max(length, l.makespan)
	}
	return path, bound
}

// measure works out heads and tails, and each layer's bound as its makespan.
func (b *Brancher) measure(selection *Selection) (bound models.Value) {
	for x := range b.order {
		b.order[x] = Op(x)
	}
	slices.SortFunc(b.order, func(x, y Op) int { return bits.OnesCount64(selection[x]) - bits.OnesCount64(selection[y]) })
	for i := range b.layers {
		l := &b.layers[i]
		for _, x := range b.order {
			head := b.afterAll(x, l.end[b.shop.before[x].job], l.end, l.duration, func(y Op) bool { return selection.has(Arc{y, x}) })
			l.end[x] = head + l.duration[x]
		}
		for _, x := range slices.Backward(b.order) {
			tail := b.afterAll(x, l.rest[b.shop.after[x].job], l.rest, l.duration, func(y Op) bool { return selection.has(Arc{x, y}) })
			l.rest[x] = tail + l.duration[x]
		}
		l.makespan = 0
		for _, line := range b.lines {
			b.tasks = b.tasks[:0]
			for _, x := range line {
				b.tasks = append(b.tasks, task{l.head(x), l.duration[x], l.tail(x)})
			}
			l.makespan = max(l.makespan, preemptive(b.tasks))
		}
		bound += l.weight * l.makespan
	}
	return bound
}

// afterAll is the soonest, from a time on, that x's machine can be done with the
// operations that go before x: it takes them as they become ready. With rests for
// ends, and time running backwards, it gives a tail.
func (b *Brancher) afterAll(x Op, time int64, end, duration []int64, goesBefore func(Op) bool) int64 {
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
	return max(time, done)
}

// Sequence completes the selection that was last tightened, in the order of its
// heads. It is valid until the next call.
func (b *Brancher) Sequence() models.Sequence {
	modal := &b.layers[len(b.layers)/2]
	slices.SortStableFunc(b.order, func(x, y Op) int { return cmp.Compare(modal.head(x), modal.head(y)) })
	b.sequence = b.sequence[:0]
	for _, x := range b.order {
		b.sequence = append(b.sequence, int(b.shop.Job[x]))
	}
	return b.sequence
}
