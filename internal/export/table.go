package export

import (
	"cmp"
	"context"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"tabuloom/engine"
	"tabuloom/internal/export/trace"
	"tabuloom/internal/text"
	"tabuloom/internal/text/csvtext"
	"tabuloom/models"
)

func cell(s string) string { return csvtext.Guard(text.Plain(s)) }

// scheduleTable has a row for each operation of the best schedule.
func scheduleTable(_ context.Context, r run, w io.Writer) error {
	in := r.Problem.Instance()
	components := []int{models.Modal}
	suffixes := [3]string{}
	if in.IsFuzzy() {
		components = []int{models.Low, models.Modal, models.High}
		suffixes = [3]string{"_low", "_modal", "_high"}
	}
	header := []string{"job", "job_name", "operation", "machine", "machine_name"}
	for _, field := range []string{"start", "end"} {
		for _, c := range components {
			header = append(header, field+suffixes[c])
		}
	}
	header = append(header, "release", "due", "weight", "tardiness")
	if in.HasSetups() {
		header = append(header, "setup")
	}
	if trace.HasClock(in) {
		header = append(header, "start_clock", "end_clock", "release_clock", "due_clock", "tardiness_clock")
	}
	rows := [][]string{header}
	schedule := r.Problem.Schedule(r.Best)
	setups := schedule.Setups(in)
	time := func(t int64) string { return models.Decimal(t, in.TimeScale) }
	for i, slot := range schedule {
		job := &in.Jobs[slot.Job]
		row := []string{
			strconv.Itoa(slot.Job + 1), cell(in.JobLabel(slot.Job)),
			strconv.Itoa(slot.Operation + 1),
			strconv.Itoa(slot.Machine + 1), cell(in.MachineLabel(slot.Machine)),
		}
		for _, t := range []models.Time{slot.Start, slot.End} {
			for _, c := range components {
				row = append(row, time(t[c]))
			}
		}
		var due, tardiness string
		if job.HasDue {
			due = time(job.Due)
			if slot.Operation == len(job.Operations)-1 {
				tardiness = time(models.SumT.Of(job, slot.End[models.Modal]))
			}
		}
		row = append(row, time(job.Release), due, models.Decimal(job.Weight, in.WeightScale), tardiness)
		if in.HasSetups() {
			row = append(row, time(setups[i]))
		}
		if trace.HasClock(in) {
			row = append(row, clockCells(in, slot)...)
		}
		rows = append(rows, row)
	}
	return csvtext.Write(w, rows, ',')
}

// clockCells are an operation's times again, as the user writes them. The numbers beside them are there to calculate with.
func clockCells(in *models.Instance, slot models.Slot) []string {
	job := &in.Jobs[slot.Job]
	var due, tardiness string
	if job.HasDue {
		due = cell(in.Moment(job.Due))
	}
	if job.HasDue && slot.Operation == len(job.Operations)-1 {
		tardiness = in.Length(models.SumT.Of(job, slot.End[models.Modal]))
	}
	return []string{trace.FuzzyMoment(in, slot.Start), trace.FuzzyMoment(in, slot.End), in.Moment(job.Release), due, tardiness}
}

// curveRow is all that is known of one step.
type curveRow struct {
	evaluations int64
	bucket      *engine.Bucket
	best, gauge *float64
	events      []string
}

// curveTable has a row for each bucket, new best, restart and change. Like the
// chart, it has values only from when the objective was last changed.
func curveTable(_ context.Context, r run, w io.Writer) error {
	byStep := map[int64]*curveRow{}
	at := func(step, evaluations int64) *curveRow {
		byStep[step] = cmp.Or(byStep[step], &curveRow{evaluations: evaluations})
		return byStep[step]
	}
	past := trace.Of(r.Snapshot)
	for _, bucket := range past.Buckets() {
		at(bucket.Steps, bucket.Evaluations).bucket = &bucket
	}
	for _, point := range trace.Gauge(r.Snapshot) {
		if r.Method.Gauge != "" || point.Value != 0 {
			at(point.Steps, point.Evaluations).gauge = &point.Value
		}
	}
	for _, point := range past.Bests {
		at(point.Steps, point.Evaluations).best = &point.Value
	}
	for _, point := range past.Found(past.Bests) {
		at(point.Steps, point.Evaluations).events = []string{"new best"}
	}
	for _, point := range r.Curve.Restarts {
		row := at(point.Steps, point.Evaluations)
		row.events = append(row.events, "restart")
	}
	for _, change := range r.changes() {
		row := at(change.Step, change.Evaluations)
		row.events = append(row.events, strings.ReplaceAll(change.Label(), "→", "to"))
	}

	rows := [][]string{{"step", "evaluations", "best", "current", "low", "high", cell(cmp.Or(r.Method.Gauge, "gauge")), "event"}}
	best := ""
	for _, step := range slices.Sorted(maps.Keys(byStep)) {
		row := byStep[step]
		if row.best != nil {
			best = text.Full(*row.best)
		}
		var current, low, high, gauge string
		if b := row.bucket; b != nil {
			current, low, high = text.Full(b.Current), text.Full(b.Low), text.Full(b.High)
		}
		if row.gauge != nil {
			gauge = text.Full(*row.gauge)
		}
		rows = append(rows, []string{
			strconv.FormatInt(step, 10), strconv.FormatInt(row.evaluations, 10),
			best, current, low, high, gauge, cell(strings.Join(row.events, " / ")),
		})
	}
	return csvtext.Write(w, rows, ',')
}
