// Package shopexact is what exact runs on a general shop: depth-first branch and
// bound on the operation that starts next, and on its machine.
package shopexact

import (
	"cmp"
	"slices"
	"strconv"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/start"
	"tabuloom/internal/ability"
	"tabuloom/models"
)

// branchAndBound is no Resumer: its bounds are those of one objective, and a factor may change.
type branchAndBound struct {
	rules    start.RuleTrial
	rooted   bool
	open     []node           // a stack
	prefix   models.Sequence  // of the node that was taken last
	extender ability.Extender // scratch space, which a copy makes anew
}

// node is a schedule's beginning: so many entries of the present prefix, and one more.
type node struct {
	kept int
	ability.Extension
}

// Iterate deals with the newest open node.
func (b *branchAndBound) Iterate(s *engine.Search) {
	best, bestValue := s.Best()
	switch {
	case !b.rules.Done():
		b.rules.Next(s)
	case !b.rooted:
		b.rooted = true
		s.ReportPartial(b.branch(s, engine.Step{Kind: rooted, After: s.Problem.LowerBound()}), b.prefix)
	case len(b.open) > 0:
		b.explore(s, len(best), bestValue)
	default:
		s.Restore(best)
		s.Prove(engine.Step{Kind: proved})
	}
}

func (b *branchAndBound) explore(s *engine.Search, operations int, toBeat models.Value) {
	newest := b.open[len(b.open)-1]
	b.open = b.open[:len(b.open)-1]
	b.prefix = append(b.prefix[:newest.kept], newest.Entry)
	nodes.Add(s, 1)

	job := models.JobOf(newest.Entry)
	step := engine.Step{Move: models.Move{Job: job, Other: job, Machine: newest.Machine}, After: newest.Bound}
	switch {
	case newest.Bound >= toBeat:
		step.Kind = pruned
		s.ReportPartial(step, b.prefix)
	case len(b.prefix) == operations:
		step.Kind = leaf
		s.Restore(b.prefix)
		s.Report(step)
	default:
		step.Kind = branched
		s.ReportPartial(b.branch(s, step), b.prefix)
	}
}

// branch opens the prefix's children, the lowest bound on top, and counts them in the step.
func (b *branchAndBound) branch(s *engine.Search, step engine.Step) engine.Step {
	if b.extender == nil {
		b.extender = s.Problem.(ability.GeneralShop).NewExtender()
	}
	_, toBeat := s.Best()
	extensions, needless := b.extender.Extend(b.prefix)
	s.Count(len(extensions))
	first := len(b.open)
	for _, extension := range extensions {
		if extension.Bound < toBeat {
			b.open = append(b.open, node{len(b.prefix), extension})
		}
	}
	children := b.open[first:]
	slices.SortStableFunc(children, func(x, y node) int { return cmp.Compare(y.Bound, x.Bound) })
	step.A, step.B, step.C = float64(len(children)), float64(len(extensions)-len(children)), float64(needless)
	return step
}

func (b *branchAndBound) Clone() engine.Method {
	twin := *b
	twin.open, twin.prefix, twin.extender = slices.Clone(b.open), slices.Clone(b.prefix), nil
	return &twin
}

func (b *branchAndBound) Inspect(_ *engine.Search, view *engine.View) {
	view.Facts = append(view.Facts, engine.Fact{Label: "open nodes", Text: strconv.Itoa(len(b.open))})
}
