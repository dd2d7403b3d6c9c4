package methods

import (
	"errors"

	"tabuloom/engine"
)

var auto = &engine.Definition{Name: "auto", Summary: "The strongest method here for the problem at hand."}

var exact = &engine.Definition{Name: "exact", Summary: "Proves the optimum of a small instance."}

func init() { Register(auto, exact) }

// prefer makes variant the first that a method tries.
func prefer(method, variant *engine.Definition) {
	method.Variants = append([]*engine.Definition{variant}, method.Variants...)
}

// otherProblem is the reason of a variant that is for another kind of problem
// altogether, and so no help to a user whose instance is merely too large.
type otherProblem string

func (reason otherProblem) Error() string { return string(reason) }
func (otherProblem) Is(target error) bool { return target == errors.ErrUnsupported }
