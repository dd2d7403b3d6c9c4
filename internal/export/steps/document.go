package steps

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"tabuloom/engine"
	"tabuloom/internal/export/document"
	"tabuloom/internal/text"
	"tabuloom/models"
)

// A document is for reading: it has at most so many rows, and sequences of at most so many entries.
const mostRows, longestPrinted = 500, 40

// Cut says what a document leaves out of a run, or is empty if it has every step.
func Cut(run *engine.Snapshot) string {
	if run.Steps <= mostRows {
		return ""
	}
	return fmt.Sprintf("The table stops at step %d of %s; the CSV file has every step.", mostRows, text.Count(run.Steps))
}

// Document is the table from the start, with a key to its signs.
func Document(ctx context.Context, run *engine.Snapshot) (*document.Document, error) {
	var reader Reader
	defer reader.Close()
	rows, err := reader.rows(ctx, run, Span{1, min(run.Steps, mostRows)})
	if err != nil {
		return nil, err
	}
	spec := run.Spec.Net()
	var d document.Document
	table := d.Table(caption(spec))
	labels := BriefLabels(spec.Problem.Instance())
	columns := printedColumns(rows, labels)
	for _, column := range columns {
		table.Span("", column.name)
	}
	for i := range rows {
		cells := make([]document.Cell, len(columns))
		for at, column := range columns {
			cells[at] = column.cell(&rows[i])
		}
		table.Row(cells...)
	}
	for _, paragraph := range []string{key(rows), sequenceKey(spec.Problem, labels), Cut(run)} {
		if paragraph != "" {
			d.Say("%s", paragraph)
		}
	}
	return &d, nil
}

// caption names the run, with the settings that differ from the defaults.
func caption(spec engine.Spec) string {
	words := fmt.Sprintf("%s on %s (%s), seed %d", spec.Method.Name, spec.Problem.Instance().Name, spec.Problem.Objective(), spec.Seed)
	method, err := spec.Method.For(spec.Problem)
	if err != nil {
		return words
	}
	for _, param := range method.Params {
		usual := method.DefaultOn(spec.Problem, param)
		if choices := param.ChoicesFor(spec.Problem); len(choices) > 0 && !slices.Contains(choices, usual) {
			usual = choices[0]
		}
		if value, given := spec.Settings[param.Name]; given && !strings.EqualFold(value, usual) {
			words += ", " + param.Name + "=" + value
		}
	}
	return words
}

type printedColumn struct {
	name     string
	text     func(*Row) string
	isFigure bool
}

func (c printedColumn) cell(row *Row) document.Cell {
	if shown := c.text(row); c.isFigure && shown != "" {
		return document.Shown(0, shown) // the number behind it would serve only CSV
	}
	return document.Words(c.text(row))
}

// printedColumns leaves out those that would be empty.
func printedColumns(rows []Row, labels []string) []printedColumn {
	named := hasRoomForNames(rows)
	columns := []printedColumn{
		{"step", func(row *Row) string { return text.Count(row.Number) }, true},
		{iteration, func(row *Row) string { return row.Iteration }, true},
		{"candidates", func(row *Row) string { return printedCandidates(row.Candidates, named) }, false},
		{"move", func(row *Row) string { return row.Move }, false},
	}
	if Refuses(rows) {
		columns = append(columns,
			printedColumn{"change", func(row *Row) string { return row.Change }, true},
			printedColumn{"verdict", func(row *Row) string { return verdicts[row.Step.Kind.Verdict] }, false})
	}
	columns = append(columns,
		printedColumn{"sequence", func(row *Row) string { return printedSequence(row, labels) }, false},
		printedColumn{"cost", func(row *Row) string { return row.Cost }, true},
		printedColumn{"best", func(row *Row) string { return row.Best }, true})
	names, major := StateNames(rows)
	if major > 0 {
		names = names[:major]
	}
	for _, name := range names {
		isNumber := slices.ContainsFunc(rows, func(row Row) bool { return row.Figure(name).IsNumber })
		columns = append(columns, printedColumn{name, func(row *Row) string { return row.Figure(name).Text }, isNumber})
	}
	columns = append(columns, printedColumn{"note", func(row *Row) string { return row.Note }, false})
	return slices.DeleteFunc(columns, func(c printedColumn) bool {
		return c.name != "step" && !slices.ContainsFunc(rows, func(row Row) bool { return c.text(&row) != "" })
	})
}

