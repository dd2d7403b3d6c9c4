// Package methods is the catalogue of methods, and of the presets that give them
// each paper's settings. Each method is a package of its own under internal.
// Importing the catalogue also registers the built-in problems.
package methods

import (
	"slices"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/anneal"
	"tabuloom/engine/methods/internal/antcolony"
	"tabuloom/engine/methods/internal/beam"
	"tabuloom/engine/methods/internal/bottleneck"
	"tabuloom/engine/methods/internal/construct"
	"tabuloom/engine/methods/internal/descent"
	"tabuloom/engine/methods/internal/dynasearch"
	"tabuloom/engine/methods/internal/focused"
	"tabuloom/engine/methods/internal/genetic"
	"tabuloom/engine/methods/internal/grasp"
	"tabuloom/engine/methods/internal/ils"
	"tabuloom/engine/methods/internal/iteratedgreedy"
	"tabuloom/engine/methods/internal/memetic"
	"tabuloom/engine/methods/internal/papers"
	"tabuloom/engine/methods/internal/randomwalk"
	"tabuloom/engine/methods/internal/relinking"
	"tabuloom/engine/methods/internal/tabu"
	"tabuloom/engine/methods/internal/threshold"
	"tabuloom/engine/methods/internal/vns"
	"tabuloom/internal/text"
	_ "tabuloom/models/flexible" // registers the problems, as do the next three
	_ "tabuloom/models/flowshop"
	_ "tabuloom/models/jobshop"
	_ "tabuloom/models/single"
)

// catalogue is in the order in which a course would meet the methods.
var catalogue = slices.Concat(
	[]*engine.Definition{
		descent.Method,
		anneal.Method,
		threshold.Method,
		tabu.Method,
		genetic.Method,
		memetic.Method,
		ils.Method,
		iteratedgreedy.Method,
		vns.Method,
		grasp.Method,
		antcolony.Method,
		randomwalk.Method,
		construct.Method,
		bottleneck.Method,
		exact,
		auto,
		dynasearch.Method,
		focused.Method,
		beam.Method,
		relinking.Method,
	},
	papers.Presets,
)

// Register adds methods to those that commands and the screen offer, each in
// place of any other of its name. Call it from init, or at the start of main.
func Register(definitions ...*engine.Definition) {
	for _, definition := range definitions {
		if at := slices.Index(Names(), definition.Name); at >= 0 {
			catalogue[at] = definition
		} else {
			catalogue = append(catalogue, definition)
		}
	}
}

// All lists the methods and presets.
func All() []*engine.Definition { return slices.Clone(catalogue) }

// Names lists their names.
func Names() []string {
	names := make([]string, len(catalogue))
	for i, definition := range catalogue {
		names[i] = definition.Name
	}
	return names
}

// Find returns the method or preset of that name.
func Find(name string) (*engine.Definition, error) {
	at := slices.Index(Names(), name)
	if at < 0 {
		return nil, text.Unknown("method", name, Names())
	}
	return catalogue[at], nil
}
