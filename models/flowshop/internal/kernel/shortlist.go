package kernel

import (
	"math"
	"math/bits"

	"tabuloom/internal/reuse"
)

// child is a node that has been scored, but not built.
type child struct {
	score  int64
	key    uint64 // equal for children with the same jobs placed, and the same one last
	parent int32
	rank   int32
}

// shortlist keeps the children with the lowest scores, one for each key. Of
// equal scores it keeps the first. It lets twice as many gather before it sorts
// them, which is much quicker than a heap.
type shortlist struct {
	width     int
	threshold int64 // a score must be below it to have a chance
	children  []child

	spare []child
	keys  []uint64
}

func (l *shortlist) reset(width int) {
	l.width = width
	l.threshold = math.MaxInt64 / 2
	l.children = l.children[:0]
}

func (l *shortlist) add(c child) {
	l.children = append(l.children, c)
	if len(l.children) >= 2*l.width+16 {
		l.prune()
	}
}

// prune leaves at most width children, best first.
func (l *shortlist) prune() {
	l.sort()
	size := 2 << bits.Len(uint(l.width))
	l.keys = reuse.Resized(l.keys, size)
	clear(l.keys)
	kept := l.children[:0]
	for _, c := range l.children {
		key := c.key | 1 // 0 marks a free slot
		slot := int(key>>33) & (size - 1)
		for l.keys[slot] != 0 && l.keys[slot] != key {
			slot = (slot + 1) & (size - 1)
		}
		if l.keys[slot] == key {
			continue
		}
		l.keys[slot] = key
		kept = append(kept, c)
		if len(kept) == l.width {
			l.threshold = c.score
			break
		}
	}
	l.children = kept
}

// sort is a stable radix sort by score.
func (l *shortlist) sort() {
	least, most := int64(math.MaxInt64), int64(math.MinInt64)
	for _, c := range l.children {
		least, most = min(least, c.score), max(most, c.score)
	}
	l.spare = reuse.Resized(l.spare, len(l.children))
	for shift := uint(0); shift < 64 && uint64(most-least)>>shift != 0; shift += 8 {
		var starts [256]int32
		for _, c := range l.children {
			starts[uint8((c.score-least)>>shift)]++
		}
		var start int32
		for digit, count := range starts {
			starts[digit] = start
			start += count
		}
		for _, c := range l.children {
			digit := uint8((c.score - least) >> shift)
			l.spare[starts[digit]] = c
			starts[digit]++
		}
		l.children, l.spare = l.spare, l.children
	}
}
