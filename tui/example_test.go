package tui_test

import (
	"fmt"
	"log"
	"strings"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/instances"
	"tabuloom/models"
	"tabuloom/tui"
)

// A Driver works the screen without a terminal.
func ExampleDriver() {
	loaded, err := instances.Load("joinery", instances.Options{})
	if err != nil {
		log.Fatal(err)
	}
	problem, err := models.NewProblem(loaded.Instance, "")
	if err != nil {
		log.Fatal(err)
	}
	method, err := methods.Find("anneal")
	if err != nil {
		log.Fatal(err)
	}
	d, err := tui.NewDriver(tui.Options{Runs: []engine.Spec{{Problem: problem, Method: method}}, Paused: true}, 80, 24)
	if err != nil {
		log.Fatal(err)
	}
	defer d.Close()
	d.GoTo(400)
	d.Press("right")
	fmt.Println(strings.Contains(d.Text(), "step 401"))
	// Output: true
}
