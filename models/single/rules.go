package single

import (
	"cmp"
	"math"
	"math/rand/v2"

	"tabuloom/internal/ability/portable"
	"tabuloom/models"
	"tabuloom/models/internal/onemachine"
)

// watcher hears of each job that a rule places.
type watcher = func(partial models.Sequence, job int)

func (p *problem) newRules() []models.Rule {
	plain := p.Plain.Rules()
	random, listed := plain[0], plain[1]
	return []models.Rule{
		random,
		p.sortingRule("edd", "earliest due date first", onemachine.DueOf),
		p.sortingRule("spt", "shortest processing time first", workOf),
		{Name: "swpt", Build: p.smallestRatio, Help: "smallest ratio of processing time to weight first (WSPT)"},
		{Name: "au", Build: p.apparentUrgency, Help: "apparent urgency (ATC): weight over duration, discounted by slack"},
		p.sortingRule("srt", "earliest release date first (FCFS)", onemachine.ReleaseOf),
		p.sortingRule("mst", "minimum slack first: due date less processing time", slackOf),
		p.sortingRule("slack", "smallest due date less release date and processing time first", slackFromRelease),
		{Name: "prtf", Build: p.flowTimePriority,
			Help: "priority rule for total flow time: smallest sum of earliest start and end"},
		{Name: "ready-spt", Build: p.shortestReady, Help: "of the released jobs, the shortest for what its delay costs"},
		{Name: "ready-edd", Build: p.earliestDueReady, Help: "of the released jobs, the one due first"},
		{Name: "moore", Build: p.fewestPutOff,
			Help: "earliest due date first, with the fewest jobs put off to the end (Moore and Hodgson)"},
		{Name: "priced", Build: p.byPricedStart,
			Help: "the order in which jobs would start if each paid for its machine time and its tardiness"},
		listed,
	}
}

func (p *problem) sortingRule(name, help string, key func(*onemachine.Job) int64) models.Rule {
	build := func(*rand.Rand, watcher) models.Sequence { return onemachine.OrderedBy(p.costs.Jobs, key) }
	return models.Rule{Name: name, Help: help, Build: build}
}

func (p *problem) smallestRatio(*rand.Rand, watcher) models.Sequence {
	return onemachine.SWPTOrder(p.costs.Jobs, func(j int) int64 { return p.weights[j] })
}

func (p *problem) byPricedStart(*rand.Rand, watcher) models.Sequence {
	jobs := p.costs.Jobs
	return onemachine.PricedOrder(jobs, func(j int) int64 { return jobs[j].Tardy })
}

func atOnce(*onemachine.Job) int64    { return 0 }
func workOf(j *onemachine.Job) int64  { return j.Work }
func slackOf(j *onemachine.Job) int64 { return j.Due - j.Work }

func slackFromRelease(j *onemachine.Job) int64 { return slackOf(j) - j.Release }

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
			density[j] = portable.Log(float64(p.weights[j]) / float64(jobs[j].Work))
		}
	}
	return dispatch(jobs, onemachine.ReleaseOf, slackOf, placed, func(a, b int, slackA, slackB int64) int {
		return cmp.Compare(density[b]-float64(slackB)/reach, density[a]-float64(slackA)/reach)
	})
}

// flowTimePriority is the construction heuristic of Al-Zuwaini and Husein (2014).
func (p *problem) flowTimePriority(_ *rand.Rand, placed watcher) models.Sequence {
	jobs := p.costs.Jobs
	return dispatch(jobs, atOnce, onemachine.ReleaseOf, placed, func(a, b int, waitA, waitB int64) int {
		if order := cmp.Compare(2*waitA+jobs[a].Work, 2*waitB+jobs[b].Work); order != 0 {
			return order
		}
		return cmp.Or(cmp.Compare(waitA, waitB), cmp.Compare(jobs[a].Due, jobs[b].Due))
	})
}

func (p *problem) shortestReady(_ *rand.Rand, placed watcher) models.Sequence {
	jobs := p.costs.Jobs
	weight := func(j int) int64 { return max(jobs[j].Linear+jobs[j].Tardy, 1) }
	return dispatch(jobs, onemachine.ReleaseOf, atOnce, placed, func(a, b int, _, _ int64) int {
		return onemachine.CompareRatios(&jobs[a], &jobs[b], weight(a), weight(b))
	})
}

func (p *problem) earliestDueReady(_ *rand.Rand, placed watcher) models.Sequence {
	return dispatchByDue(p.costs.Jobs, placed)
}

func dispatchByDue(jobs []onemachine.Job, placed watcher) models.Sequence {
	return dispatch(jobs, onemachine.ReleaseOf, atOnce, placed, func(a, b int, _, _ int64) int {
		return cmp.Compare(jobs[a].Due, jobs[b].Due)
	})
}

// fewestPutOff takes the jobs that Moore and Hodgson would have on time, and puts
// off those too that release dates make late.
func (p *problem) fewestPutOff(*rand.Rand, watcher) models.Sequence {
	chosen, late := onemachine.FewestLate(p.costs.Jobs)
	if !p.costs.HasReleases || len(chosen) == 0 {
		return append(chosen, late...)
	}
	jobs := make([]onemachine.Job, len(chosen))
	onTime := make(models.Sequence, 0, len(p.costs.Jobs))
	for k, j := range chosen {
		jobs[k] = p.costs.Jobs[j]
	}
	var t int64
	for _, k := range dispatchByDue(jobs, func(models.Sequence, int) {}) {
		if end := jobs[k].End(t); end <= jobs[k].Due {
			onTime = append(onTime, chosen[k])
			t = end
		} else {
			late = append(late, chosen[k])
		}
	}
	return append(onTime, late...)
}
