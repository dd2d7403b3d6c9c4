package sheet

import (
	"regexp"
	"slices"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
	"tabuloom/instances/internal/timetext"
)

// holdsTimes is true of the headings that a unit of time can belong to.
func holdsTimes(h heading.Heading) bool {
	return slices.Contains([]heading.Role{heading.Duration, heading.Due, heading.Release, heading.Setup}, h.Role) ||
		h.Role == heading.Machine && h.Numbered
}

// inheritUnits is for "Minutes" and "Hours" above the header, each over the columns up to the next.
func (t *table) inheritUnits() {
	at := slices.IndexFunc(t.grid.rows, t.isFromHeader) - 1
	if at < 0 || t.turned != nil || t.grid.delimiter == spaces || t.grid.rows[at+1].apart {
		return
	}
	upper := t.grid.rows[at]
	if !isWide(upper) || upper.hasValue() {
		return
	}
	unit, inherited := "", false
	for k := range t.heads[:min(len(t.heads), searchedRows)] {
		h := &t.heads[k]
		if upper.cell(k) != "" || h.Unit != "" {
			unit = draft.If(h.Unit == "", heading.Parse(upper.cell(k)).Unit, "")
		}
		if unit != "" && holdsTimes(*h) {
			h.Unit, inherited = unit, true
		}
	}
	if inherited {
		t.draft.Note("took the units of the columns from %s", t.grid.place(upper.number))
		t.dropFromRest(upper.number)
	}
}

// dropFromRest takes from the rest a row of the table's own sheet that has been accounted for.
func (t *table) dropFromRest(number int) {
	for i, block := range t.rest {
		if block.name == t.grid.name {
			t.rest[i] = block.with(slices.DeleteFunc(slices.Clone(block.rows), func(r row) bool { return r.number == number }))
		}
	}
	t.rest = slices.DeleteFunc(t.rest, func(block *grid) bool { return len(block.rows) == 0 })
}

var namesUnits = regexp.MustCompile(`^((time |duration )?units?|uom|(zeit)?einheit|unidade?|unit[ea]|jednostka|birim|satuan|` +
	`ед.*|[单単單]位|)$`)

// joinUnitColumns moves the words of a column such as "Unit" to the numbers on its left.
func (t *table) joinUnitColumns() {
	for k := 1; k < min(len(t.heads), searchedRows); k++ {
		isOther := func(r row) bool { return r.cell(k) != "" && heading.UnitAfterNumber(r.cell(k)) == "" }
		if !holdsTimes(t.heads[k-1]) || !namesUnits.MatchString(heading.Fold(t.heads[k].Text)) || t.rows[0].cell(k) == "" ||
			slices.ContainsFunc(t.rows, isOther) {
			continue
		}
		for i, r := range t.rows {
			if draft.IsNumber(r.cell(k-1)) && r.cell(k) != "" {
				t.setCell(i, k-1, r.cell(k-1)+" "+r.cell(k))
			}
		}
		t.dropColumns([]int{k})
	}
}

var pointedHours = regexp.MustCompile(`^(\d+)(?:[.,]([0-5]\d?))?$`)

// rewritePointedHours writes 1.30 as 1:30 under a heading such as "Duration (h.mm)". A workbook stores it as 1.3.
func (t *table) rewritePointedHours() {
	for k, h := range t.heads[:min(len(t.heads), searchedRows)] {
		text := strings.ToLower(h.Text)
		for i, r := range draft.If(strings.Contains(text, "h.mm") || strings.Contains(text, "h,mm"), t.rows, nil) {
			if match := pointedHours.FindStringSubmatch(r.cell(k)); match != nil {
				t.setCell(i, k, match[1]+":"+(match[2] + "00")[:2])
			}
		}
	}
}

