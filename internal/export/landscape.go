package export

import (
	"cmp"
	"context"
	"fmt"
	"image/color"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"tabuloom/engine"
	"tabuloom/internal/export/figure"
	"tabuloom/internal/lab/landscape"
	"tabuloom/internal/text"
	"tabuloom/models"
)

// Landscape draws one on which nothing runs, as PNG or SVG by the ending of the path. The reference may be nil.
func Landscape(path string, overwrite bool, land *landscape.Landscape, reference *models.Reference) error {
	named := land.Problem.Instance()
	if isRaster(path) {
		named, _ = drawableNames(named)
	}
	return figure.Save(path, overwrite, landscapeSlide{Landscape: land, name: named.Name, reference: reference}.paint)
}

// prepareLandscape draws that of a run, with the run on it.
func prepareLandscape(ctx context.Context, path string, r run) (paint func(draw.Canvas), err error) {
	s := landscapeSlide{name: r.named.Name, reference: r.reference}
	s.Landscape, err = landscape.Of(ctx, r.Problem, landscape.NeighbourhoodOf(r.Snapshot))
	if err != nil {
		return nil, err
	}
	if len(s.Valleys) == 0 {
		return nil, fmt.Errorf("cannot draw %s: the instance is %s", path, s.Title())
	}
	if r.Begun {
		s.run = r.Snapshot
	}
	// A run that is only a record cannot be replayed, and is drawn without its trail.
	if r.Begun && r.Spec.Check() == nil {
		s.trail, err = landscape.Retrace(ctx, r.Snapshot)
		if err != nil {
			return nil, err
		}
	}
	return s.paint, nil
}

type landscapeSlide struct {
	*landscape.Landscape
	name      string
	run       *engine.Snapshot // or nil
	trail     landscape.Trail
	reference *models.Reference // or nil
}

var (
	grass      = color.RGBA{0x00, 0x7a, 0x5e, 0xff}
	ballColour = color.RGBA{0xd5, 0x5e, 0x00, 0xff}
	starColour = color.RGBA{0xf0, 0xc0, 0x20, 0xff}
	levelLine  = draw.LineStyle{Color: color.RGBA{0x00, 0x72, 0xb2, 0xff}, Width: 2, Dashes: []vg.Length{8, 5}}
)

const ballRadius, groundShare = 12, 0.78

func (s landscapeSlide) paint(page draw.Canvas) {
	in := s.Problem.Instance()
	details := "All " + text.Count(int64(s.Schedules)) + " orders of " + counted(int64(len(in.Jobs)), "job") + " were evaluated."
	if !s.Exact {
		details = "Found by " + counted(int64(s.Starts), "descent") + " from random starts. There may be many more."
	}
	if s.run != nil {
		details += fmt.Sprintf(" The search is %s, seed %d, at step %s.", s.run.Method.Name, s.run.Spec.Seed, text.Count(s.run.Steps))
	}
	large, small := figure.Text(23), figure.Text(15)
	small.Color = figure.Muted
	title := fit(large, cmp.Or(s.name, "Landscape"), page.Size().X/3) + ": " + s.Title()
	page.FillText(large, vg.Point{X: page.Min.X, Y: page.Max.Y - 22}, fit(large, title, page.Size().X))
	page.FillText(small, vg.Point{X: page.Min.X, Y: page.Max.Y - 45}, fit(small, details, page.Size().X))
	page = draw.Crop(page, 0, 0, 0, -52)
	if s.Exact {
		s.paintSkyline(page)
	} else {
		s.paintSample(page)
	}
}

