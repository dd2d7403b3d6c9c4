package saver

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"tabuloom/engine"
	"tabuloom/internal/classroom/assignment"
	"tabuloom/internal/export"
	"tabuloom/internal/export/trace"
	"tabuloom/internal/store/atomicfile"
	"tabuloom/internal/store/disk"
	"tabuloom/internal/store/presets"
	"tabuloom/internal/store/runfile"
	"tabuloom/internal/store/typed"
	"tabuloom/models"
)

// lanes are the runs to be saved, each with its reference.
type lanes struct {
	runs       []*engine.Snapshot
	references []*models.Reference
	focus      int
	rules      *assignment.Rules // nil outside an assignment
}

func (l lanes) inFocus() *engine.Snapshot { return l.runs[l.focus] }

func (l lanes) onlyFocus() lanes {
	return lanes{runs: l.runs[l.focus : l.focus+1], references: l.references[l.focus : l.focus+1], rules: l.rules}
}

// kind is one thing that can be saved.
type kind struct {
	title, about string
	ending       string // of the file's name; a preset has none
	// paths names the files that hold some lanes. Nil is one file, of the name given.
	paths func(name string, lanes int) []string
	// cut, if any, says what the file leaves out of a run.
	cut   func(*engine.Snapshot) string
	check func(d disk.Disk, name string, overwrite bool) error
	write func(ctx context.Context, d disk.Disk, name string, overwrite bool, saved lanes) error
}

func checkFile(d disk.Disk, path string, overwrite bool) error {
	if err := d.CheckChosen(path); err != nil {
		return err
	}
	return atomicfile.CheckOn(d, path, overwrite)
}

var runFile = kind{
	title: "The run itself, to open again or hand in", ending: runfile.Extension, check: checkFile,
	about: "Holds the instance, the seed, every change, the curve and the best schedule. Open it with: tabuloom NAME. " +
		"Check it with: tabuloom replay NAME",
	write: func(_ context.Context, d disk.Disk, path string, overwrite bool, saved lanes) error {
		return saved.rules.HandIn().Save(d, path, overwrite, saved.runs, saved.references, saved.focus)
	},
}

var instanceFile = kind{
	title: "The instance: its jobs and objective", ending: "-jobs.json", check: checkFile,
	about: "Holds the jobs, without the run. Open it with: tabuloom NAME",
	write: func(_ context.Context, d disk.Disk, path string, overwrite bool, saved lanes) error {
		return typed.Write(d, path, overwrite, saved.inFocus().Problem)
	},
}

var preset = kind{
	title: "The method's settings, as a preset", check: presets.Check,
	about: "Keeps the settings under a name, for any instance. Use it with: --method NAME",
	write: func(_ context.Context, d disk.Disk, name string, overwrite bool, saved lanes) error {
		_, err := presets.Save(d, name, saved.inFocus().Method, saved.inFocus().Settings, overwrite)
		return err
	},
}

const (
	aboutPNG = "A picture for a slide, of 1920 by 1080 pixels."
	aboutSVG = "A drawing for a slide or a paper, sharp at any size."
)

func allKinds(scales trace.Scales) []kind {
	about := map[string]string{
		".png": aboutPNG,
		".svg": aboutSVG,
		".csv": "For a spreadsheet. Names stay plain text.",
		".md":  "The steps from the start as in a textbook, for notes or a web page.",
		".tex": "The steps from the start as in a textbook, to \\input in a handout.",
		".gif": "Replays the run, and draws its schedule and curve on the way. This takes some seconds.",
	}
	kinds := []kind{runFile}
	for _, k := range export.Kinds {
		kinds = append(kinds, kind{
			title: k.Title, about: about[filepath.Ext(k.Ending)], ending: k.Ending, paths: k.Paths, check: checkFile, cut: k.Cut,
			write: func(ctx context.Context, d disk.Disk, path string, overwrite bool, saved lanes) error {
				return k.Scaled(scales).On(d).WriteLanes(ctx, path, overwrite, saved.runs, saved.references)
			},
		})
	}
	return append(kinds, instanceFile, preset)
}

// forAssignment says what a hand-in has, and leaves out the landscape, whose valleys no budget has paid for.
func forAssignment(kinds []kind, run *engine.Snapshot) []kind {
	handIn := &kinds[0]
	handIn.title = "The run itself: the file to hand in"
	handIn.about = fmt.Sprintf("Holds your name, every change and your best schedule, at %s. To go on from it: tabuloom NAME",
		run.Decimal(run.BestValue))
	handIn.cut = func(run *engine.Snapshot) string {
		if run.Steps >= run.Timeline.Steps {
			return ""
		}
		return "You have stepped back, so later steps do not count. The end key goes on."
	}
	return slices.DeleteFunc(kinds, func(k kind) bool { return strings.HasPrefix(k.ending, "-landscape") })
}

// leftOut says what the files lack of the longest run, or is empty.
func (k kind) leftOut(saved lanes) string {
	if k.cut == nil {
		return ""
	}
	return k.cut(slices.MaxFunc(saved.runs, func(a, b *engine.Snapshot) int { return cmp.Compare(a.Steps, b.Steps) }))
}

// files names all that would be written.
func (k kind) files(name string, saved lanes) []string {
	if k.paths == nil {
		return []string{name}
	}
	return k.paths(name, len(saved.runs))
}

// splitName parts what was typed into a stem and the ending of a kind, if it has one.
func splitName(name string) (stem, ending string) {
	for _, ending := range []string{runFile.ending, instanceFile.ending, resultsEnding} {
		if stem, found := strings.CutSuffix(name, ending); found {
			return stem, ending
		}
	}
	if k, err := export.KindOf(name); err == nil {
		word := strings.TrimSuffix(k.Ending, filepath.Ext(k.Ending))
		return strings.TrimSuffix(strings.TrimSuffix(name, filepath.Ext(name)), word), k.Ending
	}
	if stem, found := strings.CutSuffix(name, ".json"); found {
		return stem, runfile.Extension
	}
	return name, ""
}

// fullName adds the kind's ending to what was name, unless it is there.
func (k kind) fullName(d disk.Disk, name string) string {
	if k.ending == "" {
		return name
	}
	if _, ending := splitName(name); ending != k.ending {
		name += k.ending
	}
	return d.ExpandHome(name)
}

// where says what would be written.
func (k kind) where(d disk.Disk, name string, saved lanes) string {
	if k.ending != "" {
		files := k.files(name, saved)
		return "Writes " + d.Abs(files[0]) + andOthers(files)
	}
	run := saved.inFocus()
	words := "Keeps " + run.Method.Name
	for _, name := range slices.Sorted(maps.Keys(run.Settings)) {
		words += " " + name + "=" + run.Settings[name]
	}
	return words
}

func andOthers(files []string) string {
	if len(files) == 1 {
		return ""
	}
	return fmt.Sprintf(", and so on to lane %d", len(files))
}

var notInNames = regexp.MustCompile(`[^a-z0-9]+`)

// suggestedName suits a file on any system, and a preset.
func suggestedName(saved lanes) string {
	if saved.rules != nil {
		return saved.rules.FileStem()
	}
	run := saved.inFocus()
	what := run.Method.Name
	if len(saved.runs) > 1 {
		what = "race"
	}
	name := strings.Trim(notInNames.ReplaceAllString(strings.ToLower(run.Problem.Instance().Name), "-"), "-")
	return cmp.Or(name[:min(len(name), 30)], "run") + "-" + what
}
