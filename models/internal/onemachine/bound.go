package onemachine

import (
	"cmp"
	"slices"
	"sort"

	"tabuloom/models"
)

// Bound is a value of the criterion that no order of the jobs beats. It mostly
// lets jobs be interrupted, or leaves out the release dates.
func Bound(c models.Criterion, jobs []Job, weights []int64) int64 {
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
		return weightedEnds(jobs, weights)
	case models.SumT:
		return max(leastTardiness(jobs), pricedTardiness(jobs, func(int) int64 { return 1 }))
	case models.SumWT:
		priced := pricedTardiness(jobs, func(j int) int64 { return weights[j] })
		return max(slices.Min(weights)*leastTardiness(jobs), priced)
	case models.SumU:
		_, late := FewestLate(jobs)
		return int64(len(late))
	case models.SumV:
		return leastLateWork(jobs, OrderedBy(jobs, DueOf), 0)
	case models.Cmax:
		return slices.Max(earliestEnds(jobs))
	case models.Tmax:
		return leastLateness(jobs)
	case models.Vmax:
		// A job longer than the limit must end within the limit of its due date.
		edd := OrderedBy(jobs, DueOf)
		bySize := func(a, b Job) int { return cmp.Compare(a.Work, b.Work) }
		longest := min(slices.MaxFunc(jobs, bySize).Work, 1<<31-1)
		reachable := func(limit int) bool { return leastLateWork(jobs, edd, int64(limit)) <= int64(limit) }
		return int64(sort.Search(int(longest), reachable))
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
func preempt(jobs []Job, key func(job int, left int64) int64, ended func(job int, t int64)) {
	left := make([]int64, len(jobs))
	ready := &Queue{Compare: func(a, b int) int { return cmp.Compare(key(a, left[a]), key(b, left[b])) }}
	var t int64
	runUntil := func(stop int64) {
		for ready.Len() > 0 && t+left[ready.First()] <= stop {
			t += left[ready.First()]
			ended(ready.Take(), t)
		}
		if ready.Len() > 0 {
			left[ready.First()] -= stop - t
		}
		t = stop
	}
	for _, j := range OrderedBy(jobs, ReleaseOf) {
		runUntil(jobs[j].Release)
		left[j] = jobs[j].Work
		ready.Add(j)
	}
	runUntil(Never)
}

// earliestEnds gives for each k a time before which no schedule ends k jobs
// (shortest remaining time first; Schrage, 1968).
func earliestEnds(jobs []Job) []int64 {
	ends := make([]int64, 0, len(jobs))
	remaining := func(_ int, left int64) int64 { return left }
	preempt(jobs, remaining, func(_ int, t int64) { ends = append(ends, t) })
	return ends
}

// leastTardiness gives the earliest due dates to the earliest ends.
func leastTardiness(jobs []Job) (tardiness int64) {
	ends := earliestEnds(jobs)
	for k, j := range OrderedBy(jobs, DueOf) {
		tardiness += max(ends[k]-jobs[j].Due, 0)
	}
	return tardiness
}

func leastLateness(jobs []Job) (late int64) {
	due := func(j int, _ int64) int64 { return jobs[j].Due }
	preempt(jobs, due, func(j int, t int64) { late = max(late, t-jobs[j].Due) })
	return late
}

// weightedEnds is Smith's rule, with all jobs released together with the first.
func weightedEnds(jobs []Job, weights []int64) (sum int64) {
	t := firstRelease(jobs)
	for _, j := range SWPTOrder(jobs, func(j int) int64 { return weights[j] }) {
		t += jobs[j].Work
		sum += weights[j] * t
	}
	return sum
}

func firstRelease(jobs []Job) int64 {
	return slices.MinFunc(jobs, func(a, b Job) int { return cmp.Compare(a.Release, b.Release) }).Release
}

// FewestLate is the algorithm of Moore and Hodgson (1968), with all jobs
// that can be on time released together with the first.
func FewestLate(jobs []Job) (onTime, late models.Sequence) {
	kept := &Queue{Compare: func(a, b int) int { return cmp.Compare(jobs[b].Work, jobs[a].Work) }}
	t := firstRelease(jobs)
	edd := OrderedBy(jobs, DueOf)
	dropped := make([]bool, len(jobs))
	for _, j := range edd {
		if jobs[j].End(0) > jobs[j].Due {
			late = append(late, j)
			dropped[j] = true
			continue
		}
		kept.Add(j)
		t += jobs[j].Work
		if t > jobs[j].Due {
			longest := kept.Take()
			t -= jobs[longest].Work
			late = append(late, longest)
			dropped[longest] = true
		}
	}
	return slices.DeleteFunc(edd, func(j int) bool { return dropped[j] }), late
}

// leastLateWork is the most work, of jobs longer than the given time, that is due
// by some date and cannot be done by then.
func leastLateWork(jobs []Job, edd models.Sequence, longerThan int64) (over int64) {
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
func leastEarliness(jobs []Job) (early int64) {
	var t int64
	for j := range jobs {
		t = max(t, jobs[j].Release)
	}
	for _, j := range OrderedBy(jobs, func(j *Job) int64 { return j.Wanted - j.Work }) {
		t += jobs[j].Work
		early = max(early, jobs[j].Wanted-t)
	}
	return early
}
