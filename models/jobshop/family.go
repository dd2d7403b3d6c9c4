package jobshop

import (
	"tabuloom/models"
	"tabuloom/models/internal/builtin"
)

func init() {
	builtin.Register(models.Family{
		Name:      models.JobShop,
		Title:     "job shop",
		Routes:    models.OwnRoutes,
		Lists:     models.ListsOperations,
		Objective: func(*models.Instance) string { return models.Cmax.String() },
		New:       newProblem,
	})
}
