// Package kernel is the job shop's arithmetic: the solution graph with its heads
// and tails, critical paths, moves and their estimates, Giffler and Thompson's
// builder, and lower bounds.
//
// A fuzzy shop is three crisp ones with the same arcs, the parallel graphs of
// González Rodríguez et al. (2009). Each is a layer here; a crisp shop has one.
package kernel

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
			s.Job = append(s.Job, int32(j))
			s.Machine = append(s.Machine, int32(operation.Machine))
			s.before = append(s.before, link{job: x - 1, machine: s.none})
			s.after = append(s.after, link{job: x + 1, machine: s.none})
			s.lineStart[operation.Machine+1]++
			for l := range s.durations {
				s.durations[l] = append(s.durations[l], operation.Duration[l])
			}
		}
		release := s.none + 1 + Op(j)
		s.before[s.first[j]].job = release
		s.after[len(s.after)-1].job = s.none
	}
	s.first = append(s.first, s.none)
	for m := range in.Machines {
		s.lineStart[m+1] += s.lineStart[m]
	}
	return s
}

// Size counts the operations.
func (s *Shop) Size() int { return int(s.none) }

// Load counts a machine's operations.
func (s *Shop) Load(machine int) int { return int(s.lineStart[machine+1] - s.lineStart[machine]) }

// CompetingPairs counts the pairs of operations of different jobs that share a machine:
// the decisions that make a schedule.
func (s *Shop) CompetingPairs() int {
	pairs := 0
	visits := make([]int, s.machines())    // by the jobs so far
	ownVisits := make([]int, s.machines()) // by the job in hand
	for j := range s.jobs() {
		route := s.Machine[s.first[j]:s.first[j+1]]
		for _, m := range route {
			pairs += visits[m] - ownVisits[m]
			visits[m]++
			ownVisits[m]++
		}
		for _, m := range route {
			ownVisits[m] = 0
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

// newLayers has room for the times of each parallel graph.
func (s *Shop) newLayers() []layer {
	layers := make([]layer, len(s.weights))
	for l, weight := range s.weights {
		layers[l] = layer{duration: s.durations[l], end: s.newTimes(), rest: make([]int64, s.Size()+1), weight: weight}
	}
	return layers
}

// makespan is the latest end of a job, given when each operation ends.
func (s *Shop) makespan(end []int64) int64 {
	var latest int64
	for _, next := range s.first[1:] {
		latest = max(latest, end[next-1])
	}
	return latest
}
