package engine_test

import (
	"context"
	"fmt"
	"log"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/instances"
	"tabuloom/models"
)

func workshop(name string) engine.Spec {
	loaded, err := instances.Load("workshop", instances.Options{})
	if err != nil {
		log.Fatal(err)
	}
	problem, err := models.NewProblem(loaded.Instance, "sumWT")
	if err != nil {
		log.Fatal(err)
	}
	method, err := methods.Find(name)
	if err != nil {
		log.Fatal(err)
	}
	return engine.Spec{Problem: problem, Method: method, Seed: 1}
}

func ExampleSolve() {
	spec := workshop("tabu")
	spec.Settings = engine.Settings{"tenure": "4"}
	spec.Limits = engine.Limits{Steps: 200}
	end, err := engine.Solve(context.Background(), spec)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(end.Decimal(end.BestValue), "after", end.Steps, end.Stopped)
	// Output: 126 after 200 steps
}

// A run goes back as well as forward.
func ExampleRun_Seek() {
	run, err := engine.NewRun(workshop("anneal"))
	if err != nil {
		log.Fatal(err)
	}
	defer run.Close()
	for _, step := range []int64{1, 500, 1} {
		if err := run.Seek(engine.AtStep(step)); err != nil {
			log.Fatal(err)
		}
		at := run.Snapshot()
		fmt.Printf("step %d: %s\n", at.Steps, at.Decimal(at.CurrentValue))
	}
	// Output:
	// step 1: 518
	// step 500: 268
	// step 1: 518
}
