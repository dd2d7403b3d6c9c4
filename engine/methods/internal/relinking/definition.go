package relinking

import (
	"tabuloom/engine"
	"tabuloom/internal/ability"
)

// Method is path-relinking, which is also what auto runs on a job shop.
var Method = &engine.Definition{
	Name:     "path-relinking",
	Summary:  "Tabu search on critical blocks (N7), started again and again from between two elite schedules.",
	Source:   "Peng, Lü and Cheng, 2015",
	Revision: 1,
	Params:   []*engine.Param{tenure, patience, population, reach, spacing, horizon, engine.Start},
	Defaults: engine.Settings{"start": "mwkr"},
	Counters: []*engine.Counter{estimated, searches},
	Code: `
repeat
  if the elite are few: s ← a new start  # start
  else s ← one of the elite, and         # pick
    walk part of the way to another      # walk
  until {patience} moves bring nothing
    estimate a critical path's N7 moves
    s ← the best not tabu[[ ({after})]]   # move
    …or tabu, if it promises a best      # aspire
    …or any, if all are tabu             # forced
    make the old order tabu
  the best s joins the elite             # join
  drop a crowded one, or the worst       # drop
`,
	Gauge: "diversity",
	Suits: ability.NeedsJobShop,
	New:   func() engine.Method { return &relinking{} },
}

var (
	tenure = engine.Int("tenure", "4", 0, 1000,
		"An order that a move has reversed is tabu for this many moves, and by chance up to as many more.").Slider(0, 30)
	patience = engine.Int("patience", "15*n*m", 1, 2e9,
		"A tabu search ends after this many moves without bettering its own best.").Slider(10, 1e5)
	population = engine.Int("population", "30", 2, 200,
		"How many elite schedules are kept. A short run makes do with those of its first tenth.").Slider(2, 60)
	reach = engine.Real("reach", "0.33", 0, 1,
		"The reversals on the way from one elite schedule to another, as a share of their distance.")
	spacing = engine.Real("spacing", "0.3", 0, 1,
		"How far apart the elite are kept, as a share of their first distance. It falls to 0 as the run ends.")
	horizon = engine.Int("horizon", "10000000", 1, 2e9,
		"In a run without a limit, the steps after which the elite begin again from their best.").
		Slider(1e3, 1e8).UsedIf(func(s *engine.Search) bool { return !s.Limited() })

	estimated = engine.NewCounter("estimated")
	searches  = engine.NewCounter("searches")
)

var (
	restarted = &engine.StepKind{Name: "restarted", Line: "start", Restart: true,
		Say: "Elite schedule {a} is sought from a random active schedule, at {after}."}
	picked = &engine.StepKind{Name: "picked", Line: "pick", Restart: true,
		Say: "Set out from the elite schedule at {after} towards the one at {before}, {a} places away."}
	relinked = &engine.StepKind{Name: "relinked", Line: "walk", Verdict: engine.Taken,
		Say: "{move}, as the other schedule has it: {change}. Taken whatever it costs, with {a} more to go."}
	moved = &engine.StepKind{Name: "moved", Line: "move", Verdict: engine.Taken,
		Say: "{move}: the best estimate allowed of {a}, about {b}. Taken: {change}, at {after}."}
	aspired = &engine.StepKind{Name: "aspired", Line: "aspire", Verdict: engine.Taken,
		Say: "{move} is tabu, but its estimate beats this search's best by {c}. Taken: {change}."}
	forced = &engine.StepKind{Name: "forced", Line: "forced", Verdict: engine.Taken,
		Say: "None of the {a} moves is allowed, so one is drawn. {move}: {change}."}
	joined = &engine.StepKind{Name: "joined", Line: "join",
		Say: "The tabu search ends after {a} moves. Its best, {after}, joins the elite."}
	dropped = &engine.StepKind{Name: "dropped", Line: "drop",
		Say: "The tabu search ends after {a} moves, with {after}. The elite drop the one at {before}: {word}."}
)
