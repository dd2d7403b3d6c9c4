package flowline

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"tabuloom/models"
	"tabuloom/models/internal/onemachine"
	"tabuloom/models/internal/priority"
)

// watcher hears of each job that a rule places.
type watcher = func(partial models.Sequence, job int)

// WithMissingRules adds, to the rules of a problem that has a kernel of its own,
// the general ones that it lacks. They run only on request.
func WithMissingRules(problem models.Problem, rules []models.Rule) []models.Rule {
	for _, rule := range generalRules(problem) {
		if !slices.ContainsFunc(rules, func(own models.Rule) bool { return own.Name == rule.Name }) {
			rule.OnRequest = true
			rules = append(rules, rule)
		}
	}
	return rules
}

// mostUnasked is about how many operations a rule may look at, unless it is asked for by name.
const mostUnasked = 2e8

// generalRules has NEH last, since a run that tries them all may be stopped during it.
func generalRules(problem models.Problem) []models.Rule {
	in := problem.Instance()
	n, operations := float64(len(in.Jobs)), float64(in.Operations())
	sorting := func(name, help string, index priority.Index) models.Rule {
		return models.Rule{Name: name, Help: help, Build: func(*rand.Rand, watcher) models.Sequence { return sortedBy(in, index) }}
	}
	dispatching := func(name, help string, index func() priority.Index) models.Rule {
		build := func(_ *rand.Rand, placed watcher) models.Sequence { return dispatch(in, index(), placed) }
		return models.Rule{Name: name, Help: help, Build: build, OnRequest: n*(operations+float64(20*n)) > mostUnasked}
	}
	rules := []models.Rule{
		sorting("edd", "earliest due date first", priority.EarliestDue),
		sorting("spt", "the job with the least work first", priority.Shortest),
		sorting("lpt", "the job with the most work first", priority.Longest),
		sorting("swpt", "smallest ratio of work to weight first (WSPT)", priority.WeightedShortest),
		sorting("srt", "earliest release date first: first come, first served (FCFS)", priority.FirstReleased),
		sorting("mst", "minimum slack first: due date less work", priority.LeastSlack),
		dispatching("cr", "critical ratio: the released job with least time until due for its work",
			func() priority.Index { return priority.CriticalRatio }),
		dispatching("au", "apparent urgency (ATC): weight over work, discounted by slack",
			func() priority.Index { return apparentUrgency(in) }),
		dispatching("atcs", "ATC with setups: weight over work, discounted by slack and by setup",
			func() priority.Index { return apparentCost(in) }),
	}
	if in.HasSetups() {
		rules = append(rules, dispatching("sst", "of the released jobs, the one with the shortest setup",
			func() priority.Index { return priority.ShortestSetup }))
	}
	scans := n * operations
	if !problem.Objective().Is(models.Cmax) {
		scans *= n / 6
	}
	return append(rules, models.Rule{
		Name: "neh", Help: "Nawaz, Enscore and Ham: insert each job where it costs least", OnRequest: scans > mostUnasked,
		Build: func(_ *rand.Rand, placed watcher) models.Sequence {
			return InsertEach(problem, sortedBy(in, insertionIndex(problem.Objective())), placed)
		},
	})
}

// A rule sees the whole line as one machine: a job's work and setups are summed, and so are the means.
func apparentUrgency(in *models.Instance) priority.Index {
	const k = 2
	meanWork := max(priority.MeansOf(in).Duration*float64(len(in.Machines)), 1)
	return priority.ApparentCost{SlackScale: k * meanWork}.ATC
}

func apparentCost(in *models.Instance) priority.Index {
	cost := priority.NewApparentCost(in, priority.MeansOf(in))
	cost.SlackScale *= float64(len(in.Machines))
	cost.SetupScale *= float64(len(in.Machines))
	return cost.ATCS
}

func candidates(in *models.Instance) []priority.Candidate {
	all := make([]priority.Candidate, len(in.Jobs))
	for j := range all {
		work := in.Jobs[j].Work()
		all[j] = priority.Candidate{Job: &in.Jobs[j], Duration: work, WorkLeft: work}
	}
	return all
}

func sortedBy(in *models.Instance, index priority.Index) models.Sequence {
	all := candidates(in)
	return onemachine.Ordered(len(all), func(a, b int) int { return cmp.Compare(index(all[a]), index(all[b])) })
}

// dispatch chooses among the released jobs whenever the first machine is free. A tie
// goes to the shorter setup, then to the job listed first. It costs O(n²·m).
func dispatch(in *models.Instance, index priority.Index, placed watcher) models.Sequence {
	l, all := newLine(in), candidates(in)
	waiting := sortedBy(in, priority.FirstReleased)
	sequence := make(models.Sequence, 0, l.jobs)
	front, before := make([]int64, l.machines), models.NoJob
	for len(waiting) > 0 {
		now := max(front[0], l.releases[waiting[0]])
		chosen, least := 0, 0.0
		for i := 0; i < len(waiting) && l.releases[waiting[i]] <= now; i++ {
			c := &all[waiting[i]]
			c.Now, c.Setup = now, 0
			for k := range l.tableOf {
				c.Setup += l.setup(k, before, waiting[i])
			}
			rank, leader := index(*c), waiting[chosen]
			if i == 0 || rank < least || rank == least && cmp.Or(cmp.Compare(c.Setup, all[leader].Setup), waiting[i]-leader) < 0 {
				chosen, least = i, rank
			}
		}
		job := waiting[chosen]
		waiting = slices.Delete(waiting, chosen, chosen+1)
		l.extend(front, front, before, job)
		sequence, before = append(sequence, job), job
		placed(sequence, job)
	}
	return sequence
}

// insertionIndex orders NEH's jobs by the objective's first criterion: the longest first for
// the makespan, the shortest for completion times, and the earliest due for the others (Kim, 1993).
func insertionIndex(objective models.Objective) priority.Index {
	switch objective[0].Criterion {
	case models.Cmax:
		return priority.Longest
	case models.SumC, models.SumF:
		return priority.Shortest
	case models.SumWC:
		return priority.WeightedShortest
	}
	return priority.EarliestDue
}

// InsertEach is NEH: it takes the jobs in the given order, and puts each at the first of its best positions.
func InsertEach(problem models.Problem, order models.Sequence, placed watcher) models.Sequence {
	scanner := models.NewScanner(problem)
	values := make([]models.Value, len(order))
	sequence := make(models.Sequence, 0, len(order))
	for i, job := range order {
		scanner.Scan(sequence, job, 0, values[:i+1])
		cheapest := slices.Index(values, slices.Min(values[:i+1]))
		sequence = slices.Insert(sequence, cheapest, job)
		placed(sequence, job)
	}
	return sequence
}
