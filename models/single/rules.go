package single

import (
	"cmp"
	"math"
	"math/bits"
	"math/rand/v2"

	"tabuloom/internal/onemachine"
	"tabuloom/models"
)

// watcher hears of each job that a rule places.
type watcher = func(partial models.Sequence, job int)

func (p *problem) newRules() []models.Rule {
	jobs, plain := p.costs.Jobs, p.Plain.Rules()
	sorting := func(name, help string, key func(*onemachine.Job) int64) models.Rule {
		return models.Rule{Name: name, Help: help, Build: func(*rand.Rand, watcher) models.Sequence { return onemachine.OrderedBy(jobs, key) }}
	}
	random, listed := plain[0], plain[1]
	return []models.Rule{
		random,
		sorting("edd", "earliest due date first", dueOf),
		sorting("spt", "shortest processing time first", workOf),
		{Name: "swpt", Help: "smallest ratio of processing time to weight first", Build: func(*rand.Rand, watcher) models.Sequence {
			return swptOrder(jobs, func(j int) int64 { return p.weights[j] })
		}},
		{Name: "au", Help: "apparent urgency: weight over processing time, discounted by slack", Build: p.apparentUrgency},
		sorting("srt", "earliest release date first", releaseOf),
		sorting("mst", "minimum slack first: due date less processing time", slackOf),
		sorting("slack", "smallest due date less release date and processing time first", func(j *onemachine.Job) int64 { return slackOf(j) - j.Release }),
		{Name: "prtf", Help: "priority rule for total flow time: smallest sum of earliest start and end", Build: p.flowTimePriority},
		{Name: "ready-spt", Help: "of the released jobs, the shortest for what its delay costs", Build: p.shortestReady},
		{Name: "ready-edd", Help: "of the released jobs, the one due first", Build: p.earliestDueReady},
		{Name: "moore", Help: "earliest due date first, with the fewest jobs put off to the end (Moore and Hodgson)", Build: p.fewestPutOff},
		{Name: "priced", Help: "the order in which jobs would start if each paid for its machine time and its tardiness", Build: func(*rand.Rand, watcher) models.Sequence {
			return pricedOrder(jobs, func(j int) int64 { return jobs[j].Tardy })
		}},
		listed,
	}
}

func atOnce(*onemachine.Job) int64      { return 0 }
func dueOf(j *onemachine.Job) int64     { return j.Due }
func workOf(j *onemachine.Job) int64    { return j.Work }
func releaseOf(j *onemachine.Job) int64 { return j.Release }
func slackOf(j *onemachine.Job) int64   { return j.Due - j.Work }

// swptOrder breaks ties by due date, and puts jobs without weight last.
func swptOrder(jobs []onemachine.Job, weight func(job int) int64) models.Sequence {
	return onemachine.Ordered(len(jobs), func(a, b int) int { return compareRatios(&jobs[a], &jobs[b], weight(a), weight(b)) })
}

func compareRatios(a, b *onemachine.Job, weightA, weightB int64) int {
	highA, lowA := bits.Mul64(uint64(a.Work), uint64(weightB))
	highB, lowB := bits.Mul64(uint64(b.Work), uint64(weightA))
	switch {
	case (weightA == 0) != (weightB == 0):
		return cmp.Compare(weightB, weightA)
	case highA != highB:
		return cmp.Compare(highA, highB)
	case lowA != lowB:
		return cmp.Compare(lowA, lowB)
	}
	return cmp.Compare(a.Due, b.Due)
}

// apparentUrgency is the rule of Morton, Rachamadugu and Vepsalainen (1984). It
// compares the logarithms of (w/p)·exp(−max(d − p − t, 0)/(k·mean p)) among
// the released jobs.
func (p *problem) apparentUrgency(_ *rand.Rand, placed watcher) models.Sequence {
	jobs := p.costs.Jobs
	k := 2.0
	if factor := tardinessFactor(jobs); factor < 0.3 {
		k = 0.5
	} else if factor < 0.5 {
		k = 0.9
	}
	reach := k * float64(max(totalWork(jobs), 1)) / float64(len(jobs))
	density := make([]float64, len(jobs))
	for j := range jobs {
		density[j] = math.Inf(1)
		if jobs[j].Work > 0 {
			density[j] = math.Log(float64(p.weights[j]) / float64(jobs[j].Work))
		}
	}
	return dispatch(jobs, releaseOf, slackOf, placed, func(a, b int, slackA, slackB int64) int {
		return cmp.Compare(density[b]-float64(slackB)/reach, density[a]-float64(slackA)/reach)
	})
}

// flowTimePriority is the construction heuristic of Al-Zuwaini and Husein (2014).
func (p *problem) flowTimePriority(_ *rand.Rand, placed watcher) models.Sequence {
	jobs := p.costs.Jobs
	return dispatch(jobs, atOnce, releaseOf, placed, func(a, b int, waitA, waitB int64) int {
		if order := cmp.Compare(2*waitA+jobs[a].Work, 2*waitB+jobs[b].Work); order != 0 {
			return order
		}
		return cmp.Or(cmp.Compare(waitA, waitB), cmp.Compare(jobs[a].Due, jobs[b].Due))
	})
}

func (p *problem) shortestReady(_ *rand.Rand, placed watcher) models.Sequence {
	jobs := p.costs.Jobs
	weight := func(j int) int64 { return max(jobs[j].Linear+jobs[j].Tardy, 1) }
	return dispatch(jobs, releaseOf, atOnce, placed, func(a, b int, _, _ int64) int {
		return compareRatios(&jobs[a], &jobs[b], weight(a), weight(b))
	})
}

func (p *problem) earliestDueReady(_ *rand.Rand, placed watcher) models.Sequence {
	return dispatchByDue(p.costs.Jobs, placed)
}

func dispatchByDue(jobs []onemachine.Job, placed watcher) models.Sequence {
	return dispatch(jobs, releaseOf, atOnce, placed, func(a, b int, _, _ int64) int { return cmp.Compare(jobs[a].Due, jobs[b].Due) })
}

// fewestPutOff takes the jobs that Moore and Hodgson would have on time, and puts
// off those too that release dates make late.
func (p *problem) fewestPutOff(*rand.Rand, watcher) models.Sequence {
	chosen, late := fewestLate(p.costs.Jobs)
	if !p.costs.HasReleases || len(chosen) == 0 {
		return append(chosen, late...)
	}
	jobs, onTime := make([]onemachine.Job, len(chosen)), make(models.Sequence, 0, len(p.costs.Jobs))
	for k, j := range chosen {
		jobs[k] = p.costs.Jobs[j]
	}
	var t int64
	for _, k := range dispatchByDue(jobs, func(models.Sequence, int) {}) {
		if end := jobs[k].End(t); end <= jobs[k].Due {
			onTime, t = append(onTime, chosen[k]), end
		} else {
			late = append(late, chosen[k])
		}
	}
	return append(onTime, late...)
}
