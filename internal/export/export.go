// Package export writes a run for use elsewhere: its best schedule or its curve
// as a table or a chart, and the whole run as an animation.
package export

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg/draw"

	"tabuloom/engine"
	"tabuloom/internal/export/document"
	"tabuloom/internal/export/figure"
	"tabuloom/internal/export/steps"
	"tabuloom/internal/export/trace"
	"tabuloom/internal/reuse/turn"
	"tabuloom/internal/store/atomicfile"
	"tabuloom/internal/store/disk"
	"tabuloom/models"
)

// Help says how a file's name chooses what is written.
const Help = "write the best schedule to FILE.csv, .svg or .png, the curve to FILE-curve.csv, .svg or .png, " +
	"the table of steps to FILE-steps.csv, .md or .tex, the landscape to FILE-landscape.svg or .png, or the animated run to FILE.gif"

// Kind is one thing that can be exported.
type Kind struct {
	// Ending is how the name of its file ends.
	Ending string
	Title  string

	write func(context.Context, run, io.Writer) error
	paint func(run, draw.Canvas) // in place of write
	// cut, if any, says what the file leaves out of a run.
	cut func(*engine.Snapshot) string
	// paintRace, if any, draws several lanes in one picture.
	paintRace func(race, draw.Canvas)
	// prepare, if any, has more to work out before there is anything to paint.
	prepare func(ctx context.Context, path string, r run) (paint func(draw.Canvas), err error)
	scales  trace.Scales
	disk    disk.Disk
}

// On is the kind as it is written on another disk than the process's own.
func (kind Kind) On(d disk.Disk) Kind {
	kind.disk = d
	return kind
}

// Scaled is the kind with the axes of its curves as the user has set them.
func (kind Kind) Scaled(scales trace.Scales) Kind {
	kind.scales = scales
	return kind
}

// Kinds lists all that can be exported.
var Kinds = []Kind{
	{Ending: ".png", Title: "Gantt chart of the best schedule, PNG", paint: ganttSlide},
	{Ending: ".svg", Title: "Gantt chart of the best schedule, SVG", paint: ganttSlide},
	{Ending: ".csv", Title: "Best schedule as a table, CSV", write: scheduleTable},
	{Ending: "-curve.png", Title: "Chart of the curves, PNG", paint: curveSlide, paintRace: raceSlide},
	{Ending: "-curve.svg", Title: "Chart of the curves, SVG", paint: curveSlide, paintRace: raceSlide},
	{Ending: "-curve.csv", Title: "Curves as a table, CSV", write: curveTable},
	{Ending: "-landscape.png", Title: "The landscape with the search on it, PNG", prepare: prepareLandscape},
	{Ending: "-landscape.svg", Title: "The landscape with the search on it, SVG", prepare: prepareLandscape},
	{Ending: "-steps.csv", Title: "Table of every step, CSV", write: stepsTable},
	{Ending: "-steps.md", Title: "Table of the steps, Markdown", write: stepsDocument(document.Markdown), cut: steps.Cut},
	{Ending: "-steps.tex", Title: "Table of the steps, LaTeX", write: stepsDocument(document.LaTeX), cut: steps.Cut},
	{Ending: ".gif", Title: "The run so far as an animation, GIF", write: animation},
}

// KindOf says what a file of that name would hold. Any name that ends in
// "curve" or "curves" before its extension asks for the curve, and one whose last
// word is "steps" for the table of steps.
func KindOf(path string) (Kind, error) {
	name := strings.ToLower(filepath.Base(path))
	ending := filepath.Ext(name)
	if stem := strings.TrimSuffix(strings.TrimSuffix(name, ending), "s"); strings.HasSuffix(stem, "curve") && ending != ".gif" {
		ending = "-curve" + ending
	} else if strings.HasSuffix(stem, "landscape") && (ending == ".png" || ending == ".svg") {
		ending = "-landscape" + ending
	} else if stepsName.MatchString(name) {
		ending = "-steps" + ending
	}
	at := slices.IndexFunc(Kinds, func(k Kind) bool { return k.Ending == ending })
	if word, endings := subjectOf(path); at < 0 && word != "" {
		return Kind{}, fmt.Errorf("cannot write %s: a name with -%s must end in %s", path, word, endings)
	}
	if at < 0 {
		return Kind{}, fmt.Errorf("cannot tell from the name %s what to export: %s", path, Help)
	}
	return Kinds[at], nil
}

