// Package flowauto is what auto runs on a flow shop: beam search and iterated
// greedy, taking turns. With setups, on one machine too, and under objectives other
// than sumC and Cmax, it is iterated greedy from the best of the rules.
package flowauto

import (
	"tabuloom/engine"
	"tabuloom/engine/methods/internal/beam"
	"tabuloom/engine/methods/internal/iteratedgreedy"
	"tabuloom/engine/methods/internal/part/flow"
)

type hybrid struct {
	beam   *beam.Search
	greedy *iteratedgreedy.Search
	credit float64 // the work that iterated greedy may still do, in children scored
}

// Iterate does one iteration of either method, in these loops:
//
//	build a first schedule
//	repeat:
//		do a round of beam search, whose work earns iterated greedy credit
//		if it found a new best, iterated greedy moves there
//		while it has credit, iterated greedy goes on
func (m *hybrid) Iterate(s *engine.Search) {
	before := s.Evaluations()
	// Each product is converted, so that no processor fuses it with the sum and rounds differently.
	switch {
	case !m.greedy.Started():
		m.greedy.Iterate(s)
	case m.greedyHasTurn(s):
		m.greedy.Iterate(s)
		positions := float64(s.Evaluations() - before)
		m.credit -= 1 + float64(positions*childrenPerPosition(s))
	default:
		m.beam.Iterate(s)
		if m.beam.InRound() {
			children := float64(s.Evaluations() - before)
			m.credit += float64(polish.Real(s) * children)
		} else if m.beam.FoundNewBest() {
			m.greedy.Resume(s)
		}
	}
}

// greedyHasTurn also gives iterated greedy the end of a limited run, where no round would fit.
func (m *hybrid) greedyHasTurn(s *engine.Search) bool {
	return !m.beam.InRound() && (m.credit > 0 || s.Progress() > beam.NarrowsFrom)
}

// childrenPerPosition is about how many children the beam scores in the time
// that a scan takes for one position.
func childrenPerPosition(s *engine.Search) float64 {
	if flow.Shop(s.Problem).MinimisesMakespan() {
		return 4
	}
	return 4 + float64(len(s.Problem.Instance().Jobs)/4)
}

func (m *hybrid) Resume(s *engine.Search) { m.greedy.Resume(s) }

func (m *hybrid) Clone() engine.Method {
	return &hybrid{
		beam:   m.beam.Clone().(*beam.Search),
		greedy: m.greedy.Clone().(*iteratedgreedy.Search),
		credit: m.credit,
	}
}

func (m *hybrid) Bytes() int { return m.beam.Bytes() + m.greedy.Bytes() }

func (m *hybrid) Inspect(s *engine.Search, view *engine.View) {
	if m.beam.InRound() {
		m.beam.Inspect(s, view)
	} else {
		m.greedy.Inspect(s, view)
	}
}