// Refuses reports whether any of the rows was refused, so that its cost does not tell what was tried.
func Refuses(rows []Row) bool {
	return slices.ContainsFunc(rows, func(row Row) bool { return row.Step.Kind.Verdict == engine.Refused })
}

// printedCandidates gives only their costs where their names would fill many lines.
func printedCandidates(candidates []Candidate, named bool) string {
	words := make([]string, len(candidates))
	for i, candidate := range candidates {
		words[i] = candidate.Cost
		if named {
			words[i] = candidate.Name + "\u00a0" + candidate.Cost
		}
		if candidate.Tabu {
			words[i] += "*"
		}
		if candidate.Chosen {
			words[i] = "[" + words[i] + "]"
		}
	}
	return strings.Join(words, ", ")
}

func hasRoomForNames(rows []Row) bool {
	const mostBytes = 90
	return !slices.ContainsFunc(rows, func(row Row) bool { return len(printedCandidates(row.Candidates, true)) > mostBytes })
}

func printedSequence(row *Row, labels []string) string {
	if len(row.Sequence) > longestPrinted {
		return ""
	}
	between := " "
	if len(row.Orders) > 1 {
		between = "\u00a0" // so that a line breaks between two machines
	}
	orders := make([]string, len(row.Orders))
	for machine, order := range row.Orders {
		jobs := make([]string, len(order))
		for i, job := range order {
			jobs[i] = labels[job]
		}
		orders[machine] = strings.Join(jobs, between)
	}
	return strings.Join(orders, " / ")
}

// sequenceKey explains the labels and the parts of a sequence.
func sequenceKey(problem models.Problem, labels []string) string {
	if len(problem.Order()) > longestPrinted {
		return fmt.Sprintf("Sequences of more than %d entries are left out; the CSV file has them.", longestPrinted)
	}
	in := problem.Instance()
	var meanings, machines, sentences []string
	for job, label := range labels {
		if label != in.JobLabel(job) {
			meanings = append(meanings, label+" is "+in.JobLabel(job))
		}
	}
	if meanings != nil {
		sentences = append(sentences, "In a sequence, "+strings.Join(meanings, ", ")+".")
	}
	if hasOwnOrders(in) {
		for machine := range in.Machines {
			machines = append(machines, in.MachineLabel(machine))
		}
		sentences = append(sentences, "A sequence gives the orders on "+strings.Join(machines, " / ")+".")
	}
	return strings.Join(sentences, " ")
}

// key explains the signs that the rows use.
func key(rows []Row) string {
	anyCandidate := func(is func(Candidate) bool) bool {
		return slices.ContainsFunc(rows, func(row Row) bool { return slices.ContainsFunc(row.Candidates, is) })
	}
	words := "Each row shows the run after its step."
	switch {
	case !anyCandidate(func(Candidate) bool { return true }):
	case !hasRoomForNames(rows):
		words += " The candidates are the costs that the moves tried lead to."
	case anyCandidate(func(c Candidate) bool { return strings.Contains(c.Name, "@") }):
		words += " A candidate is a position for the job (after @) or the jobs of a move, and the cost that it leads to."
	default:
		words += " A candidate is the jobs of a move, and the cost that it leads to."
	}
	if anyCandidate(func(c Candidate) bool { return c.Chosen }) {
		words += " The one in square brackets was chosen."
	}
	if anyCandidate(func(c Candidate) bool { return c.Tabu }) {
		words += " One with a star was tabu."
	}
	if slices.ContainsFunc(rows, func(row Row) bool { return row.Figure(TabuList).Text != "" }) {
		words += " The tabu list has its newest entry first."
	}
	return words
}
