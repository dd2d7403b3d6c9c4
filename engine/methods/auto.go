package methods

import "tabuloom/engine"

var auto = &engine.Definition{Name: "auto", Summary: "The strongest method here for the problem at hand."}

var exact = &engine.Definition{Name: "exact", Summary: "Proves the optimum of a small instance."}

func init() { Register(auto, exact) }

// prefer makes variant the first that a method tries.
func prefer(method, variant *engine.Definition) {
	method.Variants = append([]*engine.Definition{variant}, method.Variants...)
}
