package pool

import (
	"tabuloom/internal/reuse"
	"tabuloom/models"
)

// census is scratch space for the diversity of a Pool.
type census struct {
	entries, followers []int // a row a member
	firsts, counted    []int
}

// diversity is Pan and Ruiz's measure (section 3.2). It counts the different
// (position, job) pairs among the members, alpha, and the different (job, next job)
// pairs, beta. It is 0 for copies of one sequence.
func (c *census) diversity(members []member) float64 {
	x := len(members)
	if x < 2 || len(members[0].sequence) < 2 {
		return 0
	}
	n := len(members[0].sequence)
	c.entries = reuse.Resized(c.entries, x*n)
	c.followers = reuse.Resized(c.followers, x*n)
	c.firsts = reuse.Resized(c.firsts, n+1)
	c.counted = reuse.Resized(c.counted, n)
	for i, m := range members {
		entries, followers := c.entries[i*n:][:n], c.followers[i*n:][:n]
		c.numberEntries(entries, m.sequence)
		for at := 1; at < n; at++ {
			followers[entries[at-1]] = entries[at]
		}
		followers[entries[n-1]] = -1
	}
	alpha, beta := c.distinct(c.entries, n), c.distinct(c.followers, n)
	ofPositions := float64(alpha-n) / float64(n*min(n, x-1))
	ofPairs := float64(beta-(n-1)) / float64((n-1)*min(n-1, x-1))
	return (ofPositions + ofPairs) / 2
}

// numberEntries makes a permutation of a sequence that may repeat jobs, by giving
// each entry of a job a number of its own.
func (c *census) numberEntries(entries, sequence []int) {
	clear(c.firsts)
	for _, entry := range sequence {
		c.firsts[models.JobOf(entry)+1]++
	}
	for job := range sequence {
		c.firsts[job+1] += c.firsts[job]
	}
	for at, entry := range sequence {
		job := models.JobOf(entry)
		entries[at] = c.firsts[job]
		c.firsts[job]++
	}
}

// distinct sums the number of different entries in each column of a table.
func (c *census) distinct(table []int, columns int) (count int) {
	clear(c.counted)
	for column := range columns {
		for at := column; at < len(table); at += columns {
			if entry := table[at]; entry >= 0 && c.counted[entry] != column+1 {
				c.counted[entry] = column + 1
				count++
			}
		}
	}
	return count
}
