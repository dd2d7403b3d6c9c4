package experiment_test

import (
	"context"
	"fmt"
	"log"

	"tabuloom/engine/experiment"
	"tabuloom/engine/methods"
	"tabuloom/instances"
	"tabuloom/models"
)

// Tabu search with two tenures, twice each, on Taillard's first flow shop.
func ExamplePlan_Run() {
	loaded, err := instances.Load("ta001", instances.Options{})
	if err != nil {
		log.Fatal(err)
	}
	problem, err := models.NewProblem(loaded.Instance, "Cmax")
	if err != nil {
		log.Fatal(err)
	}
	method, err := methods.Find("tabu")
	if err != nil {
		log.Fatal(err)
	}
	tabu := experiment.Contender{Name: "tabu", Method: method, Budget: experiment.Budget{Evaluations: "1000*n"}}
	plan := experiment.Plan{
		Instances:  []experiment.Instance{{Name: "ta001", Problem: problem}},
		Contenders: tabu.Cross(experiment.Factor{Name: "tenure", Levels: []string{"2", "10"}}),
		Seeds:      []uint64{1, 2},
	}
	results, err := plan.Run(context.Background(), experiment.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, run := range results.Runs {
		fmt.Printf("%s, seed %d: %v\n", run.Contender, run.Seed, run.Value)
	}
	// Output:
	// tabu tenure=2, seed 1: 1280
	// tabu tenure=2, seed 2: 1282
	// tabu tenure=10, seed 1: 1297
	// tabu tenure=10, seed 2: 1297
}
