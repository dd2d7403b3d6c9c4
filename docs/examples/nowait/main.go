// Nowait is tabuloom with one more problem: the flow shop in which a job, once
// started, may not wait between machines.
package main

import (
	"tabuloom/models"
	"tabuloom/tui/app"
)

// schedule starts each job just late enough to find every machine free.
func schedule(in *models.Instance, sequence models.Sequence) models.Schedule {
	var slots models.Schedule
	free := make([]int64, len(in.Machines))
	for _, j := range sequence {
		job := in.Jobs[j]
		start, offset := job.Release, int64(0)
		for _, operation := range job.Operations {
			start = max(start, free[operation.Machine]-offset)
			offset += operation.Duration[models.Modal]
		}
		for k, operation := range job.Operations {
			end := start + operation.Duration[models.Modal]
			slots = append(slots, models.Slot{
				Job: j, Operation: k, Machine: operation.Machine,
				Start: models.Crisp(start), End: models.Crisp(end),
			})
			start = end
			free[operation.Machine] = end
		}
	}
	return slots
}

func main() {
	models.Register(models.Family{
		Name:      "nowait",
		Title:     "no-wait flow shop",
		Like:      models.FlowShop,
		Objective: func(*models.Instance) string { return "Cmax" },
		New: func(in *models.Instance, objective models.Objective) (models.Problem, error) {
			return models.NewPlain(in, objective, schedule)
		},
	})
	app.Main()
}
