// Package flow is for the methods that take only a permutation flow shop.
package flow

import (
	"tabuloom/internal/ability"
	"tabuloom/models"
)

// Only makes a Definition's Suits, which refuses any other problem with the given reason.
func Only(reason string) func(models.Problem) error {
	return func(problem models.Problem) error {
		if _, isFlowShop := problem.(ability.FlowShop); !isFlowShop {
			return ability.OtherProblem(reason)
		}
		return nil
	}
}

// Shop returns the problem of a search that is known to be on a flow shop.
func Shop(problem models.Problem) ability.FlowShop { return problem.(ability.FlowShop) }
