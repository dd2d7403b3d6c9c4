// Package flowkernel is the arithmetic of the permutation flow shop: appending
// jobs, trying a job at every position, and scoring the children of a prefix.
// Each inner loop has a plain Go form and an AVX2 form with equal results.
// Nothing here decides anything: that is for the rules and the methods.
package flowkernel

import "tabuloom/models"

// Shop holds a flow shop's times in flat arrays. It never changes.
//
// A front is the time at which each machine has finished a prefix of the sequence.
type Shop struct {
	Jobs, Machines int
	// Makespan says that the objective is Cmax, and not sumC.
	Makespan bool
	// Releases has a date for each job, and Released says whether any is not 0.
	Releases []int64
	Released bool

	times []int64 // a row a job
}

// NewShop takes the times of a valid flow shop instance.
func NewShop(in *models.Instance, makespan bool) *Shop {
	shop := &Shop{Jobs: len(in.Jobs), Machines: len(in.Machines), Makespan: makespan, Released: in.HasReleases()}
	for j := range in.Jobs {
		shop.Releases = append(shop.Releases, in.Jobs[j].Release)
		for _, operation := range in.Jobs[j].Operations {
			shop.times = append(shop.times, operation.Duration[models.Modal])
		}
	}
	return shop
}

// Times are a job's durations, machine by machine. They are not to be written.
func (s *Shop) Times(job int) []int64 { return s.Row(s.times, job) }

// Row is the i-th row of a table with a column for each machine.
func (s *Shop) Row(table []int64, i int) []int64 { return table[i*s.Machines:][:s.Machines] }

// Work is the sum of a job's durations.
func (s *Shop) Work(job int) (work int64) {
	for _, time := range s.Times(job) {
		work += time
	}
	return work
}

// Append sets next, which may be front itself, to the front after one more job,
// and returns that job's completion time.
func (s *Shop) Append(next, front []int64, job int) int64 {
	end := s.Releases[job]
	next, front = next[:s.Machines], front[:s.Machines]
	for k, time := range s.Times(job) {
		end = max(end, front[k]) + time
		next[k] = end
	}
	return end
}

// Prepend is the mirror image of Append. A tail is the time from each machine's
// start on a suffix of the sequence to the end of it, releases aside.
func (s *Shop) Prepend(next, tail []int64, job int) int64 {
	var length int64
	times := s.Times(job)
	for k := len(times) - 1; k >= 0; k-- {
		length = max(length, tail[k]) + times[k]
		next[k] = length
	}
	return length
}

// Join is the makespan of a prefix followed by a suffix, the suffix's releases aside.
func Join(front, tail []int64) (makespan int64) {
	for k, end := range front {
		makespan = max(makespan, end+tail[k])
	}
	return makespan
}

// Evaluate is the value of a sequence, which may be partial. Front is scratch space.
func (s *Shop) Evaluate(sequence []int, front []int64) int64 {
	clear(front)
	var sum int64
	for _, job := range sequence {
		sum += s.Append(front, front, job)
	}
	if s.Makespan {
		return front[s.Machines-1]
	}
	return sum
}
