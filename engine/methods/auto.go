package methods

import (
	"errors"

	"tabuloom/engine"
)

// The first variant that suits a problem runs. Iterated greedy suits them all.
var auto = &engine.Definition{
	Name:     "auto",
	Summary:  "The strongest method here for the problem at hand.",
	Variants: []*engine.Definition{dynasearchMethod, focusedMethod, flowAutoMakespan(), flowAutoFlowtime, relinkingMethod, iteratedGreedy},
}

var exact = &engine.Definition{
	Name:     "exact",
	Summary:  "Proves the optimum of a small instance.",
	Variants: []*engine.Definition{oneMachineExact, flowExactMethod, jobExactMethod},
}

// otherProblem is the reason of a variant that is for another kind of problem
// altogether, and so no help to a user whose instance is merely too large.
type otherProblem string

func (reason otherProblem) Error() string { return string(reason) }
func (otherProblem) Is(target error) bool { return target == errors.ErrUnsupported }
