package landscape

import (
	"slices"

	"tabuloom/models"
)

// Ruler measures how far schedules are from one. It serves one goroutine.
type Ruler struct {
	// Unit says what is counted.
	Unit string
	// Distance takes a complete sequence.
	Distance func(models.Sequence) int
}

// RulerFrom counts the pairs that stand the other way round than in a sequence:
// pairs of jobs, or of operations on one machine. Under flips it counts bits, and where
// there is a choice of machines, also the operations that are on another.
func (l *Landscape) RulerFrom(origin models.Sequence) Ruler {
	if l.Kind == models.Flip {
		solution := l.Problem.NewSolution(origin)
		if coded, ok := solution.(models.BitCoded); ok {
			return bitRuler(solution, coded)
		}
	}
	in := l.Problem.Instance()
	if in.Family().Routes == models.ChoiceOfMachines {
		return choiceRuler(l.Problem, origin)
	}
	if in.Family().Lists == models.ListsOperations {
		return pairRuler("pairs reversed on a machine", origin, in, func(job, k int) int { return in.Jobs[job].Operations[k].Machine })
	}
	return pairRuler("pairs of jobs reversed", origin, in, func(int, int) int { return 0 })
}

func bitRuler(solution models.Solution, coded models.BitCoded) Ruler {
	origin := slices.Clone(coded.Bits())
	return Ruler{"jobs changed between early and late", func(sequence models.Sequence) (distance int) {
		solution.Reset(sequence)
		for i, bit := range coded.Bits() {
			if bit != origin[i] {
				distance++
			}
		}
		return distance
	}}
}

// pairRuler takes the queue that a job's k-th entry stands in.
func pairRuler(unit string, origin models.Sequence, in *models.Instance, queueOf func(job, k int) int) Ruler {
	type entry struct{ queue, place int }
	entries := make([][]entry, len(in.Jobs))
	queues := make([]tally, len(in.Machines))
	for _, job := range origin {
		queue := queueOf(job, len(entries[job]))
		entries[job] = append(entries[job], entry{queue, len(queues[queue])})
		queues[queue] = append(queues[queue], 0)
	}
	met := make([]int, len(in.Jobs))
	return Ruler{unit, func(sequence models.Sequence) (distance int) {
		clear(met)
		for _, queue := range queues {
			clear(queue)
		}
		for _, job := range sequence {
			e := entries[job][met[job]]
			met[job]++
			// Those that were ahead of it and have not come yet are now behind it.
			distance += e.place - queues[e.queue].before(e.place)
			queues[e.queue].add(e.place)
		}
		return distance
	}}
}

func choiceRuler(problem models.Problem, origin models.Sequence) Ruler {
	in := problem.Instance()
	type spot struct{ machine, place int }
	spots := make([][]spot, len(in.Jobs))
	queues := make([]tally, len(in.Machines))
	for _, slot := range problem.Schedule(origin) {
		spots[slot.Job] = append(spots[slot.Job], spot{slot.Machine, len(queues[slot.Machine])})
		queues[slot.Machine] = append(queues[slot.Machine], 0)
	}
	return Ruler{"machines changed plus pairs reversed", func(sequence models.Sequence) (distance int) {
		for _, queue := range queues {
			clear(queue)
		}
		for _, slot := range problem.Schedule(sequence) {
			was := spots[slot.Job][slot.Operation]
			if was.machine != slot.Machine {
				distance++
				continue
			}
			// Those that were behind it and have come already are now ahead of it.
			queue := queues[was.machine]
			distance += queue.before(len(queue)) - queue.before(was.place)
			queue.add(was.place)
		}
		return distance
	}}
}

// tally is a Fenwick tree of the places that have been met.
type tally []int

func (t tally) add(place int) {
	for ; place < len(t); place |= place + 1 {
		t[place]++
	}
}

func (t tally) before(place int) (count int) {
	for ; place > 0; place &= place - 1 {
		count += t[place-1]
	}
	return count
}
