package export

import (
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"tabuloom/engine"
	"tabuloom/internal/export/figure"
	"tabuloom/internal/export/trace"
)

var (
	currentLine   = draw.LineStyle{Color: figure.Colour(0), Width: 1}
	bestLine      = draw.LineStyle{Color: figure.Colour(1), Width: 3}
	referenceLine = draw.LineStyle{Color: figure.Ink, Width: 1.5, Dashes: []vg.Length{8, 5}}
	changeLine    = draw.LineStyle{Color: figure.Muted, Width: 1, Dashes: []vg.Length{2, 3}}
	gaugeLine     = draw.LineStyle{Color: figure.Colour(6), Width: 2}
)

// curveSlide charts the objective, and under it the method's gauge if it has one.
func curveSlide(r run, page draw.Canvas) {
	f := r.frame()
	page = f.underMarks(legend(r.heading(page), r.curveKeys(f)))
	objective := r.curveChart(f)
	if r.Method.Gauge == "" || len(trace.Gauge(r.Snapshot)) == 0 {
		objective.Draw(page)
		return
	}
	gauge := r.gaugeChart(f)
	objective.X.Label.Text = ""
	upper, lower := split(page, 0.58)
	upper.Min.Y += 10
	// Labels of unequal width must not shift one chart against the other.
	shift := objective.DataCanvas(upper).Min.X - gauge.DataCanvas(lower).Min.X
	objective.Draw(draw.Crop(upper, max(-shift, 0), 0, 0, 0))
	gauge.Draw(draw.Crop(lower, max(shift, 0), 0, 0, 0))
}

func (r run) curveKeys(f frame) []key {
	current := key{"current", func(c draw.Canvas, area vg.Rectangle) {
		fill(c, figure.Band(figure.Colour(0)), area)
		lineKey("", currentLine).sample(c, area)
	}}
	return append([]key{current, lineKey("best so far", bestLine)}, r.guideKeys(f)...)
}

// guideKeys explain all but the curves.
func (r run) guideKeys(f frame) (keys []key) {
	if _, label := r.floor(f); label != "" {
		keys = append(keys, lineKey(label, referenceLine))
	}
	if len(f.Marks(f.From, f.End)) > 0 {
		keys = append(keys, lineKey("change", changeLine))
	}
	if bests := f.Lanes[f.Focus].Bests; f.cut && len(bests) > 0 && bests[0].Value > f.high {
		keys = append(keys, key{"starts above the chart, at " + figure.Number(bests[0].Value), func(draw.Canvas, vg.Rectangle) {}})
	}
	return keys
}

// floor is the line that the curves are judged by. It has no label if there is none.
func (r run) floor(f frame) (height float64, label string) {
	switch {
	case f.Gap != nil:
		return 0, f.Gap.BaseLabel()
	case r.reference != nil:
		return r.reference.Value, r.referenceLabel()
	}
	return 0, ""
}

// curveChart draws the run in a frame, which may be that of a later moment.
func (r run) curveChart(f frame) *plot.Plot {
	a := f.newAxes(r.objectiveLabel(), f.low, f.high)
	if gap := f.Gap; gap != nil {
		a.Y.Label.Text = "gap to " + gap.BaseName()
		a.y = makeLog(&a.Y, gap.Least, 1.2*gap.Most, true, gap.Label)
	}
	if !f.Racing() {
		f.Lanes = []trace.Trace{trace.Of(soFar(r.Snapshot))}
	}
	return a.paint(func(c draw.Canvas, place locator) {
		at := func(x, value float64) vg.Point { return place(x, f.Height(value)) }
		if height, label := r.floor(f); label != "" {
			y := place(0, height).Y
			c.StrokeLine2(referenceLine, c.Min.X, y, c.Max.X, y)
		}
		markChanges(c, place, f.marks())
		if !f.Racing() {
			drawCurrent(c, at, f.Buckets(0))
			f.drawBests(c, at, 0, bestLine)
		}
		for lane := range f.Lanes {
			if f.Racing() && f.Shows(lane) {
				f.drawBests(c, at, lane, figure.Line(lane))
			}
		}
	})
}

func drawCurrent(c draw.Canvas, at locator, buckets []engine.Bucket) {
	var lows, highs, current []vg.Point
	for i, b := range buckets {
		// A value holds until the next, and a stretch of many steps has a band over all of them.
		from := float64(buckets[max(i-1, 0)].Steps)
		to := float64(b.Steps)
		if to-from > 1 {
			lows = append(lows, at(from, b.Low), at(to, b.Low))
			highs = append(highs, at(from, b.High), at(to, b.High))
		} else if i > 0 {
			current = append(current, at(to, buckets[i-1].Current))
		}
		current = append(current, at(to, b.Current))
	}
	slices.Reverse(highs)
	band := append(lows, highs...)
	for i := range band {
		band[i].Y = min(band[i].Y, c.Max.Y)
	}
	c.FillPolygon(figure.Band(figure.Colour(0)), band)
	c.StrokeLines(currentLine, c.ClipLinesY(current)...)
}

// drawBests draws a lane's staircase, with a dot where it ends.
func (f frame) drawBests(c draw.Canvas, at locator, lane int, style draw.LineStyle) {
	past := f.Lanes[lane]
	var stairs []vg.Point
	for i, point := range past.Bests {
		isLast := i+1 == len(past.Bests)
		until := f.Along(past.Run.Steps, past.Run.Evaluations)
		if !isLast {
			until = f.At(past.Bests[i+1])
		}
		// A stair too narrow to see is left out, to keep an SVG small.
		if end := at(until, point.Value); i == 0 || isLast || end.X-stairs[len(stairs)-1].X > 0.25 {
			stairs = append(stairs, at(f.At(point), point.Value), end)
		}
	}
	c.StrokeLines(style, c.ClipLinesY(stairs)...)
	if len(stairs) > 0 && c.ContainsY(stairs[len(stairs)-1].Y) {
		c.DrawGlyphNoClip(draw.GlyphStyle{Color: style.Color, Radius: 4, Shape: draw.CircleGlyph{}}, stairs[len(stairs)-1])
	}
}

func (r run) gaugeChart(f frame) *plot.Plot {
	history := slices.DeleteFunc(trace.Gauge(r.Snapshot), func(point engine.Point) bool { return float64(point.Steps) < f.From })
	values := trace.GaugeRange(r.Snapshot, history, r.scales.Values)
	a := f.newAxes(r.Method.Gauge, values.Low, values.High*1.05)
	if values.Log {
		a.y = makeLog(&a.Y, values.Low, values.High*1.2, values.Zero, unchanged)
	}
	return a.paint(func(c draw.Canvas, at locator) {
		var line []vg.Point
		for _, point := range history {
			line = append(line, at(float64(point.Steps), point.Value))
		}
		c.StrokeLines(gaugeLine, line)
	})
}
