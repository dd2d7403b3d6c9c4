package sheet

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
	"tabuloom/internal/text/csvtext"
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

	hasVisits bool    // its cells are like M1(7)
	unfolded  string  // the layout from which it was rewritten with a row an operation
	rest      []*grid // the blocks and sheets of the file that nothing has accounted for yet

	draft          draft.Draft
	mark           string  // the decimal one
	factors        []int64 // for each column: what brings its times to the common unit
	unit           int64   // the seconds in that, or 0 if it is not known
	firstDurations int     // their column
	quantities     []int   // the column that they are multiplied by, if any
	calendar       calendar
	jobRows        []row          // the first of each job
	machines       map[string]int // by their folded names, and their numbers
	setups         []ownSetup
	alternatives   map[string][]string // the cells that were joined from several columns of machines
}

// read reads the table in the layout that its header shows.
func (t *table) read() (*draft.Draft, error) {
	if err := t.prepare(); err != nil {
		return nil, err
	}
	t.repeatDittos()
	t.joinAlternatives()
	unfolded, err := t.unfold()
	if err != nil {
		return nil, err
	}
	read := t.readFields
	if !unfolded && t.isPairs() {
		read = t.readPairs
	} else if !unfolded && t.isMatrix() {
		read = t.readMatrix
	}
	if err := read(); err != nil {
		return nil, err
	}
	return t.finish(), nil
}

func (t *table) finish() *draft.Draft {
	t.accountForRest()
	if t.statedJobs > 0 && t.statedJobs != len(t.draft.Jobs) {
		t.draft.Note("the number above the header is %d, but the table has %d jobs", t.statedJobs, len(t.draft.Jobs))
	}
	format := map[rune]string{draft.Cells: "xlsx", '\t': "TSV", ',': "CSV", ';': "CSV with semicolons"}[t.grid.delimiter]
	t.draft.Layout = cmp.Or(format, "table") + ", " + cmp.Or(t.unfolded, t.draft.Layout)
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
	omitsJobs := len(roles) == len(columns)-1 && !slices.Contains(roles, heading.Job)
	if omitsJobs && (t.heads[columns[0]].Role == heading.Job || t.holdsText(columns[0])) {
		roles = append([]heading.Role{heading.Job}, roles...)
	}
	if len(roles) != len(columns) {
		return t.grid.errorf(t.header, "--columns names %d columns, but the table has %d (%s): "+
			"name each, with - for one to leave out", len(roles), len(columns), t.titles(columns))
	}
	for i, k := range columns {
		h := t.heads[k]
		isClear := h.Rank == heading.Sure && !h.Numbered && h.Role != heading.Name
		if isClear && h.Role != roles[i] && roles[i] != heading.Ignored {
			t.draft.Note("read %s as the %s, as --columns says", t.title(k), roles[i].Word())
		}
		t.heads[k] = heading.Heading{Text: t.heads[k].Text, Role: roles[i], Rank: heading.Sure, Unit: h.Unit}
	}
	return nil
}

// holdsText reports whether most of what a column has is not numbers.
func (t *table) holdsText(k int) bool {
	balance := 0
	for _, r := range t.rows[:min(len(t.rows), searchedRows)] {
		// Past the labels, "5 h" is a number gone wrong.
		if cell := r.cell(k); isValue(cell) || k > 0 && cell != "" && draft.IsDigits(cell[:1]) {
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
