package anyshop

import (
	"math"
	"slices"

	"tabuloom/models"
	"tabuloom/models/internal/priority"
)

// waiting is what a rule knows of an operation in a machine's queue.
type waiting struct {
	priority.Candidate
	operationsLeft int
}

// dispatcher has, for each machine, the operations that may take it and whose turn it is in their jobs.
type dispatcher struct {
	*timer
	queues [][]queued
	tails  []int64
}

type queued struct {
	operation       int
	ready, duration int64
}

// dispatch goes through time. The machine that can first take a job chooses the one with the least
// index, of those that are there by then. If another machine would end it sooner, the job goes to that.
func (s *shop) dispatch(index func(waiting) float64, placed func(models.Sequence, int)) models.Sequence {
	d := dispatcher{s.newTimer(), make([][]queued, s.machines()), s.newTails()}
	for _, x := range s.first[:s.jobs()] {
		d.enqueue(x)
	}
	sequence := make(models.Sequence, 0, s.size())
	for range s.size() {
		machine, now := d.firstToChoose()
		chosen := d.settle(machine, now, index)
		job := s.job[chosen.operation]
		b := d.offer(job, option{machine, chosen.duration})
		if elsewhere := d.choose(job); elsewhere.end < b.end {
			b = elsewhere
		}
		d.book(b)
		if next := s.next[b.operation]; next != s.none {
			d.enqueue(next)
		}
		sequence = append(sequence, s.entry(job, b.machine))
		placed(sequence, job)
	}
	return sequence
}

// enqueue keeps each queue in the order of arrival.
func (d *dispatcher) enqueue(x int) {
	ready := d.progress[d.job[x]].ready
	for _, o := range d.options[x] {
		queue := d.queues[o.machine]
		at := len(queue)
		for at > 0 && queue[at-1].ready > ready {
			at--
		}
		d.queues[o.machine] = slices.Insert(queue, at, queued{x, ready, o.duration})
	}
}

// isGone reports whether the operation has been booked. Queues drop such ones when they come across them.
func (d *dispatcher) isGone(q queued) bool {
	return d.progress[d.job[q.operation]].operation != q.operation
}

func (d *dispatcher) firstToChoose() (machine int, now int64) {
	now = math.MaxInt64
	for m, queue := range d.queues {
		for len(queue) > 0 && d.isGone(queue[0]) {
			queue = queue[1:]
		}
		d.queues[m] = queue
		if len(queue) > 0 && max(queue[0].ready, d.stations[m].free) < now {
			machine, now = m, max(queue[0].ready, d.stations[m].free)
		}
	}
	return machine, now
}

// settle gives a tie to the operation that has waited longest.
func (d *dispatcher) settle(machine int, now int64, index func(waiting) float64) (chosen queued) {
	d.queues[machine] = slices.DeleteFunc(d.queues[machine], d.isGone)
	var least float64
	for i, q := range d.queues[machine] {
		if q.ready > now {
			break
		}
		x, job := q.operation, d.job[q.operation]
		candidate := priority.Candidate{
			Job: &d.in.Jobs[job], Now: now, Duration: q.duration, WorkLeft: q.duration + d.tails[x],
			Setup: d.setup(machine, d.stations[machine].last, job),
		}
		if own := index(waiting{candidate, d.lastOf(job) + 1 - x}); i == 0 || own < least {
			chosen, least = q, own
		}
	}
	return chosen
}
