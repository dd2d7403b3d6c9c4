package threshold

import (
	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/dial"
	"tabuloom/engine/methods/internal/part/intensify"
	"tabuloom/engine/methods/internal/part/levels"
	"tabuloom/engine/methods/internal/part/neighbours"
	"tabuloom/engine/methods/internal/part/picker"
	"tabuloom/engine/methods/internal/part/start"
	"tabuloom/internal/ability"
	"tabuloom/models"
)

// Method is threshold accepting.
var Method = &engine.Definition{
	Name:     "threshold",
	Summary:  "Threshold accepting: takes any move that is not too much worse.",
	Source:   "Dueck and Scheuer, 1990",
	Revision: 2,
	Earlier:  map[int]engine.Settings{1: {"first-share": "0.02", "last-share": "0.0001", "neighbourhood": ""}},
	Code: `
s ← the {start} order                      # start
improve s by adjacent swaps                # prepare prepare!=off
for each of {levels} levels, many times
  s′ ← a random {neighbourhood} neighbour    # pick picking=random
  s′ ← the next {neighbourhood} neighbour    # pick picking=scan
  if s′ is no worse: s ← s′[[ ({after})]]   # take
  else s ← s′ if Δ ≤ V[[ (Δ = {delta})]]    # within
  after a rise and a fall: descend         # intensify intensify!=off
  at a level's end: V shrinks ({threshold})
start anew, or return the best ({best})    # restart
`,
	Params: []*engine.Param{
		threshold, lastShare, engine.Neighbourhood, levels.Number, levels.Length, picker.Picking,
		engine.Start, start.Starts, intensify.Mode, firstShare, levels.Fit, start.Prepare, intensify.LookBack,
	},
	// A critical path offers so few moves that soon all are beyond the threshold, and no luck leads out.
	Cases: []engine.Case{
		{On: "a job shop or flexible shop", Applies: hasCriticalMoves, Defaults: engine.Settings{"neighbourhood": "insert"}},
	},
	Gauge:    "threshold",
	Finishes: true,
	New:      func() engine.Method { return &accepting{threshold: dial.For(threshold)} },
}

func hasCriticalMoves(problem models.Problem) bool {
	_, general := neighbours.Named(problem, ability.Anywhere)
	return general || neighbours.Offered(problem, models.Block)
}

var (
	threshold = engine.Real("threshold", engine.Auto, 0, 1e15,
		"The most by which a move may be worse and still be taken.").Slider(0.1, 1e4)
	firstShare = engine.Real("first-share", engine.Auto, 1e-9, 10,
		"The first threshold, if auto, as a share of the start's value. Auto is a quarter of a move's mean change.").Slider(1e-3, 0.5)
	lastShare = engine.Real("last-share", engine.Auto, 1e-12, 10,
		"The last threshold, as a share of the start's value. Auto is a fiftieth of a move's mean change.").Slider(1e-6, 0.1)
)

var (
	within = &engine.StepKind{Name: "worse-taken", Line: "within", Verdict: engine.Taken,
		Say: "{move}: {change}, within the threshold of {a}: taken."}
	beyond = &engine.StepKind{Name: "refused", Line: "within", Verdict: engine.Refused,
		Say: "{move}: {change}, beyond the threshold of {a}: refused."}
)
