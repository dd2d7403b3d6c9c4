package kernel

import (
	"math"
	"slices"

	"tabuloom/models"
)

// Dispatcher builds active schedules after Giffler and Thompson (1960), and
// compares fuzzy times by their expected values. It holds only scratch space.
type Dispatcher struct {
	shop                 *Shop
	jobFree, machineFree []models.Time
	durations            []models.Time
	waiting              [][]Op  // for each machine, the operations whose turn it is in their jobs
	soonest              []int64 // for each machine, the least expected end among them
	priorities           []int64
	next                 []Op
}

// NewDispatcher returns a dispatcher for one goroutine.
func (s *Shop) NewDispatcher() *Dispatcher {
	d := &Dispatcher{
		shop:        s,
		jobFree:     make([]models.Time, s.jobs()),
		machineFree: make([]models.Time, s.machines()),
		waiting:     make([][]Op, s.machines()),
		soonest:     make([]int64, s.machines()),
		priorities:  make([]int64, s.Size()),
		next:        make([]Op, s.jobs()),
	}
	for _, job := range s.Instance.Jobs {
		for _, operation := range job.Operations {
			d.durations = append(d.durations, operation.Duration)
		}
	}
	return d
}

// Decode rewrites a complete sequence as the active schedule in which, of the
// operations in conflict, the one that comes first in it goes first.
func (d *Dispatcher) Decode(sequence models.Sequence, placed func(models.Sequence, int)) {
	copy(d.next, d.shop.first)
	for i, job := range sequence {
		d.priorities[d.next[job]] = int64(i)
		d.next[job]++
	}
	d.Dispatch(sequence[:0], d.priorities, placed)
}

// Dispatch appends a complete sequence. Again and again it finds the machine on
// which an operation can end soonest, and of those that could start there before
// then, starts the one with the least priority.
func (d *Dispatcher) Dispatch(sequence models.Sequence, priorities []int64, placed func(models.Sequence, int)) models.Sequence {
	s := d.shop
	for m := range d.waiting {
		d.machineFree[m] = models.Time{}
		d.emptyQueue(m)
	}
	for j := range d.jobFree {
		d.jobFree[j] = models.Crisp(s.Instance.Jobs[j].Release)
		d.enqueue(s.first[j])
	}
	for range s.Size() {
		machine := slices.Index(d.soonest, slices.Min(d.soonest))
		x := d.settleConflict(machine, priorities)
		job := int(s.Job[x])
		end := d.start(x).Plus(d.durations[x])
		d.jobFree[job], d.machineFree[machine] = end, end
		others := d.waiting[machine]
		d.emptyQueue(machine)
		for _, y := range others {
			if y != x {
				d.enqueue(y)
			}
		}
		if next := s.after[x].job; next != s.none {
			d.enqueue(next)
		}
		sequence = append(sequence, job)
		placed(sequence, job)
	}
	return sequence
}

func (d *Dispatcher) start(x Op) models.Time {
	return d.jobFree[d.shop.Job[x]].Max(d.machineFree[d.shop.Machine[x]])
}

// expected gives four times the expected start and end of x, if it went next.
func (d *Dispatcher) expected(x Op) (start, end int64) {
	job, machine := &d.jobFree[d.shop.Job[x]], &d.machineFree[d.shop.Machine[x]]
	duration := &d.durations[x]
	start = max(job[0], machine[0]) + 2*max(job[1], machine[1]) + max(job[2], machine[2])
	return start, start + duration[0] + 2*duration[1] + duration[2]
}

func (d *Dispatcher) emptyQueue(machine int) {
	d.waiting[machine] = d.waiting[machine][:0]
	d.soonest[machine] = math.MaxInt64
}

func (d *Dispatcher) enqueue(x Op) {
	machine := d.shop.Machine[x]
	_, end := d.expected(x)
	d.waiting[machine] = append(d.waiting[machine], x)
	d.soonest[machine] = min(d.soonest[machine], end)
}

// settleConflict picks the operation that goes next on a machine.
func (d *Dispatcher) settleConflict(machine int, priorities []int64) Op {
	none := d.shop.none
	soonest := d.soonest[machine]
	better := func(x, than Op) bool { return than == none || x != none && priorities[x] < priorities[than] }
	// An operation that takes no time starts no sooner than it ends. It joins
	// the conflict unless another fits in before it.
	chosen, instant := none, none
	fits := false
	for _, x := range d.waiting[machine] {
		if start, end := d.expected(x); start < soonest {
			fits = fits || end == soonest
			if better(x, chosen) {
				chosen = x
			}
		} else if end == soonest && better(x, instant) {
			instant = x
		}
	}
	if !fits && better(instant, chosen) {
		return instant
	}
	return chosen
}
