package saver

import (
	"cmp"
	"context"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"tabuloom/engine"
	"tabuloom/internal/export"
	"tabuloom/internal/store/atomicfile"
	"tabuloom/internal/store/presets"
	"tabuloom/internal/store/runfile"
	"tabuloom/models"
	"tabuloom/tui/internal/menu"
)

// kind is one thing that can be saved.
type kind struct {
	title, about string
	ending       string // of the file's name; a preset has none
	check        func(name string, overwrite bool) error
	// write returns the path of the file.
	write func(ctx context.Context, name string, overwrite bool, run *engine.Snapshot, reference *models.Reference) (string, error)
}

var runFile = kind{
	title: "The run itself, to open again or hand in", ending: runfile.Extension, check: atomicfile.Check,
	about: "Holds the instance, the seed, every change, the curve and the best schedule. Open it with: tabuloom NAME",
	write: func(_ context.Context, path string, overwrite bool, run *engine.Snapshot, reference *models.Reference) (string, error) {
		return path, runfile.Save(path, overwrite, run, reference)
	},
}

var preset = kind{
	title: "The method's settings, as a preset", check: presets.Check,
	about: "Keeps the settings under a name, for any instance. Use it with: --method NAME",
	write: func(_ context.Context, name string, overwrite bool, run *engine.Snapshot, _ *models.Reference) (string, error) {
		return presets.Save(name, run.Method, run.Settings, overwrite)
	},
}

func allKinds() []kind {
	about := map[string]string{
		".png": "A picture for a slide, of 1920 by 1080 pixels.",
		".svg": "A drawing for a slide or a paper, sharp at any size.",
		".csv": "For a spreadsheet. Names stay plain text.",
		".gif": "Replays the run, and draws its schedule and curve on the way. This takes some seconds.",
	}
	kinds := []kind{runFile}
	for _, k := range export.Kinds {
		kinds = append(kinds, kind{title: k.Title, about: about[filepath.Ext(k.Ending)], ending: k.Ending, check: export.Check,
			write: func(
				ctx context.Context, path string, overwrite bool, run *engine.Snapshot, reference *models.Reference,
			) (string, error) {
				return path, k.Write(ctx, path, overwrite, run, reference)
			}})
	}
	return append(kinds, preset)
}

// splitName parts what was typed into a stem and the ending of a kind, if it has one.
func splitName(typed string) (stem, ending string) {
	if stem, found := strings.CutSuffix(typed, runfile.Extension); found {
		return stem, runfile.Extension
	}
	if k, err := export.KindOf(typed); err == nil {
		return strings.TrimSuffix(strings.TrimSuffix(typed, filepath.Ext(typed)), "-curve"), k.Ending
	}
	if stem, found := strings.CutSuffix(typed, ".json"); found {
		return stem, runfile.Extension
	}
	return typed, ""
}

// fullName adds the kind's ending to what was typed, unless it is there.
func (k kind) fullName(typed string) string {
	if k.ending == "" {
		return typed
	}
	if _, ending := splitName(typed); ending != k.ending {
		typed += k.ending
	}
	return menu.ExpandHome(typed)
}

// where says what would be written.
func (k kind) where(name string, run *engine.Snapshot) string {
	if k.ending != "" {
		path, _ := filepath.Abs(name)
		return "Writes " + cmp.Or(path, name)
	}
	words := "Keeps " + run.Method.Name
	for _, name := range slices.Sorted(maps.Keys(run.Settings)) {
		words += " " + name + "=" + run.Settings[name]
	}
	return words
}

var notInNames = regexp.MustCompile(`[^a-z0-9]+`)

// suggestedName suits a file on any system, and a preset.
func suggestedName(run *engine.Snapshot) string {
	name := strings.Trim(notInNames.ReplaceAllString(strings.ToLower(run.Problem.Instance().Name), "-"), "-")
	return cmp.Or(name[:min(len(name), 30)], "run") + "-" + run.Method.Name
}
