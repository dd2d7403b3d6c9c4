package flowshop_test

import (
	"fmt"
	"log"

	"tabuloom/instances"
	"tabuloom/models"
	_ "tabuloom/models/flowshop"
)

// Importing the package is all it takes for models.NewProblem to know the family.
func Example() {
	loaded, err := instances.Load("ta001", instances.Options{})
	if err != nil {
		log.Fatal(err)
	}
	problem, err := models.NewProblem(loaded.Instance, "")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(loaded.Instance.Family().Title, problem.Objective(), problem.Neighbourhoods())
	// Output: flow shop sumC [insert swap adjacent mixed]
}
