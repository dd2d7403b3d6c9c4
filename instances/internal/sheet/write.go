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

// Write writes a row an operation and machine, with only the columns that the instance needs.
// For one machine, that is a row a job.
func Write(out *bytes.Buffer, in *models.Instance, delimiter rune) {
	rows := make([][]string, 1, 1+in.Operations())
	var job *models.Job
	var j, k int
	var option models.Operation
	time := func(t int64) string { return models.Decimal(t, in.TimeScale) }
	duration := func(component int) func() string {
		return func() string { return time(option.Duration[component]) }
	}
	once := func(value string) func() string {
		return func() string { return draft.If(len(rows) == 1, value, "") }
	}
	anyJob := func(test func(models.Job) bool) bool { return slices.ContainsFunc(in.Jobs, test) }
	isShop := in.Operations() > len(in.Jobs) || len(in.Machines) > 1 || in.Machines[0] != "" ||
		in.HasSetups() && in.Setups[0].Machine != models.AnyMachine
	fuzzy := in.IsFuzzy()
	weighted := anyJob(func(job models.Job) bool { return job.Weight != in.WeightScale })
	dated := anyJob(func(job models.Job) bool { return job.HasDue })
	grouped := in.HasSetups() && anyJob(func(job models.Job) bool { return job.Group > 0 })
	type column struct {
		title  string
		needed bool
		cell   func() string
	}
	columns := slices.DeleteFunc([]column{
		{"job", true, func() string { return strconv.Itoa(j + 1) }},
		{"name", anyJob(func(job models.Job) bool { return job.Name != "" }), func() string { return safe(job.Name) }},
		{"operation", in.HasChoices(), func() string { return strconv.Itoa(k + 1) }},
		{"machine", isShop, func() string { return strconv.Itoa(option.Machine + 1) }},
		{"machine name", strings.Join(in.Machines, "") != "", func() string { return safe(in.Machines[option.Machine]) }},
		{"duration", !fuzzy, duration(models.Modal)},
		{"low", fuzzy, duration(models.Low)},
		{"modal", fuzzy, duration(models.Modal)},
		{"high", fuzzy, duration(models.High)},
		{"weight", weighted, func() string { return models.Decimal(job.Weight, in.WeightScale) }},
		{"due", dated, func() string { return draft.If(job.HasDue, time(job.Due), "") }},
		{"release", in.HasReleases(), func() string { return time(job.Release) }},
		{"group", grouped, func() string { return strconv.Itoa(in.GroupOf(j) + 1) }},
		{"problem", in.Problem != draft.Simplest(in), once(in.Problem)},
		{"objective", in.Objective != "", once(in.Objective)},
	}, func(c column) bool { return !c.needed })
	for _, c := range columns {
		rows[0] = append(rows[0], c.title)
	}
	for j = range in.Jobs {
		job = &in.Jobs[j]
		for k = range job.Operations {
			for _, option = range job.Options(k) {
				cells := make([]string, len(columns))
				for i, c := range columns {
					cells[i] = c.cell()
				}
				rows = append(rows, cells)
			}
		}
	}
	for _, table := range in.Setups {
		rows = append(rows, setupRows(in, table)...)
	}
	_ = csvtext.Write(out, rows, delimiter) // a buffer takes everything
}

// setupRows is an empty row, and then the table as a matrix.
func setupRows(in *models.Instance, table models.SetupTable) [][]string {
	header := []string{draft.If(table.Machine == models.AnyMachine, "setups", "setups on machine "+strconv.Itoa(table.Machine+1))}
	labelled := func(label string, times []int64) []string {
		cells := []string{label}
		for _, time := range times {
			cells = append(cells, models.Decimal(time, in.TimeScale))
		}
		return cells
	}
	var rows [][]string
	if table.First != nil {
		rows = append(rows, labelled("first", table.First))
	}
	for i, times := range table.Between {
		header = append(header, strconv.Itoa(i+1))
		rows = append(rows, labelled(strconv.Itoa(i+1), times))
	}
	return append([][]string{nil, header}, rows...)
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
