package sheet

import (
	"slices"
	"strconv"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
)

// changeover is one cell of a block of setups. Its labels are folded.
type changeover struct {
	from, to, machine, cell string
	line                    int
}

// changeovers lists what a block holds as a matrix, or as a list of from, to and time. It is nil if the block is neither.
func (g *grid) changeovers() []changeover {
	rows := g.rows[max(slices.IndexFunc(g.rows, isWide), 0):]
	if listed := listedChangeovers(rows); listed != nil {
		return listed
	}
	width := 0
	for _, r := range rows {
		width = max(width, len(r.cells))
	}
	var columns []string
	skipped := 0
	if top := rows[0]; len(rows) > 1 && (!top.hasValue() || hasSameLabels(rows)) {
		rows, columns = rows[1:], top.cells
		skipped = draft.If(len(columns) < width || !isValue(rows[0].cells[0]) || len(rows) < width, 1, 0)
		if len(columns) == width {
			columns = columns[skipped:]
		}
	} else if first := top.cells[0]; !isValue(first) && !isBlank(first) {
		skipped = 1
	}
	width -= skipped
	if width < 1 || len(rows) < width-1 || len(rows) > width+1 || columns != nil && len(columns) != width {
		return nil
	}
	firsts := len(rows) - width // an extra row comes first, and is for the start
	label := func(i int) string {
		if skipped == 1 {
			return rows[i].cells[0]
		} else if i < firsts || columns == nil {
			return strconv.Itoa(i + 1 - firsts)
		}
		return columns[i-firsts]
	}
	if firsts < 0 && (columns == nil || skipped == 0) {
		return nil
	}
	var all []changeover
	for k := range width {
		to := folded(label(min(k+max(firsts, 0), len(rows)-1)))
		if columns != nil {
			to = folded(columns[k])
		}
		for i, r := range rows {
			all = append(all, changeover{from: folded(label(i)), to: to, cell: r.cell(k + skipped), line: r.number})
		}
	}
	return all
}

// hasSameLabels reports whether the first row, after its corner, has the labels of the rows below it.
func hasSameLabels(rows []row) bool {
	labels := map[string]bool{}
	for _, r := range rows[1:] {
		labels[folded(r.cells[0])] = true
	}
	top := rows[0].cells
	return len(top) > 1 && !isValue(top[0]) && !slices.ContainsFunc(top[1:], func(cell string) bool { return !labels[folded(cell)] })
}

// isSquare is true of a matrix with the same labels along both sides.
func (g *grid) isSquare() bool {
	at := slices.IndexFunc(g.rows, isWide)
	return at >= 0 && len(g.rows[at].cells) > 2 && len(g.rows)-at <= len(g.rows[at].cells)+1 && hasSameLabels(g.rows[at:])
}

func listedChangeovers(rows []row) (all []changeover) {
	from, to, machine, time := -1, -1, -1, -1
	for k, cell := range rows[0].cells[:min(len(rows[0].cells), 5)] {
		switch role, side := heading.Parse(cell).Role, heading.Side(cell); {
		case side < 0:
			from = k
		case side > 0:
			to = k
		case role == heading.Machine:
			machine = k
		case role == heading.Setup || role == heading.Duration:
			time = k
		}
	}
	width := draft.If(machine < 0, 3, 4)
	if min(from, to, time) < 0 || slices.ContainsFunc(rows, func(r row) bool { return len(r.cells) > width }) {
		return nil
	}
	for _, r := range rows[1:] {
		all = append(all, changeover{folded(r.cell(from)), folded(r.cell(to)), r.cell(machine), r.cell(time), r.number})
	}
	return all
}

// mayHoldSetups is true of a block that says so, and of a square one with an empty diagonal and more than 0 and 1.
func (g *grid) mayHoldSetups() bool {
	if subject := g.subject(); subject != heading.Unknown || !g.isSquare() {
		return subject == heading.Setup
	}
	all := g.changeovers()
	return slices.ContainsFunc(all, func(c changeover) bool { return isValue(c.cell) && c.cell != "0" && c.cell != "1" }) &&
		!slices.ContainsFunc(all, func(c changeover) bool { return c.from == c.to && isValue(c.cell) && c.cell != "0" })
}

// cutSetupColumns moves to the rest the columns of a list that are headed by the names of its jobs or groups.
func (t *table) cutSetupColumns() {
	for _, keys := range append(t.columnsOf(heading.Group), t.labelColumn()) {
		if len(t.heads) < 4 || keys < 0 || t.machineColumn() >= 0 || t.hints.Columns != "" {
			continue
		}
		labels := map[string]bool{}
		for _, r := range t.rows {
			labels[folded(r.cell(keys))] = true
			if len(labels) > len(t.heads) {
				break
			}
		}
		header := []string{"setups"}
		var columns []int
		for k, h := range t.heads {
			label := heading.Subject(h.Text)
			if prefix, n := trailingNumber(label); !labels[folded(label)] && n >= 0 && strings.Trim(prefix, "sS ") == "" {
				label = strconv.Itoa(n)
			}
			if labels[folded(label)] && (h.Role == heading.Unknown || h.Role == heading.Setup || h.Numbered) {
				header, columns = append(header, label), append(columns, k)
			}
		}
		if len(columns) > 1 && len(columns) == len(labels) {
			t.rest = append(t.rest, t.blockOf(header, keys, columns))
			t.dropColumns(columns)
			return
		}
	}
}

// blockOf copies columns into a block with that header, a row for each different key and its cells.
func (t *table) blockOf(header []string, keys int, columns []int) *grid {
	block := t.grid.with([]row{{number: t.header, cells: header}})
	block.topic = ""
	seen := map[string]bool{}
	for _, r := range t.rows {
		cells := []string{r.cell(keys)}
		for _, k := range columns {
			cells = append(cells, r.cell(k))
		}
		if all := strings.Join(cells, "\x00"); !seen[all] {
			seen[all] = true
			block.rows = append(block.rows, row{number: r.number, cells: cells})
		}
	}
	return block
}
