package order

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tabuloom/internal/text/csvtext"
	"tabuloom/models"
)

// table is a schedule as it was exported, or as a spreadsheet saved it again.
type table struct {
	columns map[string]int
	rows    []row
}

type row struct {
	line  int
	cells []string
}

// findTable looks for a header with a column of jobs, under each usual delimiter.
func findTable(source string) (table, bool) {
	const mostTitleRows = 20
	for _, delimiter := range ",;\t|" {
		reader := csv.NewReader(strings.NewReader(source))
		reader.Comma = delimiter
		reader.FieldsPerRecord = -1
		reader.LazyQuotes = true
		reader.TrimLeadingSpace = delimiter != '\t'
		for range mostTitleRows {
			header, _ := reader.Read()
			if t := (table{columns: columnsOf(header)}); t.has("job") || t.has("job_name") {
				t.readRows(reader, header)
				return t, true
			}
		}
	}
	return table{}, false
}

func columnsOf(header []string) map[string]int {
	columns := map[string]int{}
	for i, heading := range slices.Backward(header) {
		words := strings.FieldsFunc(strings.ToLower(heading), func(r rune) bool { return strings.ContainsRune(" _-\u00a0", r) })
		name := strings.Join(words, "_")
		columns[strings.TrimSuffix(strings.TrimSuffix(name, "_modal"), "_time")] = i
	}
	return columns
}

func (t *table) readRows(reader *csv.Reader, header []string) {
	for {
		cells, err := reader.Read()
		if err != nil { // with lazy quotes and rows of any length, only the end
			return
		}
		line, _ := reader.FieldPos(0)
		r := row{line, cells}
		if t.cell(r, "job")+t.cell(r, "job_name") != "" && !slices.Equal(cells, header) {
			t.rows = append(t.rows, r)
		}
	}
}

func (t table) has(column string) bool {
	_, found := t.columns[column]
	return found
}

func (t table) cell(r row, column string) string {
	at, found := t.columns[column]
	if !found || at >= len(r.cells) {
		return ""
	}
	return strings.TrimSpace(csvtext.Unguard(r.cells[at]))
}

// sequence goes by the start times, or without them by the rows.
func (t table) sequence(problem models.Problem) (sequence models.Sequence, note string, err error) {
	visits, err := t.visits(problem.Instance())
	if err != nil {
		return nil, "", err
	}
	sequence, err = inOrder(problem, visits)
	if !t.has("start") || err == nil && startsAsGiven(problem, sequence, visits) {
		return sequence, "", err
	}
	slices.SortStableFunc(visits, func(a, b visit) int { return cmp.Or(cmp.Compare(a.start, b.start), cmp.Compare(a.end, b.end)) })
	byStart, err := inOrder(problem, visits)
	switch {
	case err != nil:
		return nil, "", err
	case !startsAsGiven(problem, byStart, visits):
		note = "only the order is taken from the start times: each operation starts as early as that order allows"
	case !slices.Equal(byStart, sequence):
		note = "the order is that of the start times, not of the rows; to go by the rows, delete the column start"
	}
	return byStart, note, nil
}

func (t table) visits(in *models.Instance) ([]visit, error) {
	visits, err := t.jobs(in)
	if err != nil || !t.has("start") {
		return visits, err
	}
	// Where a file reads both ways, as 1,250 does, the durations tell which is right.
	err = t.readTimes(in, visits, decimalPoint)
	if err != nil && t.readTimes(in, visits, decimalComma) == nil {
		return visits, nil
	}
	return visits, err
}

func (t table) jobs(in *models.Instance) ([]visit, error) {
	names := newNames(in)
	words := make([]string, len(t.rows))
	for i, r := range t.rows {
		words[i] = cmp.Or(wholeNumber(t.cell(r, "job")), t.cell(r, "job_name"))
	}
	// An export has numbers in the one column and names in the other.
	byNumber := t.has("job") && t.has("job_name") || names.areNumbers(words)
	visits := make([]visit, len(t.rows))
	for i, r := range t.rows {
		job, err := names.find(words[i], byNumber)
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", r.line, err)
		}
		if name := t.cell(r, "job_name"); name != "" && !slices.Contains(names.called(name), job) {
			return nil, fmt.Errorf("line %d: job %d is called %s here, not %q: "+
				"if this is not another instance's schedule, delete the column job or job_name", r.line, job+1, in.JobLabel(job), name)
		}
		visits[i] = visit{job: job}
		visits[i].machine, err = t.machine(in, r)
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", r.line, err)
		}
	}
	return visits, nil
}

var formattedNumber = regexp.MustCompile(`^\d+([.,]0{1,2}|([.,]\d+)?[eE]\+\d\d)$`)

// wholeNumber undoes the format in which a spreadsheet may show a job's number: 7.00, or 7E+00.
func wholeNumber(cell string) string {
	number, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	if err != nil || !formattedNumber.MatchString(cell) {
		return cell
	}
	return strconv.FormatFloat(number, 'f', -1, 64)
}

func (t table) readTimes(in *models.Instance, visits []visit, marks notation) (err error) {
	// A row for a whole job of several operations has no duration to check.
	checked := t.has("end") && (in.Operations() == len(in.Jobs) || listsOperations(len(visits), len(in.Jobs), in.Operations()))
	for i, r := range t.rows {
		v := &visits[i]
		v.start, err = marks.parse(t.cell(r, "start"))
		if err == nil && checked {
			v.end, err = marks.parse(t.cell(r, "end"))
		}
		if err != nil {
			return fmt.Errorf("line %d: %w", r.line, err)
		}
		if err := v.check(in); checked && err != nil {
			return fmt.Errorf("line %d: %w: if this is not another instance's schedule, delete the column end", r.line, err)
		}
	}
	return nil
}

// notation is a way to write numbers.
type notation struct {
	pattern *regexp.Regexp
	plain   *strings.Replacer
}

func newNotation(decimal, thousands string) notation {
	const spaces = " '’\u00a0\u202f"
	pattern := `^\+?(\d+|[1-9]\d{0,2}([` + thousands + spaces + `]\d{3})+)?([` + decimal + `]\d+)?([eE][-+]?\d+)?$`
	pairs := []string{decimal, "."}
	for _, mark := range thousands + spaces {
		pairs = append(pairs, string(mark), "")
	}
	return notation{regexp.MustCompile(pattern), strings.NewReplacer(pairs...)}
}

var decimalPoint, decimalComma = newNotation(".", ","), newNotation(",", ".")

func (n notation) parse(cell string) (float64, error) {
	number, err := strconv.ParseFloat(n.plain.Replace(cell), 64)
	if err != nil || !n.pattern.MatchString(cell) {
		return 0, fmt.Errorf("%q is not a time: give a number from 0, or delete the column start to go by the rows", cell)
	}
	return number, nil
}
