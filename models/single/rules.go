package single

import (
	"cmp"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"tabuloom/internal/onemachine"
	"tabuloom/models"
)

// watcher hears of each job that a rule places.
type watcher = func(partial models.Sequence, job int)

func (p *problem) newRules() []models.Rule {
	jobs, plain := p.costs.Jobs, p.Plain.Rules()
	sorting := func(name, help string, key func(*onemachine.Job) int64) models.Rule {
		return models.Rule{Name: name, Help: help, Build: func(*rand.Rand, watcher) models.Sequence { return orderedBy(jobs, key) }}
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
		listed,
	}
}

func dueOf(j *onemachine.Job) int64     { return j.Due }
func workOf(j *onemachine.Job) int64    { return j.Work }
func releaseOf(j *onemachine.Job) int64 { return j.Release }
func slackOf(j *onemachine.Job) int64   { return j.Due - j.Work }

// ordered sorts the numbers below n. Ties stay in rising order.
func ordered(n int, compare func(a, b int) int) models.Sequence {
	order := make(models.Sequence, n)
	for j := range order {
		order[j] = j
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(compare(a, b), a-b) })
	return order
}

func orderedBy(jobs []onemachine.Job, key func(*onemachine.Job) int64) models.Sequence {
	keys := make([]int64, len(jobs))
	for j := range jobs {
		keys[j] = key(&jobs[j])
	}
	return ordered(len(jobs), func(a, b int) int { return cmp.Compare(keys[a], keys[b]) })
}

// swptOrder breaks ties by due date, and puts jobs without weight last.
func swptOrder(jobs []onemachine.Job, weight func(job int) int64) models.Sequence {
	return ordered(len(jobs), func(a, b int) int {
		wa, wb := weight(a), weight(b)
		highA, lowA := bits.Mul64(uint64(jobs[a].Work), uint64(wb))
		highB, lowB := bits.Mul64(uint64(jobs[b].Work), uint64(wa))
		return cmp.Or(cmp.Compare(min(wb, 1), min(wa, 1)), cmp.Compare(highA, highB), cmp.Compare(lowA, lowB), cmp.Compare(jobs[a].Due, jobs[b].Due))
	})
}

// apparentUrgency is the rule of Morton, Rachamadugu and Vepsalainen (1984). It
// compares the logarithms of (w/p)·exp(−max(d − p − t, 0)/(k·mean p)).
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
	return dispatch(jobs, slackOf, placed, func(a, b int, slackA, slackB int64) int {
		return cmp.Compare(density[b]-float64(slackB)/reach, density[a]-float64(slackA)/reach)
	})
}

// flowTimePriority is the construction heuristic of Al-Zuwaini and Husein (2014).
func (p *problem) flowTimePriority(_ *rand.Rand, placed watcher) models.Sequence {
	jobs := p.costs.Jobs
	return dispatch(jobs, releaseOf, placed, func(a, b int, waitA, waitB int64) int {
		return cmp.Or(cmp.Compare(2*waitA+jobs[a].Work, 2*waitB+jobs[b].Work), cmp.Compare(waitA, waitB), cmp.Compare(jobs[a].Due, jobs[b].Due))
	})
}
