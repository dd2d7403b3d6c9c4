package vns

import (
	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/ladder"
	"tabuloom/engine/methods/internal/part/neighbours"
)

// Method is variable neighbourhood search, and without shaking, variable neighbourhood descent.
var Method = &engine.Definition{
	Name:     "vns",
	Summary:  "Variable neighbourhood search: when one kind of move is stuck, tries a larger; when all are, shakes.",
	Source:   "Mladenović and Hansen, 1997",
	Revision: 1,
	Code: `
s ← the {start} order                  # start
repeat
  search this rung's neighbours        # pick
  if one is better: take it, rung ← 1  # take
  else go up a rung                    # climb
  past the top rung: stop              # stuck shaking=false
  past the top rung:                   # shaking=true
    a gain: keep s, k ← 1              # better shaking=true
    a tie: keep s, k ← k + 1           # equal shaking=true
    a loss: go back, k ← k + 1         # worse shaking=true
    {patience} rounds in vain: keep s    # tired shaking=true patience!=0
    make k random moves, rung ← 1      # shake shaking=true
`,
	Params: []*engine.Param{shaking, largestShake, patience, ladder.Rungs, neighbours.Improvement, engine.Neighbourhood, engine.Start},
	Cases:  cases,
	New:    func() engine.Method { return &search{} },
}

var (
	shaking = engine.Switch("shaking", true,
		"Leave a local optimum by random moves of the kind neighbourhood. Without it, this is variable neighbourhood descent.")
	largestShake = engine.Int("largest-shake", "20", 1, 1000,
		"The most moves that a shake has (k). After that it has one again.").Slider(1, 40).UsedIf(shaking.On)
	patience = engine.Int("patience", "0", 0, 1e6,
		"After this many rounds without a gain, keep a worse local optimum. 0 is never.").Slider(0, 100).UsedIf(shaking.On)
)

var (
	shaken = &engine.StepKind{Name: "shaken", Line: "shake", Say: "Shake {a} of {b}. {move}: {change}."}
	stuck  = &engine.StepKind{Name: "local-optimum", Line: "stuck",
		Say: "{current} is a local optimum on every rung of the ladder."}
	firstOptimum = &engine.StepKind{Name: "local-optimum", Line: "better",
		Say: "{current} is a local optimum on every rung of the ladder. Keep it, and shake with k = {a}."}
	better = &engine.StepKind{Name: "accepted", Line: "better", Verdict: engine.Taken,
		Say: "The round ends at {after}, and beats the kept {before}. Keep it; k is {a} again."}
	equal = &engine.StepKind{Name: "tied", Line: "equal", Verdict: engine.Taken,
		Say: "The round ends at {after}, level with the kept one. Keep it, and shake with k = {a}."}
	movedOn = &engine.StepKind{Name: "moved-on", Line: "tired", Verdict: engine.Taken,
		Say: "{b} rounds have gained nothing. Give up {before} for {after}, where this one ends; k is {a} again."}
	worse = &engine.StepKind{Name: "rejected", Line: "worse", Verdict: engine.Refused,
		Say: "The round ends at {after}, above the kept {before}. Go back, and shake with k = {a}."}
)