var subjectName = regexp.MustCompile(`(?:^|[-_. ])(steps|landscape|curve)s?(?:\.[^.]*)?$`)

// subjectOf is the last word of a file's name if that asks for something other
// than the schedule, and the extensions that it can have.
func subjectOf(path string) (word, extensions string) {
	match := subjectName.FindStringSubmatch(strings.ToLower(filepath.Base(path)))
	if match == nil {
		return "", ""
	}
	var all []string
	for _, kind := range Kinds {
		if extension, found := strings.CutPrefix(kind.Ending, "-"+match[1]); found {
			all = append(all, extension)
		}
	}
	last := len(all) - 1
	return match[1], strings.Join(all[:last], ", ") + " or " + all[last]
}

// misnamed warns of a name such as a-steps.png, which does not hold what it seems
// to. It is not refused, since scripts may rely on what it does hold.
func misnamed(path string) string {
	word, extensions := subjectOf(path)
	kind, err := KindOf(path)
	if err != nil || word == "" || strings.HasPrefix(kind.Ending, "-"+word) {
		return ""
	}
	return fmt.Sprintf(`it holds "%s"; for the %s, end the name in %s`, kind.Title, word, extensions)
}

// Check reports, before there is a run, what would stop Write.
func Check(path string, overwrite bool) error {
	if _, err := KindOf(path); err != nil {
		return err
	}
	return atomicfile.Check(path, overwrite)
}

// Write exports the run up to the snapshot, as the path's name asks. The
// reference may be nil. Overwriting is as in atomicfile.Write.
func Write(ctx context.Context, path string, overwrite bool, snapshot *engine.Snapshot, reference *models.Reference) error {
	kind, err := KindOf(path)
	if err != nil {
		return err
	}
	return kind.Write(ctx, path, overwrite, snapshot, reference)
}

// Write exports this kind, even if the name's stem would ask for another.
func (kind Kind) Write(ctx context.Context, path string, overwrite bool, snapshot *engine.Snapshot, reference *models.Reference) error {
	r := kind.newRun(snapshot, reference)
	if kind.prepare != nil {
		paint, err := kind.prepare(ctx, path, r)
		if err != nil {
			return err
		}
		return kind.savePicture(ctx, path, overwrite, paint)
	}
	if kind.paint != nil {
		return kind.savePicture(ctx, path, overwrite, func(page draw.Canvas) { kind.paint(r, page) })
	}
	return atomicfile.WriteOn(kind.disk, path, overwrite, func(w io.Writer) error { return kind.write(ctx, r, w) })
}

func (kind Kind) savePicture(ctx context.Context, path string, overwrite bool, paint func(draw.Canvas)) error {
	leave, err := turn.Queue(ctx)
	if err != nil {
		return err
	}
	defer leave()
	return figure.SaveOn(kind.disk, path, overwrite, paint)
}

// run is what is exported.
type run struct {
	*engine.Snapshot
	reference *models.Reference
	scales    trace.Scales
	named     *models.Instance // the run's, with the names that the file can show
}

func (kind Kind) newRun(snapshot *engine.Snapshot, reference *models.Reference) run {
	r := run{Snapshot: snapshot, reference: reference, scales: kind.scales, named: snapshot.Problem.Instance()}
	if isRaster(kind.Ending) {
		r.named, _ = drawableNames(r.named)
	}
	return r
}

// lastStep is where the curve ends. Steps is more if it counts several workers.
func (r run) lastStep() int64 {
	if buckets := r.Curve.Buckets; len(buckets) > 0 {
		return buckets[len(buckets)-1].Steps
	}
	return r.Steps
}

// changes are those that the user has made so far.
func (r run) changes() []engine.Change {
	return slices.DeleteFunc(r.Spec.Net().Changes, func(c engine.Change) bool { return c.Step > r.lastStep() || c.Label() == "" })
}
