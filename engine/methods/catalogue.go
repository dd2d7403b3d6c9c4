// Package methods has the built-in methods, one a file, and the presets that
// give them each paper's settings. Importing it also registers the built-in
// problems.
package methods

import (
	"slices"

	"tabuloom/engine"
	"tabuloom/internal/text"
)

// catalogue is in the order in which a course would meet the methods.
var catalogue = slices.Concat(
	[]*engine.Definition{
		descentMethod, annealMethod, thresholdMethod, tabuMethod, geneticMethod, memeticMethod, iteratedLocalSearch, iteratedGreedy,
		constructMethod, exact, auto, dynasearchMethod, focusedMethod, beamMethod, relinkingMethod,
	},
	crauwelsPresets, panRuizPresets, []*engine.Definition{gonzalezPreset()}, alNuaimiPresets, alZuwainiPresets,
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
