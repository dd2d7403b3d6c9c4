package sheet

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
)

// visit is a machine and a time that a row gives for its job.
type visit struct {
	machine, time string
	instead       bool // it is another way to do the operation before it
}

var visitForms = []*regexp.Regexp{
	regexp.MustCompile(`([\pL\d][\pL\pM\d_ .:]*?)\s*[(\[]([^()\[\]]+)[)\]]`),         // M1(7)
	regexp.MustCompile(`\(\s*([\pL\d][\pL\pM\d_ .]*?)\s*[,;]\s*([^(),;]+?)\s*\)`),    // (M1, 7)
	regexp.MustCompile(`(\pL[\pL\pM\d_ ]*?)\s*[:=]\s*(\d[\d.:]*(?: ?(?:h|min)\b)?)`), // M1: 7
	regexp.MustCompile(`^(\pL[\pL\pM\d_ ]*?)\s*[,/]\s*(\d[\d.]*)$`),                  // M1, 7
	regexp.MustCompile(`^(M\d+)\s*[-–]\s*(\d[\d.]*)$`),                               // M1-7
}

// visitsIn reads a cell such as "M1(7)", "M1(7) → M2(5)" or, for a choice, "M1(7)/M2(5)". It is nil for any other.
func visitsIn(cell string) []visit {
	if !strings.ContainsAny(cell, "([:=,/-–") || isValue(cell) {
		return nil
	}
forms:
	for _, form := range visitForms {
		var visits []visit
		end := 0
		for _, at := range form.FindAllStringSubmatchIndex(cell, -1) {
			between := strings.TrimSpace(cell[end:at[0]])
			v := visit{cell[at[2]:at[3]], strings.TrimSpace(cell[at[4]:at[5]]), between == "/" || between == "|"}
			if machine, isChoice := strings.CutPrefix(v.machine, "or "); isChoice {
				v.machine, v.instead = machine, true
			}
			if !isValue(v.time) {
				v.machine, v.time = v.time, v.machine
			}
			if !isValue(v.time) || strings.Trim(between, "[ ,;/|-–→>") != "" {
				continue forms
			}
			visits, end = append(visits, v), at[1]
		}
		if visits != nil && strings.Trim(cell[end:], " ,;]") == "" {
			return visits
		}
	}
	return nil
}

func namesMachine(cell string) bool {
	return slices.ContainsFunc(visitsIn(cell), func(v visit) bool { return !draft.IsNumber(v.machine) })
}

func countVisits(r row) (count int) {
	for _, cell := range r.cells[:min(len(r.cells), searchedRows)] {
		count += len(visitsIn(cell))
	}
	return count
}

// findVisits looks for rows of cells such as M1(7), with or without a header.
func (t *table) findVisits() bool {
	rows := t.grid.rows[:min(len(t.grid.rows), searchedRows)]
	first := slices.IndexFunc(rows, func(r row) bool { return countVisits(row{cells: r.cells[1:]}) > 0 })
	if first < 0 || t.grid.delimiter == spaces || t.hints.Columns != "" {
		return false
	}
	band := rows[first:bandEnd(rows, first)]
	visiting := slices.DeleteFunc(slices.Clone(band), func(r row) bool { return countVisits(r) == 0 })
	if 2*len(visiting) <= len(band) || !slices.ContainsFunc(band, func(r row) bool { return countVisits(r) > 1 }) {
		return false
	}
	heads := make([]heading.Heading, len(band[0].cells))
	header := band[0].number
	if first > 0 && isWide(rows[first-1]) && isMatrixHeader(rows[first-1]) {
		heads, header = parseHeadings(rows[first-1].cells), rows[first-1].number
	} else if t.grid.delimiter != draft.Cells && !slices.ContainsFunc(band[0].cells[1:], namesMachine) {
		return false // bare pairs of numbers are a benchmark's layout
	}
	if _, durations := fieldCount(heads); durations >= 0 && isValue(band[0].cell(durations)) {
		return false
	}
	t.heads, t.header, t.rows, t.hasVisits = heads, header, t.grid.rows[first:], true
	return true
}

