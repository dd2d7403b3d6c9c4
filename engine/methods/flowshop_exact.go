package methods

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"tabuloom/engine"
	"tabuloom/internal/flowkernel"
	"tabuloom/models"
)

var flowExactNodes = engine.NewCounter("nodes")

var flowExactMethod = &engine.Definition{
	Name:     "exact",
	Summary:  "Branch and bound on the job that comes next.",
	Source:   "Ignall and Schrage, 1965",
	Revision: 1,
	Params:   []*engine.Param{engine.Start},
	Defaults: engine.Settings{"start": "neh"},
	Counters: []*engine.Counter{flowExactNodes},
	Code: `
best ← the {start} schedule                 # start
open ← the empty sequence
while a prefix is open: take the newest
  if its bound[[ ({after})]] ≥ {best}: drop it # prune
  if it is complete: it is the new best     # leaf
  open it with each job that it lacks,      # branch
    unless that job is better off earlier   # branch
the best ({best}) is optimal                # proved`,
	Finishes: true,
	Suits:    flowExactSuits,
	New:      func() engine.Method { return &flowExact{} },
}

func flowExactSuits(problem models.Problem) error {
	shop := flowShopOf(problem)
	if shop == nil {
		return otherProblem("it needs a flow shop")
	}
	mostJobs := 12
	if shop.Makespan && shop.Machines > 10 {
		mostJobs = 11 // the bound is weak on long lines
	}
	if shop.Jobs > mostJobs {
		return fmt.Errorf("it proves flow shops of up to %d jobs on so many machines, and this has %d; use auto", mostJobs, shop.Jobs)
	}
	return nil
}

var (
	flowExactPruned = &engine.StepKind{Name: "pruned", Line: "prune", Say: "Nothing that starts like this can be below {after}, and the best is {best}: dropped."}
	flowExactLeaf   = &engine.StepKind{Name: "leaf", Line: "leaf", Say: "This sequence is complete, and at {after} the best so far."}
	flowExactSplit  = &engine.StepKind{Name: "branched", Line: "branch",
		Say: "The bound here is {after}. Of the jobs that could come next, {a} are opened, {b} are bounded out and {c} are better off earlier."}
	flowExactProved = &engine.StepKind{Name: "proved", Line: "proved", Say: "No prefix is left after {nodes}: {best} is optimal."}
)

// flowExactNode is the first length−1 jobs of the path, and one more.
type flowExactNode struct {
	length, job int
	bound       models.Value
}

type flowExact struct {
	begun    bool
	open     []flowExactNode // a stack
	path     models.Sequence
	brancher *flowkernel.Brancher
}

func (e *flowExact) Iterate(s *engine.Search) {
	if !e.begun {
		s.Begin()
		e.Resume(s)
		return
	}
	best, value := s.Best()
	if len(e.open) == 0 {
		s.Restore(best)
		s.Prove(engine.Step{Kind: flowExactProved})
		return
	}
	node := e.open[len(e.open)-1]
	e.open = e.open[:len(e.open)-1]
	if node.length > 0 {
		e.path = append(e.path[:node.length-1], node.job)
	}
	flowExactNodes.Add(s, 1)
	switch {
	case node.bound >= value:
		s.ReportPartial(engine.Step{Kind: flowExactPruned, After: node.bound}, e.path)
	case node.length == len(best):
		s.Restore(e.path)
		s.Report(engine.Step{Kind: flowExactLeaf, After: node.bound})
	default:
		s.ReportPartial(e.branch(s, node.bound, value), e.path)
	}
}

// branch opens the path's children, the one with the lowest bound on top.
func (e *flowExact) branch(s *engine.Search, bound, best models.Value) engine.Step {
	if e.brancher == nil {
		e.brancher = flowShopOf(s.Problem).NewBrancher()
	}
	step, first := engine.Step{Kind: flowExactSplit, After: bound}, len(e.open)
	e.brancher.Set(e.path)
	for job := range s.Current.Sequence() {
		if slices.Contains(e.path, job) {
			continue
		}
		s.Count(1)
		if e.brancher.Dominated(job) {
			step.C++
		} else if bound := e.brancher.Bound(job); bound >= best {
			step.B++
		} else {
			step.A++
			e.open = append(e.open, flowExactNode{len(e.path) + 1, job, bound})
		}
	}
	slices.SortStableFunc(e.open[first:], func(a, b flowExactNode) int { return cmp.Compare(b.bound, a.bound) })
	return step
}

func (e *flowExact) Clone() engine.Method {
	return &flowExact{begun: e.begun, open: slices.Clone(e.open), path: slices.Clone(e.path)}
}

// Resume opens the root if need be, and no more: an edit can only lower the value to beat.
func (e *flowExact) Resume(s *engine.Search) {
	if !e.begun {
		e.begun, e.open = true, []flowExactNode{{bound: s.Problem.LowerBound()}}
	}
}

func (e *flowExact) Inspect(_ *engine.Search, view *engine.View) {
	view.Facts = append(view.Facts, engine.Fact{Label: "open prefixes", Text: strconv.Itoa(len(e.open))})
}
