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

// Line takes every ability.Line. Its variants differ in temperature above all,
// since a delay costs more the more jobs and weights it counts for.
var Line = &engine.Definition{
	Name:    "auto",
	Summary: "Iterated greedy from the best schedule of the rules, with settings that go by the objective.",
	Suits: func(problem models.Problem) error {
		if _, isLine := problem.(ability.Line); !isLine {
			return ability.OtherProblem("it is for flow shops, and for one machine with setups")
		}
		return nil
	},
	Variants: []*engine.Definition{
		forLine("weighted sums", "12", "4", models.SumWT, models.SumWC),
		forLine("sums of times", "8", "2", models.SumC, models.SumF, models.SumT, models.SumV),
		forLine("the makespan", "4", "0.5", models.Cmax),
		forLine("late jobs and other maxima", "4", "0", models.SumU, models.Tmax, models.Vmax, models.Emax),
	},
}

// forLine makes the variant for the objectives that name any of the criteria.
func forLine(title, removed, lambda string, criteria ...models.Criterion) *engine.Definition {
	greedy := iteratedgreedy.Method
	named := func(term models.Term) bool { return slices.Contains(criteria, term.Criterion) }
	return &engine.Definition{
		Name:     "auto",
		Summary:  "Iterated greedy from the best schedule of the rules, set for " + title + ".",
		Source:   "Ruiz and Stützle, 2008",
		Revision: 1,
		Params:   slices.DeleteFunc(slices.Clone(greedy.Params), func(p *engine.Param) bool { return p == engine.Start }),
		Defaults: engine.Settings{"removed": "min(" + removed + ",(n+1)/2)", "lambda": lambda, "ties": "random"},
		Counters: greedy.Counters,
		Gauge:    greedy.Gauge,
		Code: `
take the best schedule of the rules           # start` + iteratedgreedy.Rounds,
		Suits: func(problem models.Problem) error {
			if !slices.ContainsFunc(problem.Objective(), named) {
				return ability.OtherProblem("it is for " + title)
			}
			return nil
		},
		New: func() engine.Method { return &rulesThenGreedy{greedy: &iteratedgreedy.Search{}} },
	}
}
