// Package jobkernel is the job shop's arithmetic, which its model and its
// methods share: the solution graph with its heads and tails, critical paths,
// moves and their estimates, Giffler and Thompson's builder, and lower bounds.
//
// A fuzzy shop is three crisp ones with the same arcs, the parallel graphs of
// González Rodríguez et al. (2009). Each is a layer here; a crisp shop has one.
package jobkernel

import "tabuloom/models"

// Op numbers an operation: job by job, each along its route.
type Op = int32

// link holds an operation's two neighbours on one side.
type link struct{ job, machine Op }

// Shop is an instance in flat arrays. It never changes.
//
// Numbers past the operations stand for dummies: none, which takes no time, and
// then one a job, which precedes its first operation and ends at its release.
type Shop struct {
	Instance *models.Instance
	// Job and Machine are those of each operation.
	Job, Machine []int32

	none          Op
	first         []Op    // of each job, and then none
	lineStart     []int32 // where each machine's operations begin in a line, and then its length
	before, after []link  // with no machine arcs
	durations     [][]int64
	weights       []int64 // of the layers in a value
}

// NewShop flattens a valid instance.
func NewShop(in *models.Instance) *Shop {
	size := in.Operations()
	s := &Shop{Instance: in, none: Op(size), lineStart: make([]int32, len(in.Machines)+1), weights: []int64{1}}
	if in.IsFuzzy() {
		s.weights = []int64{1, 2, 1}
	}
	s.durations = make([][]int64, len(s.weights))
	for j := range in.Jobs {
		s.first = append(s.first, Op(len(s.Job)))
		for _, operation := range in.Jobs[j].Operations {
			x := Op(len(s.Job))
			s.Job, s.Machine = append(s.Job, int32(j)), append(s.Machine, int32(operation.Machine))
			s.before, s.after = append(s.before, link{x - 1, s.none}), append(s.after, link{x + 1, s.none})
			s.lineStart[operation.Machine+1]++
			for l := range s.durations {
				s.durations[l] = append(s.durations[l], operation.Duration[l])
			}
		}
		s.before[s.first[j]].job, s.after[len(s.after)-1].job = s.none+1+Op(j), s.none
	}
	s.first = append(s.first, s.none)
	for m := range in.Machines {
		s.lineStart[m+1] += s.lineStart[m]
	}
	return s
}

// Size counts the operations.
func (s *Shop) Size() int { return int(s.none) }

// Pairs counts the pairs of operations of different jobs that share a machine:
// the decisions that make a schedule.
func (s *Shop) Pairs() int {
	pairs := 0
	visits, own := make([]int, len(s.Instance.Machines)), make([]int, len(s.Instance.Machines))
	for j := range s.jobs() {
		route := s.Machine[s.first[j]:s.first[j+1]]
		for _, m := range route {
			pairs += visits[m] - own[m]
			visits[m]++
			own[m]++
		}
		for _, m := range route {
			own[m] = 0
		}
	}
	return pairs
}

func (s *Shop) jobs() int     { return len(s.first) - 1 }
func (s *Shop) machines() int { return len(s.lineStart) - 1 }

// newTimes has room for a time for each operation and dummy, the releases filled in.
func (s *Shop) newTimes() []int64 {
	times := make([]int64, s.Size()+1+s.jobs())
	for j := range s.jobs() {
		times[s.Size()+1+j] = s.Instance.Jobs[j].Release
	}
	return times
}

// latest is the makespan, given when each operation ends.
func (s *Shop) latest(end []int64) int64 {
	var makespan int64
	for _, next := range s.first[1:] {
		makespan = max(makespan, end[next-1])
	}
	return makespan
}
