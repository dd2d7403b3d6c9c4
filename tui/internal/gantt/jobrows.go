package gantt

import (
	"tabuloom/internal/text"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
)

// drawJobRows draws the machine's row, and under it each job's own with its
// dates and its cost. The rows keep the order of the file, so bars only slide.
func (d *drawing) drawJobRows() {
	jobs := len(d.in.Jobs)
	labels := canvas.Width(d.in.MachineLabel(0))
	for j := range jobs {
		labels = max(labels, canvas.Width(d.in.JobLabel(j)))
	}
	table := d.costTable()
	margin := 0
	for _, column := range table {
		margin += column.width + 1
	}
	d.frame(labels, margin)

	pitch := min((d.c.H-2)/jobs, 2)
	spare := d.c.H - 2 - jobs*pitch
	thickness := 1 + 2*min(spare/3, 1)
	gap := min(spare-thickness+1, 1)
	top := (spare - thickness + 1 - gap) / 2
	d.arc(d.bars.Row(top))
	middle := top + 1 + thickness/2
	d.label(middle, d.in.MachineLabel(0), d.Theme.Muted)
	d.machine(d.lines(top+1, thickness, row{0, -1}), 0)
	d.idle(d.bars.Row(middle))

	first := top + 1 + thickness + gap
	for j := range jobs {
		y := first + j*pitch
		slot := d.plan.Find(Operation{Job: j})
		style := canvas.Ink(d.Theme.Job(j)).Strong()
		if slot >= 0 && d.isMarked(slot) {
			style = d.Theme.Badge(d.Theme.Job(j))
		}
		d.label(y, d.in.JobLabel(j), style)
		d.jobRow(d.lines(y, 1, row{0, j}), j, slot)
	}
	right := d.gutter + d.bars.W
	for _, column := range table {
		right += column.width + 1
		d.c.Right(right, first-1, column.heading, d.Theme.Muted)
		for j, cell := range column.cells {
			d.c.Right(right, first+j*pitch, cell.Text, cell.Style)
		}
	}
}

// jobRow draws a job, whose slot is -1 while it is out of the sequence.
func (d *drawing) jobRow(line canvas.Canvas, j, slot int) {
	th := d.Theme
	job := &d.in.Jobs[j]
	due := min(d.column(job.Due), line.W-1)
	var b bar
	var first, end int
	late := false
	if slot >= 0 {
		b = d.makeBars([]int{slot})[0]
		first, end = b.cells(line.W)
		late = job.HasDue && d.plan.Schedule[slot].End[models.Modal] > job.Due
	}
	if d.traits.Releases {
		release := d.column(job.Release)
		line.Sub(release, 0, first-release, 1).Fill('┄', th.Faint)
		line.Set(release, 0, '▸', th.Muted)
		d.explain("▸", th.Muted, "ready")
	}
	switch {
	case late:
		line.Sub(due, 0, first-due, 1).Fill('━', th.Bad)
	case job.HasDue && slot >= 0:
		line.Sub(end, 0, due-end, 1).Fill('·', th.Faint)
	}
	if slot >= 0 {
		b.job = -1
		b.marked = false
		d.strip(line, []bar{b})
	}
	if !job.HasDue {
		return
	}
	style := th.Text
	if late {
		from := max(due, first)
		line.Sub(from, 0, end-from, 1).Fill('╱', b.ink)
		style = th.Bad
	}
	if due >= first && due < end {
		style = b.ink
	} else {
		style.Bg = th.Base.Bg
	}
	glyph := '◆'
	if float64(job.Due) > d.high {
		glyph = '→'
	}
	line.Set(due, 0, glyph, style)
	d.explain("◆", th.Text, "due")
	d.explain("━╱", th.Bad, "late")
}

// costHeadings name what one job adds to a criterion.
var costHeadings = map[models.Criterion]string{
	models.SumC: "ends", models.Cmax: "ends", models.SumWC: "w×end", models.SumF: "stays",
	models.SumT: "late", models.Tmax: "late", models.SumWT: "w×late", models.SumU: "late?",
	models.SumV: "undone", models.Vmax: "undone", models.Emax: "early",
}

type costColumn struct {
	heading string
	width   int
	cells   []canvas.Span // by job
}

// costTable has what each job adds to each criterion, in as many columns as
// leave the bars enough room.
func (d *drawing) costTable() []costColumn {
	var table []costColumn
	room := d.c.W / 3
	if d.counts(models.SumWT) || d.counts(models.SumWC) {
		weights := costColumn{heading: "weight", width: len("weight")}
		for j := range d.in.Jobs {
			written := text.Grouped(models.Decimal(d.in.Jobs[j].Weight, d.in.WeightScale))
			weights.cells = append(weights.cells, canvas.Span{Text: written, Style: d.Theme.Muted})
			weights.width = max(weights.width, len(written))
		}
		if d.c.W >= 60 {
			table = append(table, weights)
			room = room - weights.width - 1
		}
	}
	for _, term := range d.plan.Problem.Objective() {
		if column := d.costColumn(term.Criterion); column.width < room {
			table = append(table, column)
			room = room - column.width - 1
		}
	}
	return table
}

func (d *drawing) costColumn(criterion models.Criterion) costColumn {
	scale := d.in.CriterionScale(criterion)
	total := d.plan.Criteria()[criterion]
	column := costColumn{
		heading: costHeadings[criterion],
		cells:   make([]canvas.Span, len(d.in.Jobs)),
	}
	if len(d.plan.Problem.Objective()) == 1 && !criterion.IsMax() {
		column.heading = "cost"
	}
	// The width is that of the worst cost there could be, so that it never changes.
	column.width = len(column.heading)
	for j := range d.in.Jobs {
		worst := max(criterion.Of(&d.in.Jobs[j], int64(d.Horizon)), criterion.Of(&d.in.Jobs[j], 0))
		column.width = max(column.width, len(text.Count(worst/scale))+len(models.Decimal(1, scale))-1)
	}
	for _, slot := range d.plan.Schedule {
		share := criterion.Of(&d.in.Jobs[slot.Job], slot.End[models.Modal])
		cell := canvas.Span{Text: text.Grouped(models.Decimal(share, scale)), Style: d.Theme.Text}
		switch {
		case share == 0:
			cell.Style = d.Theme.Faint
		case criterion.IsMax() && share < total:
			cell.Style = d.Theme.Muted
		case criterion.IsMax():
			cell.Style = d.Theme.Bad.Strong()
			cell.Style.Underline = true
		}
		column.cells[slot.Job] = cell
	}
	return column
}
