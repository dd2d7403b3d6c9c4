package dynasearch

import (
	"errors"
	"fmt"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/show"
	"tabuloom/internal/ability"
	"tabuloom/models"
)

// Method is iterated dynasearch.
var Method = &engine.Definition{
	Name:     "dynasearch",
	Summary:  "Makes the best set of non-overlapping swaps and insertions at once, and kicks each local optimum.",
	Source:   "Congram, Potts and van de Velde, 2002; Grosso, Della Croce and Tadei, 2004",
	Revision: 1,
	Params:   []*engine.Param{kickSwaps, kickWidth, wander, firstReach, tidying},
	Counters: []*engine.Counter{passes, kicks},
	Code: `
s ← the best schedule of the rules              # start
repeat
  find the best moves that do not overlap       # choose
  make them all, and reach {reach} again[[ ({after})]] # move
  if there are none: reach 4 times as far       # widen
  order by due date where that is free          # tidy tidy=true
  at a local optimum:
    after {wander} worse ones, go back          # keep
    make {kick} random swaps                    # kick
`,
	Suits: suits,
	New:   func() engine.Method { return new(dynasearch) },
}

func suits(problem models.Problem) error {
	machine, ok := problem.(ability.OneMachine)
	if !ok {
		return ability.NotOneMachine(problem)
	}
	if machine.HasReleases() || machine.HasPeaks() {
		return errors.New("with release dates, Tmax, Vmax or Emax, " +
			"even moves that do not overlap affect each other; use focused-search")
	}
	return nil
}

var (
	kickSwaps = engine.Int("kick", "4", 1, 1000, "How many random swaps shake a local optimum.").Slider(1, 20)
	kickWidth = engine.Int("width", "max(n,2)", 2, 1e9,
		"The most positions that the swaps of one kick spread over.").Slider(2, 1000)
	wander = engine.Int("wander", "2", 0, 1e9,
		"How many worse local optima in a row to go on from, before going back.").Slider(0, 50)
	firstReach = engine.Int("reach", "8", 1, 1e9,
		"How far a job may move at first. When no move helps, the reach grows fourfold.").Slider(1, 1000)
	tidying = engine.Switch("tidy", true, "Put neighbours in due date order where that costs nothing, to make room.")

	passes = engine.NewCounter("passes")
	kicks  = engine.NewCounter("kicks")
)

var (
	looking = &engine.StepKind{Name: "looking", Line: "choose",
		Say: "The best set of moves is known for {a} of {b} positions."}
	chosen = &engine.StepKind{Name: "chosen", Line: "choose",
		Say: "Within a reach of {a}, the best set of moves that do not overlap is {change}. Moves in it: {b}."}
	improved = &engine.StepKind{Name: "improved", Line: "move", Verdict: engine.Taken,
		Say: "{move}: {change}. Move {a} of {b}."}
	stuck = &engine.StepKind{Name: "widened", Line: "widen",
		Say: "No swap or insertion within a reach of {a} improves on {current}."}
	// Under sumU and sumV a swap takes long to price, so only near ones are tried.
	chosenOfNearSwaps = &engine.StepKind{Name: "chosen", Line: "choose",
		Say: "Of insertions within {a} and swaps within {c}, the best set that do not overlap is {change}. Moves in it: {b}."}
	stuckOfNearSwaps = &engine.StepKind{Name: "widened", Line: "widen",
		Say: "No insertion within a reach of {a}, and no swap within {c}, improves on {current}."}
	tidied = &engine.StepKind{Name: "tidied", Line: "tidy", Verdict: engine.Taken,
		Say: "Positions {from} to {to} move towards due date order: {change}."}
	localOptimum = &engine.StepKind{Name: "local-optimum", Line: "keep",
		Say: "A local optimum at {after}, against {before} for the one kept: {word}."}
	kicked = &engine.StepKind{Name: "kicked", Line: "kick", Say: "Kick {a} of {b}. {move}: {change}."}
)

func (d *dynasearch) Inspect(s *engine.Search, view *engine.View) {
	const mostBars = 40
	view.Bars = &engine.Bars{Title: "Gain of each move in the best set"}
	first := max(d.made-mostBars, 0)
	for i := first; i < min(first+mostBars, len(d.bestSet)); i++ {
		view.Bars.Bars = append(view.Bars.Bars, engine.Bar{
			Label:  d.bestSet[i].Move.Describe(s.Problem.Instance()),
			Value:  s.Units(-d.bestSet[i].Change),
			Marked: i == d.made-1,
		})
	}
	if d.table != nil {
		view.Facts = []engine.Fact{
			{Label: "reach", Text: fmt.Sprint(d.reach)},
			show.Count("worse optima in a row", d.worseOptima, wander.Int(s)),
		}
	}
}
