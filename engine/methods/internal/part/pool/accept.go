package pool

import (
	"slices"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/metropolis"
	"tabuloom/models"
)

// Judge ends a round: it decides whether Current is kept, and reports that.
func (p *Pool) Judge(s *engine.Search) {
	Rounds.Add(s, 1)
	size := Population.Int(s)
	p.shrink(s, size)
	switch {
	case len(p.members) == 0:
		p.add(s)
		s.Report(engine.Step{Kind: firstOptimum, After: s.Current.Value()})
	case size == 1:
		s.Report(p.judgeByTemperature(s))
	default:
		s.Report(p.judgeByDiversity(s, size))
	}
}

// judgeByTemperature is the Metropolis rule at a constant temperature (section 3.1.3).
func (p *Pool) judgeByTemperature(s *engine.Search) engine.Step {
	incumbent := &p.members[0]
	step := engine.Step{Kind: takenNoWorse, Before: incumbent.value, After: s.Current.Value()}
	if step.After > step.Before {
		verdict := metropolis.Judge(s, step.After-step.Before, p.temperature(s))
		verdict.Explain(&step)
		if !verdict.Taken {
			step.Kind = refusedWorse
			s.Restore(incumbent.sequence)
			return step
		}
		step.Kind = takenWorse
	}
	incumbent.copyCurrent(s)
	return step
}

func (p *Pool) temperature(s *engine.Search) float64 {
	if p.unitTemperature == 0 {
		p.unitTemperature = meanDuration(s.Problem.Instance()) * costOfDelay(s.Problem) / 10
	}
	return Lambda.Real(s) * p.unitTemperature
}

// costOfDelay is about what the objective charges a job for a unit of time: 1 for
// the paper's flow time. One machine without setups has 1 under every objective,
// since saved runs depend on that.
func costOfDelay(problem models.Problem) (cost float64) {
	in := problem.Instance()
	if in.Family().Routes == models.OneMachine && !in.HasSetups() {
		return 1
	}
	for _, term := range problem.Objective() {
		switch term.Criterion {
		case models.SumWC, models.SumWT:
			cost += float64(term.Factor * meanWeight(in))
		case models.SumU: // one more late job is as bad as a delay of an operation's length
			cost += term.Factor / max(meanDuration(in), 1e-9)
		default:
			cost += term.Factor
		}
	}
	return cost
}

func meanWeight(in *models.Instance) float64 {
	var weights float64
	for j := range in.Jobs {
		weights += float64(in.Jobs[j].Weight)
	}
	return weights / float64(len(in.Jobs)) / float64(in.WeightScale)
}

// meanDuration is that of an operation, in the user's units.
func meanDuration(in *models.Instance) float64 {
	var work int64
	for j := range in.Jobs {
		work += in.Jobs[j].Work()
	}
	return float64(work) / float64(in.Operations()) / float64(in.TimeScale)
}

// judgeByDiversity is the generational scheme (section 3.2).
func (p *Pool) judgeByDiversity(s *engine.Search, size int) engine.Step {
	p.generation++
	for i := range p.members {
		p.members[i].age++
	}
	p.child = copyShown(p.child, s.Current.Sequence())

	worst := p.members[len(p.members)-1]
	step := engine.Step{Before: worst.value, After: s.Current.Value(), A: s.Gauge}
	switch {
	case p.contains(s.Current.Sequence()):
		step.Kind = refusedDuplicate
	case len(p.members) < size:
		step.Kind = joined
		p.add(s)
	case s.Current.Value() >= worst.value:
		step.Kind = refusedTooWeak
	default:
		step.Kind, step.B = p.replaceWorst(s)
	}
	return step
}

// replaceWorst puts Current in the worst member's place, and takes that back if
// diversity falls. A schedule that beats every member stays in any case (aspiration).
func (p *Pool) replaceWorst(s *engine.Search) (outcome *engine.StepKind, diversity float64) {
	best, worst := &p.members[0], &p.members[len(p.members)-1]
	p.spare.copyCurrent(s)
	*worst, p.spare = p.spare, *worst
	diversity = p.census.diversity(p.members)
	switch {
	case s.Current.Value() < best.value:
		outcome = aspired
	case diversity < s.Gauge:
		*worst, p.spare = p.spare, *worst
		return refusedTooAlike, diversity
	default:
		outcome = replaced
	}
	p.sort()
	s.Gauge = diversity
	return outcome, diversity
}

func (p *Pool) contains(sequence models.Sequence) bool {
	return slices.ContainsFunc(p.members, func(m member) bool { return slices.Equal(m.sequence, sequence) })
}
