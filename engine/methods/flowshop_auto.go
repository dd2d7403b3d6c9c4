package methods

import (
	"tabuloom/engine"
	"tabuloom/models"
)

var flowAutoPolish = engine.Real("polish", "0.25", 0, 100,
	"How much work iterated greedy gets after each round of the beam, as a multiple of that round's.").Slider(0, 4)

var flowAutoFlowtime = &engine.Definition{
	Name:     "auto",
	Summary:  "Ever wider rounds of beam search, each followed by iterated greedy with insertions and swaps.",
	Source:   "Libralesso, Focke, Secardin and Jost, 2022; Pan and Ruiz, 2012",
	Revision: 1,
	Params: []*engine.Param{beamWidth, beamGrowth, beamNoise, beamMemory, flowAutoPolish,
		iteratedRemoved, iteratedLambda, iteratedPopulation, iteratedDescent, rzSwaps, insertionReach, insertionTies, engine.Start},
	Defaults: engine.Settings{"growth": "4", "swaps": "4", "start": "spt"},
	Counters: []*engine.Counter{beamRounds, insertionScans, iteratedRounds},
	Gauge:    "diversity",
	Code: `
build a first schedule by the {start} rule    # start` + beamCode + `
  for {polish} times as much work:
    pick a member of the population           # pick population!=1
    lift out {removed} jobs at random         # lift
    put each back where it costs least        # rebuild
    descend by insertions and swaps           # descend swap
    keep the result or go back                # accept`,
	Suits: needsFlowShop("it is for flow shops"),
	New:   func() engine.Method { return &flowAuto{search: &beamSearch{}, greedy: &iterated{greedy: true}} },
}

func flowAutoMakespan() *engine.Definition {
	makespan := flowAutoFlowtime.Preset("auto", "Rounds of beam search from both ends, and iterated greedy that crosses plateaus.",
		"Libralesso, Focke, Secardin and Jost, 2022; Ruiz and Stützle, 2007",
		engine.Settings{"start": "neh", "growth": "2", "noise": "0.3", "polish": "0.5", "removed": "4", "lambda": "0.4", "swaps": "0", "ties": "random"})
	makespan.Suits = func(problem models.Problem) error {
		if shop := flowShopOf(problem); shop == nil || !shop.Makespan {
			return otherProblem("it is for a flow shop's makespan")
		}
		return nil
	}
	return makespan
}

// flowAuto takes turns between a beam search and iterated greedy. The second
// goes on where it stopped, unless the first has found a new best.
type flowAuto struct {
	search *beamSearch
	greedy *iterated
	owed   float64 // to iterated greedy, in children scored
}

func (m *flowAuto) Iterate(s *engine.Search) {
	before := s.Evaluations()
	switch {
	case m.greedy.phase == iteratedStarting:
		m.greedy.Iterate(s)
	case m.polishing(s):
		m.greedy.Iterate(s)
		m.owed -= 1 + float64(float64(s.Evaluations()-before)*childrenPerPosition(s))
	case !m.search.running:
		m.search.start(s)
	case !m.search.step(s):
		m.owed += float64(flowAutoPolish.Real(s) * float64(s.Evaluations()-before))
	case m.search.finish(s, false):
		m.greedy.Resume(s)
	}
}

// polishing also gives iterated greedy the end of a limited run, where no round would fit.
func (m *flowAuto) polishing(s *engine.Search) bool {
	return !m.search.running && (m.owed > 0 || s.Progress() > beamHurry)
}

// childrenPerPosition is about how many children the beam scores in the time
// that a scan takes for one position.
func childrenPerPosition(s *engine.Search) float64 {
	shop := flowShopOf(s.Problem)
	if shop.Makespan {
		return 4
	}
	return 4 + float64(shop.Jobs/4)
}

func (m *flowAuto) Resume(s *engine.Search) { m.greedy.Resume(s) }

func (m *flowAuto) Clone() engine.Method {
	return &flowAuto{m.search.clone(), m.greedy.clone(), m.owed}
}

func (m *flowAuto) Bytes() int { return m.search.Bytes() + m.greedy.Bytes() }

func (m *flowAuto) Inspect(s *engine.Search, view *engine.View) {
	if m.search.running {
		m.search.Inspect(s, view)
	} else {
		m.greedy.Inspect(s, view)
	}
}
