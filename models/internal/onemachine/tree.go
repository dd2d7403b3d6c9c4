package onemachine

import (
	"slices"

	"tabuloom/internal/ability"
	"tabuloom/models"
)

// Tree is an ability.PrefixTree, whose tables are outlooks.
type Tree struct {
	costs    *Costs
	path     []node     // by depth
	outlooks []*Outlook // likewise; nil where a prefix has none of its own
	memory   memory
	next     [ability.MostPrefixJobs]int // room for what Branch returns
}

// node is a prefix on the path, with what each job that may follow makes of it.
type node struct {
	prefix   Prefix
	extended [ability.MostPrefixJobs]Prefix // by job
}

// NewTree returns a tree with an empty path, whose first outlook has yet to be filled.
func NewTree(c *Costs, ceiling models.Value) *Tree {
	n := len(c.Jobs)
	t := &Tree{costs: c, path: make([]node, n), outlooks: make([]*Outlook, n), memory: newMemory(n)}
	t.outlooks[0] = NewOutlook(c, ceiling)
	return t
}

// Branch implements ability.PrefixTree.
func (t *Tree) Branch(prefix models.Sequence) []int {
	depth := len(prefix)
	at := &t.path[depth]
	if depth == 0 {
		at.prefix = Prefix{Threat: Never}
	} else {
		at.prefix = t.path[depth-1].extended[prefix[depth-1]]
		clear(t.outlooks[depth:]) // they were for prefixes that have left the path
	}
	lastRelease := t.costs.lastUsefulRelease(&at.prefix)
	next := t.next[:0]
	for job := range t.costs.Jobs {
		if !at.prefix.Has(job) && t.costs.Jobs[job].Release <= lastRelease {
			at.extended[job] = t.costs.Extend(&at.prefix, job)
			next = append(next, job)
		}
	}
	return next
}

// Bound implements ability.PrefixTree.
func (t *Tree) Bound(depth, job, table int) models.Value {
	return t.outlooks[table].Bound(&t.path[depth].extended[job])
}

// Dominated implements ability.PrefixTree.
func (t *Tree) Dominated(prefix models.Sequence) bool {
	last := len(prefix) - 1
	return t.betterSwapped(prefix) || !t.memory.admit(t.costs, &t.path[last].extended[prefix[last]])
}

// betterSwapped reports whether the last two jobs do strictly better the other way round.
func (t *Tree) betterSwapped(prefix models.Sequence) bool {
	last := len(prefix) - 1
	if last == 0 {
		return false
	}
	asIs := t.costs.Extend(&t.path[last].prefix, prefix[last])
	swapped := t.costs.Extend(&t.path[last-1].prefix, prefix[last])
	swapped = t.costs.Extend(&swapped, prefix[last-1])
	return t.costs.handicap(&swapped, &asIs) < 0
}

// Remembered implements ability.PrefixTree.
func (t *Tree) Remembered() int { return len(t.memory.entries) }

// BeginTable implements ability.PrefixTree.
func (t *Tree) BeginTable(depth, shallower int, ceiling models.Value) {
	t.outlooks[depth] = t.outlooks[shallower].Sharpen(t.path[depth].prefix, ceiling)
}

// FillTable implements ability.PrefixTree.
func (t *Tree) FillTable(table, most int) (filled, done, all int) {
	outlook := t.outlooks[table]
	filled = outlook.Fill(most)
	return filled, len(outlook.sums) - outlook.unfilled, len(outlook.sums)
}

// Clone returns a copy. Full outlooks never change, so copies share them.
func (t *Tree) Clone() ability.PrefixTree {
	twin := &Tree{costs: t.costs, path: slices.Clone(t.path), outlooks: slices.Clone(t.outlooks), memory: t.memory.clone()}
	for depth, outlook := range t.outlooks {
		if outlook != nil && !outlook.full() {
			twin.outlooks[depth] = outlook.clone()
		}
	}
	return twin
}

// Bytes leaves out the first outlook once it is full, since all copies share it.
func (t *Tree) Bytes() int {
	bytes := t.memory.bytes()
	for depth, outlook := range t.outlooks {
		if outlook != nil && (depth > 0 || !outlook.full()) {
			bytes += outlook.bytes()
		}
	}
	return bytes
}
