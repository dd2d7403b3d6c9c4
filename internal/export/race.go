package export

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"tabuloom/engine"
	"tabuloom/internal/export/figure"
	"tabuloom/internal/export/trace"
	"tabuloom/models"
)

// Paths names the files that hold this kind for some lanes: a file a lane, unless
// it is a chart that they share.
func (kind Kind) Paths(path string, lanes int) []string {
	if lanes == 1 || kind.paintRace != nil {
		return []string{path}
	}
	extension := filepath.Ext(path)
	paths := make([]string, lanes)
	for i := range paths {
		paths[i] = fmt.Sprintf("%s-lane%d%s", strings.TrimSuffix(path, extension), i+1, extension)
	}
	return paths
}

// WriteLanes is Write for the lanes of a race or fork, each with its reference.
// It writes the files that Paths names.
func (kind Kind) WriteLanes(
	ctx context.Context, path string, overwrite bool, runs []*engine.Snapshot, references []*models.Reference,
) error {
	if len(runs) > 1 && kind.paintRace != nil {
		lanes := make(race, len(runs))
		for i := range runs {
			lanes[i] = kind.newRun(runs[i], references[i])
		}
		return kind.savePicture(ctx, path, overwrite, func(page draw.Canvas) { kind.paintRace(lanes, page) })
	}
	var err error
	for i, path := range kind.Paths(path, len(runs)) {
		err = errors.Join(err, kind.Write(ctx, path, overwrite, runs[i], references[i]))
	}
	return err
}

// race is runs that stood side by side.
type race []run

func (lanes race) snapshots() (runs []*engine.Snapshot) {
	for _, lane := range lanes {
		runs = append(runs, lane.Snapshot)
	}
	return runs
}

// raceSlide charts each lane's best against evaluations, by which the lanes were
// kept level. Each objective has a chart of its own.
func raceSlide(lanes race, page draw.Canvas) {
	large := figure.Text(23)
	title := fmt.Sprintf("%s: the best so far of %d runs", lanes[0].named.Name, len(lanes))
	page.FillText(large, vg.Point{X: page.Min.X, Y: page.Max.Y - 22}, fit(large, strings.TrimPrefix(title, ": "), page.Size().X))
	page = draw.Crop(page, 0, 0, 0, -32)

	runs := lanes.snapshots()
	var keys []key
	var firstOfObjective []int
	for i, name := range trace.Names(runs) {
		lane := lanes[i]
		outcome := lane.objectiveLabel() + " " + lane.Decimal(lane.BestValue)
		room := page.Size().X/2 - figure.Text(15).Width(outcome) - 80
		label := fit(figure.Text(15), lane.withSettings(name.String()), room)
		keys = append(keys, lineKey(fmt.Sprintf("%d %s: %s", i+1, label, outcome), figure.Line(i)))
		if !slices.ContainsFunc(runs[:i], func(other *engine.Snapshot) bool { return trace.SameObjective(other, runs[i]) }) {
			firstOfObjective = append(firstOfObjective, i)
		}
	}
	for pair := range slices.Chunk(keys, 2) {
		page = draw.Crop(legend(page, pair), 0, 0, 0, 12)
	}
	tiles := draw.Tiles{Rows: 1, Cols: len(firstOfObjective), PadX: 30}
	for column, lane := range firstOfObjective {
		f := lanes.frame(lane)
		lanes[lane].curveChart(f).Draw(f.underMarks(legend(tiles.At(page, column, 0), lanes[lane].guideKeys(f))))
	}
}
