package kernel

import "tabuloom/internal/ability"

// Candidate is a shift, with an estimate of the value that it leads to.
type Candidate = ability.EstimatedShift

// Candidates lists N7 along one critical path, which the bits of choice pick: of
// any layer that has a move. Each estimate is the longest path through the
// operations that change places (Balas and Vazacopoulos, 1998), and takes
// constant time. Some candidates may make a cycle: ask SurelyFeasible before
// making one. The list is valid until the next call.
func (g *Graph) Candidates(choice uint64) []Candidate {
	g.candidates = g.candidates[:0]
	for i := 0; i < len(g.layers) && len(g.candidates) == 0; i++ {
		layer := (choice>>32 + uint64(i)) % 3 % uint64(len(g.layers))
		g.blocks = g.appendBlocks(g.blocks[:0], &g.layers[layer], choice)
		for _, block := range g.blocks {
			if block.First < block.Last {
				g.addCandidates(block)
			}
		}
	}
	return g.candidates
}

// addCandidates adds a block's shifts, each once.
func (g *Graph) addCandidates(b Block) {
	front := len(g.candidates)
	if !b.Opens {
		for at := b.First + 1; at <= b.Last; at++ {
			g.addBothWays(b.First, at)
		}
	}
	back := len(g.candidates)
	if !b.Closes {
		// The shifts between the two ends may be in already.
		for at := b.Last - 1; at > b.First || at == b.First && b.Opens; at-- {
			g.addBothWays(b.Last, at)
		}
	}
	list := g.candidates
	ops := g.line[b.First : b.Last+1]
	for i := range g.layers {
		l := &g.layers[i]
		g.fillMembers(l, ops)
		estimateAtFront(list[front:back], g.members, l.weight)
		estimateAtBack(list[back:], g.members, l.weight)
	}
	// The first pair at each end is one reversal twice over.
	if back < len(list) {
		g.dropCandidate(back + 1)
	}
	if front < back {
		g.dropCandidate(front + 1)
	}
}

// addBothWays adds a pair: a block's end going to a place, and the operation there going to the end.
func (g *Graph) addBothWays(end, at int32) {
	g.candidates = append(g.candidates, Candidate{Shift: Shift{From: end, To: at}}, Candidate{Shift: Shift{From: at, To: end}})
}

func (g *Graph) dropCandidate(at int) {
	last := len(g.candidates) - 1
	g.candidates[at] = g.candidates[last]
	g.candidates = g.candidates[:last]
}

// member is one layer's view of an operation in a block.
type member struct {
	head, duration, tail int64 // along its job
	end, rest            int64 // of its neighbours on the machine
	// floor is the layer's makespan if moving the operation cannot shorten that,
	// as it is on no critical path there.
	floor int64
}

func (m *member) stretch() stretch { return newStretch(m.head, m.duration, m.tail) }

// fillMembers gathers a block's times, so that the estimates read them in a row.
func (g *Graph) fillMembers(l *layer, ops []Op) {
	if cap(g.members) < len(ops) {
		g.members = make([]member, 2*len(ops))
	}
	g.members = g.members[:len(ops)]
	members := g.members
	end, rest := l.end, l.rest
	for k, x := range ops {
		m := &members[k]
		before, after := g.before[x], g.after[x]
		m.duration = l.duration[x]
		m.head, m.tail = end[before.job], rest[after.job]
		m.end, m.rest = end[before.machine], rest[after.machine]
		slack := l.makespan - (end[x] - m.duration + rest[x])
		m.floor = l.makespan & (-slack >> 63) // 0 without slack, and no branch
	}
}

// estimateAtFront adds a layer's share to pairs of candidates: the block's first
// operation going after the k-th, and the k-th going before the first. What they
// pass grows by one operation from pair to pair.
func estimateAtFront(pairs []Candidate, members []member, weight int64) {
	first := &members[0]
	end := first.end          // of those that the first operation has passed
	through := first.floor    // the longest path that leaves by one of them
	passed := first.stretch() // what the k-th passes
	for k := 1; 2*k <= len(pairs); k++ {
		m := &members[k]
		end = max(end, m.head) + m.duration
		through = max(through, end+m.tail)
		pairs[2*k-2].Estimate += weight * max(through, max(end, first.head)+first.duration+max(first.tail, m.rest))

		moved := max(first.end, m.head) + m.duration
		pairs[2*k-1].Estimate += weight * max(m.floor, moved+m.tail, passed.between(moved, m.rest))
		passed = passed.then(m.stretch())
	}
}

// estimateAtBack is its mirror image.
func estimateAtBack(pairs []Candidate, members []member, weight int64) {
	last := &members[len(members)-1]
	rest := last.rest
	through := last.floor
	passed := last.stretch()
	for k := 1; 2*k <= len(pairs); k++ {
		m := &members[len(members)-1-k]
		rest = max(rest, m.tail) + m.duration
		through = max(through, m.head+rest)
		pairs[2*k-2].Estimate += weight * max(through, max(last.head, m.end)+last.duration+max(rest, last.tail))

		moved := max(last.rest, m.tail) + m.duration
		pairs[2*k-1].Estimate += weight * max(m.floor, m.head+moved, passed.between(m.end, moved))
		passed = m.stretch().then(passed)
	}
}
