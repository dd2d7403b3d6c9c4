// Package flow is for the methods that take only a permutation flow shop without setups, under sumC or Cmax.
package flow

import (
	"tabuloom/internal/ability"
	"tabuloom/models"
)

// Only makes a Definition's Suits. It gives the reason to any problem that is no
// flow shop, tells a flow shop what it cannot take, and names the method to use instead.
func Only(reason, instead string) func(models.Problem) error {
	return func(problem models.Problem) error {
		if _, isFlowShop := problem.(ability.FlowShop); isFlowShop {
			return nil
		}
		cause, in := reason, problem.Instance()
		if _, isLine := problem.(ability.Line); isLine && in.Family().Routes == models.SameRoute {
			cause = "it is made for sumC or Cmax alone, and not for " + problem.Objective().String()
			if in.HasSetups() {
				cause = "it is made for flow shops without setups"
			}
		}
		return ability.OtherProblem(cause + "; use " + instead)
	}
}

// Shop returns the problem of a search that is known to be on a flow shop.
func Shop(problem models.Problem) ability.FlowShop { return problem.(ability.FlowShop) }
