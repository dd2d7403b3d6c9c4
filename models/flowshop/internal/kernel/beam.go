package kernel

import (
	"cmp"
	"math/bits"
	"math/rand/v2"
	"slices"

	"tabuloom/internal/reuse"
	"tabuloom/models"
)

// Beam implements ability.Beam. For the flowtime its nodes are prefixes. For the
// makespan they grow at both ends in turn, unless jobs have releases.
type Beam struct {
	shop *Shop
	jobs []int    // by rank, which is how a beam numbers them
	keys []uint64 // by rank; a node's key is made of its jobs'

	depth       int
	level, next level
	trail       []link
	trailKept   int // its length when last compacted
	leader      models.Sequence

	guide    guide
	expanded int
	list     shortlist

	scores []int32 // scratch, like all below
	passed []uint32
	rests  []int64
	front  []int64
	places []int32
}

// level has a row in each table for each node.
type level struct {
	nodes    []node
	unplaced []uint64 // a bit a rank
	// times has the front; for the makespan also the tail, and each machine's work left.
	times []int64
}

type node struct {
	sum  int64 // of the completion times
	key  uint64
	link int32
}

// link is one placing of a job, shared by all the nodes that descend from it.
type link struct{ previous, rank int32 }

// NewBeam returns a beam that is ready for Start.
func (s *Shop) NewBeam() *Beam {
	b := &Beam{shop: s, jobs: make([]int, s.Jobs), keys: make([]uint64, s.Jobs), guide: newGuide(s)}
	fixed := rand.NewPCG(1, 1)
	for job := range b.jobs {
		b.jobs[job] = job
		b.keys[job] = fixed.Uint64()
	}
	// Only the first mostCandidates ranks are tried: these are the jobs that belong early.
	slices.SortStableFunc(b.jobs, func(i, j int) int {
		if s.Makespan {
			return cmp.Compare(s.Releases[i], s.Releases[j])
		}
		return cmp.Or(cmp.Compare(s.Releases[i], s.Releases[j]), cmp.Compare(s.Work(i), s.Work(j)))
	})
	return b
}

// Start goes back to the empty sequence, and bends the guide at random by up to noise.
func (b *Beam) Start(random *rand.Rand, noise float64) {
	b.guide.bend(random, noise)
	b.depth = 0
	b.expanded = 0
	b.trail = b.trail[:0]
	b.trailKept = 0
	b.leader = b.leader[:0]
	b.resize(&b.level, 1)
	b.level.nodes[0] = node{link: -1}
	clear(b.level.times)
	clear(b.level.unplaced)
	for rank, job := range b.jobs {
		b.level.unplaced[rank/64] |= 1 << (rank % 64)
		if b.shop.Makespan {
			addTimes(b.left(&b.level, 0), b.shop.Times(job), 1)
		}
	}
}

// Depth is the number of jobs that each node has placed.
func (b *Beam) Depth() int { return b.depth }

// Size is the number of nodes. It is 0 if the bound has ruled them all out.
func (b *Beam) Size() int { return len(b.level.nodes) }

// waiting is the number of nodes that are still to be expanded.
func (b *Beam) waiting() int { return b.Size() - b.expanded }

// Leader is the sequence of the node with the best score. It is not to be written.
func (b *Beam) Leader() models.Sequence { return b.leader }

// Node is the job that the i-th node placed last, and the node's value.
func (b *Beam) Node(i int) (lastJob int, value int64) {
	last := b.trail[b.level.nodes[i].link]
	return b.jobs[last.rank], b.value(i)
}

// value is the i-th node's flowtime so far, or the bound on its makespan.
func (b *Beam) value(i int) (value int64) {
	if !b.shop.Makespan {
		return b.level.nodes[i].sum
	}
	front, tail := b.end(&b.level, i, 0), b.end(&b.level, i, 1)
	for k, left := range b.left(&b.level, i) {
		value = max(value, front[k]+left+tail[len(tail)-1-k])
	}
	return value
}

// Advance builds the children that have made the shortlist, as the next level.
func (b *Beam) Advance() {
	s := b.shop
	side := b.side(b.depth)
	b.list.prune()
	b.resize(&b.next, len(b.list.children))
	for i, c := range b.list.children {
		from := int(c.parent)
		job := b.jobs[c.rank]
		parent := &b.level.nodes[from]
		unplaced := b.unplaced(&b.next, i)
		copy(unplaced, b.unplaced(&b.level, from))
		unplaced[c.rank/64] &^= 1 << (c.rank % 64)
		times, release := s.seenFrom(side, job)
		end := extend(b.end(&b.next, i, side), b.end(&b.level, from, side), times, release)
		if s.Makespan {
			copy(b.end(&b.next, i, 1-side), b.end(&b.level, from, 1-side))
			copy(b.left(&b.next, i), b.left(&b.level, from))
			addTimes(b.left(&b.next, i), s.Times(job), -1)
		}
		b.next.nodes[i] = node{sum: parent.sum + end, key: parent.key + b.keys[c.rank]<<side, link: int32(len(b.trail))}
		b.trail = append(b.trail, link{previous: parent.link, rank: c.rank})
	}
	b.level, b.next = b.next, b.level
	b.depth++
	b.expanded = 0
	if len(b.trail) > 2*b.trailKept+4*b.Size() {
		b.compactTrail()
	}
	if b.Size() > 0 {
		b.followLeader()
	}
}

// childKey tells children apart by their sets of jobs and their last job.
func (b *Beam) childKey(parent, rank int) uint64 {
	return b.level.nodes[parent].key + bits.RotateLeft64(b.keys[rank], 32)
}

// side is 0 where a level appends to the front, and 1 where it prepends to the tail.
func (b *Beam) side(depth int) int {
	if b.shop.Makespan && !b.shop.Released {
		return depth % 2
	}
	return 0
}

// seenFrom is a job as it joins one side of a node: the tail takes the last machine first.
func (s *Shop) seenFrom(side, job int) (times []int64, release int64) {
	if side == 1 {
		return s.mirrored(job), 0
	}
	return s.Times(job), s.Releases[job]
}

func (b *Beam) words() int { return (b.shop.Jobs + 63) / 64 }

func (b *Beam) rowsPerNode() int {
	if b.shop.Makespan {
		return 3
	}
	return 1
}

func (b *Beam) unplaced(l *level, i int) []uint64 { return l.unplaced[i*b.words():][:b.words()] }
func (b *Beam) end(l *level, i, side int) []int64 { return b.shop.Row(l.times, i*b.rowsPerNode()+side) }
func (b *Beam) left(l *level, i int) []int64      { return b.end(l, i, 2) }

func (b *Beam) resize(l *level, size int) {
	l.nodes = reuse.Resized(l.nodes, size)
	l.unplaced = reuse.Resized(l.unplaced, size*b.words())
	l.times = reuse.Resized(l.times, size*b.rowsPerNode()*b.shop.Machines)
}

func addTimes(sums, times []int64, sign int64) {
	for k, time := range times {
		sums[k] += sign * time
	}
}
