package singleexact

import (
	"fmt"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/focused"
	"tabuloom/internal/ability"
	"tabuloom/internal/text"
	"tabuloom/models"
)

// Method is the variant of exact for one machine. Its parameters are those of its local search.
var Method = &engine.Definition{
	Name:     "exact",
	Summary:  "Branch and bound over the first jobs, with a table of what any set of jobs leaves to pay.",
	Source:   "Held and Karp (1962) for the table",
	Revision: 1,
	Params:   focused.Method.Params,
	Counters: []*engine.Counter{exploredCount, boundedCount, dominatedCount},
	Finishes: true,
	Exact:    true,
	Code: `
take the best schedule of the rules                  # start
for each set of jobs: table the least the rest adds  # table
extend the prefix by the job of lowest bound:        # extend
  if the bound reaches the best: go back             # bound
  if another order of it is as good: skip it         # dominate
  if it is complete: it is the new best              # complete
  if the tree grows large: search locally once       # move rest keep leave undo press kick
  if it takes long: table anew for this prefix       # retable
with no prefix left, the best is optimal             # proved
`,
	Suits: suits,
	New:   func() engine.Method { return new(branchAndBound) },
}

func suits(problem models.Problem) error {
	if _, ok := problem.(ability.OneMachine); !ok {
		return ability.NotOneMachine(problem)
	}
	if jobs := len(problem.Instance().Jobs); jobs > ability.MostPrefixJobs {
		return fmt.Errorf("it takes up to %d jobs on one machine, and here are %d: use auto", ability.MostPrefixJobs, jobs)
	}
	return nil
}

var (
	exploredCount  = engine.NewCounter("explored")
	boundedCount   = engine.NewCounter("bounded")
	dominatedCount = engine.NewCounter("dominated")
)

var (
	tabled = &engine.StepKind{Name: "tabled", Line: "table",
		Say: "For {a} of the {b} sets of jobs, the least that the others can add is now known."}
	retabled = &engine.StepKind{Name: "tabled", Line: "retable",
		Say: "The first {c} jobs have taken long to settle, so they get a sharper table of their own: {a} of {b} sets."}
	branched = &engine.StepKind{Name: "branched", Line: "extend", AboutJob: true,
		Say: "Job {job} in position {to}: the result could be as low as {after}, so look further."}
	pruned = &engine.StepKind{Name: "pruned", Line: "bound", AboutJob: true,
		Say: "Job {job} in position {to} leads to at least {after}, and no other job there to less. " +
			"That cannot beat {before}: go back."}
	dominated = &engine.StepKind{Name: "dominated", Line: "dominate", AboutJob: true,
		Say: "Job {job} in position {to}: another order of the same {to} jobs is as good, whatever follows. Skip it."}
	completed = &engine.StepKind{Name: "completed", Line: "complete", AboutJob: true, Verdict: engine.Taken,
		Say: "Job {job} completes a sequence at {after}, the best so far."}
	proved = &engine.StepKind{Name: "proved", Line: "proved",
		Say: "Every sequence is accounted for: {best} is optimal."}
)

func (b *branchAndBound) Inspect(s *engine.Search, view *engine.View) {
	view.Bars = &engine.Bars{Title: "Bounds"}
	noBoundsYet := b.filling && b.newestTable == 0
	if len(b.path) == 0 || noBoundsYet {
		return
	}
	at := &b.path[len(b.path)-1]
	view.Bars.Title = fmt.Sprintf("Bounds, by the job in position %d", len(b.path))
	for i, branch := range at.branches[:at.count] {
		view.Bars.Bars = append(view.Bars.Bars, engine.Bar{
			Label:  s.Problem.Instance().JobLabel(branch.job),
			Value:  s.Units(branch.bound),
			Marked: i == at.next,
		})
	}
	view.Facts = []engine.Fact{{Label: "prefixes remembered", Text: text.Count(int64(b.tree.Remembered()))}}
}