// axes has values upwards, by their share of a scale.
func (s landscapeSlide) axes(across string, scale landscape.Scale, below float64) *plot.Plot {
	up := s.Problem.Objective().String() + " (lower is better)"
	p := figure.New("", across, up)
	p.Y.Min, p.Y.Max = -below, 1.04
	whole := figure.Ticks{Whole: s.Problem.Scale() == 1}
	var ticks plot.ConstantTicks
	for _, tick := range slices.Concat(whole.Ticks(scale.Low, scale.Knee), squeezedTicks(whole, scale)) {
		tick.Value = scale.Share(tick.Value)
		if len(ticks) == 0 || tick.Value-ticks[len(ticks)-1].Value > 0.055 {
			ticks = append(ticks, tick)
		}
	}
	p.Y.Tick.Marker = ticks
	if scale.Squeezed() {
		p.Add(painter(func(c draw.Canvas, p *plot.Plot) {
			_, y := p.Transforms(&c)
			fill(c, color.NRGBA{0x56, 0xb4, 0xe9, 0x1c}, rectangle(c.Min.X, y(scale.Ground), c.Max.X, c.Max.Y))
		}))
	}
	return p
}

// noteSqueeze comes last, so that no trail runs over its words.
func noteSqueeze(c draw.Canvas, scale landscape.Scale) {
	if scale.Squeezed() {
		tag(c, vg.Point{X: c.Min.X, Y: c.Max.Y - 10}, "the axis is squeezed here", figure.Muted)
	}
}

func squeezedTicks(marker figure.Ticks, scale landscape.Scale) []plot.Tick {
	if !scale.Squeezed() {
		return nil
	}
	return marker.Ticks(scale.Knee, scale.High)
}

func (s landscapeSlide) keys(best string, optimum draw.GlyphStyle) []key {
	keys := []key{{best, func(c draw.Canvas, area vg.Rectangle) { star(c, middle(area)) }}, glyphKey("local optimum", optimum)}
	if s.run != nil {
		search := "the search, at " + figure.Number(s.Height(s.run.Current))
		keys = append(keys, glyphKey(search, disc(ballColour, 7)), glyphKey("its trail", disc(figure.Tint(ballColour, 0.5), 4)))
	}
	return keys
}

func (s landscapeSlide) paintSkyline(page draw.Canvas) {
	const columns, narrowest = 1600, 20
	var keep []int
	if s.run != nil {
		keep = []int{s.ValleyOf(s.run.Current)}
	}
	skyline := s.Skyline(columns, narrowest, keep...)
	scale := skyline.Scale(groundShare)
	across := "A ridge is the lowest pass between its sides. Width tells how many orders roll down into a valley."
	if merged := skyline.Merged(); merged > 0 {
		across = "A ridge is the lowest pass, and width tells the basin. Merged into others: " + counted(int64(merged), "small valley")
	}
	p := s.axes(across, scale, 0.1)
	p.X.Min, p.X.Max = 0, columns-1
	p.X.Tick.Marker = plot.ConstantTicks{}
	p.X.Label.TextStyle.Font = figure.Text(15).Font
	floorMark := disc(grass, 3.5)
	p.Add(painter(func(c draw.Canvas, p *plot.Plot) {
		x, y := p.Transforms(&c)
		at := func(column int, value float64) vg.Point {
			return vg.Point{X: x(float64(column)), Y: y(scale.Share(value))}
		}
		var crest []vg.Point
		for column, height := range skyline.Ground {
			crest = append(crest, at(column, height))
		}
		c.FillPolygon(figure.Tint(grass, 0.3), append(crest, vg.Point{X: c.Max.X, Y: c.Min.Y}, c.Min))
		c.StrokeLines(draw.LineStyle{Color: grass, Width: 2}, crest)
		var taken []vg.Rectangle
		if s.run != nil {
			taken = s.paintSearch(c, skyline, crest, at)
		}
		s.markFloors(c, skyline, crest, floorMark, taken)
		noteSqueeze(c, scale)
	}))
	p.Draw(legend(page, s.keys("optimum", floorMark)))
}

