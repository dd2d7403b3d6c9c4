package sheet

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
	"tabuloom/internal/csvtext"
	"tabuloom/models"
)

// table is the part of a grid below a header.
type table struct {
	grid       *grid
	hints      draft.Hints
	heads      []heading.Heading
	header     int // its row's number
	rows       []row
	turned     []int // if the grid's columns became these rows: each column's row in the grid
	statedJobs int   // by a lone number above the header

	draft   draft.Draft
	mark    string  // the decimal one
	factors []int64 // for each column: what brings its times to the common unit
}

// read reads the table in the layout that its header shows.
func (t *table) read() (*draft.Draft, error) {
	if err := t.prepare(); err != nil {
		return nil, err
	}
	read := t.readFields
	if t.isPairs() {
		read = t.readPairs
	} else if t.isMatrix() {
		read = t.readMatrix
	}
	if err := read(); err != nil {
		return nil, err
	}
	return t.finish(), nil
}

func (t *table) finish() *draft.Draft {
	if t.statedJobs > 0 && t.statedJobs != len(t.draft.Jobs) {
		t.draft.Note("the number above the header is %d, but the table has %d jobs", t.statedJobs, len(t.draft.Jobs))
	}
	format := map[rune]string{draft.Cells: "xlsx", '\t': "TSV", ',': "CSV", ';': "CSV with semicolons"}[t.grid.delimiter]
	t.draft.Layout = cmp.Or(format, "table") + ", " + t.draft.Layout
	return &t.draft
}

// turn makes rows of the columns, after the first, which holds the headings.
func (t *table) turn() {
	var turned grid
	t.turned = nil
	for _, r := range t.rows {
		t.turned = append(t.turned, r.number)
	}
	for k := 1; slices.ContainsFunc(t.rows, func(r row) bool { return k < len(r.cells) }); k++ {
		cells := make([]string, len(t.rows))
		for i, r := range t.rows {
			cells[i] = r.cell(k)
		}
		turned.add(k+1, cells)
	}
	t.rows = turned.rows
}

// prepare leaves only rows of data, and a heading for each of their cells.
func (t *table) prepare() error {
	if len(t.rows) > 1 && t.isUnderHeader(t.rows[0]) {
		for k := range t.heads {
			if unit := heading.Parse("p (" + t.rows[0].cell(k) + ")").Unit; unit != "" {
				t.heads[k].Unit = unit
			}
		}
		t.draft.Note("took %s for a row of units", t.place(t.rows[0]))
		t.rows = t.rows[1:]
	}
	t.dropRemarks()
	if len(t.rows) == 0 {
		return t.grid.errorf(t.header, "there is a header, but no rows below it: add a row for each job")
	}
	if t.lacksCorner() {
		t.heads = slices.Insert(t.heads, 0, heading.Heading{})
	}
	width := len(t.heads)
	for i := range t.rows {
		if err := t.fit(&t.rows[i]); err != nil {
			return err
		}
		width = max(width, len(t.rows[i].cells))
	}
	if width*len(t.rows) > mostCells {
		return errTooBig
	}
	t.heads = append(t.heads, make([]heading.Heading, width-len(t.heads))...)
	return t.obeyColumns()
}

// lacksCorner reports whether every row starts with a name that has no heading.
func (t *table) lacksCorner() bool {
	first := t.heads[0]
	return t.grid.delimiter != draft.Cells && first.Text != "" && (first.Numbered || first.Role != heading.Job && first.Role != heading.Name && first.Role != heading.Machine) &&
		!slices.ContainsFunc(t.rows, func(r row) bool { return len(r.cells) != len(t.heads)+1 || isValue(r.cells[0]) }) &&
		(first.Role != heading.Unknown || t.grid.delimiter == spaces && t.isMatrix())
}

// isUnderHeader is true of a row that belongs to the header: it has no values, and a unit.
func (t *table) isUnderHeader(r row) bool {
	return r.count(isValue) == 0 && (r.count(heading.IsUnit) > 0 || r.cell(0) == "" && r.count(isFilled) > 0 && t.heads[0].Text != "" && len(t.heads) > 2 && 2*r.count(isFilled) >= len(t.heads))
}

