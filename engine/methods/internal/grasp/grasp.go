// Package grasp is the greedy randomised adaptive search procedure (Feo and Resende, 1995).
// It builds a schedule by drawing each job from among the cheapest, descends from
// it, and begins again. A round learns nothing from those before it.
package grasp

import (
	"slices"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/ladder"
	"tabuloom/models"
)

// Iterate takes one step. The engine calls it again and again, and so plays the
// loops of the pseudo-code in definition.go.
func (g *grasp) Iterate(s *engine.Search) {
	switch {
	case len(g.first) == 0:
		s.Begin()
		g.first = s.Current.Sequence().Jobs()
		g.beginRound()
	case g.placed < len(g.order):
		g.placeJob(s)
	case !g.built:
		g.built = true
		g.ladder.Begin(s)
		s.Report(engine.Step{Kind: built, After: s.Load(g.order)})
	case ladder.Descend.On(s) && !g.ladder.Done(s):
		g.ladder.Step(s)
	default:
		rounds.Add(s, 1)
		g.beginRound()
		s.Report(engine.Step{Kind: ended, After: s.Current.Value()})
	}
}

// grasp is all that the method remembers between two steps.
type grasp struct {
	first  models.Sequence // the first schedule, with its machines left open; never written
	order  models.Sequence // the jobs that are placed, then the others as in first
	placed int
	built  bool // order has become the current schedule
	list   candidateList
	ladder ladder.Ladder
}

func (g *grasp) beginRound() {
	g.order = append(g.order[:0], g.first...)
	g.placed = 0
	g.built = false
	g.list.clear()
}

// placeJob fills the next place with any job of the restricted candidate list.
func (g *grasp) placeJob(s *engine.Search) {
	g.list.price(s, g.order, g.placed)
	g.list.restrict(alpha.Real(s))
	chosen := g.list.draw(s)
	g.order.Shift(chosen.position, g.placed)
	s.Offer(g.order, chosen.cost)
	move := models.Move{Job: chosen.job, To: g.placed}
	g.placed++
	s.ReportPartial(engine.Step{
		Kind: drawn, Move: move, After: chosen.cost,
		A: float64(g.list.restricted), B: float64(len(g.list.candidates)), C: s.Units(g.list.limit),
	}, g.order[:g.placed])
}

func (g *grasp) Clone() engine.Method {
	twin := *g
	twin.order = slices.Clone(g.order)
	twin.list = g.list.clone()
	return &twin
}

// Inspect shows the candidates while a schedule is built, and the ladder while it is improved.
func (g *grasp) Inspect(s *engine.Search, view *engine.View) {
	if g.built && ladder.Descend.On(s) {
		view.Bars = g.ladder.Bars(s, true)
	} else {
		view.Bars = g.list.bars(s)
	}
}