// markFloors writes under each floor its value, the deepest first and where there is room.
func (s landscapeSlide) markFloors(
	c draw.Canvas, skyline *landscape.Skyline, crest []vg.Point, mark draw.GlyphStyle, taken []vg.Rectangle,
) {
	style := figure.Text(14)
	style.XAlign = draw.XCenter
	var written []vg.Point
	for _, dip := range skyline.ByDepth() {
		floor, at := s.Valleys[dip.Valley].Floor, crest[dip.Floor]
		if floor == s.Valleys[0].Floor {
			star(c, at)
		} else {
			c.DrawGlyphNoClip(mark, at)
		}
		words := figure.Number(floor)
		half := style.Width(words)/2 + 2
		at.Y -= 26
		covers := func(area vg.Rectangle) bool { return overlap(area, rectangle(at.X-half, at.Y, at.X+half, at.Y+11)) }
		if slices.ContainsFunc(taken, covers) {
			continue
		}
		crowds := func(other vg.Point) bool {
			return max(other.X-at.X, at.X-other.X) < 2*half && max(other.Y-at.Y, at.Y-other.Y) < 16
		}
		crosses := func(edge vg.Point) bool { return max(edge.X-at.X, at.X-edge.X) < half && edge.Y < at.Y+14 }
		if !slices.ContainsFunc(written, crowds) && !slices.ContainsFunc(crest, crosses) && at.X-half > c.Min.X && at.X+half < c.Max.X {
			c.FillText(style, at, words)
			written = append(written, at)
		}
	}
}

func (s landscapeSlide) paintSample(page draw.Canvas) {
	var runs []*engine.Snapshot
	if s.run != nil {
		runs = append(runs, s.run)
	}
	scatter := s.Scatter(nil, runs...)
	var path []landscape.Point
	for _, visit := range s.trail {
		path = append(path, scatter.Point(visit.Sequence))
	}
	if s.run != nil {
		path = append(path, scatter.Point(s.run.Current))
	}
	farthest, scale := scatter.Extent(groundShare, path)
	reference, isDrawn := s.sampleReference(scale)
	if isDrawn {
		scale.Low = min(scale.Low, s.reference.Value)
	}
	p := s.axes("distance from the best, in "+scatter.Unit, scale, 0.05)
	p.X.Min, p.X.Max = -farthest/40, farthest*1.03
	p.X.Tick.Marker = figure.Ticks{Whole: true}
	ring := draw.GlyphStyle{Color: color.NRGBA{grass.R, grass.G, grass.B, 0xa0}, Radius: 4.5, Shape: draw.CircleGlyph{}}
	p.Add(painter(func(c draw.Canvas, p *plot.Plot) {
		x, y := p.Transforms(&c)
		at := func(point landscape.Point) vg.Point {
			return vg.Point{X: x(point.Distance), Y: y(scale.Share(point.Value))}
		}
		if isDrawn {
			level := y(scale.Share(s.reference.Value))
			c.StrokeLine2(referenceLine, c.Min.X, level, c.Max.X, level)
		}
		for _, point := range scatter.Optima {
			c.DrawGlyphNoClip(ring, at(point))
		}
		var points []vg.Point
		for _, point := range path {
			points = append(points, at(point))
		}
		if last := len(path) - 1; last >= 0 {
			paintTrail(c, points, nil)
			paintBall(c, points[last])
		}
		star(c, at(scatter.Best))
		noteSqueeze(c, scale)
	}))
	p.Draw(legend(page, append(s.keys("best found, "+figure.Number(scatter.Best.Value), ring), reference...)))
}

// sampleReference is the legend's key for the reference, if there is one. A bound
// so far below that it would flatten the sample is named and not drawn.
func (s landscapeSlide) sampleReference(scale landscape.Scale) (keys []key, isDrawn bool) {
	if s.reference == nil {
		return nil, false
	}
	label := run{reference: s.reference}.referenceLabel()
	if s.reference.Kind == models.LowerBound && scale.Low-s.reference.Value > scale.Knee-scale.Low {
		return []key{{"↓ " + label, func(draw.Canvas, vg.Rectangle) {}}}, false
	}
	return []key{lineKey(label, referenceLine)}, true
}
