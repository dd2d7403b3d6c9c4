package sheet

import (
	"slices"
	"strconv"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
)

// searchedRows is how far down a header is looked for.
const searchedRows = 40

// findTable finds the header of a grid, or returns nil.
func findTable(g *grid, hints draft.Hints) *table {
	t := &table{grid: g, hints: hints}
	if t.findFieldRows() || t.findFieldColumns() || t.findMatrix() || t.findUnheaded() {
		return t
	}
	return nil
}

func parseHeadings(cells []string) []heading.Heading {
	const mostParsed = 2000 // further columns can only be machines
	heads := make([]heading.Heading, len(cells))
	// In a list that runs A, B, C, the D is no due date.
	lettered := strings.Contains(strings.ToUpper(strings.Join(cells[:min(len(cells), 8)], " "))+" ", "A B C ")
	for k, cell := range cells {
		heads[k].Text = cell
		if k < mostParsed && !(lettered && len(cell) == 1) && !draft.IsNumber(cell) {
			heads[k] = heading.Parse(cell)
		}
	}
	return heads
}

// fieldCount counts the different fields among the headings, and finds the durations.
func fieldCount(heads []heading.Heading) (count, durations int) {
	var roles []heading.Role
	durations = -1
	for k, h := range heads {
		if h.Role == heading.Unknown || h.Role == heading.Ignored || slices.Contains(roles, h.Role) {
			continue
		}
		roles = append(roles, h.Role)
		if h.Role == heading.Duration || h.Role == heading.Modal {
			durations = k
		}
	}
	return len(roles), durations
}

// isValue reports whether a cell is meant as a number, be it a date or a fuzzy one.
func isValue(cell string) bool {
	const longest = 80
	if len(cell) > longest || !strings.ContainsAny(cell, "0123456789０１２３４５６７８９") {
		return false
	}
	return draft.IsNumber(cell) || len(tripleParts(cell)) == 3 || draft.IsDate(cell)
}

// findFieldColumns looks for a header that names a job's or an operation's fields.
func (t *table) findFieldColumns() bool {
	rows := t.grid.rows
	most := 0
	followsNumbers := false
	for i, r := range rows[:min(len(rows), searchedRows)] {
		if values := r.count(isValue); values > 0 {
			followsNumbers = followsNumbers || values == r.count(isFilled) && i > 0
			continue
		}
		heads := parseHeadings(r.cells)
		below := rows[i+1:]
		count, durations := fieldCount(heads)
		if durations < 0 || count <= most || !t.couldHead(r, below) {
			continue
		}
		// One known word is weak evidence: it may be the label of a block of numbers.
		isAlone := t.grid.delimiter == draft.Cells || (t.grid.delimiter == spaces) == (len(heads) == 1)
		if count == 1 && !(isAlone && !followsNumbers && holdsValues(below, durations, len(heads))) {
			continue
		}
		most = count
		t.heads, t.header, t.rows = heads, r.number, below
		t.statedJobs = 0
		if i > 0 && len(rows[i-1].cells) == 1 {
			t.statedJobs, _ = strconv.Atoi(rows[i-1].cells[0])
		}
	}
	return most > 0
}

// couldHead tells a header from a remark above numbers in another layout.
func (t *table) couldHead(header row, below []row) bool {
	below = below[:min(len(below), searchedRows)]
	if t.grid.delimiter != spaces {
		isDivided := slices.ContainsFunc(below, func(r row) bool { return len(r.cells) > 1 })
		fits := len(below) == 0 || len(below[0].cells) == len(header.cells)
		return fits || len(header.cells) == 1 || isDivided && !isComment(header.cells[0])
	}
	fitting := 0
	for _, r := range below {
		if len(r.cells) == len(header.cells) || len(r.cells) > len(header.cells) && !isValue(r.cells[0]) {
			fitting++
		}
	}
	return len(below) == 0 && len(header.cells) > 1 || 2*fitting > len(below) && len(below[0].cells) >= len(header.cells)
}

// holdsValues reports whether the rows are no wider than the header, and nearly
// all have a value in the column.
func holdsValues(rows []row, column, width int) bool {
	rows = rows[:min(len(rows), searchedRows)]
	missing := 0
	for _, r := range rows {
		if len(r.cells) > width || width == 1 && heading.Parse(r.cells[0]).Role != heading.Unknown {
			return false
		}
		if !isValue(r.cell(column)) {
			missing++
		}
	}
	return 3*missing <= len(rows) && len(rows) > 0
}

// findFieldRows looks for the table of a textbook, with a row a field, and turns it.
func (t *table) findFieldRows() bool {
	const mostFields = 12
	rows := t.grid.rows
	widest := 0
	for _, r := range rows {
		widest = max(widest, len(r.cells))
	}
	first := slices.IndexFunc(rows, func(r row) bool { return len(r.cells) == widest })
	if widest < 2 || len(rows) > searchedRows {
		return false
	}
	for first > 0 && len(rows[first-1].cells) > 2 && heading.Parse(rows[first-1].cells[0]).Role != heading.Unknown {
		first--
	}
	rows = slices.DeleteFunc(slices.Clone(rows[first:]), func(r row) bool { return len(r.cells) == 1 })
	labels := make([]string, len(rows))
	for i, r := range rows {
		labels[i] = r.cells[0]
	}
	heads := parseHeadings(labels)
	count, durations := fieldCount(heads)
	namesDurations := durations >= 0 && !strings.Contains(labels[durations], "=") && !heads[durations].Numbered
	namesFields := namesDurations && count >= 2 && 2*count >= len(rows) && len(rows) <= mostFields
	isUneven := func(r row) bool { return len(r.cells) != widest || r.count(isPunctuated) > 0 }
	if !namesFields || 2*rows[durations].count(isValue) < widest-1 || t.grid.delimiter == spaces && slices.ContainsFunc(rows, isUneven) {
		return false
	}
	t.heads, t.header, t.rows = heads, rows[0].number, rows
	t.turn()
	return true
}

