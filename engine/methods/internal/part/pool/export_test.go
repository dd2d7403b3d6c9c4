package pool

import "tabuloom/engine"

// The tests that need a method stand outside this package, which methods import.
var (
	MayLowerDiversity = []*engine.StepKind{aspired, joined}
	OfAFullPopulation = []*engine.StepKind{
		pickedByValue, pickedByAge, aspired, replaced, refusedTooWeak, refusedDuplicate, refusedTooAlike,
	}
)
