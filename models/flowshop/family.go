package flowshop

import (
	"tabuloom/models"
	"tabuloom/models/internal/builtin"
)

func init() {
	builtin.Register(models.Family{
		Name:      models.FlowShop,
		Title:     "flow shop",
		Routes:    models.SameRoute,
		Lists:     models.ListsJobs,
		Objective: func(*models.Instance) string { return models.SumC.String() },
		New:       newProblem,
	})
}
