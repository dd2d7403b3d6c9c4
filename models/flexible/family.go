// Package flexible is the shop in which an operation has a choice of machines:
// parallel machines, the flexible flow shop and the flexible job shop.
//
// Importing it registers the problems; models.NewProblem then makes one.
package flexible

import (
	"fmt"
	"slices"

	"tabuloom/models"
	"tabuloom/models/internal/anyshop"
	"tabuloom/models/internal/builtin"
)

func init() {
	builtin.Register(models.Family{
		Name:      models.Parallel,
		Title:     "parallel machines",
		Routes:    models.ChoiceOfMachines,
		Lists:     models.ListsJobs,
		Validate:  oneOperationEach,
		Objective: usualObjective,
		New:       newProblem,
	})
	builtin.Register(models.Family{
		Name:   models.Flexible,
		Title:  "flexible shop",
		Routes: models.ChoiceOfMachines,
		Lists:  models.ListsOperations,
		New:    newProblem,
	})
}

func oneOperationEach(in *models.Instance) error {
	for j := range in.Jobs {
		if len(in.Jobs[j].Operations) > 1 {
			return fmt.Errorf("job %s has more than one operation: make the problem flexible", in.JobLabel(j))
		}
	}
	return nil
}

func usualObjective(in *models.Instance) string {
	if slices.ContainsFunc(in.Jobs, func(job models.Job) bool { return job.HasDue }) {
		return models.SumWT.String()
	}
	return models.Cmax.String()
}

func newProblem(in *models.Instance, objective models.Objective) (models.Problem, error) {
	plain, err := models.NewPlain(in, objective, models.Earliest)
	if err != nil {
		return nil, err
	}
	if len(plain.Order()) < in.Operations() { // a family Like this one that lists whole jobs
		return plain, nil
	}
	return anyshop.New(plain), nil
}
