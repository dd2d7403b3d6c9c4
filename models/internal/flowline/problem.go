// Package flowline is the general path of every problem in which all machines
// take the jobs in one order: the permutation flow shop under any objective and
// with setups, and one machine with setups, which is the line of length 1.
package flowline

import (
	"slices"
	"sync"

	"tabuloom/internal/ability"
	"tabuloom/internal/reuse"
	"tabuloom/models"
	"tabuloom/models/internal/onemachine"
)

type problem struct {
	*models.Plain
	*line
	costs *onemachine.Costs // of a job, by when it leaves the last machine

	makespanAlone   bool // no other criterion is named
	convex          bool // only completion times and tardiness count, and no peak
	countsTardiness bool // as a sum

	rules     []models.Rule
	bound     func() models.Value
	forecasts func() *forecasts
}

var _ ability.Line = (*problem)(nil)

// New makes the problem of a valid instance. It offers the family's own rules after the general ones.
func New(plain *models.Plain, own ...models.Rule) models.Problem {
	p := &problem{Plain: plain, line: newLine(plain.Instance()), costs: onemachine.NewCosts(plain)}
	p.costs.Constant = 0 // a partial sequence counts only its own jobs' releases: see tally
	objective := plain.Objective()
	p.makespanAlone = len(objective) == 1 && objective[0].Criterion == models.Cmax
	p.convex = !p.costs.HasPeaks && !p.counts(models.SumU, models.SumV)
	p.countsTardiness = p.counts(models.SumT, models.SumWT)
	random, listed := plain.Rules()[0], plain.Rules()[1]
	p.rules = slices.Concat([]models.Rule{random}, generalRules(p), own, []models.Rule{listed})
	p.bound = sync.OnceValue(p.lowerBound)
	p.forecasts = sync.OnceValue(p.newForecasts)
	return p
}

// counts reports whether any of the criteria has a factor above 0.
func (p *problem) counts(criteria ...models.Criterion) bool {
	return slices.ContainsFunc(criteria, func(c models.Criterion) bool { return p.costs.Factors[c] > 0 })
}

func (p *problem) Rules() []models.Rule     { return p.rules }
func (p *problem) LowerBound() models.Value { return p.bound() }

// Insertion comes first, since it changes three setups where a swap changes four.
var neighbourhoods = []models.MoveKind{models.Insert, models.Swap, models.Adjacent, models.Mixed}

func (p *problem) Neighbourhoods() []models.MoveKind { return neighbourhoods }

// Evaluate is the plain one, without the schedule in between.
func (p *problem) Evaluate(sequence models.Sequence) models.Value {
	var onStack [64]int64 // spares most shops an allocation
	front := reuse.Resized(onStack[:], p.machines)
	var t tally
	before := models.NoJob
	for _, job := range sequence {
		p.add(&t, job, p.extend(front, front, before, job))
		before = job
	}
	return p.value(&t, front[p.machines-1])
}

// tally is what some jobs add to the objective, the makespan aside.
type tally struct {
	sum   int64
	peaks onemachine.Peaks
}

func (p *problem) add(t *tally, job int, end int64) {
	costs := &p.costs.Jobs[job]
	t.sum += p.costs.Sum(costs, end) - p.costs.Factors[models.SumF]*costs.Release
	if p.costs.HasPeaks {
		t.peaks = t.peaks.With(costs, end)
	}
}

func (p *problem) value(t *tally, makespan int64) models.Value {
	return t.sum + p.costs.Top(t.peaks, makespan)
}