// unfold rewrites a table that has several operations or choices in a row as one with a row for each. It reports whether it did.
func (t *table) unfold() (bool, error) {
	if t.hints.Columns != "" {
		return false, nil
	}
	if routes, times := t.routeLists(); routes >= 0 { // before visits, which "p11=10" looks like
		return true, t.unfoldLists(routes, times)
	}
	if t.hasVisits {
		return true, t.unfoldVisits()
	}
	if routes, timesOf := t.routeColumn(); routes >= 0 {
		return true, t.unfoldRoutes(routes, timesOf)
	}
	if machines, times := t.optionColumns(); times != nil {
		return true, t.unfoldOptions(machines, times)
	}
	return false, nil
}

// spread replaces the columns by those of a step, a machine and a duration, with a row for each visit that the function finds.
func (t *table) spread(layout string, columns []int, find func(r row) ([]visit, error)) error {
	unit := t.heads[columns[len(columns)-1]].Unit
	found := make([][]visit, len(t.rows))
	total := 0
	for i, r := range t.rows {
		var err error
		found[i], err = find(r)
		if err != nil {
			return err
		}
		total += len(found[i])
	}
	if total*(len(t.heads)-len(columns)+4) > mostCells {
		return errTooBig
	}
	t.dropColumns(columns)
	kept, labels := t.used(), t.labelColumn()
	heads := []heading.Heading{heading.Parse("job"), heading.Parse("step"), heading.Parse("machine"), heading.Parse("time")}
	heads[3].Unit, heads[3].Rank = unit, heading.Sure
	kept = slices.DeleteFunc(kept, func(k int) bool { return k == labels })
	for _, k := range kept {
		heads = append(heads, t.heads[k])
	}
	var rows []row
	step := 0
	for i, r := range t.rows {
		label := draft.If(labels < 0, strconv.Itoa(i+1), r.cell(labels))
		if len(found[i]) == 0 {
			return t.errorf(r, -1, "the row names no machine with a time: fill one in, or remove the row")
		}
		for _, v := range found[i] {
			step += draft.If(v.instead, 0, 1)
			cells := []string{label, strconv.Itoa(step), v.machine, v.time}
			for _, k := range kept {
				cells = append(cells, r.cell(k))
			}
			rows = append(rows, row{number: r.number, cells: cells})
		}
	}
	t.heads, t.rows, t.unfolded = heads, rows, layout
	return nil
}

func (t *table) unfoldVisits() error {
	var columns []int
	var numbered, timed tally
	for k := range t.heads {
		isLabel := k == 0 && (t.heads[0].Role == heading.Job || t.heads[0].Role == heading.Name)
		if !isLabel && slices.ContainsFunc(t.rows, func(r row) bool { return visitsIn(r.cell(k)) != nil }) {
			columns = append(columns, k)
		}
	}
	if columns == nil {
		return t.noDurations()
	}
	t.noteOrder(columns)
	err := t.spread("a row a job, with a machine and its time in each cell", columns, func(r row) (visits []visit, err error) {
		for _, k := range columns {
			own := visitsIn(r.cell(k))
			if own == nil && !isBlank(r.cell(k)) {
				return nil, t.errorf(r, k, "%s is not a machine with its time: write it as M1(7)", draft.Quote(r.cell(k)))
			}
			for _, v := range own {
				numbered.add(t.figure(v.machine))
				timed.add(t.figure(v.time))
			}
			visits = append(visits, own...)
		}
		return visits, nil
	})
	if err == nil && len(numbered.values) == len(t.rows) {
		t.orientPairs(timed.most < numbered.most)
	}
	return err
}

// orientPairs is for cells of two numbers, of which the smaller kind is taken for the machines.
func (t *table) orientPairs(timeFirst bool) {
	if t.hints.Layout == draft.Pairs || t.hints.Layout == draft.TimePairs {
		timeFirst = t.hints.Layout == draft.TimePairs
	} else {
		t.draft.Note("took the %s number of each cell for the machine; --layout %s takes the other",
			draft.If(timeFirst, "second", "first"), draft.If(timeFirst, draft.Pairs, draft.TimePairs))
	}
	for _, r := range draft.If(timeFirst, t.rows, nil) {
		r.cells[2], r.cells[3] = r.cells[3], r.cells[2]
	}
}
