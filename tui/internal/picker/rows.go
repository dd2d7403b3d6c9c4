package picker

import (
	"slices"
	"strconv"

	"tabuloom/internal/text"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/theme"
)

// firstRows is a table of as many jobs and columns as fit.
func firstRows(th *theme.Theme, c canvas.Canvas, in *models.Instance) {
	jobs := in.Jobs
	if len(jobs) >= c.H {
		jobs = jobs[:max(c.H-2, 1)]
		c.Text(0, c.H-1, "and "+text.Count(int64(len(in.Jobs)-len(jobs)))+" more", th.Muted)
	}
	x := 0
	column := func(heading string, cell func(j int, job *models.Job) string) {
		if x > c.W {
			return
		}
		cells := []string{heading}
		for j := range jobs {
			cells = append(cells, cell(j, &jobs[j]))
		}
		width := min(canvas.Width(slices.MaxFunc(cells, func(a, b string) int { return canvas.Width(a) - canvas.Width(b) })), 20)
		for y, cell := range cells {
			style := th.Text
			if y == 0 {
				style = th.Muted
			}
			switch {
			case x+width > c.W:
				c.Text(min(x, c.W-1), y, "…", th.Muted)
			case x == 0 || routed(in) && !isParallel(in):
				c.Text(x, y, canvas.Fit(cell, width), style)
			default:
				c.Sub(x, y, width, 1).Right(width, 0, cell, style)
			}
		}
		x += width + 2
	}
	column("job", func(j int, _ *models.Job) string { return in.JobLabel(j) })
	operationColumns(in, jobs, column)
	if slices.ContainsFunc(in.Jobs, func(job models.Job) bool { return job.Group > 0 }) {
		column("group", func(j int, _ *models.Job) string { return strconv.Itoa(in.GroupOf(j) + 1) })
	}
	if slices.ContainsFunc(in.Jobs, func(job models.Job) bool { return job.HasDue }) {
		column("due", func(_ int, job *models.Job) string { return dueDate(job, in.Moment) })
	}
	if slices.ContainsFunc(in.Jobs, func(job models.Job) bool { return job.Weight != in.WeightScale }) {
		column("weight", func(_ int, job *models.Job) string { return models.Decimal(job.Weight, in.WeightScale) })
	}
	if in.HasReleases() {
		column("release", func(_ int, job *models.Job) string { return in.Moment(job.Release) })
	}
}

func dueDate(job *models.Job, write func(int64) string) string {
	if !job.HasDue {
		return ""
	}
	return write(job.Due)
}

// operationColumns are one an operation, or one a machine where parallel machines differ.
func operationColumns(in *models.Instance, jobs []models.Job, column func(string, func(int, *models.Job) string)) {
	if isParallel(in) {
		isLimited := func(job models.Job) bool {
			return len(job.Options(0)) < len(in.Machines) || !takeEquallyLong(job.Options(0))
		}
		if !slices.ContainsFunc(jobs, isLimited) {
			column("duration", func(_ int, job *models.Job) string { return durationsText(job.Operations, in.Length) })
			return
		}
		for machine := range in.Machines {
			column(in.MachineLabel(machine), func(_ int, job *models.Job) string {
				if at := slices.IndexFunc(job.Options(0), func(o models.Operation) bool { return o.Machine == machine }); at >= 0 {
					return durationsText(job.Options(0)[at:at+1], in.Length)
				}
				return "-"
			})
		}
		return
	}
	for k := range len(slices.MaxFunc(jobs, func(a, b models.Job) int { return len(a.Operations) - len(b.Operations) }).Operations) {
		column(operationHeading(in, k), func(_ int, job *models.Job) string {
			switch {
			case k >= len(job.Operations):
				return ""
			case len(job.Options(k)) > 1:
				return machinesText(in, job.Options(k)) + " " + durationsText(job.Options(k), in.Length)
			case routed(in):
				return in.MachineLabel(job.Operations[k].Machine) + " " + durationsText(job.Options(k), in.Length)
			}
			return durationsText(job.Options(k), in.Length)
		})
	}
}

func isParallel(in *models.Instance) bool {
	return takesChoices(in) && in.Family().Lists == models.ListsJobs
}

// routed reports whether each operation has to say which machine it needs.
func routed(in *models.Instance) bool {
	return in.Family().Routes == models.OwnRoutes || takesChoices(in)
}

func operationHeading(in *models.Instance, k int) string {
	switch {
	case isParallel(in):
		return "runs"
	case routed(in):
		return "op " + strconv.Itoa(k+1)
	case len(in.Machines) == 1:
		return "duration"
	}
	return in.MachineLabel(k)
}
