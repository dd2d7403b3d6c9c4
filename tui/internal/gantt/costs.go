package gantt

import (
	"slices"

	"tabuloom/internal/export/trace"
	"tabuloom/internal/text"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
)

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

type costTable []costColumn

func (t costTable) width() (width int) {
	for _, column := range t {
		width += column.width + 1
	}
	return width
}

// costTable has what each job adds to each criterion, in as many columns as
// leave the bars enough room.
func (d *drawing) costTable() (table costTable) {
	if d.traits.Dated {
		table = append(table, d.lateColumn())
	}
	room := d.c.W/3 - table.width()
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
		repeated := d.traits.Dated && costHeadings[term.Criterion] == "late"
		if column := d.costColumn(term.Criterion); column.width < room && !repeated {
			table = append(table, column)
			room = room - column.width - 1
		}
	}
	return table
}

// isWeighted reports whether any job's weight bears on the criterion.
func (d *drawing) isWeighted(criterion models.Criterion) bool {
	return (criterion == models.SumWC || criterion == models.SumWT) &&
		slices.ContainsFunc(d.in.Jobs, func(job models.Job) bool { return job.Weight != d.in.WeightScale })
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
	write := func(share int64) string { return text.Grouped(models.Decimal(share, scale)) }
	isTime := trace.HasClock(d.in) && scale == d.in.TimeScale && criterion != models.SumU && !d.isWeighted(criterion)
	if isTime {
		write = d.in.Length
	}
	// The width is that of the worst cost there could be, so that it never changes.
	column.width = len(column.heading)
	for j := range d.in.Jobs {
		worst := max(criterion.Of(&d.in.Jobs[j], int64(d.Horizon)), criterion.Of(&d.in.Jobs[j], 0))
		column.width = max(column.width, len(text.Count(worst/scale))+len(models.Decimal(1, scale))-1)
	}
	if isTime {
		column.width = max(column.width, d.timeWidth())
	}
	for j, course := range d.plan.Courses() {
		if !course.Done {
			continue
		}
		share := course.Share(&d.in.Jobs[j], criterion)
		cell := canvas.Span{Text: write(share), Style: d.Theme.Text}
		switch {
		case share == 0:
			cell.Style = d.Theme.Faint
		case criterion.IsMax() && share < total:
			cell.Style = d.Theme.Muted
		case criterion.IsMax():
			cell.Style = d.Theme.Bad.Strong()
			cell.Style.Underline = true
		}
		column.cells[j] = cell
	}
	return column
}
