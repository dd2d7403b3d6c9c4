package randomwalk

import "tabuloom/engine"

// Method is the random walk, and with sampling, plain random sampling.
var Method = &engine.Definition{
	Name:     "random-walk",
	Summary:  "The baseline: takes any move, or draws whole schedules at random, and keeps the best.",
	Revision: 1,
	Code: `
s ← the {start} order                   # start
repeat
  s ← a random {neighbourhood} neighbour  # walk sampling=false
  s ← a new random order                # draw sampling=true
  remember the best ({best})
`,
	Params: []*engine.Param{sampling, engine.Neighbourhood, engine.Start},
	New:    func() engine.Method { return &walk{} },
}

var sampling = engine.Switch("sampling", false, "Draw each schedule afresh, its machines too, in place of moving to a neighbour.")

var (
	walked = &engine.StepKind{Name: "moved", Line: "walk", Verdict: engine.Taken,
		Say: "{move}: {change}. Taken, as every move is."}
	drawn = &engine.StepKind{Name: "drawn", Line: "draw",
		Say: "Draw a new random order, which gives {after}. The best is {best}."}
)
