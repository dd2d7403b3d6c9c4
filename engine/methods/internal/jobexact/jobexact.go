// Package jobexact proves the optimum of a small job shop by branch and bound
// (Carlier and Pinson, 1989). A node has settled the order of some pairs of
// operations that share a machine, and its two children settle one pair more.
package jobexact

import (
	"fmt"
	"slices"

	"tabuloom/engine"
	"tabuloom/internal/ability"
)

// branchAndBound searches depth first, one node an iteration.
type branchAndBound struct {
	begun    bool
	open     []ability.Selection  // a stack
	brancher ability.PairBrancher // scratch space, which a copy makes anew
}

func (b *branchAndBound) Iterate(s *engine.Search) {
	if b.brancher == nil {
		b.brancher = s.Problem.(ability.JobShop).NewPairBrancher()
	}
	switch {
	case !b.begun:
		s.Begin()
		b.begun = true
		b.open = append(b.open, b.brancher.Root())
	case len(b.open) > 0:
		b.explore(s, b.takeNewest())
	default:
		best, _ := s.Best()
		s.Restore(best)
		s.Prove(engine.Step{Kind: proved})
	}
}

// explore drops a node, solves it, or opens its children.
func (b *branchAndBound) explore(s *engine.Search, node ability.Selection) {
	_, best := s.Best()
	tightened := b.brancher.Tighten(node, best)
	nodes.Add(s, 1)
	forcedOrders.Add(s, tightened.Forced)

	step := engine.Step{After: tightened.Bound, A: float64(tightened.Forced), B: float64(tightened.Open)}
	if tightened.Bound >= best {
		s.Count(1)
		step.Kind = pruned
		s.Report(step)
		return
	}
	completed := s.Load(b.brancher.Complete())
	step.Kind = leaf
	if completed > tightened.Bound {
		first, second, pair := b.brancher.Split()
		b.open = append(b.open, second, first)
		step.Kind = branched
		step.Move = pair
	}
	s.Report(step)
}

func (b *branchAndBound) takeNewest() ability.Selection {
	node := b.open[len(b.open)-1]
	b.open = b.open[:len(b.open)-1]
	return node
}

func (b *branchAndBound) Clone() engine.Method {
	return &branchAndBound{begun: b.begun, open: slices.Clone(b.open)}
}

// Resume has nothing to do: an edit can only lower the value to beat.
func (b *branchAndBound) Resume(*engine.Search) {}

func (b *branchAndBound) Inspect(_ *engine.Search, view *engine.View) {
	view.Facts = append(view.Facts, engine.Fact{Label: "open nodes", Text: fmt.Sprint(len(b.open))})
}
