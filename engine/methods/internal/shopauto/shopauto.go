// Package shopauto is what auto runs on a general shop: annealing, from a dispatching rule that suits the objective.
package shopauto

import (
	"tabuloom/engine"
	"tabuloom/engine/methods/internal/anneal"
	"tabuloom/internal/ability"
	"tabuloom/models"
)

// Of these variants the first that suits is meant to run. The last takes any general shop.
var (
	ParallelMakespan = variant("Annealing on moves and swaps among parallel machines, from the longest job first.",
		engine.Settings{"start": "lpt", "cooling": "0.95"},
		func(problem models.Problem) bool { return isParallel(problem) && isMakespan(problem) })
	Makespan = variant("Annealing on a shop's critical operations, from the job with most work left.",
		engine.Settings{"start": "mwkr", "cooling": "0.97"},
		isMakespan)
	Parallel = variant("Annealing on moves and swaps among parallel machines, from the most urgent job first.",
		engine.Settings{"start": "atcs"},
		isParallel)
	Method = variant("Annealing on the critical operations of the jobs that cost, from the most urgent job first.",
		engine.Settings{"start": "atcs", "cooling": "0.95"},
		func(models.Problem) bool { return true })
)

func variant(summary string, settings engine.Settings, takes func(models.Problem) bool) *engine.Definition {
	preset := anneal.Method.Preset("auto", summary, "Kirkpatrick, Gelatt and Vecchi, 1983", settings)
	preset.Suits = func(problem models.Problem) error {
		if _, ok := problem.(ability.GeneralShop); !ok || !takes(problem) {
			return ability.OtherProblem("it is for another kind of shop, or another objective")
		}
		return nil
	}
	return preset
}

func isMakespan(problem models.Problem) bool { return problem.Objective().Is(models.Cmax) }

func isParallel(problem models.Problem) bool {
	return problem.Instance().Operations() == len(problem.Instance().Jobs)
}
