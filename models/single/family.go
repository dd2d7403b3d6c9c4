package single

import (
	"tabuloom/models"
	"tabuloom/models/internal/builtin"
)

func init() {
	builtin.Register(models.Family{
		Name:      models.Single,
		Title:     "one machine",
		Routes:    models.OneMachine,
		Lists:     models.ListsJobs,
		Objective: usualObjective,
		New:       newProblem,
	})
}

func usualObjective(in *models.Instance) string {
	if in.HasReleases() {
		return "sumF+Emax"
	}
	return "sumWT"
}
