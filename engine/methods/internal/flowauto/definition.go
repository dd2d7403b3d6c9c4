package flowauto

import (
	"slices"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/beam"
	"tabuloom/engine/methods/internal/iteratedgreedy"
	"tabuloom/engine/methods/internal/part/flow"
	"tabuloom/internal/ability"
	"tabuloom/models"
)

// Method takes any ability.FlowShop. Its settings are those for the flowtime.
var Method = &engine.Definition{
	Name:     "auto",
	Summary:  "Ever wider rounds of beam search, each followed by iterated greedy with insertions and swaps.",
	Source:   "Libralesso, Focke, Secardin and Jost, 2022; Pan and Ruiz, 2012",
	Revision: 1,
	Params:   slices.Concat(beam.Method.Params, []*engine.Param{polish}, iteratedgreedy.Method.Params),
	Defaults: engine.Settings{"growth": "4", "swaps": "4", "start": "spt"},
	Counters: slices.Concat(beam.Method.Counters, iteratedgreedy.Method.Counters),
	Gauge:    iteratedgreedy.Method.Gauge,
	Code: `
build a first schedule by the {start} rule    # start` + beam.Method.Code + `
  for {polish} times as much work:
    pick a member of the population           # pick population!=1
    lift out {removed} jobs at random         # lift
    put each back where it costs least        # rebuild
    descend by insertions and swaps           # descend swap
    keep the result or go back                # accept`,
	Suits: flow.Only("it is for flow shops", iteratedgreedy.Method.Name),
	New: func() engine.Method {
		return &hybrid{beam: &beam.Search{OnlyNewBest: true}, greedy: &iteratedgreedy.Search{}}
	},
}

// Makespan is Method with the settings for the makespan, and takes no other objective.
var Makespan = forMakespan()

func forMakespan() *engine.Definition {
	preset := Method.Preset("auto",
		"Rounds of beam search from both ends, and iterated greedy that crosses plateaus.",
		"Libralesso, Focke, Secardin and Jost, 2022; Ruiz and Stützle, 2007",
		engine.Settings{
			"start": "neh", "growth": "2", "noise": "0.3", "polish": "0.5",
			"removed": "4", "lambda": "0.4", "swaps": "0", "ties": "random",
		})
	preset.Suits = func(problem models.Problem) error {
		if shop, isFlowShop := problem.(ability.FlowShop); !isFlowShop || !shop.MinimisesMakespan() {
			return ability.OtherProblem("it is for a flow shop's makespan")
		}
		return nil
	}
	return preset
}

var polish = engine.Real("polish", "0.25", 0, 100,
	"How much work iterated greedy gets after each round of the beam, as a multiple of that round's.").Slider(0, 4)
