package export

import (
	"cmp"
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

var (
	lateColour = figure.Colour(1)
	dueColour  = figure.Ink
	waitColour = figure.Tint(figure.Muted, 0.3)
)

// mostJobRows is how many rows can be told apart. Beyond it, jobs share a row.
const mostJobRows = 150

// thinRow is the height below which a shop's job is drawn as one bar.
const thinRow = 6

func (g *gantt) hasDueDates() bool {
	return slices.ContainsFunc(g.in.Jobs, func(job models.Job) bool { return job.HasDue })
}

// jobRows charts the machines, and under them a row for each job, with its dates,
// in the order in which they end.
func (g *gantt) jobRows(p *plot.Plot, height vg.Length, horizon int64) ([]key, func()) {
	courses := trace.Courses(g.in, g.schedule)
	slices.SortFunc(courses, func(a, b trace.Course) int { return cmp.Or(cmp.Compare(a.End, b.End), a.Slots[0]-b.Slots[0]) })
	jobs, machines := len(courses), float64(len(g.in.Machines))
	machineRow := max(float64(jobs)/9, 1.3)
	gap := 0.0
	if machines > 1 {
		machineRow = max(min(machineRow, float64(jobs)/machines), 1.3)
		gap = machineRow / 3
	}
	p.Y.Min, p.Y.Max = -machines*machineRow-gap, float64(jobs)
	ticks := g.jobTicks(p, height, courses)
	stride := int(math.Ceil(float64(p.Y.Tick.Label.Font.Size/height)*(p.Y.Max-p.Y.Min)/machineRow - 0.1))
	for machine := 0; machine < len(g.in.Machines); machine += max(stride, 1) {
		label := fit(p.Y.Tick.Label, g.in.MachineLabel(machine), 150) + " "
		ticks = append(ticks, plot.Tick{Value: p.Y.Min + (float64(machine)+0.45)*machineRow, Label: label})
	}
	p.Y.Tick.Marker = plot.ConstantTicks(ticks)

	keys := g.barKeys(horizon)
	if g.in.HasReleases() {
		keys = append(keys, boxKey("released, waiting", waitColour))
	}
	if g.hasDueDates() {
		dueKey := key{"due date", func(c draw.Canvas, area vg.Rectangle) { dueMark(c, area.Min.X+13, area) }}
		keys = append(keys, dueKey, boxKey("tardiness", lateColour))
	}
	each := (jobs + mostJobRows - 1) / mostJobRows
	if each > 1 {
		keys = append(keys, key{"a row is the mean of " + counted(int64(each), "job"), func(draw.Canvas, vg.Rectangle) {}})
	}
	if machines > 1 {
		keys = append(keys, g.endKeys()...)
	}
	row := func(machine int) (top, bottom float64) {
		return p.Y.Min + (float64(machine)+0.05)*machineRow, p.Y.Min + (float64(machine)+0.85)*machineRow
	}
	return keys, func() {
		g.bars(horizon, row)
		if machines > 1 {
			g.ends(row)
			y := g.toY(-0.7 * gap)
			g.canvas.StrokeLine2(draw.LineStyle{Color: figure.Muted, Width: 0.75}, g.canvas.Min.X, y, g.canvas.Max.X, y)
		}
		for first := 0; first < jobs; first += each {
			g.jobRow(first, courses[first:min(first+each, jobs)])
		}
	}
}

// jobTicks names the jobs' rows, or counts them if they are too thin for that.
func (g *gantt) jobTicks(p *plot.Plot, height vg.Length, courses []trace.Course) []plot.Tick {
	p.Y.Label.Text = "job"
	ticks := rowLabels(p, len(courses), height, func(row int) string { return g.in.JobLabel(g.jobOf(courses[row])) })
	if len(ticks) < len(courses) {
		p.Y.Label.Text = "position"
		p.Y.Tick.Label.Font = figure.Text(15).Font
		ticks = figure.Ticks{Whole: true}.Ticks(1, float64(len(courses)))
		for i := range ticks {
			ticks[i].Value -= 0.5
			ticks[i].Label += " "
		}
	}
	if len(g.in.Machines) > 1 {
		p.Y.Label.Text = "machines, then jobs as they end"
	}
	return ticks
}

func (g *gantt) jobOf(course trace.Course) int { return g.schedule[course.Slots[0]].Job }

// jobRow draws some jobs as one, with their mean dates, from a row on.
func (g *gantt) jobRow(first int, courses []trace.Course) {
	var wait, late, due, dated float64
	from, to := courses[0].Start, courses[len(courses)-1].End
	for _, course := range courses {
		job := &g.in.Jobs[g.jobOf(course)]
		from = min(from, course.Start)
		wait += float64(course.Start-job.Release) / float64(len(courses))
		late += float64(course.Share(job, models.SumT)) / float64(len(courses))
		if job.HasDue {
			due += float64(job.Due)
			dated++
		}
	}
	at := func(share float64) float64 { return float64(first) + share*float64(len(courses)) }
	if g.in.HasReleases() {
		fill(g.canvas, waitColour, g.area(from-int64(math.Round(wait)), from, at(0.25), at(0.6)))
	}
	bar := g.area(from, to, at(0.08), at(0.92))
	tardiness := func(top float64) {
		if late > 0 {
			fill(g.canvas, lateColour, g.area(to-int64(math.Round(late)), to, at(top), at(0.92)))
		}
	}
	switch shop := len(g.in.Machines) > 1; {
	case shop && (len(courses) > 1 || bar.Size().Y < thinRow): // in which operations would hide the tardiness
		fill(g.canvas, figure.Colour(0), bar)
		tardiness(0.08)
	case len(courses) > 1:
		tardiness(0.72)
		fill(g.canvas, figure.Colour(0), bar)
	default:
		g.course(courses[0], at)
		tardiness(0.72)
		if shop && late > 0 {
			g.after(bar, "+"+trace.Time(g.in, int64(late)), lateColour)
		}
	}
	if x := g.x(int64(math.Round(due / max(dated, 1)))); dated > 0 && x < g.canvas.Max.X {
		dueMark(g.canvas, x, bar)
	}
}

// course draws a job's operations in its row, whose heights at gives. In a shop they bear their machines' names.
func (g *gantt) course(course trace.Course, at func(share float64) float64) {
	for _, i := range course.Slots {
		slot := g.schedule[i]
		from, to := slot.Start[models.Modal], slot.End[models.Modal]
		area := g.area(from, to, at(0.08), at(0.92))
		fill(g.canvas, g.colours[slot.Job], area)
		if len(g.in.Machines) == 1 {
			g.setup(i, at(0.08), at(0.92))
			caption(g.canvas, g.in.JobLabel(slot.Job), g.area(from, to, at(0.08), at(0.78)))
		} else {
			outline(g.canvas, color.White, 0.75, area)
			caption(g.canvas, g.in.MachineLabel(slot.Machine), g.area(from, to, at(0.08), at(0.64)))
		}
	}
}

func dueMark(c draw.Canvas, x vg.Length, row vg.Rectangle) {
	fill(c, dueColour, rectangle(x-1.25, row.Min.Y, x+1.25, row.Max.Y))
}
