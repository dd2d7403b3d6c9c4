package beam

import (
	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/flow"
)

// Method is iterative beam search.
var Method = &engine.Definition{
	Name:     "beam",
	Summary:  "Iterative beam search: extend many partial sequences side by side, in ever wider rounds.",
	Source:   "Libralesso, Focke, Secardin and Jost, 2022",
	Revision: 1,
	Params:   []*engine.Param{width, growth, noise, memory},
	Counters: []*engine.Counter{rounds},
	Code: `
repeat:
  beam ← the empty sequence                   # round
  until the sequences are complete:
    score each with each job that it lacks    # score
    beam ← the best {width} of those          # level
  keep the best; widen {growth} times         # complete`,
	Suits: flow.Only("it judges a partial sequence by the idle time of a flow shop's machines", "auto"),
	New:   func() engine.Method { return &Search{} },
}

var (
	width = engine.Int("width", "1", 1, 10_000_000,
		"How many partial sequences each level keeps. It grows from round to round.").Slider(1, 10_000)
	growth = engine.Real("growth", "2", 1, 100,
		"What the width is multiplied by after each round.").Slider(1, 8)
	noise = engine.Real("noise", "0.2", 0, 2,
		"How far each round bends the guide at random, so that rounds, seeds and workers differ.").Slider(0, 1)
	memory = engine.Int("memory", "16", 1, 2048,
		"The megabytes that the beam may fill, which limits its width.").Slider(1, 64)

	rounds = engine.NewCounter("rounds")
)

var (
	roundBegun = &engine.StepKind{Name: "round", Line: "round",
		Say: "Round {a} starts from the empty sequence, with a width of {b}."}
	scored = &engine.StepKind{Name: "scored", Line: "score",
		Say: "Level {a}: {b} more children scored; {c} sequences are still to extend."}
	levelDone = &engine.StepKind{Name: "level", Line: "level", AboutJob: true,
		Say: "Level {a}: {b} of {c} children stay. The most promising adds job {job}, and stands at {after}."}
	completed = &engine.StepKind{Name: "complete", Line: "complete",
		Say: "The round's best sequence gives {after}. The best of all is {best}."}
	boundedOut = &engine.StepKind{Name: "complete", Line: "complete",
		Say: "At level {a} no child's bound is below {best}, so the round ends."}
)
