package gantt

import (
	"fmt"

	"tabuloom/internal/export/trace"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
)

// drawOneMachine draws one row of jobs, and under it their dates and lateness.
func (d *drawing) drawOneMachine() {
	hasDue := d.traits.Due
	early := hasDue && d.counts(models.Emax)
	d.frame(max(canvas.Width(d.in.MachineLabel(0)), len("early")), 0)

	// Each part takes a line while there is one, in the order of importance.
	spare := d.c.H - 1
	take := func(wanted bool, lines int) int {
		if !wanted {
			return 0
		}
		lines = min(max(lines, 0), max(spare, 0))
		spare -= lines
		return lines
	}
	arc := take(true, 1)
	late := take(hasDue, 1)
	earliness := take(early, 1)
	dates := !d.crowded(len(d.visible(0)))
	due, release := take(hasDue && dates, 1), take(d.traits.Releases && dates, 1)
	thickness := 1 + take(true, 1)
	thickness += take(spare > 2 || !hasDue, 1)
	thickness += take(spare > 8 || !hasDue, 2)
	earliness += take(early, spare/2)
	late += take(hasDue, spare)

	y := spare / 2
	d.arc(d.bars.Sub(0, y, d.bars.W, arc))
	y += arc
	d.label(y+(thickness-1)/2, d.in.MachineLabel(0), d.Theme.Muted)
	if dense := d.machine(d.lines(y, thickness, machineRow(0)), 0); !dense {
		d.idle(d.bars.Row(y + (thickness-1)/2))
	}
	y += thickness
	if release > 0 {
		d.label(y, "ready", d.Theme.Muted)
		d.dates(y, '▸', func(job *models.Job) (int64, bool) { return job.Release, true })
	}
	y += release
	if due > 0 {
		d.label(y, "due", d.Theme.Muted)
		d.dates(y, '◆', func(job *models.Job) (int64, bool) { return job.Due, job.HasDue })
	}
	y += due
	if d.counts(models.SumWT) && d.plan.Setups != nil { // whose entry leaves less of the legend
		d.columns(y, late, "cost", "cost, up to %s", models.SumWT, d.Theme.Bad)
	} else if d.counts(models.SumWT) {
		d.columns(y, late, "cost", "cost of being late, up to %s", models.SumWT, d.Theme.Bad)
	} else {
		d.columns(y, late, "late", "up to %s late", models.SumT, d.Theme.Bad)
	}
	d.columns(y+late, earliness, "early", "up to %s early", models.Emax, d.Theme.Good)
}

// counts reports whether the objective has the criterion.
func (d *drawing) counts(criterion models.Criterion) bool {
	return trace.Counts(d.plan.Problem.Objective(), criterion)
}

// idle dots the gaps in which the machine waits for a release.
func (d *drawing) idle(line canvas.Canvas) {
	free := 0.0
	for _, slot := range d.visible(0) {
		from, to := d.span(slot)
		if d.plan.Setups != nil {
			from, _ = d.setupSpan(slot)
		}
		for x := int(free + 0.99); x+1 <= int(from) && d.before == nil; x++ {
			line.Set(x, 0, '·', d.Theme.Muted)
			d.explain("··", d.Theme.Muted, "idle")
		}
		free = max(free, to)
	}
}

// dates marks a date of each job in the job's colour, with its label where that
// covers nothing. Marked jobs come first.
func (d *drawing) dates(y int, glyph rune, date func(*models.Job) (int64, bool)) {
	line := d.bars.Row(y)
	mark := func(j int, labelled bool) {
		time, has := date(&d.in.Jobs[j])
		x := d.column(time)
		label := d.in.JobLabel(j)
		if !has || !line.Blank(x, 0, 1) {
			return
		}
		style := canvas.Ink(d.Theme.Job(j))
		line.Set(x, 0, glyph, style)
		if labelled && line.Blank(x+1, 0, canvas.Width(label)) {
			line.Text(x+1, 0, label, style.Strong())
		}
	}
	if d.Selected != nil {
		mark(d.Selected.Job, true)
	}
	for _, slot := range d.marked {
		mark(d.plan.Schedule[slot].Job, true)
	}
	for _, slot := range d.visible(0) {
		mark(d.plan.Schedule[slot].Job, false)
	}
}

// columns draws under each job what it adds to a criterion. Where jobs share a
// cell, the cell shows the largest. The legend has a %s for the largest of all.
func (d *drawing) columns(y, height int, label, legend string, criterion models.Criterion, style canvas.Style) {
	if height == 0 {
		return
	}
	c := d.bars.Sub(0, y, d.bars.W, height)
	d.label(y+height-1, label, d.Theme.Muted)
	shares := make([]int64, c.W)
	most := int64(0)
	bySlot := d.plan.shares(criterion)
	for _, slot := range d.visible(0) {
		share := bySlot[slot]
		if share == 0 {
			continue
		}
		from, to := d.span(slot)
		first, end := bar{from: from, to: to}.cells(c.W)
		if end <= first && from >= 0 {
			first, end = int(from), int(from)+1
		}
		for x := first; x < min(end, c.W); x++ {
			shares[x] = max(shares[x], share)
			most = max(most, share)
		}
	}
	if most == 0 {
		c.Text(0, height-1, "none", d.Theme.Faint)
		return
	}
	for x, share := range shares {
		chart.Column(c, x, float64(share)/float64(most), style)
	}
	d.explain("▂▆", style, fmt.Sprintf(legend, chart.Short(float64(most)/float64(d.in.CriterionScale(criterion)))))
}
