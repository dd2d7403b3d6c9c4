package methods

import (
	"tabuloom/engine"
	"tabuloom/internal/onemachine"
	"tabuloom/models"
	_ "tabuloom/models/single" // registers the one-machine problem
)

// oneMachineCosts is what each job costs by when it ends, if that is all there
// is to the problem.
func oneMachineCosts(problem models.Problem) (*onemachine.Costs, error) {
	if one, ok := problem.(onemachine.Problem); ok {
		return one.Costs(), nil
	}
	return nil, otherProblem("it works on one machine, where a job's cost follows from the jobs before it")
}

var (
	ruleTried  = &engine.StepKind{Name: "rule", Line: "start", Say: "The {word} rule gives {after}."}
	ruleChosen = &engine.StepKind{Name: "started", Line: "start", Say: "Start from the best schedule of the rules, at {after}."}
)

// ruleTrial starts a search from the best of the problem's rules.
type ruleTrial struct {
	tried int
	done  bool
}

// next tries one more rule, or makes the start.
func (r *ruleTrial) next(s *engine.Search) {
	rules := s.Problem.Rules()[1:] // all but the random one
	switch {
	case s.Handed():
		r.done = true
		s.Begin()
	case r.tried < len(rules):
		rule := rules[r.tried]
		r.tried++
		s.Report(engine.Step{Kind: ruleTried, Word: rule.Name, After: s.Load(s.Build(rule, false))})
	default:
		r.done = true
		best, value := s.Best()
		s.Restore(best)
		s.Report(engine.Step{Kind: ruleChosen, After: value})
	}
}
