// Package flowexact is what exact runs on a flow shop, and on one machine with setups:
// depth-first branch and bound on the job that comes next, after Ignall and Schrage (1965).
package flowexact

import (
	"cmp"
	"slices"
	"strconv"

	"tabuloom/engine"
	"tabuloom/internal/ability"
	"tabuloom/models"
)

type branchAndBound struct {
	begun    bool
	open     []node          // a stack
	prefix   models.Sequence // of the node that was taken last
	brancher ability.Brancher
}

// node is a prefix that is still to be explored. All its jobs but the last are
// those of the present prefix, since the search is depth first.
type node struct {
	length, lastJob int
	bound           models.Value
}

// Iterate deals with the newest open prefix.
func (b *branchAndBound) Iterate(s *engine.Search) {
	if !b.begun {
		s.Begin()
		b.openRoot(s)
		return
	}
	best, bestValue := s.Best()
	if len(b.open) == 0 {
		s.Restore(best)
		s.Prove(engine.Step{Kind: proved})
		return
	}
	bound := b.takeNewest()
	nodes.Add(s, 1)
	switch {
	case bound >= bestValue:
		s.ReportPartial(engine.Step{Kind: pruned, After: bound}, b.prefix)
	case len(b.prefix) == len(best):
		s.Restore(b.prefix)
		s.Report(engine.Step{Kind: leaf, After: bound})
	default:
		s.ReportPartial(b.branch(s, bound, bestValue), b.prefix)
	}
}

// branch opens the prefix with each job that it lacks, the lowest bound on top.
func (b *branchAndBound) branch(s *engine.Search, bound, bestValue models.Value) engine.Step {
	if b.brancher == nil {
		b.brancher = s.Problem.(ability.Branching).NewBrancher()
	}
	b.brancher.Set(b.prefix)
	firstChild := len(b.open)
	var opened, boundedOut, dominated float64
	for job := range len(s.Current.Sequence()) {
		if slices.Contains(b.prefix, job) {
			continue
		}
		s.Count(1)
		if b.brancher.Dominated(job) {
			dominated++
			continue
		}
		child := node{length: len(b.prefix) + 1, lastJob: job, bound: b.brancher.Bound(job)}
		if child.bound >= bestValue {
			boundedOut++
			continue
		}
		opened++
		b.open = append(b.open, child)
	}
	slices.SortStableFunc(b.open[firstChild:], func(x, y node) int { return cmp.Compare(y.bound, x.bound) })
	return engine.Step{Kind: branched, After: bound, A: opened, B: boundedOut, C: dominated}
}

// takeNewest moves the node on top of the stack into prefix, and returns its bound.
func (b *branchAndBound) takeNewest() models.Value {
	newest := b.open[len(b.open)-1]
	b.open = b.open[:len(b.open)-1]
	if newest.length > 0 {
		b.prefix = append(b.prefix[:newest.length-1], newest.lastJob)
	}
	return newest.bound
}

func (b *branchAndBound) openRoot(s *engine.Search) {
	b.begun = true
	b.open = []node{{bound: s.Problem.LowerBound()}}
}

// Resume keeps the tree: an edit can only lower the value to beat.
func (b *branchAndBound) Resume(s *engine.Search) {
	if !b.begun {
		b.openRoot(s)
	}
}

func (b *branchAndBound) Clone() engine.Method {
	return &branchAndBound{begun: b.begun, open: slices.Clone(b.open), prefix: slices.Clone(b.prefix)}
}

func (b *branchAndBound) Inspect(_ *engine.Search, view *engine.View) {
	view.Facts = append(view.Facts, engine.Fact{Label: "open prefixes", Text: strconv.Itoa(len(b.open))})
}
