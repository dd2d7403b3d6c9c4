package app_test

import (
	"log"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/tui/app"
)

// A program that is all of tabuloom, with one more preset.
func ExampleMain() {
	tabu, err := methods.Find("tabu")
	if err != nil {
		log.Fatal(err)
	}
	methods.Register(tabu.Preset("long-memory", "Tabu search with a long list.", "", engine.Settings{"tenure": "n/2"}))
	app.Main()
}
