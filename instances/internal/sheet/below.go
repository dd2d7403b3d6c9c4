package sheet

import (
	"slices"
	"strings"
	"unicode/utf8"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
)

// cutBelow ends the table where something else begins, and adds that to its rest.
func (t *table) cutBelow() {
	first := slices.IndexFunc(t.rows, func(r row) bool { return t.hasVisits || r.hasValue() })
	if t.turned != nil || first < 0 {
		return
	}
	var usual *pattern
	for i := first + 1; i < len(t.rows); i++ {
		r := t.rows[i]
		if r.apart && usual == nil {
			usual = t.patternOf(t.rows[first:i])
		}
		isAnnounced := !r.hasValue() && (isTitle(r) && t.isMatrix() || heading.Topic(r.cells[0]) == heading.Setup)
		isAnnounced = isAnnounced || i >= len(t.rows)-2 && (statesSize(r) || countsMachines(r))
		if isAnnounced || r.apart && t.isOtherBlock(t.rows[i:bandEnd(t.rows[:min(len(t.rows), i+searchedRows)], i)], usual) {
			t.rest = append(t.rest, t.grid.with(t.rows[i:]).blocks()...)
			t.rows = t.rows[:i]
			return
		}
	}
}

// cutFootnotes moves to the rest the sentences that follow the last job without an empty row.
func (t *table) cutFootnotes() {
	end := len(t.rows)
	for end > 1 && t.turned == nil && !t.hasVisits && t.isFootnote(t.rows[end-1]) {
		end--
	}
	if end < len(t.rows) {
		t.rest = append(t.rest, t.grid.with(t.rows[end:]))
		t.rows = t.rows[:end]
	}
}

// isFootnote is true of a sentence, or of "Note: …", which lacks the values that the first row has.
func (t *table) isFootnote(r row) bool {
	line := strings.Join(r.cells, " ")
	isSentence := len(strings.Fields(line)) > 2 && (strings.HasSuffix(line, ".") || strings.Contains(line, ": "))
	if !isSentence || r.apart && !r.hasValue() || isComment(line) {
		return false
	}
	if t.grid.delimiter != spaces {
		return !r.hasValue() && t.rows[0].hasValue() && r.cells[0] != "" && len(r.cells) < len(t.heads)
	}
	endsInValues := func(r row) bool {
		return !slices.ContainsFunc(r.cells[max(len(r.cells)-len(t.heads)+1, 0):], func(cell string) bool { return !isValue(cell) })
	}
	return len(r.cells) > len(t.heads) && endsInValues(t.rows[0]) && !endsInValues(r)
}

// statesSize is true of a row such as "m = 2" or "Machines, 2", but not of a job called M.
func statesSize(r row) bool {
	match := statedSize.FindStringSubmatch(strings.Join(strings.Fields(strings.Join(r.cells, " ")), " "))
	return match != nil && heading.Size(match[1]) != heading.Unknown && (len(match[1]) > 1 || strings.ContainsAny(match[0], "=:"))
}

// countsMachines is true of a row "Number of machines" below the stages of a shop.
func countsMachines(r row) bool {
	return strings.Contains(r.cells[0], " ") && heading.Size(r.cells[0]) == heading.Machine
}

// cutSizeColumns moves to the rest a column such as "Machines" that has a number in its first row alone.
func (t *table) cutSizeColumns() {
	for k, h := range t.heads[:min(len(t.heads), searchedRows)] {
		if heading.Size(h.Text) != heading.Machine || len(t.rows) < 2 || !draft.IsDigits(t.rows[0].cell(k)) ||
			slices.ContainsFunc(t.rows[1:], func(r row) bool { return r.cell(k) != "" }) {
			continue
		}
		t.rest = append(t.rest, t.grid.with([]row{{number: t.rows[0].number, cells: []string{h.Text, "=", t.rows[0].cell(k)}}}))
		t.dropColumns([]int{k})
	}
}

