package draft

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"tabuloom/models"
)

// Spread puts so many identical machines in the place of each one, and gives
// them its setups. The problem is left as it is.
func Spread(in *models.Instance, copies int) error {
	if in.HasChoices() && copies > 1 {
		return errors.New("the jobs have their choice of machines already: leave out the number of identical machines")
	}
	machines := int64(len(in.Machines)) * int64(copies)
	if err := CheckSize(0, machines, int64(in.Operations())*int64(copies)); err != nil || copies == 1 {
		return err
	}
	for j, job := range in.Jobs {
		route := make([][]models.Operation, len(job.Operations))
		for k, operation := range job.Operations {
			route[k] = make([]models.Operation, copies)
			for i := range copies {
				route[k][i] = models.Operation{Machine: operation.Machine*copies + i, Duration: operation.Duration}
			}
		}
		SetChoices(&in.Jobs[j], route)
	}
	in.Setups = spreadSetups(in, copies)
	names := make([]string, machines)
	for i := range names {
		if name := in.Machines[i/copies]; name != "" {
			names[i] = fmt.Sprint(name, " ", i%copies+1)
		}
	}
	in.Machines = names
	return nil
}

func spreadSetups(in *models.Instance, copies int) (tables []models.SetupTable) {
	for _, table := range in.Setups {
		if table.Machine == models.AnyMachine || len(in.Machines) == 1 {
			table.Machine = models.AnyMachine
			return append(tables, table)
		}
		first := table.Machine * copies
		for i := range copies {
			table.Machine = first + i
			tables = append(tables, table)
		}
	}
	return tables
}

// SetChoices gives the job a route, with the machines that each operation may take.
func SetChoices(job *models.Job, route [][]models.Operation) {
	job.Operations, job.Choices = make([]models.Operation, len(route)), nil
	for k, choices := range route {
		job.Operations[k] = slices.MinFunc(choices, func(a, b models.Operation) int {
			return cmp.Compare(a.Duration[models.Modal], b.Duration[models.Modal])
		})
		if len(choices) < 2 {
			continue
		}
		if job.Choices == nil {
			job.Choices = make([][]models.Operation, len(route))
		}
		job.Choices[k] = choices
	}
}
