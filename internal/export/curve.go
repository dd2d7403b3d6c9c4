package export

import (
	"math"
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
	referenceLine = draw.LineStyle{Color: figure.Colour(2), Width: 2, Dashes: []vg.Length{8, 5}}
	changeLine    = draw.LineStyle{Color: figure.Muted, Width: 1, Dashes: []vg.Length{2, 3}}
	gaugeLine     = draw.LineStyle{Color: figure.Colour(6), Width: 2}
)

// curveSlide charts the objective, and under it the method's gauge if it has one.
func curveSlide(r run, page draw.Canvas) {
	frame := r.frame()
	page = legend(r.heading(page), r.curveKeys(frame))
	objective := r.curveChart(frame)
	if r.Method.Gauge == "" || len(trace.Gauge(r.Snapshot)) == 0 {
		objective.Draw(page)
		return
	}
	gauge := r.gaugeChart(frame)
	objective.X.Label.Text = ""
	upper, lower := split(page, 0.62)
	upper.Min.Y += 10
	// Labels of unequal width must not shift one chart against the other.
	shift := objective.DataCanvas(upper).Min.X - gauge.DataCanvas(lower).Min.X
	objective.Draw(draw.Crop(upper, max(-shift, 0), 0, 0, 0))
	gauge.Draw(draw.Crop(lower, max(shift, 0), 0, 0, 0))
}

// frame is the part of the curve that a chart shows.
type frame struct {
	steps     float64
	low, high float64
	cut       bool // early values lie above high
}

// frame leaves out the high values of the first steps, which would flatten the rest.
func (r run) frame() frame {
	past := trace.Of(r.Snapshot)
	f := frame{steps: float64(max(r.lastStep(), 1)), low: math.Inf(1)}
	var highest, later float64
	for _, bucket := range past.Buckets() {
		f.low, highest = min(f.low, bucket.Low), max(highest, bucket.High)
		if float64(bucket.Steps) > f.steps/10 {
			later = max(later, bucket.High)
		}
	}
	for i, best := range past.Bests {
		f.low, highest = min(f.low, best.Value), max(highest, best.Value)
		if float64(best.Steps) > f.steps/10 || i > len(past.Bests)*3/4 {
			later = max(later, best.Value)
		}
	}
	if r.reference != nil {
		f.low, highest = min(f.low, r.reference.Value), max(highest, r.reference.Value)
	}
	f.low, f.high = min(f.low, highest), highest
	if roomy := later + (later - f.low); later > f.low && roomy < highest {
		f.high = roomy
		f.cut = true
	}
	margin := (f.high - f.low) / 20
	if margin == 0 {
		margin = 1
	}
	f.low, f.high = f.low-margin, f.high+margin
	return f
}

func (r run) curveKeys(f frame) []key {
	past := trace.Of(r.Snapshot)
	keys := []key{{"current", func(c draw.Canvas, area vg.Rectangle) {
		fill(c, figure.Band(figure.Colour(0)), area)
		lineKey("", currentLine).sample(c, area)
	}}, lineKey("best so far", bestLine)}
	if r.reference != nil {
		keys = append(keys, lineKey(r.referenceLabel(), referenceLine))
	}
	if len(r.changes()) > 0 {
		keys = append(keys, lineKey("change", changeLine))
	}
	if f.cut && len(past.Bests) > 0 && past.Bests[0].Value > f.high {
		keys = append(keys, key{"starts above the chart, at " + figure.Number(past.Bests[0].Value), func(draw.Canvas, vg.Rectangle) {}})
	}
	return keys
}

func stepChart(yLabel string, steps, low, high float64) *plot.Plot {
	p := figure.New("", "step", yLabel)
	p.X.Min, p.X.Max = 0, steps
	p.Y.Min, p.Y.Max = low, high
	p.X.Tick.Marker = figure.Ticks{Whole: true}
	return p
}

func (r run) curveChart(f frame) *plot.Plot {
	past := trace.Of(r.Snapshot)
	p := stepChart(r.objectiveLabel(), f.steps, f.low, f.high)
	p.Add(painter(func(c draw.Canvas, p *plot.Plot) {
		toX, toY := p.Transforms(&c)
		at := func(step int64, value float64) vg.Point { return vg.Point{X: toX(float64(step)), Y: toY(value)} }
		var lows, highs, current, best []vg.Point
		for _, b := range past.Buckets() {
			lows = append(lows, at(b.Steps, min(b.Low, f.high)))
			highs = append(highs, at(b.Steps, min(b.High, f.high)))
			current = append(current, at(b.Steps, b.Current))
		}
		slices.Reverse(highs)
		c.FillPolygon(figure.Band(figure.Colour(0)), append(lows, highs...))
		c.StrokeLines(currentLine, c.ClipLinesY(current)...)
		for i, point := range past.Bests {
			until := r.lastStep()
			if i+1 < len(past.Bests) {
				until = past.Bests[i+1].Steps
			}
			// A stair too narrow to see is left out, to keep an SVG small.
			if end := at(until, point.Value); i == 0 || until == r.lastStep() || end.X-best[len(best)-1].X > 0.25 {
				best = append(best, at(point.Steps, point.Value), end)
			}
		}
		c.StrokeLines(bestLine, c.ClipLinesY(best)...)
		if len(best) > 0 && c.ContainsY(best[len(best)-1].Y) {
			c.DrawGlyphNoClip(draw.GlyphStyle{Color: bestLine.Color, Radius: 4, Shape: draw.CircleGlyph{}}, best[len(best)-1])
		}
		if r.reference != nil {
			c.StrokeLine2(referenceLine, c.Min.X, toY(r.reference.Value), c.Max.X, toY(r.reference.Value))
		}
		markChanges(c, toX, r.changes())
	}))
	return p
}

// markChanges draws a line at each change, and labels those for which there is room.
func markChanges(c draw.Canvas, toX func(float64) vg.Length, changes []engine.Change) {
	const lineHeight = 18
	style := figure.Text(14)
	for _, change := range changes {
		c.StrokeLine2(changeLine, toX(float64(change.Step)), c.Min.Y, toX(float64(change.Step)), c.Max.Y)
	}
	taken := make([]vg.Length, max(int(c.Size().Y/2/lineHeight), 1)) // how far each line of labels is written
	for _, change := range changes {
		label := fit(style, change.Label(), c.Size().X/3)
		x := toX(float64(change.Step)) + 4
		width := style.Width(label)
		if x+width > c.Max.X {
			x -= width + 8
		}
		if line := slices.IndexFunc(taken, func(end vg.Length) bool { return end < x }); line >= 0 {
			y := c.Max.Y - lineHeight*vg.Length(line+1)
			fill(c, figure.Tint(figure.Muted, 0.08), rectangle(x-2, y, x+width+2, y+lineHeight-1))
			c.FillText(style, vg.Point{X: x, Y: y + 2}, label)
			taken[line] = x + width + 8
		}
	}
}

func (r run) gaugeChart(f frame) *plot.Plot {
	history := trace.Gauge(r.Snapshot)
	var low, high float64
	for _, point := range history {
		low, high = min(low, point.Value), max(high, point.Value)
	}
	if high == low {
		high = 1
	}
	p := stepChart(r.Method.Gauge, f.steps, low, high*1.05)
	p.Add(painter(func(c draw.Canvas, p *plot.Plot) {
		toX, toY := p.Transforms(&c)
		var line []vg.Point
		for _, point := range history {
			line = append(line, vg.Point{X: toX(float64(point.Steps)), Y: toY(point.Value)})
		}
		c.StrokeLines(gaugeLine, line)
	}))
	return p
}
