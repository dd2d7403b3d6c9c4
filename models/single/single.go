// Package single is the one-machine problem, under any objective and with or
// without release dates: its incremental evaluation, its binary representation,
// its dispatching rules and its lower bound. Importing it registers the problem
// as models.Single. With setups it takes the general path of package flowline.
package single

import (
	"slices"
	"sync"

	"tabuloom/models"
	"tabuloom/models/internal/flowline"
	"tabuloom/models/internal/onemachine"
)

type problem struct {
	*models.Plain
	costs *onemachine.Costs
	rules []models.Rule
	bound func() models.Value
	// coding is nil unless the objective is tardiness alone, without releases.
	coding *coding
	// countsLateness says that some criterion needs more than completion times
	// and earliness.
	countsLateness bool
	weights        []int64
}

func newProblem(in *models.Instance, objective models.Objective) (models.Problem, error) {
	plain, err := models.NewPlain(in, objective, models.Earliest)
	if err != nil {
		return nil, err
	}
	if in.HasSetups() {
		return flowline.New(plain), nil
	}
	p := &problem{Plain: plain, costs: onemachine.NewCosts(plain), weights: make([]int64, len(in.Jobs))}
	for j := range in.Jobs {
		p.weights[j] = in.Jobs[j].Weight
	}
	p.rules = flowline.WithMissingRules(p, p.newRules())
	p.bound = sync.OnceValue(p.lowerBound)
	p.countsLateness = slices.ContainsFunc(objective, func(term models.Term) bool {
		return !slices.Contains([]models.Criterion{models.SumC, models.SumF, models.Cmax, models.Emax}, term.Criterion)
	})
	if isTardinessAlone(objective) && !in.HasReleases() {
		p.coding = newCoding(p.costs.Jobs)
	}
	return p, nil
}

func isTardinessAlone(objective models.Objective) bool {
	first := objective[0]
	return len(objective) == 1 && first.Factor > 0 && (first.Criterion == models.SumWT || first.Criterion == models.SumT)
}

func (p *problem) Rules() []models.Rule     { return p.rules }
func (p *problem) LowerBound() models.Value { return p.bound() }

// The kinds of move that its solutions can price.
var (
	kindsOnPositions = []models.MoveKind{models.Swap, models.Insert, models.Adjacent, models.Mixed}
	kindsWithFlip    = []models.MoveKind{models.Swap, models.Insert, models.Adjacent, models.Mixed, models.Flip}
)

func (p *problem) Neighbourhoods() []models.MoveKind {
	if p.coding != nil {
		return kindsWithFlip
	}
	return kindsOnPositions
}

func (p *problem) NewSolution(sequence models.Sequence) models.Solution {
	var s models.Solution = &solution{problem: p}
	if p.coding != nil {
		s = newTardySolution(p)
	}
	s.Reset(sequence)
	return s
}

// Evaluate is the plain one, without the schedule in between.
func (p *problem) Evaluate(sequence models.Sequence) models.Value {
	criteria := p.measure(sequence)
	return p.weigh(&criteria)
}

func (p *problem) weigh(criteria *models.Criteria) models.Value {
	var value models.Value
	for c := range criteria {
		value += p.costs.Factors[c] * criteria[c]
	}
	return value
}

// measure works out at least the criteria of the objective.
func (p *problem) measure(sequence models.Sequence) models.Criteria {
	jobs := p.costs.Jobs
	var end, ends, releases, early int64
	if !p.countsLateness {
		for _, j := range sequence {
			job := &jobs[j]
			end = job.End(end)
			ends += end
			releases += job.Release
			early = max(early, job.Wanted-end)
		}
		return models.Criteria{models.SumC: ends, models.SumF: ends - releases, models.Cmax: end, models.Emax: early}
	}
	var criteria models.Criteria
	var peaks onemachine.Peaks
	for _, j := range sequence {
		job := &jobs[j]
		end = job.End(end)
		tally(&criteria, job, p.weights[j], end, 1)
		peaks = peaks.With(job, end)
	}
	setMaxima(&criteria, peaks, end)
	return criteria
}

// tally adds a job to the sums, or with sign -1 takes it out.
func tally(criteria *models.Criteria, job *onemachine.Job, weight, end, sign int64) {
	late := max(end-job.Due, 0)
	criteria[models.SumC] += sign * end
	criteria[models.SumWC] += sign * weight * end
	criteria[models.SumF] += sign * (end - job.Release)
	criteria[models.SumT] += sign * late
	criteria[models.SumWT] += sign * weight * late
	criteria[models.SumU] += sign * min(late, 1)
	criteria[models.SumV] += sign * min(late, job.Work)
}

func setMaxima(criteria *models.Criteria, peaks onemachine.Peaks, end int64) {
	criteria[models.Cmax] = end
	criteria[models.Tmax] = peaks.Late
	criteria[models.Vmax] = peaks.LateWork
	criteria[models.Emax] = peaks.Early
}
