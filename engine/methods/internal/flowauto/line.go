package flowauto

import (
	"slices"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/iteratedgreedy"
	"tabuloom/engine/methods/internal/part/start"
	"tabuloom/internal/ability"
	"tabuloom/models"
)

// rulesThenGreedy serves the lines that the beam has no guide for.
type rulesThenGreedy struct {
	rules  start.RuleTrial
	greedy *iteratedgreedy.Search
}

// Iterate tries the next rule, and after the last does an iteration of iterated greedy.
func (m *rulesThenGreedy) Iterate(s *engine.Search) {
	if !m.rules.Done() {
		m.rules.Next(s)
		return
	}
	if !m.greedy.Started() {
		m.greedy.Resume(s)
	}
	m.greedy.Iterate(s)
}

func (m *rulesThenGreedy) Resume(s *engine.Search) {
	m.rules.Skip()
	m.greedy.Resume(s)
}

func (m *rulesThenGreedy) Clone() engine.Method {
	return &rulesThenGreedy{m.rules, m.greedy.Clone().(*iteratedgreedy.Search)}
}

func (m *rulesThenGreedy) Bytes() int                                  { return m.greedy.Bytes() }
func (m *rulesThenGreedy) Inspect(s *engine.Search, view *engine.View) { m.greedy.Inspect(s, view) }

// Line takes any ability.Line.
var Line = &engine.Definition{
	Name:     "auto",
	Summary:  "Iterated greedy from the best schedule of the rules.",
	Source:   "Ruiz and Stützle, 2008",
	Revision: 1,
	Params:   slices.DeleteFunc(slices.Clone(iteratedgreedy.Method.Params), func(p *engine.Param) bool { return p == engine.Start }),
	Defaults: engine.Settings{"ties": "random"},
	Counters: iteratedgreedy.Method.Counters,
	Gauge:    iteratedgreedy.Method.Gauge,
	Code: `
take the best schedule of the rules           # start` + iteratedgreedy.Rounds,
	Suits: func(problem models.Problem) error {
		if _, isLine := problem.(ability.Line); !isLine {
			return ability.OtherProblem("it is for flow shops, and for one machine with setups")
		}
		return nil
	},
	New: func() engine.Method { return &rulesThenGreedy{greedy: &iteratedgreedy.Search{}} },
}

// LineMakespan is Line with the settings for the makespan, and takes no other objective.
var LineMakespan = lineForMakespan()

func lineForMakespan() *engine.Definition {
	preset := Line.Preset(Line.Name, Line.Summary, Line.Source, engine.Settings{"removed": "4", "lambda": "0.5"})
	preset.Suits = func(problem models.Problem) error {
		if !problem.Objective().Is(models.Cmax) {
			return ability.OtherProblem("it is for the makespan")
		}
		return Line.Suits(problem)
	}
	return preset
}
