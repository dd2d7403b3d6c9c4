package sheet

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/internal/text"
	"tabuloom/internal/text/csvtext"
	"tabuloom/models"
)

// Write writes a row an operation, with only the columns that the instance needs.
// For one machine, that is a row a job.
func Write(out *bytes.Buffer, in *models.Instance, delimiter rune) {
	var job *models.Job
	var j, k int
	time := func(t int64) string { return models.Decimal(t, in.TimeScale) }
	duration := func(component int) func() string {
		return func() string { return time(job.Operations[k].Duration[component]) }
	}
	once := func(value string) func() string {
		return func() string { return draft.If(j == 0 && k == 0, value, "") }
	}
	anyJob := func(test func(models.Job) bool) bool { return slices.ContainsFunc(in.Jobs, test) }
	isShop := in.Operations() > len(in.Jobs) || len(in.Machines) > 1 || in.Machines[0] != ""
	fuzzy := in.IsFuzzy()
	weighted := anyJob(func(job models.Job) bool { return job.Weight != in.WeightScale })
	dated := anyJob(func(job models.Job) bool { return job.HasDue })
	type column struct {
		title  string
		needed bool
		cell   func() string
	}
	columns := slices.DeleteFunc([]column{
		{"job", true, func() string { return strconv.Itoa(j + 1) }},
		{"name", anyJob(func(job models.Job) bool { return job.Name != "" }), func() string { return safe(job.Name) }},
		{"machine", isShop, func() string { return strconv.Itoa(job.Operations[k].Machine + 1) }},
		{"machine name", strings.Join(in.Machines, "") != "", func() string { return safe(in.Machines[job.Operations[k].Machine]) }},
		{"duration", !fuzzy, duration(models.Modal)},
		{"low", fuzzy, duration(models.Low)},
		{"modal", fuzzy, duration(models.Modal)},
		{"high", fuzzy, duration(models.High)},
		{"weight", weighted, func() string { return models.Decimal(job.Weight, in.WeightScale) }},
		{"due", dated, func() string { return draft.If(job.HasDue, time(job.Due), "") }},
		{"release", in.HasReleases(), func() string { return time(job.Release) }},
		{"problem", in.Problem != draft.Simplest(in), once(in.Problem)},
		{"objective", in.Objective != "", once(in.Objective)},
	}, func(c column) bool { return !c.needed })
	rows := make([][]string, 1, 1+in.Operations())
	for _, c := range columns {
		rows[0] = append(rows[0], c.title)
	}
	for j = range in.Jobs {
		job = &in.Jobs[j]
		for k = range job.Operations {
			cells := make([]string, len(columns))
			for i, c := range columns {
				cells[i] = c.cell()
			}
			rows = append(rows, cells)
		}
	}
	_ = csvtext.Write(out, rows, delimiter) // a buffer takes everything
}

// safe keeps a name plain text in a spreadsheet and in a terminal; quotes take
// care of its line breaks and tabs.
func safe(name string) string {
	return csvtext.Guard(strings.Map(func(r rune) rune {
		if r == '\n' || r == '\t' {
			return r
		}
		return []rune(text.Plain(string(r)))[0]
	}, name))
}
