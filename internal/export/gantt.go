package export

import (
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"tabuloom/internal/export/figure"
	"tabuloom/internal/text"
	"tabuloom/models"
)

func ganttSlide(r run, page draw.Canvas) {
	g := newGantt(r, r.Best)
	g.draw(r.heading(page), g.schedule.Makespan()[models.High], "time")
}

// gantt is a schedule being drawn. Rows count from the top, each 1 high.
type gantt struct {
	in       *models.Instance
	schedule models.Schedule
	fuzzy    bool
	colours  []color.RGBA // by job
	critical map[int]bool // by index into the schedule

	// Set once the axes are laid out.
	canvas draw.Canvas
	toX    func(float64) vg.Length
	toY    func(float64) vg.Length
}

func newGantt(r run, sequence models.Sequence) *gantt {
	problem := r.Problem
	g := &gantt{in: r.named, schedule: problem.Schedule(sequence), fuzzy: r.named.IsFuzzy(), critical: map[int]bool{}}
	g.colours = jobColours(g.in, g.schedule)
	if graphed, ok := problem.(models.Graphed); ok {
		for _, i := range graphed.CriticalPaths(sequence)[models.Modal] {
			g.critical[i] = true
		}
	}
	return g
}

// draw shows the time from 0 to the horizon.
func (g *gantt) draw(page draw.Canvas, horizon int64, xLabel string) {
	horizon = max(horizon, 1)
	p := figure.New("", xLabel, "")
	p.X.Min, p.X.Max = 0, 1.01*g.units(horizon)
	p.Y.Scale = plot.InvertedScale{Normalizer: plot.LinearScale{}}
	p.Y.Tick.Length = 0
	layOut := g.machineRows
	if len(g.in.Machines) == 1 && len(g.schedule) == len(g.in.Jobs) && !g.fuzzy {
		layOut = g.jobRows
	}
	keys, paint := layOut(p, page.Size().Y-90, horizon)
	p.Add(painter(func(c draw.Canvas, p *plot.Plot) {
		g.canvas = c
		g.toX, g.toY = p.Transforms(&c)
		fill(c, color.White, c.Rectangle) // a grid along the rows would strike them through
		for _, tick := range p.X.Tick.Marker.Ticks(p.X.Min, p.X.Max) {
			c.StrokeLine2(draw.LineStyle{Color: figure.Faint, Width: 0.5}, g.toX(tick.Value), c.Min.Y, g.toX(tick.Value), c.Max.Y)
		}
		paint()
	}))
	p.Draw(legend(page, keys))
}

func (g *gantt) units(t int64) float64 { return float64(t) / float64(g.in.TimeScale) }

// x keeps a date that lies off the chart at its edge.
func (g *gantt) x(t int64) vg.Length {
	return min(max(g.toX(g.units(t)), g.canvas.Min.X), g.canvas.Max.X)
}

func (g *gantt) area(from, to int64, top, bottom float64) vg.Rectangle {
	return rectangle(g.x(from), g.toY(bottom), g.x(to), g.toY(top))
}

// rowLabels names as many of the rows as can be read in a height.
func rowLabels(p *plot.Plot, rows int, height vg.Length, label func(row int) string) []plot.Tick {
	const smallest = 9
	each := height / vg.Length(p.Y.Max-p.Y.Min)
	stride := int(math.Ceil(float64(smallest / each)))
	style := figure.Text(min(each*vg.Length(stride), 15))
	if stride > 1 {
		stride = 2 * stride
		style = figure.Text(13)
	}
	p.Y.Tick.Label.Font = style.Font
	var ticks []plot.Tick
	for row := 0; row < rows; row += stride {
		ticks = append(ticks, plot.Tick{Value: float64(row) + 0.5, Label: fit(style, label(row), 150) + " "})
	}
	return ticks
}

// machineRows is the usual Gantt chart, with a row for each machine.
func (g *gantt) machineRows(p *plot.Plot, height vg.Length, horizon int64) ([]key, func()) {
	machines := len(g.in.Machines)
	makespan := g.schedule.Makespan()
	p.Y.Min, p.Y.Max = 0, float64(machines)
	p.Y.Label.Text = "machine"
	p.Y.Tick.Marker = plot.ConstantTicks(rowLabels(p, machines, height, g.in.MachineLabel))
	ending := draw.LineStyle{Color: figure.Ink, Width: 1.5, Dashes: []vg.Length{5, 3}}
	decimal := func(component int) string { return models.Decimal(makespan[component], g.in.TimeScale) }
	label := text.Fuzzy(decimal(models.Low), decimal(models.Modal), decimal(models.High))
	keys := append(g.barKeys(horizon), lineKey("makespan "+label, ending))
	return keys, func() {
		if g.fuzzy {
			fill(g.canvas, figure.Band(figure.Tint(figure.Muted, 0.5)), g.area(makespan[models.Low], makespan[models.High], 0, p.Y.Max))
		}
		g.bars(horizon, func(machine int) (top, bottom float64) { return float64(machine) + 0.08, float64(machine) + 0.92 })
		if x := g.x(makespan[models.Modal]); x < g.canvas.Max.X {
			g.canvas.StrokeLine2(ending, x, g.canvas.Min.Y, x, g.canvas.Max.Y)
		}
	}
}

