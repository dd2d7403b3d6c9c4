package sheet

import (
	"slices"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
)

// prepare leaves only rows of data, and a heading for each of their cells.
func (t *table) prepare() error {
	t.cutBelow()
	t.cutFootnotes()
	t.joinUpperHeader()
	t.spreadHeadings()
	t.inheritUnits()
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
	if t.hints.Columns == "" {
		t.cutSizeColumns()
		t.joinUnitColumns()
		t.rewritePointedHours()
		t.guessDurations()
	}
	return t.obeyColumns()
}

// lacksCorner reports whether every row starts with a name that has no heading.
func (t *table) lacksCorner() bool {
	first := t.heads[0]
	headsLabels := !first.Numbered && (first.Role == heading.Job || first.Role == heading.Name || first.Role == heading.Machine)
	if t.grid.delimiter == draft.Cells || first.Text == "" || headsLabels {
		return false
	}
	lacksName := func(r row) bool { return len(r.cells) != len(t.heads)+1 || isValue(r.cells[0]) }
	if slices.ContainsFunc(t.rows, lacksName) {
		return false
	}
	return first.Role != heading.Unknown || t.grid.delimiter == spaces && t.isMatrix()
}

// isUnderHeader is true of a row that belongs to the header: it has no values, and a unit.
func (t *table) isUnderHeader(r row) bool {
	isUnnamed := r.cell(0) == "" && t.heads[0].Text != "" && len(t.heads) > 2 && 2*r.count(isFilled) >= len(t.heads)
	return r.count(isValue) == 0 && (r.count(heading.IsUnit) > 0 || isUnnamed)
}

// dropRemarks drops comments, repeats of the header, and text set off below the table.
func (t *table) dropRemarks() {
	if !t.isMatrix() { // in a matrix, a second header starts something else
		t.rows = slices.DeleteFunc(slices.Clone(t.rows), t.repeatsHeader)
	}
	t.rows = slices.DeleteFunc(slices.Clone(t.rows), func(r row) bool {
		return isComment(r.cells[0]) && r.count(isValue) == 0
	})
	end := len(t.rows)
	for i := len(t.rows) - 1; i > 0 && !t.rows[i].hasValue() && countVisits(t.rows[i]) == 0; i-- {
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
	case extra > 0 && t.grid.delimiter != draft.Cells && isValue(r.cells[len(t.heads)]):
		return t.errorf(*r, -1, "the row has %d cells, but the header has %d: "+
			"name every column, and put quotes around a value that holds %q",
			len(r.cells), len(t.heads), t.grid.delimiter)
	}
	return nil
}

// dropStrays drops the rows that have nothing in the given columns or in that of the labels: they belong to something beside the table.
func (t *table) dropStrays(columns []int) {
	columns = append(slices.Clone(columns), t.labelColumn(), t.machineColumn())
	isStray := func(r row) bool { return !slices.ContainsFunc(columns, func(k int) bool { return r.cell(k) != "" }) }
	if at := slices.IndexFunc(t.rows, isStray); at > 0 {
		t.draft.LeaveOut("left out the cells beside the table, as in %s", t.place(t.rows[at]))
		t.rows = slices.DeleteFunc(t.rows, isStray)
	}
}
