package sheet

import (
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
)

// checkSize refuses a text past the limits before it is cut into cells. The table is that found in its corner.
func (t *table) checkSize(source string) error {
	if len(source) < draft.MostJobs {
		return nil
	}
	lines, widest := t.countLines(source)
	switch {
	case t.turned != nil:
		return draft.CheckSize(widest-1, 0, 0)
	case t.isMatrix() && !t.hasVisits:
		return draft.CheckSize(lines, 0, lines*int64(len(t.columnsOf(heading.Machine))-1))
	case t.machineColumn() >= 0:
		return draft.CheckSize(0, 0, lines)
	}
	return draft.CheckSize(lines, 0, 0)
}

// countLines counts the lines with digits from the table's first row on, but for summaries at the end, and the cells of the widest.
func (t *table) countLines(source string) (lines, widest int64) {
	const tail = 2000 // bytes
	above := 0
	for _, r := range t.grid.rows {
		if len(t.rows) > 0 && r.number < t.rows[0].number && strings.ContainsAny(strings.Join(r.cells, ""), "0123456789") {
			above++
		}
	}
	left, quoted := len(source), false
	for line := range strings.Lines(source) {
		left -= len(line)
		if t.grid.delimiter != spaces {
			widest = max(widest, int64(strings.Count(strings.TrimRight(line, ",;|\t\n"), string(t.grid.delimiter)))+1)
		}
		label, _, _ := strings.Cut(strings.TrimLeft(line, string(t.grid.delimiter)), string(t.grid.delimiter))
		isSummary := left < tail && heading.Summarises(label) != ""
		if !quoted && !isSummary && !isComment(line) && strings.ContainsAny(line, "0123456789") {
			lines++
		}
		quoted = quoted != (strings.Count(line, `"`)%2 == 1)
	}
	return lines - int64(above), widest
}