// crowded reports whether the mean operation is too narrow to be seen.
func (g *gantt) crowded(horizon int64) bool {
	var work float64
	for j := range g.in.Jobs {
		work += float64(g.in.Jobs[j].Work())
	}
	return len(g.schedule) > 500 && work/float64(len(g.schedule))/float64(horizon) < 1/float64(figure.Width)
}

func (g *gantt) barKeys(horizon int64) []key {
	if g.crowded(horizon) {
		return []key{boxKey("busy (paler: partly idle)", figure.Colour(0))}
	}
	keys := []key{boxKey("a job's operation", figure.Fill(0))}
	if g.fuzzy {
		sample := func(c draw.Canvas, a vg.Rectangle) {
			triangle(c, figure.Fill(0), [3]vg.Length{a.Min.X, a.Min.X + 10, a.Max.X}, a.Min.Y, a.Max.Y)
		}
		keys = []key{boxKey("modal times", figure.Fill(0)), {"possible starts (below) and ends (above)", sample}}
	}
	if len(g.critical) > 0 {
		keys = append(keys, key{"critical path", func(c draw.Canvas, area vg.Rectangle) { outline(c, figure.Ink, 2, area) }})
	}
	return keys
}

// bars draws every operation in the row of its machine.
func (g *gantt) bars(horizon int64, row func(machine int) (top, bottom float64)) {
	if g.crowded(horizon) {
		g.load(horizon, row)
		return
	}
	var critical []vg.Rectangle
	for i, slot := range g.schedule {
		top, bottom := row(slot.Machine)
		if quarter := (bottom - top) / 4; g.fuzzy {
			g.fuzzyTriangle(slot.Job, slot.End, top+quarter, top)
			g.fuzzyTriangle(slot.Job, slot.Start, bottom-quarter, bottom)
			top, bottom = top+quarter, bottom-quarter
		}
		area := g.area(slot.Start[models.Modal], slot.End[models.Modal], top, bottom)
		fill(g.canvas, g.colours[slot.Job], area)
		if area.Size().X > 4 {
			outline(g.canvas, color.White, 0.75, area)
			caption(g.canvas, g.in.JobLabel(slot.Job), area)
		}
		if g.critical[i] {
			critical = append(critical, area)
		}
	}
	for _, area := range critical {
		outline(g.canvas, figure.Ink, min(2, area.Size().Y/8), area)
	}
}

func (g *gantt) fuzzyTriangle(job int, t models.Time, base, tip float64) {
	if !t.IsCrisp() {
		corners := [3]vg.Length{g.x(t[models.Low]), g.x(t[models.Modal]), g.x(t[models.High])}
		triangle(g.canvas, g.colours[job], corners, g.toY(base), g.toY(tip))
	}
}

func triangle(c draw.Canvas, colour color.RGBA, x [3]vg.Length, base, tip vg.Length) {
	corners := []vg.Point{{X: x[0], Y: base}, {X: x[1], Y: tip}, {X: x[2], Y: base}}
	c.FillPolygon(figure.Band(colour), corners)
	c.StrokeLines(draw.LineStyle{Color: colour, Width: 1.2}, corners)
}

// load shades each stretch of a row by the share of it that is busy.
func (g *gantt) load(horizon int64, row func(machine int) (top, bottom float64)) {
	const stretches, shades = 400, 8
	length := float64(horizon) / stretches
	busy := make([][stretches]float64, len(g.in.Machines))
	for _, slot := range g.schedule {
		from, to := float64(slot.Start[models.Modal])/length, float64(slot.End[models.Modal])/length
		for k := int(from); k < stretches && float64(k) < to; k++ {
			busy[slot.Machine][k] += min(to, float64(k+1)) - max(from, float64(k))
		}
	}
	for machine := range busy {
		top, bottom := row(machine)
		shade := func(k int) float64 { return math.Ceil(busy[machine][k]*shades-1e-6) / shades }
		for first, k := 0, 1; k <= stretches; k++ {
			if k < stretches && shade(k) == shade(first) {
				continue
			}
			if shade(first) > 0 {
				left := g.toX(g.units(horizon) * float64(first) / stretches)
				right := g.toX(g.units(horizon) * float64(k) / stretches)
				fill(g.canvas, figure.Tint(figure.Colour(0), shade(first)), rectangle(left, g.toY(bottom), right, g.toY(top)))
			}
			first = k
		}
	}
}
