package models_test

import (
	"fmt"
	"log"
	"slices"

	"tabuloom/models"
	_ "tabuloom/models/single"
)

func threeJobs(problem string) *models.Instance {
	job := func(name string, duration, due, weight int64) models.Job {
		work := []models.Operation{{Duration: models.Crisp(duration)}}
		return models.Job{Name: name, Due: due, HasDue: true, Weight: weight, Operations: work}
	}
	return &models.Instance{
		Problem: problem, Machines: []string{"Saw"}, TimeScale: 1, WeightScale: 1,
		Jobs: []models.Job{job("Door", 4, 6, 2), job("Shelf", 2, 3, 1), job("Table", 6, 9, 3)},
	}
}

func ExampleNewProblem() {
	in := threeJobs(models.Single)
	problem, err := models.NewProblem(in, "sumWT")
	if err != nil {
		log.Fatal(err)
	}
	solution := problem.NewSolution(problem.Order())
	fmt.Println("As listed:", solution.Value())
	for k := range solution.Moves(models.Adjacent) {
		move := solution.Move(models.Adjacent, k)
		fmt.Printf("%s: %d\n", move.Describe(in), solution.Try(move))
	}
	// Output:
	// As listed: 12
	// Swap Door and Shelf: 9
	// Swap Shelf and Table: 12
}

// A machine that needs an hour to warm up.
func ExampleRegister() {
	afterWarmUp := func(in *models.Instance, sequence models.Sequence) models.Schedule {
		schedule := models.Earliest(in, sequence)
		for i, slot := range schedule {
			schedule[i].Start = slot.Start.Plus(models.Crisp(1))
			schedule[i].End = slot.End.Plus(models.Crisp(1))
		}
		return schedule
	}
	models.Register(models.Family{
		Name: "warm-up",
		Like: models.Single,
		New: func(in *models.Instance, objective models.Objective) (models.Problem, error) {
			return models.NewPlain(in, objective, afterWarmUp)
		},
	})
	problem, err := models.NewProblem(threeJobs("warm-up"), "")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(problem.Objective(), problem.Evaluate(problem.Order()))
	// Output: sumWT 16
}

func ExampleRegisterMove() {
	reverseTail := models.RegisterMove(models.MoveDefinition{
		Name:      "tail",
		Describe:  func(move models.Move, in *models.Instance) string { return "Reverse all from " + in.JobLabel(move.Job) },
		Count:     func(s models.Sequence) int { return len(s) - 1 },
		Positions: func(s models.Sequence, k int) (from, to int) { return k, len(s) - 1 },
		Apply:     func(s models.Sequence, move models.Move) { slices.Reverse(s[move.From:]) },
	})
	models.Register(models.Family{Name: "tails", Like: models.Single, Moves: []models.MoveKind{reverseTail}})
	problem, err := models.NewProblem(threeJobs("tails"), "")
	if err != nil {
		log.Fatal(err)
	}
	solution := problem.NewSolution(problem.Order())
	move := solution.Move(reverseTail, 0)
	fmt.Println(problem.Neighbourhoods())
	fmt.Printf("%s: %d\n", move.Describe(problem.Instance()), solution.Try(move))
	// Output:
	// [swap insert adjacent mixed tail]
	// Reverse all from Door: 17
}
