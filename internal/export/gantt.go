package export

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"tabuloom/internal/export/figure"
	"tabuloom/internal/export/trace"
	"tabuloom/models"
)

func ganttSlide(r run, page draw.Canvas) {
	g := newGantt(r, r.Best)
	g.draw(r.heading(page), g.horizon(), "time")
}

// gantt is a schedule being drawn. Rows count from the top, each 1 high.
type gantt struct {
	in       *models.Instance
	schedule models.Schedule
	fuzzy    bool
	setups   []int64 // before each slot
	// dated says that the objective goes by due dates, and ending that it has the makespan.
	dated, ending bool
	colours       []color.RGBA // by job
	critical      map[int]bool // by index into the schedule

	// Set once the axes are laid out.
	canvas draw.Canvas
	toX    func(float64) vg.Length
	toY    func(float64) vg.Length
}

func newGantt(r run, sequence models.Sequence) *gantt {
	problem := r.Problem
	g := &gantt{in: r.named, schedule: problem.Schedule(sequence), fuzzy: r.named.IsFuzzy(), critical: map[int]bool{}}
	g.colours = jobColours(g.in, g.schedule)
	g.setups = g.schedule.Setups(g.in)
	g.dated = g.hasDueDates() && trace.GoesByDueDates(problem.Objective())
	g.ending = trace.Counts(problem.Objective(), models.Cmax)
	if graphed, ok := problem.(models.Graphed); ok && g.ending && !g.parallel() {
		for _, i := range graphed.CriticalPaths(sequence)[models.Modal] {
			g.critical[i] = true
		}
	}
	return g
}

// horizon is the makespan, or in a shop a little more if that brings due dates into view.
func (g *gantt) horizon() int64 {
	end := g.schedule.Makespan()[models.High]
	horizon := end
	for j := range g.in.Jobs {
		if job := &g.in.Jobs[j]; g.dated && len(g.in.Machines) > 1 && job.HasDue && job.Due <= end+end/4 {
			horizon = max(horizon, job.Due)
		}
	}
	return horizon
}

// draw shows the time from 0 to the horizon.
func (g *gantt) draw(page draw.Canvas, horizon int64, xLabel string) {
	horizon = max(horizon, 1)
	p := figure.New("", xLabel, "")
	p.X.Min, p.X.Max = 0, 1.01*g.units(horizon)
	p.Y.Scale = plot.InvertedScale{Normalizer: plot.LinearScale{}}
	p.Y.Tick.Length = 0
	layOut := g.machineRows
	if len(g.in.Machines) == 1 && len(g.schedule) == len(g.in.Jobs) && !g.fuzzy || g.dated {
		layOut = g.jobRows
	}
	if g.dated && len(g.in.Machines) > 1 || g.parallel() {
		p.X.Max *= 1.06 // for the figures after the bars
	}
	if g.parallel() && !g.dated && g.in.Clock.Start != "" {
		p.X.Max *= 1.12 // which are dates
	}
	if ticks := clockTicks(g.in.Clock, p.X.Max); ticks != nil {
		p.X.Tick.Marker = plot.ConstantTicks(ticks)
	}
	if g.in.Clock.Start != "" {
		p.X.Label.Text += ", from " + g.in.Moment(0)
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

// clockTicks mark round hours or days, or are nil where times are bare numbers.
func clockTicks(clock models.Clock, high float64) (ticks []plot.Tick) {
	const most = 8
	times, labels := clock.Ticks(0, 0.97*high, most) // a date at the very end would leave the page
	for i, time := range times {
		ticks = append(ticks, plot.Tick{Value: time, Label: labels[i]})
	}
	return ticks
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
	p.Y.Min, p.Y.Max = 0, float64(machines)
	p.Y.Label.Text = "machine"
	p.Y.Tick.Marker = plot.ConstantTicks(rowLabels(p, machines, height, g.in.MachineLabel))
	return slices.Concat(g.barKeys(horizon), g.endKeys()), func() {
		if makespan := g.schedule.Makespan(); g.fuzzy {
			fill(g.canvas, figure.Band(figure.Tint(figure.Muted, 0.5)), g.area(makespan[models.Low], makespan[models.High], 0, p.Y.Max))
		}
		row := func(machine int) (top, bottom float64) { return float64(machine) + 0.08, float64(machine) + 0.92 }
		g.bars(horizon, row)
		g.ends(row)
	}
}

// crowded reports whether the mean operation is too narrow to be seen.
func (g *gantt) crowded(horizon int64) bool {
	var work float64
	for _, slot := range g.schedule {
		work += float64(slot.End[models.Modal] - slot.Start[models.Modal])
	}
	return len(g.schedule) > 500 && work/float64(len(g.schedule))/float64(horizon) < 1/float64(figure.Width)
}

func (g *gantt) barKeys(horizon int64) []key {
	if g.crowded(horizon) {
		return append([]key{boxKey("busy (paler: partly idle)", figure.Colour(0))}, g.setupKeys(" (its share of the height)")...)
	}
	name := "a job's operation"
	if len(g.schedule) == len(g.in.Jobs) {
		name = "job"
	}
	keys := append([]key{boxKey(name, figure.Fill(0))}, g.setupKeys("")...)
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
		g.setup(i, top, bottom)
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
