package single

import (
	"cmp"
	"slices"
	"sort"

	"tabuloom/internal/onemachine"
	"tabuloom/models"
)

// lowerBound bounds each criterion by itself, mostly by letting jobs be
// interrupted or by leaving out the release dates.
func (p *problem) lowerBound() models.Value {
	var bounds models.Criteria
	for _, term := range p.Objective() {
		c := term.Criterion
		var alone int64 // as if each job had the machine to itself
		for j := range p.costs.Jobs {
			if share := c.Of(&p.Instance().Jobs[j], p.costs.Jobs[j].End(0)); !c.IsMax() {
				alone += share
			} else if c != models.Emax {
				alone = max(alone, share)
			}
		}
		bounds[c] = max(alone, p.boundOn(c))
	}
	return p.weigh(&bounds)
}

func (p *problem) boundOn(c models.Criterion) int64 {
	jobs := p.costs.Jobs
	switch c {
	case models.SumC:
		return total(earliestEnds(jobs))
	case models.SumF:
		flow := total(earliestEnds(jobs))
		for j := range jobs {
			flow -= jobs[j].Release
		}
		return flow
	case models.SumWC:
		return weightedEnds(jobs, p.weights)
	case models.SumT:
		return max(leastTardiness(jobs), pricedTardiness(jobs, func(int) int64 { return 1 }))
	case models.SumWT:
		return max(slices.Min(p.weights)*leastTardiness(jobs), pricedTardiness(jobs, func(j int) int64 { return p.weights[j] }))
	case models.SumU:
		_, late := fewestLate(jobs)
		return int64(len(late))
	case models.SumV:
		return leastLateWork(jobs, onemachine.OrderedBy(jobs, dueOf), 0)
	case models.Cmax:
		return p.measure(onemachine.OrderedBy(jobs, releaseOf))[models.Cmax]
	case models.Tmax:
		return leastLateness(jobs)
	case models.Vmax:
		// A job longer than the limit must end within the limit of its due date.
		edd := onemachine.OrderedBy(jobs, dueOf)
		bySize := func(a, b onemachine.Job) int { return cmp.Compare(a.Work, b.Work) }
		longest := min(slices.MaxFunc(jobs, bySize).Work, 1<<31-1)
		return int64(sort.Search(int(longest), func(limit int) bool { return leastLateWork(jobs, edd, int64(limit)) <= int64(limit) }))
	}
	return leastEarliness(jobs)
}

func total(numbers []int64) (sum int64) {
	for _, number := range numbers {
		sum += number
	}
	return sum
}

// preempt always runs the released job with the smallest key, interrupting
// another if need be, and tells of each job as it ends.
func preempt(jobs []onemachine.Job, key func(job int, left int64) int64, ended func(job int, t int64)) {
	left := make([]int64, len(jobs))
	ready := &jobQueue{compare: func(a, b int) int { return cmp.Compare(key(a, left[a]), key(b, left[b])) }}
	var t int64
	runUntil := func(stop int64) {
		for ready.Len() > 0 && t+left[ready.first()] <= stop {
			t += left[ready.first()]
			ended(ready.take(), t)
		}
		if ready.Len() > 0 {
			left[ready.first()] -= stop - t
		}
		t = stop
	}
	for _, j := range onemachine.OrderedBy(jobs, releaseOf) {
		runUntil(jobs[j].Release)
		left[j] = jobs[j].Work
		ready.add(j)
	}
	runUntil(onemachine.Never)
}

// earliestEnds gives for each k a time before which no schedule ends k jobs
// (shortest remaining time first; Schrage, 1968).
func earliestEnds(jobs []onemachine.Job) []int64 {
	ends := make([]int64, 0, len(jobs))
	preempt(jobs, func(_ int, left int64) int64 { return left }, func(_ int, t int64) { ends = append(ends, t) })
	return ends
}

// leastTardiness gives the earliest due dates to the earliest ends.
func leastTardiness(jobs []onemachine.Job) (tardiness int64) {
	ends := earliestEnds(jobs)
	for k, j := range onemachine.OrderedBy(jobs, dueOf) {
		tardiness += max(ends[k]-jobs[j].Due, 0)
	}
	return tardiness
}

func leastLateness(jobs []onemachine.Job) (late int64) {
	preempt(jobs, func(j int, _ int64) int64 { return jobs[j].Due }, func(j int, t int64) { late = max(late, t-jobs[j].Due) })
	return late
}

// weightedEnds is Smith's rule, with all jobs released together with the first.
func weightedEnds(jobs []onemachine.Job, weights []int64) (sum int64) {
	t := firstRelease(jobs)
	for _, j := range swptOrder(jobs, func(j int) int64 { return weights[j] }) {
		t += jobs[j].Work
		sum += weights[j] * t
	}
	return sum
}

func firstRelease(jobs []onemachine.Job) int64 {
	return slices.MinFunc(jobs, func(a, b onemachine.Job) int { return cmp.Compare(a.Release, b.Release) }).Release
}

// fewestLate is the algorithm of Moore and Hodgson (1968), with all jobs
// that can be on time released together with the first.
func fewestLate(jobs []onemachine.Job) (onTime, late models.Sequence) {
	kept := &jobQueue{compare: func(a, b int) int { return cmp.Compare(jobs[b].Work, jobs[a].Work) }}
	t, edd, dropped := firstRelease(jobs), onemachine.OrderedBy(jobs, dueOf), make([]bool, len(jobs))
	for _, j := range edd {
		if jobs[j].End(0) > jobs[j].Due {
			late, dropped[j] = append(late, j), true
			continue
		}
		kept.add(j)
		if t += jobs[j].Work; t > jobs[j].Due {
			longest := kept.take()
			t, late, dropped[longest] = t-jobs[longest].Work, append(late, longest), true
		}
	}
	return slices.DeleteFunc(edd, func(j int) bool { return dropped[j] }), late
}

// leastLateWork is the most work, of jobs longer than the given time, that is due
// by some date and cannot be done by then.
func leastLateWork(jobs []onemachine.Job, edd models.Sequence, longerThan int64) (over int64) {
	var work int64
	for _, j := range edd {
		if jobs[j].Work > longerThan {
			work += jobs[j].Work
			over = max(over, work-max(jobs[j].Due, 0))
		}
	}
	return over
}

// leastEarliness is that of the minimum slack order, begun at the last release.
func leastEarliness(jobs []onemachine.Job) (early int64) {
	var t int64
	for j := range jobs {
		t = max(t, jobs[j].Release)
	}
	for _, j := range onemachine.OrderedBy(jobs, func(j *onemachine.Job) int64 { return j.Wanted - j.Work }) {
		t += jobs[j].Work
		early = max(early, jobs[j].Wanted-t)
	}
	return early
}
