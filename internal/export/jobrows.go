package export

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"tabuloom/internal/export/figure"
	"tabuloom/models"
)

var (
	lateColour = figure.Colour(1)
	dueColour  = figure.Ink
	waitColour = figure.Tint(figure.Muted, 0.3)
)

// mostJobRows is how many rows can be told apart. Beyond it, jobs share a row.
const mostJobRows = 150

// jobRows charts one machine: its own row, and under it a row for each job in
// the order of the schedule, with its dates.
func (g *gantt) jobRows(p *plot.Plot, height vg.Length, horizon int64) ([]key, func()) {
	jobs := len(g.schedule)
	machineRow := max(float64(jobs)/9, 1.3)
	p.Y.Min, p.Y.Max = -machineRow, float64(jobs)
	p.Y.Label.Text = "job"
	ticks := rowLabels(p, jobs, height, func(row int) string { return g.in.JobLabel(g.schedule[row].Job) })
	if len(ticks) < jobs {
		p.Y.Label.Text = "position"
		p.Y.Tick.Label.Font = figure.Text(15).Font
		ticks = figure.Ticks{Whole: true}.Ticks(1, float64(jobs))
		for i := range ticks {
			ticks[i].Value -= 0.5
			ticks[i].Label += " "
		}
	}
	machineTick := plot.Tick{Value: -0.55 * machineRow, Label: fit(p.Y.Tick.Label, g.in.MachineLabel(0), 150) + " "}
	p.Y.Tick.Marker = plot.ConstantTicks(append(ticks, machineTick))

	keys := []key{boxKey("job", figure.Fill(0))}
	each := (jobs + mostJobRows - 1) / mostJobRows
	if g.crowded(horizon) {
		keys = g.barKeys(horizon)
	}
	if g.in.HasReleases() {
		keys = append(keys, boxKey("released, waiting", waitColour))
	}
	if slices.ContainsFunc(g.in.Jobs, func(job models.Job) bool { return job.HasDue }) {
		dueKey := key{"due date", func(c draw.Canvas, area vg.Rectangle) { dueMark(c, area.Min.X+13, area) }}
		keys = append(keys, dueKey, boxKey("tardiness", lateColour))
	}
	if each > 1 {
		keys = append(keys, key{"a row is the mean of " + counted(int64(each), "job"), func(draw.Canvas, vg.Rectangle) {}})
	}
	return keys, func() {
		g.bars(horizon, func(int) (top, bottom float64) { return -0.95 * machineRow, -0.15 * machineRow })
		for first := 0; first < jobs; first += each {
			g.jobRow(first, min(first+each, jobs))
		}
	}
}

// jobRow draws the jobs at some positions as one, with their mean dates.
func (g *gantt) jobRow(first, end int) {
	slots := g.schedule[first:end]
	var wait, late, due, dated float64
	for _, slot := range slots {
		job := &g.in.Jobs[slot.Job]
		wait += float64(slot.Start[models.Modal]-job.Release) / float64(len(slots))
		late += float64(models.SumT.Of(job, slot.End[models.Modal])) / float64(len(slots))
		if job.HasDue {
			due += float64(job.Due)
			dated++
		}
	}
	from, to := slots[0].Start[models.Modal], slots[len(slots)-1].End[models.Modal]
	at := func(share float64) float64 { return float64(first) + share*float64(len(slots)) }
	if g.in.HasReleases() {
		fill(g.canvas, waitColour, g.area(from-int64(math.Round(wait)), from, at(0.25), at(0.6)))
	}
	bar := g.area(from, to, at(0.08), at(0.92))
	if len(slots) == 1 {
		fill(g.canvas, g.colours[slots[0].Job], bar)
		caption(g.canvas, g.in.JobLabel(slots[0].Job), g.area(from, to, at(0.08), at(0.78)))
	}
	if late > 0 {
		fill(g.canvas, lateColour, g.area(to-int64(math.Round(late)), to, at(0.72), at(0.92)))
	}
	if len(slots) > 1 {
		fill(g.canvas, figure.Colour(0), bar)
	}
	if x := g.x(int64(math.Round(due / max(dated, 1)))); dated > 0 && x < g.canvas.Max.X {
		dueMark(g.canvas, x, bar)
	}
}

func dueMark(c draw.Canvas, x vg.Length, row vg.Rectangle) {
	fill(c, dueColour, rectangle(x-1.25, row.Min.Y, x+1.25, row.Max.Y))
}
