package export

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"tabuloom/engine"
	"tabuloom/internal/export/figure"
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
		return figure.Save(path, overwrite, func(page draw.Canvas) { kind.paintRace(lanes, page) })
	}
	var err error
	for i, path := range kind.Paths(path, len(runs)) {
		err = errors.Join(err, kind.Write(ctx, path, overwrite, runs[i], references[i]))
	}
	return err
}

// race is runs that stood side by side.
type race []run

// raceSlide charts each lane's best against evaluations, by which the lanes were kept level.
func raceSlide(lanes race, page draw.Canvas) {
	first := lanes[0]
	large := figure.Text(23)
	title := fmt.Sprintf("%s: the best so far of %d runs", first.named.Name, len(lanes))
	page.FillText(large, vg.Point{X: page.Min.X, Y: page.Max.Y - 22}, fit(large, strings.TrimPrefix(title, ": "), page.Size().X))
	page = draw.Crop(page, 0, 0, 0, -32)
	for i, name := range laneNames(lanes) {
		label := fmt.Sprintf("%d %s: %s %s", i+1, name, lanes[i].objectiveLabel(), lanes[i].Decimal(lanes[i].BestValue))
		page = draw.Crop(legend(page, []key{lineKey(fit(figure.Text(15), label, page.Size().X-40), figure.Line(i))}), 0, 0, 0, 12)
	}
	reference := lanes.reference()
	if reference != nil {
		page = draw.Crop(legend(page, []key{lineKey(first.referenceLabel(), changeLine)}), 0, 0, 0, 12)
	}
	lanes.chart(reference).Draw(draw.Crop(page, 0, 0, 0, -12))
}

func laneNames(lanes race) (names []string) {
	for _, lane := range lanes {
		name := lane.Method.Name
		for _, setting := range slices.Sorted(maps.Keys(lane.Settings)) {
			name += " " + setting + "=" + lane.Settings[setting]
		}
		names = append(names, name)
	}
	return names
}

// reference is what all the lanes are judged by, or nil if their objectives differ.
func (lanes race) reference() *models.Reference {
	for _, lane := range lanes {
		if !slices.Equal(lane.Problem.Objective(), lanes[0].Problem.Objective()) {
			return nil
		}
	}
	return lanes[0].reference
}

func (lanes race) chart(reference *models.Reference) *plot.Plot {
	p := figure.New("", "evaluations (log scale)", "best so far")
	p.X.Min, p.X.Max = 1, 10
	// Lanes may differ a thousandfold in length, and most happens early.
	p.X.Scale = plot.LogScale{}
	p.X.Tick.Marker = plot.TickerFunc(powersOfTen)
	low, high := math.Inf(1), 0.0
	for _, lane := range lanes {
		p.X.Max = max(p.X.Max, float64(lane.Evaluations))
		for _, best := range lane.Curve.Bests {
			low, high = min(low, best.Value), max(high, best.Value)
		}
	}
	if reference != nil {
		low, high = min(low, reference.Value), max(high, reference.Value)
	}
	low = min(low, high)
	margin := cmp.Or((high-low)/20, 1)
	p.Y.Min, p.Y.Max = low-margin, high+margin
	p.Add(painter(func(c draw.Canvas, p *plot.Plot) {
		toX, toY := p.Transforms(&c)
		if reference != nil {
			c.StrokeLine2(changeLine, c.Min.X, toY(reference.Value), c.Max.X, toY(reference.Value))
		}
		for i, lane := range lanes {
			stairs := lane.stairs(func(evaluations int64, value float64) vg.Point {
				return vg.Point{X: toX(float64(max(evaluations, 1))), Y: toY(value)}
			})
			if len(stairs) > 0 {
				c.StrokeLines(figure.Line(i), stairs)
				c.DrawGlyphNoClip(draw.GlyphStyle{Color: figure.Colour(i), Radius: 4, Shape: draw.CircleGlyph{}}, stairs[len(stairs)-1])
			}
		}
	}))
	return p
}

// stairs are the corners of the best value's line, up to the lane's last evaluation.
func (r run) stairs(at func(evaluations int64, value float64) vg.Point) (corners []vg.Point) {
	bests := r.Curve.Bests
	for i, best := range bests {
		until := r.Evaluations
		if i+1 < len(bests) {
			until = bests[i+1].Evaluations
		}
		corners = append(corners, at(best.Evaluations, best.Value), at(until, best.Value))
	}
	return corners
}

func powersOfTen(_, most float64) (ticks []plot.Tick) {
	for value := 1.0; value <= most; value *= 10 {
		ticks = append(ticks, plot.Tick{Value: value, Label: figure.Number(value)})
	}
	return ticks
}