// setCell leaves the grid as it is, which may be read again.
func (t *table) setCell(i, k int, cell string) {
	r := &t.rows[i]
	if !r.isCopy || k >= len(r.cells) {
		cells := make([]string, max(len(r.cells), k+1))
		copy(cells, r.cells)
		r.cells, r.isCopy = cells, true
	}
	r.cells[k] = cell
}

// dropSigns takes the sign from weights that are written as sums of money, or as percentages.
func (t *table) dropSigns(weights int) {
	for i, r := range t.rows {
		if bare := strings.Trim(r.cell(weights), "%$€£¥₹₽₺₩ \u00a0"); bare != r.cell(weights) && draft.IsNumber(bare) {
			t.setCell(i, weights, bare)
			if strings.Contains(r.cell(weights), "%") {
				t.draft.Note("took the percentages of %s for weights, so that 1%% counts as 1", t.title(weights))
			}
		}
	}
}

// guessDurations takes for the durations the one unknown column of times such as 2h, in a list that has due dates and no other.
func (t *table) guessDurations() {
	if _, durations := fieldCount(t.heads); durations >= 0 || !t.hasHeading(heading.Due) || t.hasHeading(heading.Machine) {
		return
	}
	unknown := slices.DeleteFunc(t.columnsOf(heading.Unknown), func(k int) bool { return !isValue(t.rows[0].cell(k)) })
	if len(unknown) != 1 {
		return
	}
	if length, ok := timetext.ParseLength(t.rows[0].cell(unknown[0]), 0); ok && !length.Colon {
		t.heads[unknown[0]].Role, t.heads[unknown[0]].Rank = heading.Duration, heading.Guessed
	}
}

// shareDueDate gives every job the due date that a row such as "Due date, 10" states beside a table without any.
// A calendar date there is more likely that of the homework.
func (t *table) shareDueDate() {
	for _, block := range draft.If(t.hasHeading(heading.Due) || t.turned != nil || t.hints.Columns != "", nil, t.rest) {
		for _, r := range block.rows[:min(len(block.rows), searchedRows)] {
			if len(r.cells) != 2 || block.name != t.grid.name || !t.figure(r.cells[1]).ok {
				continue
			}
			if h := heading.Parse(r.cells[0]); h.Role == heading.Due && !h.Numbered {
				for i := range t.rows {
					t.setCell(i, len(t.heads), draft.If(heading.Summarises(t.rows[i].cell(0)) == "", r.cells[1], ""))
				}
				h.Rank = heading.Sure
				t.heads = append(t.heads, h)
				t.draft.Note("took %s in %s for the due date of every job", draft.Quote(r.cells[1]), t.grid.place(r.number))
				t.dropFromRest(r.number)
				return
			}
		}
	}
}

var perPiece = regexp.MustCompile(`\b(unit|piece|pc|item|each|cycle|unitario|stuckzeit)\b`)

// findQuantities finds the column that the durations are multiplied by, if their heading says that they are for one piece.
func (t *table) findQuantities(durations int) {
	words := heading.Fold(draft.Spaced(t.heads[durations].Text))
	if columns := t.columnsOf(heading.Quantity); len(columns) == 1 && perPiece.MatchString(words) && !strings.Contains(words, "time unit") {
		t.quantities = columns
		t.draft.Note("multiplied %s by %s", t.title(durations), t.title(columns[0]))
	}
}

// forQuantity turns the time for one piece into that for the row's quantity.
func (t *table) forQuantity(r row, p draft.Triple) (draft.Triple, error) {
	for _, k := range t.quantities {
		n, err := draft.ParseWritten(r.cell(k), t.mark)
		count, isWhole := n.Int()
		if err != nil || !isWhole || count < 0 {
			return p, t.errorf(r, k, "%s is no number of pieces: write a whole number", draft.Quote(r.cell(k)))
		}
		for i := range p {
			p[i], err = p[i].Times(count)
			if err != nil {
				return p, t.errorf(r, k, "the time for that many pieces %w", err)
			}
		}
	}
	return p, nil
}
