package flowexact

import (
	"fmt"

	"tabuloom/engine"
	"tabuloom/internal/ability"
	"tabuloom/models"
)

// Method proves the optimum of a small flow shop, or of one machine with setups.
var Method = &engine.Definition{
	Name:     "exact",
	Summary:  "Branch and bound on the job that comes next.",
	Source:   "Ignall and Schrage, 1965",
	Revision: 1,
	Params:   []*engine.Param{engine.Start},
	Defaults: engine.Settings{"start": "neh"},
	Counters: []*engine.Counter{nodes},
	Code: `
best ← the {start} schedule                 # start
open ← the empty sequence
while a prefix is open: take the newest
  if its bound[[ ({after})]] ≥ {best}: drop it # prune
  if it is complete: it is the new best     # leaf
  open it with each job that it lacks,      # branch
    unless another order does as well       # branch
the best ({best}) is optimal                # proved`,
	Finishes: true,
	Exact:    true,
	Suits:    suits,
	New:      func() engine.Method { return &branchAndBound{} },
}

func suits(problem models.Problem) error {
	jobs, machines := len(problem.Instance().Jobs), len(problem.Instance().Machines)
	switch shop := problem.(type) {
	case ability.Line:
		if mostJobs := shop.MostProvedJobs(); jobs > mostJobs {
			return fmt.Errorf("%s it proves up to %d jobs, and this has %d; use auto", circumstances(problem), mostJobs, jobs)
		}
	case ability.FlowShop:
		mostJobs := 12
		if shop.MinimisesMakespan() && machines > 10 {
			mostJobs = 11 // the bound is weak on long lines
		}
		if jobs > mostJobs {
			return fmt.Errorf("it proves flow shops of up to %d jobs on so many machines, and this has %d; use auto", mostJobs, jobs)
		}
	default:
		return ability.OtherProblem("it needs a flow shop")
	}
	return nil
}

// circumstances words what the size of a proof depends on.
func circumstances(problem models.Problem) string {
	in := problem.Instance()
	words := fmt.Sprintf("for %s on %d machines", problem.Objective(), len(in.Machines))
	if len(in.Machines) == 1 {
		words = fmt.Sprintf("for %s on one machine", problem.Objective())
	}
	if in.HasSetups() {
		words += " with setups"
	}
	return words
}

var nodes = engine.NewCounter("nodes")

var (
	pruned = &engine.StepKind{Name: "pruned", Line: "prune",
		Say: "Nothing that starts like this can be below {after}, and the best is {best}: dropped."}
	leaf = &engine.StepKind{Name: "leaf", Line: "leaf",
		Say: "This sequence is complete, and at {after} the best so far."}
	branched = &engine.StepKind{Name: "branched", Line: "branch",
		Say: "The bound here is {after}. Of the jobs that could come next, " +
			"{a} are opened, {b} are bounded out and {c} do as well in another order."}
	proved = &engine.StepKind{Name: "proved", Line: "proved",
		Say: "No prefix is left after {nodes}: {best} is optimal."}
)
