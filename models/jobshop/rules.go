package jobshop

import (
	"math/rand/v2"
	"slices"

	"tabuloom/models"
	"tabuloom/models/internal/anyshop"
)

// candidate is what a dispatching rule knows of an operation. Times are expected
// values, and what is left of its job includes the operation itself.
type candidate struct {
	duration, workLeft int64
	operationsLeft     int
	random             *rand.Rand
}

func (p *problem) Rules() []models.Rule { return p.rules() }

// newRules has the rules for active schedules, and then on request those others that a general shop has.
func (p *problem) newRules() []models.Rule {
	rules := slices.Insert(p.Plain.Rules(), 1,
		p.dispatching("active", "any operation", func(c candidate) int64 { return c.random.Int64() }),
		p.dispatching("spt", "the shortest operation", func(c candidate) int64 { return c.duration }),
		p.dispatching("lpt", "the longest operation", func(c candidate) int64 { return -c.duration }),
		p.dispatching("mwkr", "the job with most work left", func(c candidate) int64 { return -c.workLeft }),
		p.dispatching("lwkr", "the job with least work left", func(c candidate) int64 { return c.workLeft }),
		p.dispatching("mopnr", "the job with most operations left", func(c candidate) int64 { return -int64(c.operationsLeft) }),
	)
	for _, rule := range anyshop.DispatchingRules(p.Plain) {
		if !slices.ContainsFunc(rules, func(own models.Rule) bool { return own.Name == rule.Name }) {
			rule.OnRequest = true
			rules = append(rules, rule)
		}
	}
	return rules
}

// dispatching is Giffler and Thompson's algorithm, with each conflict settled
// for the least priority.
func (p *problem) dispatching(name, winner string, priority func(candidate) int64) models.Rule {
	build := func(random *rand.Rand, placed func(models.Sequence, int)) models.Sequence {
		priorities := make([]int64, 0, p.shop.Size())
		for _, job := range p.Instance().Jobs {
			c := candidate{operationsLeft: len(job.Operations), random: random}
			for _, operation := range job.Operations {
				c.workLeft += operation.Duration.Expected4()
			}
			for _, operation := range job.Operations {
				c.duration = operation.Duration.Expected4()
				priorities = append(priorities, priority(c))
				c.workLeft -= c.duration
				c.operationsLeft--
			}
		}
		return p.shop.NewDispatcher().Dispatch(make(models.Sequence, 0, len(priorities)), priorities, placed)
	}
	return models.Rule{Name: name, Help: "an active schedule; a conflict goes to " + winner, Build: build}
}
