package sheet

import (
	"cmp"
	"slices"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
)

// span is the columns over which heading k stretches: up to the next one, or to the end of the row.
func (t *table) span(k int, r row) (end int) {
	end = k + 1
	for end < max(len(t.heads), len(r.cells)) && (end >= len(t.heads) || t.heads[end].Text == "") && r.cell(end) != "" {
		end++
	}
	return end
}

// spreadHeadings is for a header such as "Machine sequence" and "Processing times", each over several
// columns, and for one whose second row names the machines below "Processing times".
func (t *table) spreadHeadings() {
	times := t.columnsOf(heading.Duration)
	if len(times) != 1 || len(t.rows) == 0 || t.turned != nil || t.grid.delimiter == spaces {
		return
	}
	k, under := times[0], t.rows[0]
	hasSecondRow := t.isSecondHeader(under, k)
	widest := slices.MaxFunc(t.rows[:min(len(t.rows), searchedRows)], func(a, b row) int { return t.span(k, a) - t.span(k, b) })
	end := t.span(k, widest)
	routes := slices.IndexFunc(t.heads, func(h heading.Heading) bool {
		return h.Role == heading.Route || h.Role == heading.Machine || h.Role == heading.Step
	})
	isPaired := routes >= 0 && t.span(routes, widest)-routes == end-k
	if end-k < 2 || !isPaired && !hasSecondRow {
		return
	}
	t.heads = append(t.heads, make([]heading.Heading, max(end-len(t.heads), 0))...)
	if isPaired && routes+end-k > len(t.heads) {
		t.heads = append(t.heads, make([]heading.Heading, routes+end-k-len(t.heads))...)
	}
	over := t.heads[k]
	for i := range end - k {
		if isPaired {
			t.heads[k+i] = over
			t.heads[routes+i] = heading.Heading{Text: t.heads[routes].Text, Role: heading.Machine, Rank: heading.Sure}
			continue
		}
		own := parseHeadings([]string{under.cell(k + i)})[0]
		if !own.Role.IsEstimate() {
			own.Role, own.Rank, own.Numbered = heading.Machine, heading.Sure, true
		}
		own.Unit = over.Unit
		t.heads[k+i] = own
	}
	if hasSecondRow {
		t.rows = t.rows[1:]
	}
}

// joinUpperHeader is for "M1" and "M2" above a header that has "Setup" and "Run" under each.
func (t *table) joinUpperHeader() {
	at := slices.IndexFunc(t.grid.rows, t.isFromHeader) - 1
	setups := t.columnsOf(heading.Setup)
	if at < 0 || len(setups) < 2 || t.heads[setups[0]].Text != t.heads[setups[1]].Text || t.turned != nil {
		return
	}
	upper := t.grid.rows[at]
	if upper.hasValue() || upper.cell(setups[1])+upper.cell(setups[1]-1) == "" {
		return
	}
	machine := ""
	t.heads = append(t.heads, make([]heading.Heading, max(len(upper.cells)-len(t.heads), 0))...)
	for k, h := range t.heads {
		machine = cmp.Or(upper.cell(k), machine)
		if h.Role == heading.Setup || h.Role == heading.Duration {
			t.heads[k] = heading.Parse(draft.If(h.Role == heading.Setup, "Setup ", "") + machine)
			t.heads[k].Unit = h.Unit
		} else if h.Text == "" {
			t.heads[k] = heading.Parse(upper.cell(k))
		}
	}
	t.dropFromRest(upper.number)
}

// isSecondHeader reports whether a row only adds headings, from column k on, to those above it.
func (t *table) isSecondHeader(r row, k int) bool {
	end := t.span(k, r)
	if end-k < 2 || k == 0 || r.cell(0) != "" && r.cell(0) != t.heads[0].Text {
		return false
	}
	below := r.cells[k:end]
	return countsUp(below) || !slices.ContainsFunc(below, func(cell string) bool {
		return isValue(cell) || heading.IsUnit(cell) && cell != "min"
	})
}

// endsInNumbers is true of a header of fields that goes on with the numbers of the jobs, over their setups.
func endsInNumbers(r row) bool {
	first := slices.IndexFunc(r.cells, isValue)
	if first < 2 || !countsUp(r.cells[first:]) {
		return false
	}
	count, durations := fieldCount(parseHeadings(r.cells[:first]))
	return count > 1 && durations >= 0 && !draft.IsNumber(r.cells[0])
}