// isPunctuated is true of the pieces of a list such as "p = [1, 2]".
func isPunctuated(cell string) bool {
	return cell == "=" || cell == ":" || strings.ContainsAny(cell, "[];") || strings.HasSuffix(cell, ",")
}

// findMatrix looks for a header of machines, or of jobs, above rows of numbers.
func (t *table) findMatrix() bool {
	rows := t.grid.rows
	for i := 0; i+1 < min(len(rows), searchedRows); i++ {
		header := rows[i]
		below := rows[i+1:]
		if isUnitsRow(header) || !isMatrixHeader(header) {
			continue
		}
		first := below[0]
		if isUnitsRow(first) && len(below) > 1 {
			first = below[1]
		}
		heads := parseHeadings(header.cells)
		sample := below[:min(len(below), 5)]
		values := first.count(isValue)
		isNumbers := values > 0 && len(first.cells) > 1 && 2*values >= first.count(isFilled)-1 && first.count(opensBracket) == 0
		isWider := slices.ContainsFunc(sample, func(r row) bool { return r.count(isValue) > header.count(isFilled)+1 }) ||
			!slices.ContainsFunc(sample, func(r row) bool { return r.count(isValue) <= len(header.cells) })
		if !isNumbers || isWider || isComment(header.cells[0]) || !t.couldHead(header, below) {
			continue
		}
		if t.grid.delimiter == spaces && !namesAxis(heads, below) {
			continue
		}
		t.heads, t.header, t.rows = heads, header.number, below
		return true
	}
	return false
}

// opensBracket is true of what commas leave of "(2,3,5)".
func opensBracket(cell string) bool {
	return strings.Count(cell, "(") > strings.Count(cell, ")") || strings.Contains(cell, ") (")
}

// isMatrixHeader is true of names, and of 1, 2, 3 after a corner such as "Job".
func isMatrixHeader(r row) bool {
	if r.count(isFilled) < 2 || heading.Size(r.cells[0]) != heading.Unknown && heading.Size(r.cells[1]) != heading.Unknown {
		return false
	}
	values := r.count(isValue)
	hasCorner := r.cells[0] == "" || axis(r.cells[0]) != heading.Unknown
	return values == 0 || hasCorner && countsUp(r.cells[1:min(values+1, len(r.cells))])
}

func countsUp(cells []string) bool {
	if len(cells) < 2 || cells[0] != "0" && cells[0] != "1" {
		return false
	}
	first := int(cells[0][0] - '0')
	for k, cell := range cells {
		if cell != strconv.Itoa(first+k) {
			return false
		}
	}
	return true
}

// axis tells whether a corner such as "Job" or "Machine \ Job" announces jobs or machines.
func axis(corner string) heading.Role {
	if at := strings.IndexAny(corner, `\/`); at >= 0 {
		corner = corner[:at]
	}
	if h := heading.Parse(corner); (h.Role == heading.Job || h.Role == heading.Machine) && !h.Numbered {
		return h.Role
	}
	return heading.Unknown
}

// namesAxis reports whether words divided by spaces are a header, and not a title.
func namesAxis(heads []heading.Heading, below []row) bool {
	last := heads[len(heads)-1]
	if last.Numbered && last.Role != heading.Unknown {
		return true
	}
	var labels []string
	for _, r := range below[:min(len(below), searchedRows)] {
		labels = append(labels, r.cells[0])
	}
	isLabelled := countsUp(labels) || !slices.ContainsFunc(labels, isValue)
	return len(heads) > 2 && isLabelled && axis(heads[0].Text) != heading.Unknown && axis(last.Text) == heading.Unknown
}

func isUnitsRow(r row) bool {
	return r.count(isValue) == 0 && 2*r.count(heading.IsUnit) >= r.count(isFilled)
}

// findUnheaded takes rows whose columns the user has named, if they are more than
// the bare numbers of one machine.
func (t *table) findUnheaded() bool {
	roles, _ := heading.Columns(t.hints.Columns)
	isShop := slices.ContainsFunc(roles, func(role heading.Role) bool { return role == heading.Machine || role.IsEstimate() })
	isLabel := func(role heading.Role) bool { return role == heading.Job || role == heading.Name }
	mayHoldText := slices.IndexFunc(roles, isLabel) > 0 || slices.Contains(roles, heading.Ignored)
	if !isShop && (!mayHoldText || t.grid.delimiter == spaces) {
		return false
	}
	first := slices.IndexFunc(t.grid.rows, func(r row) bool { return len(r.cells) == len(roles) && r.count(isValue) > 0 })
	if first < 0 {
		return false
	}
	t.heads = make([]heading.Heading, len(roles))
	t.rows = t.grid.rows[first:]
	t.header = t.rows[0].number
	return true
}
