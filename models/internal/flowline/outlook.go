package flowline

import (
	"math"

	"tabuloom/models"
	"tabuloom/models/internal/onemachine"
)

// outlook bounds every sequence that starts with a prefix. It holds only scratch space.
type outlook struct {
	*problem
	known *forecasts

	last, left int     // the prefix's last job, and the set that it lacks
	ends       []int64 // of each of those jobs, if it had the line to itself
	free       []int64 // the front, put off where every job would keep a machine waiting
}

func (p *problem) newOutlook() *outlook {
	return &outlook{problem: p, known: p.forecasts(), ends: make([]int64, p.jobs), free: make([]int64, p.machines)}
}

// least starts from each job alone, and adds for each criterion what the machines force. It costs O(n·m).
func (o *outlook) least(t tally, front []int64, last, left int) models.Value {
	makespan := front[o.machines-1]
	if left == 0 {
		return o.value(&t, makespan)
	}
	o.last, o.left = last, left
	o.eachJobAlone(front)
	early := t.peaks.Early
	var weights, alone int64
	for jobs := left; jobs != 0; jobs &= jobs - 1 {
		j := lowest(jobs)
		o.add(&t, j, o.ends[j])
		makespan = max(makespan, o.ends[j])
		weights += o.costs.Jobs[j].Linear
		alone += o.costs.Jobs[j].Linear * o.ends[j]
	}
	t.peaks.Early = early // those jobs may end later
	if o.known.linear != nil {
		t.sum += max(o.forecast(o.known.linear, left, weights)-alone, 0)
	}
	if o.known.tardy != nil {
		t.sum += o.moreTardiness()
	}
	if o.known.span != nil {
		makespan = max(makespan, o.forecast(o.known.span, left, 1))
	}
	if o.known.span != nil && !o.makespanAlone {
		o.addOverruns(&t)
	}
	return o.value(&t, makespan)
}

func (o *outlook) eachJobAlone(front []int64) {
	for k := range o.free {
		o.free[k] = math.MaxInt64
	}
	for jobs := o.left; jobs != 0; jobs &= jobs - 1 {
		j := lowest(jobs)
		end, gaps := o.releases[j], o.row(o.known.gaps, o.last*o.jobs+j)
		for k, time := range o.row(o.times, j) {
			end = max(end, front[k]+gaps[k])
			o.free[k] = min(o.free[k], end-gaps[k])
			end += time
		}
		o.ends[j] = end
	}
}

// forecast is a table's entry for a set of that total weight, counted from time 0, on the worst machine.
func (o *outlook) forecast(table []int64, set int, weight int64) (most int64) {
	for k, entry := range o.row(table, set*o.jobs+o.last) {
		most = max(most, weight*o.free[k]+entry)
	}
	return most
}

// dated yields the jobs that are left and have a due date, the earliest first.
func (o *outlook) dated(yield func(int, *onemachine.Job) bool) {
	for _, j := range o.known.byDue {
		if job := &o.costs.Jobs[j]; job.Due == onemachine.Never || o.left>>j&1 != 0 && !yield(j, job) {
			return
		}
	}
}

// moreTardiness rests on this: the jobs due by some date are at least as tardy, in sum, as they are late.
func (o *outlook) moreTardiness() (more int64) {
	var set int
	var weights, allowed int64
	for j, job := range o.dated {
		set |= 1 << j
		weights += job.Tardy
		allowed += job.Tardy * max(job.Due, o.ends[j])
		more = max(more, o.forecast(o.known.tardy, set, weights)-allowed)
	}
	return more
}

// addOverruns rests on this: if the jobs due by some date cannot all be done by then, one is that late.
func (o *outlook) addOverruns(t *tally) {
	var all, onTime int // the second has those that would be on time alone
	var oneMore int64   // what it costs at least that one of them is not
	leastWork := int64(math.MaxInt64)
	factors := &o.costs.Factors
	for j, job := range o.dated {
		all |= 1 << j
		leastWork = min(leastWork, job.Work)
		late := o.forecast(o.known.span, all, 1) - job.Due
		t.peaks = t.peaks.Max(onemachine.Peaks{Late: late, LateWork: min(late, leastWork)})
		if o.ends[j] <= job.Due {
			onTime |= 1 << j
			if late := o.forecast(o.known.span, onTime, 1) - job.Due; late > 0 {
				oneMore = max(oneMore, factors[models.SumU]+factors[models.SumV]*min(late, leastWork))
			}
		}
	}
	t.sum += oneMore
}
