package start

import (
	"fmt"
	"slices"

	"tabuloom/engine"
	"tabuloom/models"
)

var (
	ruleTried  = &engine.StepKind{Name: "rule", Line: "start", Say: "The {word} rule gives {after}."}
	ruleChosen = &engine.StepKind{Name: "started", Line: "start", Say: "Start from the best schedule of the rules, at {after}."}
)

// RuleTrial starts a search from the best of the problem's rules.
type RuleTrial struct {
	tried int
	done  bool
}

// Next tries one more rule, or makes the start. Call it until Done.
func (r *RuleTrial) Next(s *engine.Search) {
	rules := RulesToTry(s.Problem)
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

// Done reports whether the start has been made.
func (r *RuleTrial) Done() bool { return r.done }

// Skip ends the trial, for a method that resumes from the user's schedule.
func (r *RuleTrial) Skip() { r.done = true }

// RulesToTry lists all of the problem's rules but the random one and those on request.
func RulesToTry(problem models.Problem) []models.Rule {
	return slices.DeleteFunc(slices.Clone(problem.Rules()[1:]), func(rule models.Rule) bool { return rule.OnRequest })
}

// RuleNamed returns one of the problem's rules.
func RuleNamed(problem models.Problem, name string) (models.Rule, bool) {
	rules := problem.Rules()
	at := slices.IndexFunc(rules, func(rule models.Rule) bool { return rule.Name == name })
	if at < 0 {
		return models.Rule{}, false
	}
	return rules[at], true
}

// NeedsRule suits the problems on one machine that have the rule, and points
// others to a general method.
func NeedsRule(name, description string, instead *engine.Definition) func(models.Problem) error {
	return func(problem models.Problem) error {
		in := problem.Instance()
		_, found := RuleNamed(problem, name)
		switch oneMachine := in.Family().Routes == models.OneMachine; {
		case oneMachine && found:
			return nil
		case oneMachine && in.HasSetups():
			return fmt.Errorf("it starts from %s, which does not take setups; use %s", description, instead.Name)
		}
		return fmt.Errorf("it is the paper's method for one machine, and starts from %s; use %s", description, instead.Name)
	}
}
