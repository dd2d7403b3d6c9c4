package rz

import "tabuloom/engine"

// The parameters that a method with a Descent lists.
var (
	Kind = engine.Choice("descent",
		"The local search: rz tries each job at every position once, and irz repeats that until no job moves.",
		"irz", "rz", "none")
	Swaps = engine.Int("swaps", "0", 0, 1000,
		"Once no insertion helps, each job is also swapped with so many of those after it.").Slider(0, 30).
		UsedIf(func(s *engine.Search) bool { return Kind.Choice(s) == "irz" && canSwap(s) })
)

var (
	moved = &engine.StepKind{Name: "moved", Line: "descend", AboutJob: true,
		Say: "Job {job} is best at position {to}, not {from}: {change}."}
	stays = &engine.StepKind{Name: "stays", Line: "descend", AboutJob: true,
		Say: "None of {a} positions is better for job {job}: it stays at {from}."}
	movedOnMachines = &engine.StepKind{Name: "moved", Line: "descend", AboutJob: true,
		Say: "Of {a} places, job {job} is best in place {to} on {machine}: {change}."}
	staysOnMachine = &engine.StepKind{Name: "stays", Line: "descend", AboutJob: true,
		Say: "None of {a} places on its machines is better for job {job}: it stays on {machine}."}
	swapped = &engine.StepKind{Name: "swapped", Line: "swap", Say: "{move}: {change}."}
	noSwap  = &engine.StepKind{Name: "stays", Line: "swap", AboutJob: true, Say: "None of {a} swaps of job {job} is better."}
)
