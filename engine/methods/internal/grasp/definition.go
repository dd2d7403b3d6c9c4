package grasp

import (
	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/ladder"
	"tabuloom/engine/methods/internal/part/neighbours"
)

// Method is GRASP.
var Method = &engine.Definition{
	Name:     "grasp",
	Summary:  "GRASP: builds a schedule from jobs drawn among the cheapest, descends, and begins again.",
	Source:   "Feo and Resende, 1995",
	Revision: 1,
	Code: `
line the jobs up in {start} order     # start
repeat
  for each place, from the first
    price each job as the next
    list the cheapest (α = {alpha})
    draw one from the list            # draw
  s ← the schedule so built           # built
  descend by the ladder               # pick take climb descend=true
  remember the best ({best})          # end
`,
	Params:   []*engine.Param{alpha, ladder.Descend, ladder.Rungs, neighbours.Improvement, engine.Start},
	Counters: []*engine.Counter{rounds},
	New:      func() engine.Method { return &grasp{} },
}

var (
	alpha = engine.Real("alpha", "0.2", 0, 1,
		"How far the list reaches, from the cheapest job to the dearest: 0 is greedy, and 1 is random.")
	rounds = engine.NewCounter("rounds")
)

var (
	drawn = &engine.StepKind{Name: "drawn", Line: "draw", AboutJob: true, Columns: [3]string{"listed", "candidates", "limit"},
		Say: "Place {to}: {a} of {b} jobs cost at most {c}. Drew {job}, at {after}."}
	built = &engine.StepKind{Name: "built", Line: "built", Say: "Every place is filled, which gives {after}."}
	ended = &engine.StepKind{Name: "round", Line: "end",
		Say: "The round ends at {after}, and the best is {best}. Build anew."}
)