// dropRemarks drops comments, repeats of the header, and text set off below the table.
func (t *table) dropRemarks() {
	repeatsHeader := func(r row) bool {
		return slices.EqualFunc(r.cells, t.heads, func(cell string, h heading.Heading) bool { return cell == h.Text })
	}
	if !t.isMatrix() { // in a matrix, a second header starts something else
		t.rows = slices.DeleteFunc(slices.Clone(t.rows), repeatsHeader)
	}
	t.rows = slices.DeleteFunc(slices.Clone(t.rows), func(r row) bool {
		return isComment(r.cells[0]) && r.count(isValue) == 0 && !strings.HasSuffix(r.cells[0], "!") && r.cells[0] != "#N/A"
	})
	end := len(t.rows)
	for i := len(t.rows) - 1; i > 0 && t.rows[i].count(isValue) == 0; i-- {
		if t.rows[i].apart {
			end = i
		}
	}
	if end < len(t.rows) {
		t.draft.Note("ignored the text below the table, from %s", t.place(t.rows[end]))
		t.rows = t.rows[:end]
	}
}

// fit deals with a row that has more cells than the header, or too few to tell which is missing.
func (t *table) fit(r *row) error {
	extra := len(r.cells) - len(t.heads)
	switch {
	case t.grid.delimiter == spaces && extra > 0 && !isValue(r.cells[0]):
		r.cells = append([]string{strings.Join(r.cells[:extra+1], " ")}, r.cells[extra+1:]...)
	case t.grid.delimiter == spaces && extra != 0:
		return t.errorf(*r, -1, "the row has %d cells, but the header has %d: give each column a value", len(r.cells), len(t.heads))
	case extra > 0 && t.grid.delimiter != draft.Cells && slices.ContainsFunc(r.cells[len(t.heads):], isValue):
		return t.errorf(*r, -1, "the row has %d cells, but the header has %d: name every column, and put quotes around a value that holds %q", len(r.cells), len(t.heads), t.grid.delimiter)
	}
	return nil
}

// used lists the columns that have a heading or a value.
func (t *table) used() (columns []int) {
	for k, h := range t.heads {
		if h.Text != "" || slices.ContainsFunc(t.rows, func(r row) bool { return r.cell(k) != "" }) {
			columns = append(columns, k)
		}
	}
	return columns
}

// obeyColumns gives the columns the roles that the user has named.
func (t *table) obeyColumns() error {
	roles, err := heading.Columns(t.hints.Columns)
	if roles == nil {
		return err
	}
	columns := t.used()
	if len(roles) == len(columns)-1 && !slices.Contains(roles, heading.Job) && (t.heads[columns[0]].Role == heading.Job || t.holdsText(columns[0])) {
		roles = append([]heading.Role{heading.Job}, roles...)
	}
	if len(roles) != len(columns) {
		return t.grid.errorf(t.header, "--columns names %d columns, but the table has %d (%s): name each, with - for one to leave out", len(roles), len(columns), t.titles(columns))
	}
	for i, k := range columns {
		if h := t.heads[k]; h.Rank == heading.Sure && !h.Numbered && h.Role != roles[i] && roles[i] != heading.Ignored && h.Role != heading.Name {
			t.draft.Note("read %s as the %s, as --columns says", t.title(k), roles[i].Word())
		}
		t.heads[k] = heading.Heading{Text: t.heads[k].Text, Role: roles[i], Rank: heading.Sure}
	}
	return nil
}

// holdsText reports whether most of what a column has is not numbers.
func (t *table) holdsText(k int) bool {
	balance := 0
	for _, r := range t.rows[:min(len(t.rows), searchedRows)] {
		if cell := r.cell(k); isValue(cell) {
			balance--
		} else if !isBlank(cell) {
			balance++
		}
	}
	return balance > 0
}

func isBlank(cell string) bool { return cell == "" || cell == "-" || cell == "–" || cell == "—" }

func (t *table) title(k int) string {
	if t.heads[k].Text == "" {
		return "column " + strconv.Itoa(k+1)
	}
	return draft.Quote(t.heads[k].Text)
}

