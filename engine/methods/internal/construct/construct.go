// Package construct builds one schedule by a dispatching rule, a job at a time.
// The rules belong to the problem; this is the smallest method there is.
package construct

import "tabuloom/engine"

// Iterate does all the work at once. Build reports each job as the rule places it.
func (construction) Iterate(s *engine.Search) {
	if s.StartGiven() {
		s.Finish(engine.Step{Kind: evaluated, After: s.Current.Value()})
		return
	}
	rule := s.Problem.Rules()[engine.Start.Int(s)]
	sequence := s.Build(rule, true)
	value := s.Load(sequence)
	s.Finish(engine.Step{Kind: built, Word: rule.Name, After: value})
}

// construction has nothing to remember.
type construction struct{}

func (c construction) Clone() engine.Method { return c }

// Method is construction by a rule.
var Method = &engine.Definition{
	Name:     "construct",
	Summary:  "Builds one schedule by a dispatching rule, without searching.",
	Revision: 1,
	Code: `
while a job is left
  place the one that {start} prefers  # start
return the schedule[[ ({after})]]      # built
`,
	Params:   []*engine.Param{engine.Start},
	Defaults: engine.Settings{"start": "edd"},
	Finishes: true,
	New:      func() engine.Method { return construction{} },
}

var built = &engine.StepKind{Name: "finished", Line: "built",
	Say: "The {word} rule gives {after}. A rule builds once, and does not search."}

var evaluated = &engine.StepKind{Name: "finished", Line: "built",
	Say: "The order that was given has the value {after}. Nothing is built, and nothing searched."}
