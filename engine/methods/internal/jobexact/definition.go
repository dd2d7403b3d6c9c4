package jobexact

import (
	"fmt"

	"tabuloom/engine"
	"tabuloom/internal/ability"
	"tabuloom/models"
)

// Method is the variant of exact for a job shop.
var Method = &engine.Definition{
	Name:     "exact",
	Summary:  "Branch and bound on the order of two operations that share a machine.",
	Source:   "Carlier and Pinson, 1989",
	Revision: 1,
	Params:   []*engine.Param{engine.Start},
	Defaults: engine.Settings{"start": "mwkr"},
	Counters: []*engine.Counter{nodes, forcedOrders},
	Code: `
best ← the {start} schedule                # start
open ← one node, with only the routes fixed
while a node is open: take the newest
  fix each order whose reverse is hopeless
  if its bound[[ ({after})]] ≥ {best}: drop it  # prune
  complete it, and keep that if it is best  # leaf
  open both orders of its tightest pair    # branch
the best ({best}) is optimal               # proved
`,
	Finishes: true,
	Exact:    true,
	Suits:    suits,
	New:      func() engine.Method { return &branchAndBound{} },
}

var (
	nodes        = engine.NewCounter("nodes")
	forcedOrders = engine.NewCounter("forced")
)

var (
	pruned = &engine.StepKind{Name: "pruned", Line: "prune",
		Say: "No schedule with these orders can end before {after}, and the best is {best}: dropped."}
	leaf = &engine.StepKind{Name: "leaf", Line: "leaf",
		Say: "This node's schedule meets its bound, {after}: nothing better lies below it."}
	branched = &engine.StepKind{Name: "branched", Line: "branch", AboutJob: true,
		Say: "The bound is {after}, with {a} orders forced and {b} open. Try {job} before {other} on {machine}, then the reverse."}
	proved = &engine.StepKind{Name: "proved", Line: "proved",
		Say: "No node is left after {nodes}: {best} is optimal."}
)

func suits(problem models.Problem) error {
	const mostJobs, mostPairs = 10, 150
	if err := ability.NeedsJobShop(problem); err != nil {
		return err
	}
	in := problem.Instance()
	if len(in.Jobs) > mostJobs || in.Operations() > ability.MostSelected {
		return fmt.Errorf("it proves job shops of up to %d jobs and %d operations, and this has %d and %d; use auto",
			mostJobs, ability.MostSelected, len(in.Jobs), in.Operations())
	}
	if pairs := problem.(ability.JobShop).CompetingPairs(); pairs > mostPairs {
		return fmt.Errorf("it proves job shops in which up to %d pairs of operations compete for a machine "+
			"(7×7 has 147), and this has %d; use auto", mostPairs, pairs)
	}
	return nil
}
