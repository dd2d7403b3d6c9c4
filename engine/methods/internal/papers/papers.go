// Package papers has the five papers' algorithms, a file a paper. Each is a
// preset: a general method with the paper's settings, start and stopping rule.
package papers

import (
	"slices"

	"tabuloom/engine"
)

// Presets lists them all.
var Presets = slices.Concat(crauwelsPresets, panRuizPresets, []*engine.Definition{gonzalezPreset()}, alNuaimiPresets, alZuwainiPresets)
