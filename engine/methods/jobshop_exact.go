package methods

import (
	"fmt"
	"slices"

	"tabuloom/engine"
	"tabuloom/internal/jobkernel"
	"tabuloom/models"
)

var (
	jobExactNodes  = engine.NewCounter("nodes")
	jobExactForced = engine.NewCounter("forced")
)

var jobExactMethod = &engine.Definition{
	Name:     "exact",
	Summary:  "Branch and bound on the order of two operations that share a machine.",
	Source:   "Carlier and Pinson, 1989",
	Revision: 1,
	Params:   []*engine.Param{engine.Start},
	Defaults: engine.Settings{"start": "mwkr"},
	Counters: []*engine.Counter{jobExactNodes, jobExactForced},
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
	Suits:    jobExactSuits,
	New:      func() engine.Method { return &jobExact{} },
}

func jobExactSuits(problem models.Problem) error {
	const mostJobs, mostPairs = 10, 150
	if err := needsRoutes(problem); err != nil {
		return err
	}
	shop, jobs := problem.(routed).JobShop(), len(problem.Instance().Jobs)
	switch {
	case jobs > mostJobs || shop.Size() > jobkernel.MostSelected:
		return fmt.Errorf("it proves job shops of up to %d jobs and %d operations, and this has %d and %d; use auto",
			mostJobs, jobkernel.MostSelected, jobs, shop.Size())
	case shop.Pairs() > mostPairs:
		return fmt.Errorf("it proves job shops in which up to %d pairs of operations compete for a machine (7×7 has 147), and this has %d; use auto",
			mostPairs, shop.Pairs())
	}
	return nil
}

var (
	jobExactPruned = &engine.StepKind{Name: "pruned", Line: "prune", Say: "No schedule with these orders can end before {after}, and the best is {best}: dropped."}
	jobExactLeaf   = &engine.StepKind{Name: "leaf", Line: "leaf", Say: "This node's schedule meets its bound, {after}: nothing better lies below it."}
	jobExactSplit  = &engine.StepKind{Name: "branched", Line: "branch",
		Say: "The bound is {after}, with {a} orders forced and {b} open. Try {job} before {other} on {machine}, then the reverse."}
	jobExactProved = &engine.StepKind{Name: "proved", Line: "proved", Say: "No node is left after {nodes}: {best} is optimal."}
)

type jobExact struct {
	begun    bool
	open     []jobkernel.Selection // a stack
	brancher *jobkernel.Brancher
}

func (e *jobExact) Iterate(s *engine.Search) {
	shop := s.Problem.(routed).JobShop()
	switch {
	case !e.begun:
		s.Begin()
		e.begun, e.open = true, []jobkernel.Selection{shop.Routes()}
		return
	case len(e.open) == 0:
		best, _ := s.Best()
		s.Restore(best)
		s.Prove(engine.Step{Kind: jobExactProved})
		return
	case e.brancher == nil:
		e.brancher = shop.NewBrancher()
	}

	node := e.open[len(e.open)-1]
	e.open = e.open[:len(e.open)-1]
	_, best := s.Best()
	found := e.brancher.Tighten(&node, best)
	jobExactNodes.Add(s, 1)
	jobExactForced.Add(s, found.Forced)
	step := engine.Step{Kind: jobExactLeaf, After: found.Bound, A: float64(found.Forced), B: float64(found.Open)}
	if found.Bound >= best {
		s.Count(1)
		step.Kind = jobExactPruned
	} else if s.Load(e.brancher.Sequence()) > found.Bound {
		e.open = append(e.open, node, node)
		e.open[len(e.open)-2].Settle(found.Arc.Reversed())
		e.open[len(e.open)-1].Settle(found.Arc)
		step.Kind = jobExactSplit
		step.Move = models.Move{Job: int(shop.Job[found.Arc.First]), Other: int(shop.Job[found.Arc.Second]), Machine: int(shop.Machine[found.Arc.First])}
	}
	s.Report(step)
}

func (e *jobExact) Clone() engine.Method {
	return &jobExact{begun: e.begun, open: slices.Clone(e.open)}
}

// Resume has nothing to do: an edit can only lower the value to beat.
func (e *jobExact) Resume(*engine.Search) {}

func (e *jobExact) Inspect(_ *engine.Search, view *engine.View) {
	view.Facts = append(view.Facts, engine.Fact{Label: "open nodes", Text: fmt.Sprint(len(e.open))})
}
