package sheet

import (
	"slices"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
	"tabuloom/instances/internal/timetext"
)

var dittoMarks = []string{`"`, `''`, `-"-`, `--"--`, `-„-`, `-//-`, "〃", "”", "„", "″", "同上", "ditto", "dito", "idem", "do.", "s.o."}

// repeatDittos puts the cell above in the place of a ditto mark. A name may be anything, so those stay.
func (t *table) repeatDittos() {
	const longestMark = 8
	for i := 1; i < len(t.rows); i++ {
		for k, cell := range t.rows[i].cells {
			if cell == "" || len(cell) > longestMark || draft.IsDigits(cell) || !slices.Contains(dittoMarks, strings.ToLower(cell)) {
				continue
			}
			if role := t.heads[k].Role; role != heading.Name && role != heading.MachineName {
				t.draft.Note("took %s in %s for the same as the cell before", draft.Quote(cell), t.title(k))
				t.setCell(i, k, t.rows[i-1].cell(k))
			}
		}
	}
}

// spellFractions writes the fractions of a column as decimals. A bare 3/4 counts if it can be nothing else.
func (t *table) spellFractions(k int, bareToo bool) {
	noted := false
	for i, r := range t.rows {
		decimal, sure := timetext.WithoutFraction(r.cell(k))
		if decimal == r.cell(k) || !sure && !bareToo {
			continue
		}
		if !noted && strings.Contains(r.cell(k), "/") {
			t.draft.Note("took %s in %s for a fraction", draft.Quote(r.cell(k)), t.title(k))
			noted = true
		}
		t.setCell(i, k, decimal)
	}
}
