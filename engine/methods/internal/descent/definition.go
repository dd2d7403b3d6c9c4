package descent

import (
	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/levels"
	"tabuloom/engine/methods/internal/part/neighbours"
	"tabuloom/engine/methods/internal/part/picker"
	"tabuloom/engine/methods/internal/part/start"
)

// Method is descent.
var Method = &engine.Definition{
	Name:     "descent",
	Summary:  "Takes only improving moves, and stops at a local optimum.",
	Revision: 1,
	Code: `
s ← the {start} order                    # start
improve s by adjacent swaps              # prepare prepare!=off
repeat
  s′ ← the next {neighbourhood} neighbour  # pick improvement=first picking=scan
  s′ ← a random {neighbourhood} neighbour  # pick improvement=first picking=random
  s′ ← the best {neighbourhood} neighbour  # pick improvement=best
  if s′ is better: s ← s′[[ ({after})]]   # take neutral=false
  if s′ is no worse: s ← s′[[ ({after})]] # take neutral=true
  else keep s[[ ({before})]]             # refuse
until none is better                     # stuck
start anew, or return the best ({best})  # restart
`,
	Params: []*engine.Param{
		engine.Neighbourhood, neighbours.Improvement, neutral, picker.Picking,
		engine.Start, start.Starts, levels.Number, levels.Length, start.Prepare,
	},
	Defaults: engine.Settings{"picking": "scan"},
	Finishes: true,
	New:      func() engine.Method { return &descent{} },
}

var neutral = engine.Switch("neutral", false, "Also take moves that change nothing, to cross flat ground.")

var (
	improvedMost = &engine.StepKind{Name: "improved", Line: "take", Verdict: engine.Taken,
		Say: "{move}: {change}, the best of {a} neighbours. Taken."}
	noBetter = &engine.StepKind{Name: "refused", Line: "refuse", Verdict: engine.Refused,
		Say: "{move}: {change}. Refused: descent takes only what is better."}
	localOptimum = &engine.StepKind{Name: "local-optimum", Line: "stuck",
		Say: "None of the {a} neighbours is better: {current} is a local optimum."}
)
