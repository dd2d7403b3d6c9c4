package anyshop

import (
	"cmp"
	"math"
	"slices"
)

// relaxation is a bank of machines that may split a task among them at will.
// Its methods bound how far the tasks must end past their dates, and reorder them.
type relaxation struct {
	open     []int64 // when each machine is free, in rising order
	tasks    []task
	unbroken bool // no real task is ever on two machines at once

	levels, sorted []int64 // scratch space; the second is for loads
}

// task is work that cannot begin before its head.
type task struct {
	job                      int
	head, load, date, weight int64
}

func byDate(a, b task) int { return cmp.Compare(a.date, b.date) }

// finish is the soonest that so much work is done, if none begins before from.
func (r *relaxation) finish(from, work int64) int64 {
	now := max(from, r.open[0])
	for i, next := range r.open[1:] {
		machines, gap := int64(i+1), max(next-now, 0)
		if needed := (work + machines - 1) / machines; needed <= gap {
			return now + needed
		}
		now, work = now+gap, work-machines*gap
	}
	return now + (work+int64(len(r.open))-1)/int64(len(r.open))
}

func (r *relaxation) firstHead() int64 {
	first := int64(math.MaxInt64)
	for i := range r.tasks {
		first = min(first, r.tasks[i].head)
	}
	return first
}

// levelsOf gives the values that the tasks have, in rising order, or if they are many an even choice of them.
func (r *relaxation) levelsOf(value func(*task) int64) []int64 {
	const most = 32
	r.levels = r.levels[:0]
	for i := range r.tasks {
		r.levels = append(r.levels, value(&r.tasks[i]))
	}
	slices.Sort(r.levels)
	levels := slices.Compact(r.levels)
	if len(levels) <= most {
		return levels
	}
	for i := range most {
		levels[i] = levels[i*len(levels)/most]
	}
	return levels[:most]
}

// peak bounds the greatest tardiness, by the tasks that lie between a head and a
// date. On one machine that is Jackson's preemptive schedule.
func (r *relaxation) peak() (peak int64) {
	slices.SortFunc(r.tasks, byDate)
	for _, from := range r.levelsOf(func(t *task) int64 { return t.head }) {
		var work int64
		for i := range r.tasks {
			if t := &r.tasks[i]; t.head >= from {
				work += t.load
				peak = max(peak, r.finish(from, work)-t.date)
			}
		}
	}
	return peak
}

// excess bounds the weighted tardiness.
func (r *relaxation) excess() int64 {
	if len(r.tasks) < 2 {
		return 0
	}
	return max(r.excessByLevels(), r.excessByRatio())
}

// excessByLevels cuts the weights into layers. Among the tasks of one layer, the k-th
// to end does so no sooner than the k shortest would, and at best has the k-th date.
func (r *relaxation) excessByLevels() (total int64) {
	slices.SortFunc(r.tasks, byDate)
	var below int64
	for _, level := range r.levelsOf(func(t *task) int64 { return t.weight }) {
		from := int64(math.MaxInt64)
		r.sorted = r.sorted[:0]
		for i := range r.tasks {
			if t := &r.tasks[i]; t.weight >= level {
				r.sorted, from = append(r.sorted, t.load), min(from, t.head)
			}
		}
		slices.Sort(r.sorted)
		var work int64
		for i, k := 0, 0; k < len(r.sorted); i++ {
			if t := &r.tasks[i]; t.weight >= level {
				work += r.sorted[k]
				total += (level - below) * max(r.finish(from, work)-t.date, 0)
				k++
			}
		}
		below = level
	}
	return total
}

// excessByRatio bounds the weighted lateness after Eastman, Even and Isaacs (1964):
// that of all tasks, and that of those which are late when they are reached.
func (r *relaxation) excessByRatio() int64 {
	slices.SortFunc(r.tasks, func(a, b task) int { return cmp.Or(cmp.Compare(a.load*b.weight, b.load*a.weight), a.job-b.job) })
	from, machines := max(r.firstHead(), r.open[0]), int64(len(r.open))
	lateness := func(t *task, before int64) int64 {
		if r.unbroken {
			return from + ((2*before+t.load)/machines+t.load)/2 - t.date
		}
		return from + (before+t.load)/machines - t.date
	}
	var ofAll, ofLate, work, lateWork int64
	for i := range r.tasks {
		t := &r.tasks[i]
		ofAll, work = ofAll+t.weight*lateness(t, work), work+t.load
		if late := lateness(t, lateWork); late > 0 {
			ofLate, lateWork = ofLate+t.weight*late, lateWork+t.load
		}
	}
	return max(ofAll, ofLate)
}

// fewestLate is Moore and Hodgson's rule.
func (r *relaxation) fewestLate() (late int64) {
	slices.SortFunc(r.tasks, byDate)
	from, work := r.firstHead(), int64(0)
	r.sorted = r.sorted[:0]
	for _, t := range r.tasks {
		at, _ := slices.BinarySearch(r.sorted, t.load)
		r.sorted, work = slices.Insert(r.sorted, at, t.load), work+t.load
		if longest := len(r.sorted) - 1; r.finish(from, work) > t.date {
			r.sorted, work = r.sorted[:longest], work-r.sorted[longest]
			late++
		}
	}
	return late
}

// overflow bounds the work that is done after its date.
func (r *relaxation) overflow() (most int64) {
	slices.SortFunc(r.tasks, byDate)
	from, work := r.firstHead(), int64(0)
	for _, t := range r.tasks {
		work += t.load
		left := work
		for i := 0; i < len(r.open) && left > 0; i++ {
			left -= max(t.date-max(from, r.open[i]), 0)
		}
		most = max(most, left)
	}
	return most
}
