package kernel

import (
	"math"
	"math/bits"

	"tabuloom/internal/reuse"
)

const (
	// mostCandidates keeps a level's cost from growing with the jobs without end.
	mostCandidates = 1000
	blockJobs      = 32 // that the kernels score at a time
)

// Open starts a level that keeps so many children.
func (b *Beam) Open(width int) {
	g := &b.guide
	b.list.reset(width)
	b.expanded = 0
	clear(g.open)
	for i := range b.Size() {
		for w, word := range b.unplaced(&b.level, i) {
			g.open[w] |= word
		}
	}
	g.ranks = g.ranks[:0]
	for w := range g.open {
		for word := g.open[w]; word != 0; word &= word - 1 {
			bit := bits.TrailingZeros64(word)
			if len(g.ranks) < mostCandidates {
				g.ranks = append(g.ranks, int32(64*w+bit))
			} else {
				g.open[w] &^= 1 << bit
			}
		}
	}
	b.setWeights()
	g.vector = b.shop.Vector && g.fitsLanes()
	if g.vector {
		b.fillTable()
	}
}

// fillTable lays the candidates out as the kernels read them.
func (b *Beam) fillTable() {
	g := &b.guide
	blockSize := (b.shop.Machines + 2) * blockJobs
	g.table = reuse.Resized(g.table, (len(g.ranks)+blockJobs-1)/blockJobs*blockSize)
	for i, rank := range g.ranks {
		column := g.table[i/blockJobs*blockSize+i%blockJobs:]
		times, release := b.shop.seenFrom(b.side(b.depth), b.jobs[rank])
		column[0] = int32(release)
		column[blockJobs] = int32(-g.prices[rank])
		setColumn(column[2*blockJobs:], blockJobs, times)
	}
}

// Expand scores the children of as many waiting nodes as take well under a
// millisecond. For the makespan it drops those whose bound is not below best.
func (b *Beam) Expand(best int64) (children, waitingNodes int) {
	const operations = 1 << 19
	m := b.shop.Machines
	count := min(b.waiting(), operations/(m*(len(b.guide.ranks)+blockJobs))+1)
	b.rests = reuse.Resized(b.rests, m)
	b.front = reuse.Resized(b.front, m)
	for range count {
		if b.guide.vector {
			b.expandVector(b.expanded, best)
		} else {
			b.expandPlain(b.expanded, best)
		}
		b.expanded++
	}
	return count * min(b.shop.Jobs-b.depth, mostCandidates), b.waiting()
}

// inherited is the part of a score that all of a node's children share. For the
// makespan it also sets rests: what must follow a job's start on each machine.
func (b *Beam) inherited(i int) (score int64) {
	g := &b.guide
	side := b.side(b.depth)
	// The prices of jobs that every node has placed make no difference.
	for w, unplaced := range b.unplaced(&b.level, i) {
		for word := g.open[w] &^ unplaced; word != 0; word &= word - 1 {
			score -= g.prices[64*w+bits.TrailingZeros64(word)]
		}
	}
	if !b.shop.Makespan {
		return score + g.unit*b.level.nodes[i].sum
	}
	other := b.end(&b.level, i, 1-side)
	left := b.left(&b.level, i)
	for k := range b.rests {
		mirrored := len(left) - 1 - k
		b.rests[k] = other[mirrored] + left[[2]int{k, mirrored}[side]]
	}
	return score + dot(g.weights[1-side], other)
}

func (b *Beam) expandPlain(i int, best int64) {
	g := &b.guide
	side := b.side(b.depth)
	inherited := b.inherited(i)
	front := b.end(&b.level, i, side)
	weights := g.weights[side]
	for w, unplaced := range b.unplaced(&b.level, i) {
		for word := g.open[w] & unplaced; word != 0; word &= word - 1 {
			rank := 64*w + bits.TrailingZeros64(word)
			times, end := b.shop.seenFrom(side, b.jobs[rank])
			score := inherited - g.prices[rank]
			bound := int64(0)
			if b.shop.Makespan {
				extend(b.front, front, times, end)
				for k, end := range b.front {
					bound = max(bound, end-times[k]+b.rests[k])
				}
				score += dot(weights, b.front) + g.boundWeight*bound
			} else {
				score += weighEnds(front, times, weights, end)
			}
			if score < b.list.threshold && bound < best {
				b.list.add(child{score: score, key: b.childKey(i, rank), parent: int32(i), rank: int32(rank)})
			}
		}
	}
}

// weighEnds is the dot product of the weights with what extend would make of front.
func weighEnds(front, times, weights []int64, end int64) (sum int64) {
	front, weights = front[:len(times)], weights[:len(times)]
	for k, time := range times {
		end = max(end, front[k]) + time
		sum += weights[k] * end
	}
	return sum
}

// expandVector has the lanes work out how far each score is from base, which fits 32 bits.
func (b *Beam) expandVector(i int, best int64) {
	g := &b.guide
	side := b.side(b.depth)
	inherited := b.inherited(i)
	front := b.end(&b.level, i, side)
	weights := g.weights[side]
	base := inherited + dot(weights, front)
	if b.shop.Makespan {
		base += g.boundWeight * b.value(i)
	}
	blocks := (len(g.ranks) + blockJobs - 1) / blockJobs
	b.scores = reuse.Resized(b.scores, blocks*blockJobs)
	b.passed = reuse.Resized(b.passed, blocks)
	offset := int32(inherited - base)
	limit := clamp32(b.list.threshold - base)
	table := &g.table[0]
	scores := &b.scores[0]
	passed := &b.passed[0]
	if b.shop.Makespan {
		scoreMakespanAVX2(table, blocks, len(front), &front[0], &weights[0], offset, limit, scores, passed,
			&b.rests[0], int32(g.boundWeight), clamp32(best))
	} else {
		scoreFlowtimeAVX2(table, blocks, len(front), &front[0], &weights[0], offset, limit, scores, passed)
	}
	b.passed[blocks-1] &= math.MaxUint32 >> (blocks*blockJobs - len(g.ranks))
	unplaced := b.unplaced(&b.level, i)
	for block, word := range b.passed {
		for ; word != 0; word &= word - 1 {
			at := block*blockJobs + bits.TrailingZeros32(word)
			rank := uint(g.ranks[at])
			score := base + int64(b.scores[at])
			if unplaced[rank/64]>>(rank%64)&1 == 1 && score < b.list.threshold {
				b.list.add(child{score: score, key: b.childKey(i, int(rank)), parent: int32(i), rank: int32(rank)})
			}
		}
	}
}

func clamp32(x int64) int32 { return int32(min(max(x, math.MinInt32), math.MaxInt32)) }

func dot(a, b []int64) (sum int64) {
	b = b[:len(a)]
	for k := range a {
		sum += a[k] * b[k]
	}
	return sum
}