// isOtherBlock tells a band of rows that is not more jobs. Text alone is left to dropRemarks.
func (t *table) isOtherBlock(band []row, usual *pattern) bool {
	if isTitle(band[0]) && len(band) > 1 && (t.isMatrix() || heading.Topic(band[0].cells[0]) != heading.Unknown) {
		return true
	}
	start := slices.IndexFunc(band, func(r row) bool { return (isWide(r) || r.hasValue()) && !isComment(r.cells[0]) })
	if start < 0 {
		return false
	}
	top := band[start]
	switch {
	case t.repeatsHeader(top):
		return t.isMatrix() || len(band) > start+1 && usual.labels[band[start+1].cell(usual.label)]
	case t.hasVisits:
		return countVisits(top) == 0
	case !top.hasValue():
		return len(band) > start+1
	case len(band) > start+1 && isNumberedHeader(top):
		return true
	}
	return !slices.ContainsFunc(band, usual.fits)
}

// isNumberedHeader is true of 1, 2, 3 after a corner.
func isNumberedHeader(r row) bool {
	isCorner := axis(r.cells[0]) != heading.Unknown || heading.Topic(r.cells[0]) == heading.Setup
	return isCorner && (len(r.cells) == 2 && r.cells[1] == "1" || countsUp(r.cells[1:])) ||
		r.cells[0] == "" && len(r.cells) > 3 && countsUp(r.cells[1:])
}

func (t *table) repeatsHeader(r row) bool {
	return slices.EqualFunc(r.cells, t.heads, func(cell string, h heading.Heading) bool { return cell == h.Text })
}

// pattern is what the first rows of a table have in common.
type pattern struct {
	valued []int // the columns that always have a value
	label  int   // the column of the labels, or -1
	labels map[string]bool
	shape  string // that of all labels, or "" if they are free text
}

func (t *table) patternOf(rows []row) *pattern {
	rows = rows[:min(len(rows), searchedRows)]
	p := &pattern{label: t.labelColumn(), labels: map[string]bool{}}
	for k := range min(len(t.heads), searchedRows) {
		if k != p.label && !slices.ContainsFunc(rows, func(r row) bool { return !isValue(r.cell(k)) }) {
			p.valued = append(p.valued, k)
		}
	}
	p.shape = shapeOf(rows[0].cell(p.label))
	for _, r := range rows {
		if label := r.cell(p.label); label != "" {
			p.labels[label] = true
			p.shape = draft.If(shapeOf(label) == p.shape, p.shape, "")
		}
	}
	return p
}

// labelColumn is the column that tells the rows apart, or -1.
func (t *table) labelColumn() int {
	for _, role := range []heading.Role{heading.Job, heading.Name} {
		if k := slices.IndexFunc(t.heads, func(h heading.Heading) bool { return h.Role == role && !h.Numbered }); k >= 0 {
			return k
		}
	}
	return draft.If(t.holdsText(0) || t.heads[0].Text == "" && countsUp(t.columnCells(0, min(len(t.rows), 2))), 0, -1)
}

func (t *table) columnCells(k, count int) []string {
	cells := make([]string, count)
	for i := range cells {
		cells[i] = t.rows[i].cell(k)
	}
	return cells
}

// shapeOf is the same for the labels of a series, such as A and B, or J1 and J2. For other labels it is "".
func shapeOf(label string) string {
	if draft.IsNumber(label) {
		return "#"
	}
	if prefix, n := trailingNumber(label); n >= 0 {
		return strings.ToLower(prefix) + "#"
	}
	if words := strings.Fields(label); len(words) > 0 && utf8.RuneCountInString(words[len(words)-1]) == 1 && label[len(label)-1] < 0xc0 {
		last, _ := utf8.DecodeLastRuneInString(label)
		const firstIdeograph = 0x2e80 // one of these may be a whole word
		return draft.If(last < firstIdeograph && last != 'Σ', strings.Join(words[:len(words)-1], " ")+"@", "")
	}
	return ""
}

func (p *pattern) isInSeries(r row) bool { return p.shape != "" && shapeOf(r.cell(p.label)) == p.shape }

func (p *pattern) isComplete(r row) bool {
	return !slices.ContainsFunc(p.valued, func(k int) bool { return !isValue(r.cell(k)) })
}

// fits reports whether the row could be a job, or a summary of the jobs.
func (p *pattern) fits(r row) bool {
	isLabelled := r.cell(p.label) != "" && r.hasValue()
	return p.isInSeries(r) && isWide(r) || p.isComplete(r) && r.hasValue() && (len(p.valued) > 1 || p.shape == "" || !isLabelled) ||
		isLabelled && heading.Summarises(r.cell(p.label)) != ""
}
