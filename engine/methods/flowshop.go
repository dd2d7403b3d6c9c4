package methods

import (
	"tabuloom/internal/flowkernel"
	"tabuloom/models"
	_ "tabuloom/models/flowshop" // registers the problem
)

// flowShopOf returns the times of a permutation flow shop, or nil for any other problem.
func flowShopOf(problem models.Problem) *flowkernel.Shop {
	if flow, ok := problem.(interface{ Shop() *flowkernel.Shop }); ok {
		return flow.Shop()
	}
	return nil
}

// needsFlowShop makes a Suits that refuses other problems with the given reason.
func needsFlowShop(reason string) func(models.Problem) error {
	return func(problem models.Problem) error {
		if flowShopOf(problem) == nil {
			return otherProblem(reason)
		}
		return nil
	}
}
