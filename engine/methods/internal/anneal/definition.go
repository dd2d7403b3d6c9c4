package anneal

import (
	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/dial"
	"tabuloom/engine/methods/internal/part/intensify"
	"tabuloom/engine/methods/internal/part/levels"
	"tabuloom/engine/methods/internal/part/metropolis"
	"tabuloom/engine/methods/internal/part/picker"
	"tabuloom/engine/methods/internal/part/start"
)

// Method is simulated annealing.
var Method = &engine.Definition{
	Name:     "anneal",
	Summary:  "Simulated annealing: takes a worse move by chance, ever less often.",
	Revision: 1,
	Code: `
s ← the {start} order                       # start
improve s by adjacent swaps                 # prepare prepare!=off
for each of {levels} levels, many times
  s′ ← a random {neighbourhood} neighbour     # pick picking=random
  s′ ← the next {neighbourhood} neighbour     # pick picking=scan
  if s′ is no worse: s ← s′[[ ({after})]]    # take
  else s ← s′ by chance exp(−Δ/T)[[ = {b}]]  # chance
  after a rise and a fall: descend          # intensify intensify!=off
  at a level's end: T ← {cooling}·T ({temperature})   # schedule=geometric
  at a level's end: T falls a step ({temperature})    # schedule=linear
  at a level's end: T from its chance ({temperature}) # schedule=acceptance
  T stays at {temperature}                  # schedule=constant
start anew, or return the best ({best})     # restart
`,
	Params: []*engine.Param{
		temperature, cooling, engine.Neighbourhood, schedule, levels.Number, levels.Length, picker.Picking,
		engine.Start, start.Starts, intensify.Mode, firstChance, lastChance, levels.Fit, start.Prepare, intensify.LookBack,
	},
	Gauge:    "temperature",
	Finishes: true,
	New:      func() engine.Method { return &annealing{temperature: dial.For(temperature)} },
}

var (
	temperature = engine.Real("temperature", engine.Auto, 0, 1e15,
		"How readily a worse move is taken. Set it to reheat.").Slider(0.1, 1e4)
	schedule = engine.Choice("schedule", "How the temperature falls from level to level.",
		"geometric", "linear", "constant", "acceptance")
	cooling = engine.Real("cooling", "0.93", 0, 1,
		"What the temperature is multiplied by at each level.").Slider(0.7, 1).UsedIf(scheduleIs("geometric"))
	firstChance = engine.Real("first-chance", "0.99", 1e-9, 0.999999,
		"The chance, at the first level, of taking a move 1% worse than the best.").
		Slider(0.1, 0.99).UsedIf(scheduleIs("acceptance"))
	lastChance = engine.Real("last-chance", "0.001", 1e-300, 0.999999,
		"That chance at the last level.").Slider(1e-6, 0.5).UsedIf(scheduleIs("acceptance"))
)

func scheduleIs(name string) func(*engine.Search) bool {
	return func(s *engine.Search) bool { return schedule.Choice(s) == name }
}

var (
	worseTaken = &engine.StepKind{Name: "worse-taken", Line: "chance", Verdict: engine.Taken, Columns: metropolis.Columns,
		Say: "{move}: {change}. exp(−{delta}/{a}) = {b}, drew {c}: taken."}
	worseRefused = &engine.StepKind{Name: "refused", Line: "chance", Verdict: engine.Refused, Columns: metropolis.Columns,
		Say: "{move}: {change}. exp(−{delta}/{a}) = {b}, drew {c}: refused."}
)
