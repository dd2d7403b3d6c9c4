package methods

import (
	"tabuloom/engine"
	"tabuloom/engine/methods/internal/blocks"
	"tabuloom/engine/methods/internal/dynasearch"
	"tabuloom/engine/methods/internal/flowauto"
	"tabuloom/engine/methods/internal/flowexact"
	"tabuloom/engine/methods/internal/focused"
	"tabuloom/engine/methods/internal/iteratedgreedy"
	"tabuloom/engine/methods/internal/jobexact"
	"tabuloom/engine/methods/internal/relinking"
	"tabuloom/engine/methods/internal/shopauto"
	"tabuloom/engine/methods/internal/shopexact"
	"tabuloom/engine/methods/internal/singleexact"
)

// The first variant that suits a problem runs. Iterated greedy suits them all.
var auto = &engine.Definition{
	Name:    "auto",
	Summary: "The strongest method here for the problem at hand.",
	Variants: []*engine.Definition{
		dynasearch.Method, focused.Method,
		flowauto.Makespan, flowauto.Method, blocks.Method, flowauto.Line,
		relinking.Method,
		shopauto.ParallelMakespan, shopauto.Makespan, shopauto.Parallel, shopauto.Method,
		iteratedgreedy.Method,
	},
}

var exact = &engine.Definition{
	Name:     "exact",
	Summary:  "Proves the optimum of a small instance.",
	Variants: []*engine.Definition{singleexact.Method, flowexact.Method, jobexact.Method, shopexact.Method},
}