func (t *table) titles(columns []int) string {
	const mostListed = 8
	var titles []string
	for _, k := range columns[:min(len(columns), mostListed)] {
		titles = append(titles, t.title(k))
	}
	if len(columns) > mostListed {
		return fmt.Sprintf("%s and %d more", strings.Join(titles, ", "), len(columns)-mostListed)
	}
	return strings.Join(titles, ", ")
}

// noteUnused tells of the columns that are not among those that were read.
func (t *table) noteUnused(read []int) {
	isRead := map[int]bool{}
	for _, k := range read {
		isRead[k] = true
	}
	if unused := slices.DeleteFunc(t.used(), func(k int) bool { return isRead[k] }); len(unused) > 0 && t.hints.Columns == "" {
		t.draft.Note("ignored %s; --columns can say what each column is", t.titles(unused))
	}
}

func (t *table) place(r row) string {
	if t.turned != nil {
		return "column " + strconv.Itoa(r.number)
	}
	return t.grid.place(r.number)
}

// line is the row of the grid that holds a cell.
func (t *table) line(r row, k int) int {
	if t.turned != nil {
		return t.turned[min(max(k, 0), len(t.turned)-1)]
	}
	return r.number
}

// errorf makes an error at a cell, or at its row if k is -1.
func (t *table) errorf(r row, k int, format string, args ...any) error {
	where := t.grid.place(t.line(r, k))
	if t.turned != nil {
		where += ", " + t.place(r)
	}
	if k >= 0 {
		where += ", " + t.title(k)
	}
	return fmt.Errorf("%s: %w", where, fmt.Errorf(format, args...))
}

// name is a cell as the name of the job or machine with that index.
func name(cell string, index int) string {
	if n, err := draft.ParseNumber(cell); err == nil && n == draft.Whole(int64(index+1)) && (cell[0] != '0' || !draft.IsDigits(cell)) {
		return "" // its number is its label anyway
	}
	return csvtext.Unguard(cell)
}

var totalLabel = regexp.MustCompile(`(?i)^((grand |sub)?totals?|sum|summe|gesamt|suma|somme|totale|Σ|∑|合计|итого):?$`)

// dropTotals drops a last row that adds up a column of durations.
func (t *table) dropTotals(durations int) {
	if len(t.rows) < 2 {
		return
	}
	last, above := t.rows[len(t.rows)-1], t.rows[:len(t.rows)-1]
	sum := 0.0
	for _, r := range above {
		n, _ := draft.ParseWritten(r.cell(durations), t.mark)
		sum += n.Float()
	}
	n, err := draft.ParseWritten(last.cell(durations), t.mark)
	addsUp := err == nil && max(n.Float()-sum, sum-n.Float()) <= 1e-6*sum
	isNumbered := t.heads[0].Role == heading.Job && draft.IsNumber(last.cell(0))
	labelled := slices.ContainsFunc(last.cells, totalLabel.MatchString) && !isNumbered
	unnamed := len(above) > 2 && last.cell(0) == "" && !slices.ContainsFunc(above, func(r row) bool { return r.cell(0) == "" })
	switch {
	case labelled && (addsUp || err != nil) || unnamed && addsUp:
		t.draft.Note("left out the totals in %s", t.place(last))
		t.rows = above
	case labelled:
		t.draft.Note("kept %s as a job, as it is not the sum of the others", t.place(last))
	}
}

// isMatrix reports whether the columns are machines, or jobs, and not fields.
func (t *table) isMatrix() bool {
	var durations, guessed, numbered, machines int
	for _, h := range t.heads {
		switch {
		case h.Numbered && (h.Role == heading.Machine || h.Role == heading.Duration || h.Role == heading.Job || h.Role == heading.Step):
			numbered++
		case h.Role == heading.Duration && h.Rank == heading.Guessed:
			guessed++
		case h.Role == heading.Duration || h.Role == heading.Modal:
			durations++
		case h.Role == heading.Machine:
			machines++
		}
	}
	if machines > 0 && (durations+guessed > 0 || t.heads[0].Role != heading.Machine && numbered > 0) || t.hints.Columns != "" {
		return false
	}
	return numbered > 1 || durations == 0 && guessed+numbered != 1 || t.hints.Problem == models.FlowShop && durations == 0
}
