package kernel

import (
	"slices"
	"unsafe"

	"tabuloom/internal/ability"
	"tabuloom/internal/reuse"
)

// followLeader reads the best node's sequence off the trail. Among complete
// sequences the best is the one with the lowest value, whatever its score.
func (b *Beam) followLeader() {
	best := 0
	if b.depth == b.shop.Jobs {
		for i := range b.Size() {
			if b.value(i) < b.value(best) {
				best = i
			}
		}
	}
	b.leader = reuse.Resized(b.leader, b.depth)
	depth := b.depth
	for at := b.level.nodes[best].link; at >= 0; at = b.trail[at].previous {
		depth--
		position := depth
		if b.side(depth) == 1 {
			position = b.depth - 1 - depth/2
		} else if b.side(1) == 1 {
			position = depth / 2
		}
		b.leader[position] = b.jobs[b.trail[at].rank]
	}
}

// compactTrail drops the links that no node descends from. Few lines of descent
// last, so the trail stays far shorter than the width times the depth.
func (b *Beam) compactTrail() {
	b.places = reuse.Resized(b.places, len(b.trail)+1)
	clear(b.places)
	places := b.places[1:] // the place before them stands for the root
	for _, n := range b.level.nodes {
		places[n.link] = 1
	}
	for at := len(b.trail) - 1; at >= 0; at-- {
		b.places[b.trail[at].previous+1] |= places[at]
	}
	b.places[0] = -1
	var kept int32
	for at, l := range b.trail {
		alive := places[at]
		b.trail[kept] = link{b.places[l.previous+1], l.rank}
		places[at] = kept
		kept += alive
	}
	b.trail = b.trail[:kept]
	b.trailKept = int(kept)
	for i := range b.level.nodes {
		b.level.nodes[i].link = places[b.level.nodes[i].link]
	}
}

const (
	childBytes = int(unsafe.Sizeof(child{}))
	linkBytes  = int(unsafe.Sizeof(link{})) + 4 // with its place
)

func (b *Beam) nodeBytes() int {
	return int(unsafe.Sizeof(node{})) + 8*(b.words()+b.rowsPerNode()*b.shop.Machines)
}

// Widest is the greatest width at which the nodes, the shortlist and the trail
// fit in so many bytes. It is lower while the trail is unusually long.
func (b *Beam) Widest(bytes int) int {
	const usualLinks, keyBytes = 8, 32
	perNode := 2*b.nodeBytes() + 4*childBytes + keyBytes + 5*linkBytes
	withUsualTrail := bytes / (perNode + 2*usualLinks*linkBytes)
	withThisTrail := (bytes - 2*b.trailKept*linkBytes) / perNode
	return max(min(withUsualTrail, withThisTrail), 1)
}

// Bytes is about the size of a Clone.
func (b *Beam) Bytes() int {
	return b.Size()*b.nodeBytes() + len(b.list.children)*childBytes + len(b.trail)*linkBytes + 4*len(b.guide.table)
}

// Clone returns a copy without the scratch space.
func (b *Beam) Clone() ability.Beam {
	return &Beam{
		shop:      b.shop,
		jobs:      b.jobs,
		keys:      b.keys,
		depth:     b.depth,
		level:     level{slices.Clone(b.level.nodes), slices.Clone(b.level.unplaced), slices.Clone(b.level.times)},
		trail:     slices.Clone(b.trail),
		trailKept: b.trailKept,
		leader:    slices.Clone(b.leader),
		guide:     b.guide.clone(),
		expanded:  b.expanded,
		list:      shortlist{width: b.list.width, threshold: b.list.threshold, children: slices.Clone(b.list.children)},
	}
}
