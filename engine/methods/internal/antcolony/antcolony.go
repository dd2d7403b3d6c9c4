// Package antcolony is the MAX-MIN ant system (Stützle and Hoos, 2000). Ants build
// schedules by following pheromone, which says how well each job has done in each
// place. Only the best lays more, and bounds keep every choice possible.
package antcolony

import (
	"slices"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/ladder"
	"tabuloom/engine/methods/internal/part/show"
	"tabuloom/models"
)

// Iterate sends out one ant, or takes one step of what follows. The engine calls it
// again and again, and so plays the loops of the pseudo-code in definition.go.
func (c *colony) Iterate(s *engine.Search) {
	switch {
	case c.trail.isEmpty():
		c.trail = newTrail(s.Problem)
		s.Begin()
		c.Resume(s)
	case c.sent == 0 && patience.Int(s) > 0 && c.stale >= patience.Int(s):
		c.forget(s)
	case !c.allBack && c.sent < ants.Int(s):
		c.sendAnt(s)
	case !c.allBack:
		c.allBack = true
		s.Restore(c.bestAnt.order)
		c.ladder.Begin(s)
		s.Report(engine.Step{Kind: chosen, After: c.bestAnt.value, A: float64(c.sent)})
	case ladder.Descend.On(s) && !c.ladder.Done(s):
		c.ladder.Step(s)
	default:
		c.layPheromone(s)
	}
}

// colony is all that the method remembers between two iterations.
type colony struct {
	trail   trail
	ant     ant // scratch
	sent    int // ants of this round
	allBack bool
	bestAnt schedule // of this round
	leader  schedule // the best since the trail was fresh
	stale   int      // rounds since the leader last got better
	ladder  ladder.Ladder
}

type schedule struct {
	order models.Sequence
	value models.Value
}

func (k *schedule) copyCurrent(s *engine.Search) {
	k.order = append(k.order[:0], s.Current.Sequence()...)
	k.value = s.Current.Value()
}

// sendAnt builds one schedule. The first ant of a round is shown place by place.
func (c *colony) sendAnt(s *engine.Search) {
	c.ant.setOut(&c.trail)
	for place := range c.trail.places {
		job, chance := c.ant.chooseJob(s, &c.trail)
		if c.sent == 0 {
			s.ReportPartial(engine.Step{Kind: placed, Move: models.Move{Job: job, To: place}, A: chance}, c.ant.order)
		}
	}
	value := s.Load(c.ant.order)
	if c.sent == 0 || value < c.bestAnt.value {
		c.bestAnt.copyCurrent(s)
	}
	c.sent++
	s.Report(engine.Step{Kind: built, After: value, A: float64(c.sent)})
}

// layPheromone ends a round, whose result is the current schedule.
func (c *colony) layPheromone(s *engine.Search) {
	value := s.Current.Value()
	fresh := c.stale == noLeader
	c.stale++
	if fresh || value < c.leader.value {
		c.stale = 0
	}
	if fresh || value <= c.leader.value {
		c.leader.copyCurrent(s)
	}
	layer := c.leader
	if layers.Choice(s) == "round" {
		layer = schedule{s.Current.Sequence(), value}
	}
	c.trail.evaporate(evaporation.Real(s), c.trail.floor(s))
	c.trail.reinforce(layer.order, evaporation.Real(s))
	c.beginRound()
	rounds.Add(s, 1)
	s.Report(engine.Step{Kind: laid, Before: value, After: layer.value})
}

// noLeader stands in stale until a round has ended on a fresh trail.
const noLeader = -1

// forget starts afresh, when the trail leads to nothing new.
func (c *colony) forget(s *engine.Search) {
	step := engine.Step{Kind: forgotten, A: float64(c.stale)}
	c.trail.refill()
	c.stale = noLeader
	s.Report(step)
}

func (c *colony) beginRound() {
	c.sent = 0
	c.allBack = false
}

// Resume keeps the trail, and makes the schedule as it stands the one to beat.
func (c *colony) Resume(s *engine.Search) {
	if c.trail.isEmpty() {
		c.trail = newTrail(s.Problem)
	}
	c.leader.copyCurrent(s)
	c.stale = 0
	c.beginRound()
}

func (c *colony) Clone() engine.Method {
	twin := *c
	twin.trail = c.trail.clone()
	twin.ant = ant{}
	twin.bestAnt.order = slices.Clone(c.bestAnt.order)
	twin.leader.order = slices.Clone(c.leader.order)
	return &twin
}

func (c *colony) Bytes() int { return 8 * len(c.trail.pheromone) }

func (c *colony) Inspect(s *engine.Search, view *engine.View) {
	view.Pheromone = c.trail.view(c.leader.order)
	view.Facts = append(view.Facts, show.Count("ants back", c.sent, ants.Int(s)))
}
