// Package enumeration gives tests the optimum of a tiny problem by brute force.
package enumeration

import (
	"math"

	"tabuloom/models"
)

// Optimum finds the optimum by evaluating every permutation.
func Optimum(problem models.Problem) models.Value {
	order := problem.Order()
	best := models.Value(math.MaxInt64)
	var permute func(from int)
	permute = func(from int) {
		if from == len(order) {
			best = min(best, problem.Evaluate(order))
		}
		for i := from; i < len(order); i++ {
			order[from], order[i] = order[i], order[from]
			permute(from + 1)
			order[from], order[i] = order[i], order[from]
		}
	}
	permute(0)
	return best
}
