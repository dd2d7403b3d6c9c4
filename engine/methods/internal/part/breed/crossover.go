// Package breed has the parts that population methods share: the population,
// crossovers, selection, and what their panel shows.
package breed

import (
	"math/rand/v2"
	"slices"

	"tabuloom/internal/reuse"
)

// Gene is a job, or a bit. Large populations hold int32 to halve their size.
type Gene interface{ ~int | ~int32 }

// Crosser crosses sequences. It holds only scratch space; its zero value is ready.
//
// Jobs may repeat, as in a job shop: the k-th occurrence of a job in one parent
// then stands for the k-th in the other.
type Crosser[G Gene] struct {
	first, next []int32 // by job: the label of its first occurrence, and of its next
	job         []G     // by label
	a, b        []int32 // the mother and the father, as labels
	where       []int32 // by label: its place
	taken       []bool  // by label
	children    []G
}

// label turns both parents into permutations, c.a and c.b.
func (c *Crosser[G]) label(mother, father []G) {
	n := len(mother)
	if len(c.job) != n {
		c.job = slices.Sorted(slices.Values(mother))
		c.first, c.next = make([]int32, n), make([]int32, n)
		c.a, c.b = make([]int32, n), make([]int32, n)
		c.where = make([]int32, n)
		c.taken = make([]bool, n)
		for label := n - 1; label >= 0; label-- {
			c.first[c.job[label]] = int32(label)
		}
	}
	for i, parent := range [2][]G{mother, father} {
		labels := [2][]int32{c.a, c.b}[i]
		if repeats := int(c.job[n-1]) < n-1; !repeats {
			for at, job := range parent {
				labels[at] = int32(job)
			}
			continue
		}
		copy(c.next, c.first)
		for at, job := range parent {
			labels[at] = c.next[job]
			c.next[job]++
		}
	}
	clear(c.taken)
}

// drawSection draws a section [from, to) that is not empty.
func drawSection(n int, random *rand.Rand) (from, to int) {
	x, y := random.IntN(n), random.IntN(n)
	return min(x, y), max(x, y) + 1
}

// PMX is the partially mapped crossover: the child is the mother, with swaps
// that give it the father's section.
func (c *Crosser[G]) PMX(child, mother, father []G, from, to int) {
	c.label(mother, father)
	for at, label := range c.a {
		c.where[label] = int32(at)
	}
	for at := from; at < to; at++ {
		displaced := c.a[at]
		elsewhere := c.where[c.b[at]]
		c.a[at], c.a[elsewhere] = c.b[at], displaced
		c.where[displaced], c.where[c.b[at]] = elsewhere, int32(at)
	}
	for at, label := range c.a {
		child[at] = c.job[label]
	}
}

// LOX is the linear order crossover: the child has the father's section, and
// around it the other jobs in the mother's order.
func (c *Crosser[G]) LOX(child, mother, father []G, from, to int) {
	c.label(mother, father)
	for _, label := range c.b[from:to] {
		c.taken[label] = true
	}
	copy(child[from:to], father[from:to])
	at := 0
	for _, label := range c.a {
		if at == from {
			at = to
		}
		if !c.taken[label] {
			child[at] = c.job[label]
			at++
		}
	}
}

// HMX is the homogeneous mixture crossover: the parents are interleaved, and a
// job's first occurrence goes to one child, its second to the other.
func (c *Crosser[G]) HMX(daughter, son, mother, father []G) {
	c.label(mother, father)
	// Which child is next cannot be predicted, so a branch would cost more than
	// all the rest: the children are two halves of one slice instead.
	n := len(mother)
	c.children = reuse.Resized(c.children, 2*n)
	children := c.children
	seen := c.where
	jobs := c.job
	fathers := c.b
	clear(seen)
	first, second := 0, n
	deal := func(label int32) {
		again := int(seen[label])
		seen[label] = 1
		children[first+again*(second-first)] = jobs[label]
		first += 1 - again
		second += again
	}
	for at, label := range c.a {
		deal(label)
		deal(fathers[at])
	}
	copy(daughter, children[:n])
	copy(son, children[n:])
}

// JOX is the job order crossover: a random half of the jobs keep the places
// that they have in one parent, and the others follow in the other's order.
func (c *Crosser[G]) JOX(daughter, son, mother, father []G, random *rand.Rand) {
	c.label(mother, father)
	for job := range int(slices.Max(mother)) + 1 {
		c.taken[job] = random.IntN(2) == 0
	}
	c.keepTaken(daughter, mother, father)
	c.keepTaken(son, father, mother)
}

func (c *Crosser[G]) keepTaken(child, keeper, filler []G) {
	next := 0
	for at, job := range keeper {
		if !c.taken[job] {
			for c.taken[filler[next]] {
				next++
			}
			job = filler[next]
			next++
		}
		child[at] = job
	}
}

// ExchangeSection swaps one section of two strings, cut off at their end.
func ExchangeSection[G Gene](a, b []G, from, length int) {
	for at := from; at < min(from+length, len(a)); at++ {
		a[at], b[at] = b[at], a[at]
	}
}
