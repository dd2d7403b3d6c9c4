package shopexact

import (
	"fmt"

	"tabuloom/engine"
	"tabuloom/internal/ability"
	"tabuloom/models"
)

// Method is the variant of exact for a choice of machines, and for a job shop with setups or another objective.
var Method = &engine.Definition{
	Name:     "exact",
	Summary:  "Branch and bound on the operation that starts next, and on its machine.",
	Source:   "Giffler and Thompson, 1960",
	Revision: 1,
	Counters: []*engine.Counter{nodes},
	Code: `
best ← the best of the rules' schedules     # start
open each operation that could start first  # root
while a node is open: take the newest
  if its bound[[ ({after})]] ≥ {best}: drop it # prune
  if it is complete: it is the new best     # leaf
  open each operation that could be next,   # branch
    on each machine that it may take        # branch
the best ({best}) is optimal                # proved`,
	Finishes: true,
	Exact:    true,
	Suits:    suits,
	New:      func() engine.Method { return &branchAndBound{} },
}

var nodes = engine.NewCounter("nodes")

const children = "{a} opened, {b} bounded out, {c} left to a schedule that is as good."

var (
	rooted = &engine.StepKind{Name: "branched", Line: "root",
		Say: "No schedule is below {after}. Starts that could be first: " + children}
	branched = &engine.StepKind{Name: "branched", Line: "branch", AboutJob: true,
		Say: "Start {job} on {machine} next: the bound is {after}. Starts that could follow: " + children}
	pruned = &engine.StepKind{Name: "pruned", Line: "prune", AboutJob: true,
		Say: "With {job} on {machine} as the next start, nothing is below {after}, and the best is {best}: dropped."}
	leaf = &engine.StepKind{Name: "leaf", Line: "leaf", AboutJob: true,
		Say: "With {job} on {machine} the schedule is complete, and at {after} the best so far."}
	proved = &engine.StepKind{Name: "proved", Line: "proved",
		Say: "No node is left after {nodes}: {best} is optimal."}
)

func suits(problem models.Problem) error {
	shop, ok := problem.(ability.GeneralShop)
	if !ok {
		return ability.OtherProblem("it needs a choice of machines, or a job shop with setups or another objective than Cmax")
	}
	in := problem.Instance()
	switch jobs, operations := shop.MostProved(); {
	case len(in.Jobs) > jobs && in.Operations() == len(in.Jobs):
		return fmt.Errorf("it proves problems like this one of up to %d jobs, and this has %d; use auto", jobs, len(in.Jobs))
	case len(in.Jobs) > jobs || in.Operations() > operations:
		return fmt.Errorf("it proves shops like this one of up to %d jobs and %d operations, and this has %d and %d; use auto",
			jobs, operations, len(in.Jobs), in.Operations())
	}
	return nil
}
