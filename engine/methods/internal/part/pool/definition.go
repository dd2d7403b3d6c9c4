package pool

import (
	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/metropolis"
)

// The parameters and the counter that a method with a Pool lists, beside engine.Start.
var (
	Lambda = engine.Real("lambda", "2", 0, 1e6,
		"How readily a worse local optimum is taken: the temperature, in tenths of what a delay by the mean duration costs.").Slider(0, 20).
		UsedIf(func(s *engine.Search) bool { return Population.Int(s) == 1 })
	Population = engine.Int("population", "1", 1, 100,
		"How many schedules are kept to perturb (x). Above 1, diversity decides in place of the temperature.").Slider(1, 12)
	Rounds = engine.NewCounter("iterations")
)

// The steps of a lone incumbent.
var (
	firstOptimum = &engine.StepKind{Name: "optimum", Line: "accept",
		Say: "The descent ends at {after}. This is the schedule to perturb."}
	takenNoWorse = &engine.StepKind{Name: "accepted", Line: "accept", Verdict: engine.Taken,
		Say: "The round ends at {after}, against {before}: {change}. Taken."}
	takenWorse = &engine.StepKind{Name: "uphill", Line: "accept", Verdict: engine.Taken, Columns: metropolis.Columns,
		Say: "The round ends at {after}: {change}. exp(−{delta}/{a}) = {b}, drew {c}: taken."}
	refusedWorse = &engine.StepKind{Name: "rejected", Line: "accept", Verdict: engine.Refused, Columns: metropolis.Columns,
		Say: "The round ends at {after}: {change}. exp(−{delta}/{a}) = {b}, drew {c}: back to {before}."}
)

// The steps of a population.
var (
	pickedByValue = &engine.StepKind{Name: "picked", Line: "pick",
		Say: "Tournament by value: the member at {after} beats the one at {before}."}
	pickedByAge = &engine.StepKind{Name: "picked", Line: "pick",
		Say: "Tournament by age: the member at {after}, aged {a}, beats the one aged {b}."}

	joined = &engine.StepKind{Name: "accepted", Line: "accept", Verdict: engine.Taken,
		Say: "The round ends at {after}. The population has room, so it joins."}
	aspired = &engine.StepKind{Name: "aspired", Line: "accept", Verdict: engine.Taken,
		Say: "{after} beats every member, so it replaces the worst, at {before}. Diversity goes from {a} to {b}."}
	replaced = &engine.StepKind{Name: "accepted", Line: "accept", Verdict: engine.Taken,
		Say: "{after} replaces the worst member, at {before}: diversity goes from {a} to {b}."}
	refusedTooWeak = &engine.StepKind{Name: "rejected", Line: "accept", Verdict: engine.Refused,
		Say: "The round ends at {after}, no better than the worst member, at {before}. Refused."}
	refusedDuplicate = &engine.StepKind{Name: "rejected", Line: "accept", Verdict: engine.Refused,
		Say: "The round ends at {after}, with a schedule that is a member already. Refused."}
	refusedTooAlike = &engine.StepKind{Name: "rejected", Line: "accept", Verdict: engine.Refused,
		Say: "{after} beats the worst member, but diversity would fall from {a} to {b}. Refused."}
)
