package kernel

import "tabuloom/models"

// Scanner evaluates sequences, partial ones too, without building their graphs.
type Scanner struct {
	shop *Shop
	// Each is indexed by job, and past the jobs by machine.
	free, rest []int64
	next       []Op
	undo       []rests // for each position, what rest held before it was measured
}

// rests are those of an operation's job and of its machine.
type rests struct{ job, machine int64 }

// NewScanner returns a scanner for one goroutine.
func (s *Shop) NewScanner() *Scanner {
	resources := s.jobs() + s.machines()
	return &Scanner{shop: s, free: make([]int64, resources), rest: make([]int64, resources), next: make([]Op, s.jobs())}
}

// Evaluate is the value of a sequence.
func (c *Scanner) Evaluate(sequence models.Sequence) models.Value {
	var value models.Value
	for l, duration := range c.shop.durations {
		c.rewind()
		var makespan int64
		for _, job := range sequence {
			makespan = max(makespan, c.place(job, duration))
		}
		value += c.shop.weights[l] * makespan
	}
	return value
}

func (c *Scanner) rewind() {
	clear(c.free)
	for j := range c.next {
		c.free[j] = c.shop.Instance.Jobs[j].Release
		c.next[j] = c.shop.first[j]
	}
}

func (c *Scanner) machineOf(x Op) int { return len(c.next) + int(c.shop.Machine[x]) }

// place schedules the job's next operation, and returns its end.
func (c *Scanner) place(job int, duration []int64) int64 {
	x := c.next[job]
	machine := c.machineOf(x)
	end := max(c.free[job], c.free[machine]) + duration[x]
	c.free[job], c.free[machine] = end, end
	c.next[job] = x + 1
	return end
}

// Scan implements models.Scanner in one pass each way. Whatever the position,
// the entries before it stand for the same operations, and so do those after it;
// heads come from the former and tails from the latter.
func (c *Scanner) Scan(partial models.Sequence, job, first int, values []models.Value) {
	clear(values)
	for l, duration := range c.shop.durations {
		c.measureTails(partial, job, first, duration)
		c.rewind()
		for _, other := range partial[:first] {
			c.place(other, duration)
		}
		avoiding := c.longestAcross()
		for i := range values {
			x := c.next[job]
			machine := c.machineOf(x)
			through := max(c.free[job], c.free[machine]) + duration[x] + max(c.rest[job], c.rest[machine])
			values[i] += c.shop.weights[l] * max(avoiding, through)
			if i == len(values)-1 {
				break
			}
			other := partial[first+i]
			was := c.undo[first+i]
			if other == job {
				// The entry passed stood for x's successor, and now stands for x.
				c.rest[job], c.rest[c.machineOf(x+1)] = was.job, was.machine
				c.place(job, duration)
				avoiding = c.longestAcross()
			} else {
				c.rest[other], c.rest[c.machineOf(c.next[other])] = was.job, was.machine
				c.place(other, duration)
			}
		}
	}
}

// measureTails goes back from the end to first, with one more of job before that.
func (c *Scanner) measureTails(partial models.Sequence, job, first int, duration []int64) {
	if len(c.undo) == 0 {
		c.undo = make([]rests, c.shop.Size())
	}
	clear(c.rest)
	copy(c.next, c.shop.first)
	c.next[job]++
	for _, other := range partial {
		c.next[other]++
	}
	for j, next := range c.next {
		if next == c.shop.first[j] {
			c.rest[j] = -c.shop.Instance.Jobs[j].Release // an absent job's release delays nothing
		}
	}
	for i := len(partial) - 1; i >= first; i-- {
		other := partial[i]
		c.next[other]--
		x := c.next[other]
		machine := c.machineOf(x)
		c.undo[i] = rests{job: c.rest[other], machine: c.rest[machine]}
		rest := max(c.rest[other], c.rest[machine]) + duration[x]
		c.rest[other], c.rest[machine] = rest, rest
	}
}

// longestAcross is the longest path without the scanned operation: each crosses
// its position along some job or machine.
func (c *Scanner) longestAcross() int64 {
	var longest int64
	for i, free := range c.free {
		longest = max(longest, free+c.rest[i])
	}
	return longest
}
