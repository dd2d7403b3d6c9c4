package methods

import (
	"fmt"
	"slices"

	"tabuloom/engine"
	"tabuloom/models"
)

var constructMethod = &engine.Definition{
	Name:     "construct",
	Summary:  "Builds one schedule by a dispatching rule, without searching.",
	Revision: 1,
	Params:   []*engine.Param{engine.Start},
	Defaults: engine.Settings{"start": "edd"},
	Code: `
while a job is left
  place the one that {start} prefers  # start
return the schedule[[ ({after})]]      # built
`,
	Finishes: true,
	New:      func() engine.Method { return construction{} },
}

var built = &engine.StepKind{Name: "finished", Line: "built", Say: "The {word} rule gives {after}. A rule builds once, and does not search."}

type construction struct{}

func (construction) Iterate(s *engine.Search) {
	rule := s.Problem.Rules()[engine.Start.Int(s)]
	s.Finish(engine.Step{Kind: built, Word: rule.Name, After: s.Load(s.Build(rule, true))})
}

func (c construction) Clone() engine.Method { return c }

// ruleNamed returns one of the problem's rules.
func ruleNamed(problem models.Problem, name string) (models.Rule, bool) {
	rules := problem.Rules()
	at := slices.IndexFunc(rules, func(rule models.Rule) bool { return rule.Name == name })
	if at < 0 {
		return models.Rule{}, false
	}
	return rules[at], true
}

// needsRule suits the problems that have the rule, and points others to a
// general method.
func needsRule(name, description string, instead *engine.Definition) func(models.Problem) error {
	return func(problem models.Problem) error {
		if _, found := ruleNamed(problem, name); !found {
			return fmt.Errorf("it starts from %s, which is for one machine; use %s", description, instead.Name)
		}
		return nil
	}
}
