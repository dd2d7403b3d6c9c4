package pool

import (
	"tabuloom/engine"
	"tabuloom/internal/ability"
)

// Progress says how far Start has come.
type Progress uint8

// The last two end the start.
const (
	Building    Progress = iota // call Start again
	OneSchedule                 // Current is the start; descend from it, then call Judge
	Filled                      // the population is complete
)

// Start builds one first schedule. With the rule LR, a population is the x
// sequences of LR(x) (figure 4), and a lone incumbent comes from the best of
// LR(n/m) (figure 3). With any other rule, the first local optima fill the pool.
func (p *Pool) Start(s *engine.Search) Progress {
	shop, isFlowShop := s.Problem.(ability.FlowShop)
	rule := s.Problem.Rules()[engine.Start.Int(s)]
	size := Population.Int(s)
	switch {
	case s.Handed() || !isFlowShop || rule.Name != "lr":
		s.Begin()
		return OneSchedule
	case size > 1:
		p.lr.Next(s, size)
		p.add(s)
		if p.lr.Built() >= size {
			return Filled
		}
		return Building
	case p.lr.Built() < shop.LRCount():
		p.lr.Next(s, shop.LRCount())
		return Building
	default:
		s.Report(p.lr.ChooseBest(s))
		return OneSchedule
	}
}
