package kernel

import (
	"cmp"
	"math"
	"slices"
)

// bounder bounds from below every sequence that starts with a given prefix, by
// looking at one machine at a time (Ignall and Schrage, 1965; Bansal, 1977).
type bounder struct {
	shop     *Shop
	shortest [][]int // for each machine, the jobs by their time on it
	after    []int64 // a row a job: its work after each machine
	starts   []int64
}

// LowerBound is a value that no sequence beats.
func (s *Shop) LowerBound() int64 {
	return s.newBounder().bound(make([]int64, s.Machines), 0, make([]bool, s.Jobs))
}

func (s *Shop) newBounder() *bounder {
	b := &bounder{shop: s, after: make([]int64, len(s.times)), starts: make([]int64, s.Machines)}
	jobs := make([]int, s.Jobs)
	for job := range jobs {
		jobs[job] = job
		after := s.Row(b.after, job)
		times := s.Times(job)
		for k := s.Machines - 2; k >= 0; k-- {
			after[k] = after[k+1] + times[k+1]
		}
	}
	for k := range s.Machines {
		slices.SortFunc(jobs, func(i, j int) int { return cmp.Compare(s.Times(i)[k], s.Times(j)[k]) })
		b.shortest = append(b.shortest, slices.Clone(jobs))
	}
	return b
}

// bound takes the prefix's front, the sum of its completion times, and which
// jobs it holds. At least one job is left. It costs O(n·m).
func (b *bounder) bound(front []int64, sum int64, placed []bool) int64 {
	bound := b.eachJobAlone(front, placed)
	for k, start := range b.starts {
		// The machine works without a break, shortest job first, and no job waits after it.
		var ends int64
		end := start
		leastAfter := int64(math.MaxInt64)
		for _, job := range b.shortest[k] {
			if !placed[job] {
				at := job*b.shop.Machines + k
				end += b.shop.times[at]
				ends += end + b.after[at]
				leastAfter = min(leastAfter, b.after[at])
			}
		}
		if b.shop.Makespan {
			ends = end + leastAfter
		}
		bound = max(bound, ends)
	}
	if b.shop.Makespan {
		return max(bound, b.throughOneJob(placed))
	}
	return sum + bound
}

// throughOneJob bounds the makespan by a path down one job: each other job comes
// before it on the first machine, or after it on the last.
func (b *bounder) throughOneJob(placed []bool) int64 {
	var shorterEnds, most int64
	for job, done := range placed {
		if !done {
			times := b.shop.Times(job)
			shorter := min(times[0], times[len(times)-1])
			shorterEnds += shorter
			most = max(most, times[0]+b.shop.Row(b.after, job)[0]-shorter)
		}
	}
	return b.starts[0] + shorterEnds + most
}

// eachJobAlone is the value of the unplaced jobs if each could come next. It also
// sets starts to the earliest that any of them reaches each machine.
func (b *bounder) eachJobAlone(front []int64, placed []bool) (value int64) {
	for k := range b.starts {
		b.starts[k] = math.MaxInt64
	}
	for job, done := range placed {
		if done {
			continue
		}
		end := b.shop.Releases[job]
		for k, time := range b.shop.Times(job) {
			end = max(end, front[k])
			b.starts[k] = min(b.starts[k], end)
			end += time
		}
		if b.shop.Makespan {
			value = max(value, end)
		} else {
			value += end
		}
	}
	return value
}
