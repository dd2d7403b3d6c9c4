package gantt

import (
	"slices"

	"tabuloom/tui/internal/canvas"
)

// drawJobRows draws the machine's row, and under it each job's own with its
// dates and its cost. The rows keep the order of the file, so bars only slide.
func (d *drawing) drawJobRows() {
	jobs := len(d.in.Jobs)
	table := d.costTable()
	d.frame(max(canvas.Width(d.in.MachineLabel(0)), d.jobLabelsWidth()), table.width())

	pitch := min((d.c.H-2)/jobs, 2)
	spare := d.c.H - 2 - jobs*pitch
	thickness := 1 + 2*min(spare/3, 1)
	gap := min(spare-thickness+1, 1)
	top := (spare - thickness + 1 - gap) / 2
	d.arc(d.bars.Row(top))
	middle := top + 1 + thickness/2
	d.label(middle, d.in.MachineLabel(0), d.Theme.Muted)
	d.machine(d.lines(top+1, thickness, machineRow(0)), 0)
	d.idle(d.bars.Row(middle))

	d.jobRows(top+1+thickness+gap, pitch, table)
}

func (d *drawing) jobLabelsWidth() (width int) {
	for j := range d.in.Jobs {
		width = max(width, canvas.Width(d.in.JobLabel(j)))
	}
	return width
}

// jobRows draws them from a line on, and the table's headings on the line before.
func (d *drawing) jobRows(first, pitch int, table costTable) {
	for j, course := range d.plan.Courses() {
		y := first + j*pitch
		style := canvas.Ink(d.Theme.Job(j)).Strong()
		if slices.ContainsFunc(course.Slots, d.isMarked) {
			style = d.Theme.Badge(d.Theme.Job(j))
		}
		d.label(y, d.in.JobLabel(j), style)
		d.jobRow(d.lines(y, 1, row{job: j}), j)
	}
	right := d.c.W - table.width()
	for _, column := range table {
		right += column.width + 1
		d.c.Right(right, first-1, column.heading, d.Theme.Muted)
		for j, cell := range column.cells {
			d.c.Right(right, first+j*pitch, cell.Text, cell.Style)
		}
	}
}

// jobRow draws a job, which has no bars while it is out of the sequence.
func (d *drawing) jobRow(line canvas.Canvas, j int) {
	th := d.Theme
	job, course := &d.in.Jobs[j], d.plan.Courses()[j]
	bars := make([]bar, len(course.Slots))
	var first, end int
	for i, slot := range course.Slots {
		bars[i] = d.makeBar(slot)
		bars[i].job = -1
		bars[i].marked = false
		bars[i].late = false
		first, _ = bars[0].cells(line.W)
		_, end = bars[i].cells(line.W)
	}
	due, glyph := d.dueMark(j)
	late := d.lateness(j) > 0
	if d.traits.Releases {
		release := d.column(job.Release)
		line.Sub(release, 0, first-release, 1).Fill('┄', th.Faint)
		line.Set(release, 0, '▸', th.Muted)
		d.explain("▸", th.Muted, "ready")
	}
	switch {
	case late:
		line.Sub(due, 0, end-due, 1).Fill('━', th.Bad)
	case job.HasDue && course.Done:
		line.Sub(end, 0, due-end, 1).Fill('·', th.Faint)
	}
	if d.traits.OneMachine && d.plan.Setups != nil {
		d.strip(line, append(d.setupBars(course.Slots), bars...))
	} else {
		d.strip(line, bars)
	}
	if !job.HasDue {
		return
	}
	style := th.Text.On(th.Base.Bg)
	if late {
		style.Fg = th.Bad.Fg
	}
	for _, b := range bars {
		from, to := b.cells(line.W)
		if due >= from && due < to {
			style = b.ink
		}
		from = max(due, from)
		if late {
			line.Sub(from, 0, to-from, 1).Fill('╱', b.ink)
		}
	}
	line.Set(due, 0, glyph, style)
	d.explain("◆", th.Text, "due")
	d.explain("━╱", th.Bad, "late")
}
