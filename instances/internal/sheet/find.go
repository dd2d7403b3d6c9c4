package sheet

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
	"tabuloom/instances/internal/timetext"
)

// searchedRows is how far down a header is looked for.
const searchedRows = 40

// findHeader finds the header of a grid, or returns nil.
func findHeader(g *grid, hints draft.Hints) *table {
	t := &table{grid: g, hints: hints}
	if hints.Columns == "" && g.delimiter != spaces && (t.findRowPairs() || t.findColumnPairs() || t.findSections()) {
		return t
	}
	if t.findVisits() || t.findFieldRows() || t.findFieldColumns() || t.findMatrix() || t.findUnheaded() {
		t.keepAbove()
		return t
	}
	return nil
}

func parseHeadings(cells []string) []heading.Heading {
	const mostParsed = 2000 // further columns can only be machines
	heads := make([]heading.Heading, len(cells))
	// In a list that runs A, B, C, the D is no due date.
	lettered := false
	for k, cell := range cells {
		lettered = lettered || k < 8 && k+3 <= len(cells) && strings.EqualFold(strings.Join(cells[k:k+3], " "), "A B C")
		heads[k].Text = cell
		if k < mostParsed && !(lettered && len(cell) == 1) && !draft.IsNumber(cell) {
			heads[k] = heading.Parse(cell)
		}
	}
	return heads
}

// isField is true of the roles that show a row to be a header.
func isField(role heading.Role) bool {
	return role != heading.Unknown && role != heading.Ignored && role != heading.Quantity && role != heading.Precedence
}

// fieldCount counts the different fields among the headings, and finds the durations.
func fieldCount(heads []heading.Heading) (count, durations int) {
	var roles []heading.Role
	durations = -1
	for k, h := range heads {
		if !isField(h.Role) || slices.Contains(roles, h.Role) {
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
	if decimal, sure := timetext.WithoutFraction(cell); sure {
		cell = decimal
	}
	if len(cell) > longest || !strings.ContainsFunc(cell, unicode.IsDigit) {
		return isFormula(cell)
	}
	if draft.IsNumber(cell) || len(tripleParts(cell)) == 3 || isFormula(cell) {
		return true
	}
	if _, isLength := timetext.ParseLength(cell, 0); isLength {
		return true
	}
	_, isDate := timetext.ParseDate(cell)
	return isDate || strings.ContainsAny(cell, "-/.: ") && draft.IsDate(cell)
}

// findFieldColumns looks for a header that names a job's or an operation's fields.
func (t *table) findFieldColumns() bool {
	rows := t.grid.rows
	most := 0
	followsNumbers := false
	for i, r := range rows[:min(len(rows), searchedRows)] {
		if values := r.count(isValue); values > 0 && !endsInNumbers(r) {
			followsNumbers = followsNumbers || values == r.count(isFilled) && i > 0
			continue
		}
		heads := parseHeadings(r.cells)
		below := rows[i+1:]
		count, durations := fieldCount(heads)
		if durations < 0 || count <= most || !t.couldHead(r, below) || most > 1 && r.apart && t.rows[0].hasValue() {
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
	rows := t.grid.rows
	for start := 0; start < min(len(rows), searchedRows) && t.grid.delimiter != spaces; {
		end := bandEnd(rows[:min(len(rows), 2*searchedRows)], start)
		isCut := end < len(rows) && !isField(heading.Parse(rows[end].cells[0]).Role) ||
			end < len(rows) && (!isWide(rows[end]) || t.grid.with(rows[end:bandEnd(rows, end)]).isSquare())
		if isCut && t.findFieldRowsIn(rows[:end]) {
			return true
		}
		start = end
	}
	return t.findFieldRowsIn(rows)
}

func (t *table) findFieldRowsIn(rows []row) bool {
	const mostFields = 12
	if len(rows) > searchedRows {
		return false
	}
	widest := 0
	for _, r := range rows {
		widest = max(widest, len(r.cells))
	}
	first := slices.IndexFunc(rows, func(r row) bool { return len(r.cells) == widest })
	if widest < 2 {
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

// findUnheaded takes rows whose columns the user has named, if they are more than
// the bare numbers of one machine.
func (t *table) findUnheaded() bool {
	roles, _ := heading.Columns(t.hints.Columns)
	isShop := slices.ContainsFunc(roles, func(role heading.Role) bool { return role == heading.Machine || role.IsEstimate() })
	isLabel := func(role heading.Role) bool { return role == heading.Job || role == heading.Name }
	mayHoldText := slices.IndexFunc(roles, isLabel) > 0 || slices.Contains(roles, heading.Ignored)
	isTime := func(cell string) bool { return isValue(cell) && !draft.IsNumber(cell) && tripleParts(cell) == nil }
	hasTimes := roles != nil && len(t.grid.rows) > 0 && t.grid.rows[len(t.grid.rows)-1].count(isTime) > 0
	if !isShop && !hasTimes && !slices.Contains(roles, heading.Setup) && (!mayHoldText || t.grid.delimiter == spaces) {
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
