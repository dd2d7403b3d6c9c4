// Package kernel is the arithmetic of the permutation flow shop: appending
// jobs, trying a job at every position, and scoring the children of a prefix.
// Each inner loop has a plain Go form and an AVX2 form with equal results.
// What to try next, and for how long, is for the rules and the methods to decide.
package kernel

//go:generate go run ./asmgen -out kernels_amd64.s -stubs kernels_amd64.go -pkg kernel

import (
	"math"
	"slices"

	"golang.org/x/sys/cpu"

	"tabuloom/models"
)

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
	// Vector says that the processor has AVX2, and that the times fit its lanes.
	Vector bool

	times   []int64 // a row a job
	mirror  []int64 // likewise, from the last machine to the first
	works   []int64
	horizon int64 // no sequence ends later
}

// NewShop takes the times of a valid flow shop instance.
func NewShop(in *models.Instance, makespan bool) *Shop {
	shop := &Shop{Jobs: len(in.Jobs), Machines: len(in.Machines), Makespan: makespan, Released: in.HasReleases()}
	for j := range in.Jobs {
		shop.Releases = append(shop.Releases, in.Jobs[j].Release)
		shop.works = append(shop.works, in.Jobs[j].Work())
		for _, operation := range in.Jobs[j].Operations {
			shop.times = append(shop.times, operation.Duration[models.Modal])
		}
		shop.mirror = append(shop.mirror, shop.Times(j)...)
		slices.Reverse(shop.mirrored(j))
	}
	shop.horizon = shop.longestPath()
	shop.Vector = cpu.X86.HasAVX2 && shop.horizon < math.MaxInt32/4
	return shop
}

// longestPath bounds every makespan: each operation of a critical path is the
// first of its job or the first of its machine on that path.
func (s *Shop) longestPath() int64 {
	length := slices.Max(s.Releases)
	longest := make([]int64, s.Machines)
	for job := range s.Jobs {
		length += slices.Max(s.Times(job))
		for k, time := range s.Times(job) {
			longest[k] = max(longest[k], time)
		}
	}
	for _, time := range longest[1:] {
		length += time
	}
	return length
}

// Times are a job's durations, machine by machine. They are not to be written.
func (s *Shop) Times(job int) []int64 { return s.Row(s.times, job) }

func (s *Shop) mirrored(job int) []int64 { return s.Row(s.mirror, job) }

// Row is the i-th row of a table with a column for each machine.
func (s *Shop) Row(table []int64, i int) []int64 { return table[i*s.Machines:][:s.Machines] }

// Work is the sum of a job's durations.
func (s *Shop) Work(job int) int64 { return s.works[job] }

// Append sets next, which may be front itself, to the front after one more job,
// and returns that job's completion time.
func (s *Shop) Append(next, front []int64, job int) int64 {
	return extend(next, front, s.Times(job), s.Releases[job])
}

// prepend is Append for a tail: the time from each machine's start on a suffix
// of the sequence to its end, releases aside, and the last machine first.
func (s *Shop) prepend(next, tail []int64, job int) int64 {
	return extend(next, tail, s.mirrored(job), 0)
}

func extend(next, front, times []int64, end int64) int64 {
	next, front = next[:len(times)], front[:len(times)]
	for k, time := range times {
		end = max(end, front[k]) + time
		next[k] = end
	}
	return end
}

// join is the makespan of a prefix followed by a suffix, the suffix's releases aside.
func join(front, tail []int64) (makespan int64) {
	for k, end := range front {
		makespan = max(makespan, end+tail[len(tail)-1-k])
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
