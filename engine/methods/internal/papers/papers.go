// Package papers has the five papers' algorithms, a file a paper. Each is a
// preset: a general method with the paper's settings, start and stopping rule.
package papers

import (
	"maps"
	"slices"

	"tabuloom/engine"
)

// Presets lists them all.
var Presets = slices.Concat(crauwelsPresets, panRuizPresets, []*engine.Definition{gonzalezPreset()}, alNuaimiPresets, alZuwainiPresets)

// revise gives a preset defaults that its first revision did not have: it had the
// method's own. The method's later revisions count on from this second one.
func revise(preset *engine.Definition, defaults engine.Settings) *engine.Definition {
	first := engine.Settings{}
	for name := range defaults {
		first[name] = preset.Default(preset.Param(name))
	}
	earlier := map[int]engine.Settings{1: first}
	for revision, settings := range preset.Earlier {
		earlier[revision+1] = settings
	}
	preset.Revision++
	preset.Earlier = earlier
	maps.Copy(preset.Defaults, defaults)
	return preset
}
