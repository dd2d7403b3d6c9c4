package sheet

import (
	"slices"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
)

// findTable finds the table of a grid, or returns nil. What stands beside it and above it is kept as its rest.
func findTable(g *grid, hints draft.Hints) *table {
	const mostGaps = 6
	gaps := g.gaps()
	for _, gap := range gaps[:min(len(gaps), mostGaps)] {
		left, right := g.cutAt(gap)
		first, second := findHeader(left, hints), findHeader(right, hints)
		switch {
		case second != nil && second.namesDurations() && (first == nil || !first.namesDurations()) && !sameRows(left, right):
			if t := findTable(right, hints); t != nil {
				t.rest = append(t.rest, left.blocks()...)
				return t
			}
		case first != nil && !first.continuesIn(right):
			first.rest = append(first.rest, right.blocks()...)
			return first
		}
	}
	return findHeader(g, hints)
}

func (t *table) namesDurations() bool {
	count, durations := fieldCount(t.heads)
	return count > 1 && durations >= 0
}

// isWide is true of a row that is more than a title.
func isWide(r row) bool { return len(r.cells) > 1 && r.count(isFilled) > 1 }

// bandEnd is the end of the rows from start that no empty row divides. Titles belong to what follows them.
func bandEnd(rows []row, start int) int {
	end := start
	for end < len(rows) && !isWide(rows[end]) && !rows[end].hasValue() {
		end++
	}
	end++
	for end < len(rows) && !rows[end].apart {
		end++
	}
	return min(end, len(rows))
}

// gaps lists the empty columns that have something on both sides, in the first band of several rows that has any.
func (g *grid) gaps() []int {
	for start := 0; start < min(len(g.rows), searchedRows) && g.delimiter != spaces; {
		band := g.rows[start:bandEnd(g.rows, start)]
		if gaps := gapsIn(band); len(band) > 1 && gaps != nil {
			return gaps
		}
		start += len(band)
	}
	return nil
}

func gapsIn(rows []row) (gaps []int) {
	var filled []bool
	for _, r := range rows {
		if !isWide(r) && !r.hasValue() {
			continue
		}
		filled = append(filled, make([]bool, max(len(r.cells)-len(filled), 0))...)
		for k, cell := range r.cells {
			filled[k] = filled[k] || cell != ""
		}
	}
	for k := 1; k < len(filled); k++ {
		if filled[k-1] && !filled[k] {
			gaps = append(gaps, k)
		}
	}
	return gaps
}

// cutAt moves what is right of a column to a grid of its own, in the bands where that column is empty.
func (g *grid) cutAt(gap int) (left, right *grid) {
	left, right = g.with(nil), g.with(nil)
	for start := 0; start < len(g.rows); {
		band := g.rows[start:bandEnd(g.rows, start)]
		start += len(band)
		crosses := slices.ContainsFunc(band, func(r row) bool { return r.cell(gap) != "" && isWide(r) })
		for _, r := range band {
			at := draft.If(crosses, len(r.cells), min(gap, len(r.cells)))
			left.add(r.number, r.cells[:at:at])
			right.add(r.number, r.cells[at:])
		}
	}
	right.shiftLeft()
	return left, right
}

func sameRows(a, b *grid) bool {
	numbers := func(g *grid) (numbers []int) {
		for _, r := range g.rows {
			if r.hasValue() {
				numbers = append(numbers, r.number)
			}
		}
		return numbers
	}
	return slices.Equal(numbers(a), numbers(b))
}

// continuesIn tells more columns of the table, after an empty one, from something else beside it.
func (t *table) continuesIn(right *grid) bool {
	at := slices.IndexFunc(right.rows, func(r row) bool { return r.number == t.header })
	switch {
	case at < 0:
		return false
	case t.turned != nil:
		return sameRows(t.grid, right) && isValue(right.rows[len(right.rows)-1].cell(0))
	case right.rows[at].cell(0) == "" || right.rows[at].hasValue():
		return false
	}
	heads := parseHeadings(right.rows[at].cells)
	isSequence := t.isMatrix() && heads[0].Role == heading.Step && !heads[0].Numbered
	if isSequence || heads[0].Role != heading.Precedence && t.isLabel(right.rows[min(at+1, len(right.rows)-1)].cell(0)) {
		return false
	}
	has := func(h heading.Heading) bool {
		return slices.ContainsFunc(t.heads, func(own heading.Heading) bool { return own.Role == h.Role })
	}
	isField := func(h heading.Heading) bool {
		return h.Role != heading.Unknown && h.Role != heading.Ignored && !h.Numbered
	}
	if slices.ContainsFunc(heads, isField) {
		isMatrix := right.isSquare()
		return !isMatrix && !slices.ContainsFunc(heads, func(h heading.Heading) bool { return isField(h) && has(h) })
	}
	last := t.heads[len(t.heads)-1]
	isAlike := heads[0].Numbered == last.Numbered && (heads[0].Role == last.Role || t.isPairs())
	return (t.isMatrix() || t.isPairs()) && isAlike && sameRows(t.grid, right) && !right.isSquare()
}

// isLabel reports whether a cell repeats the name of one of the jobs.
func (t *table) isLabel(cell string) bool {
	return cell != "" && !isValue(cell) && slices.ContainsFunc(t.rows, func(r row) bool { return r.cell(0) == cell })
}

// blocks cuts the grid at its empty rows, and each band at its first empty column.
func (g *grid) blocks() (blocks []*grid) {
	const mostBlocks = 1000 // what follows stays in one piece
	for start := 0; start < len(g.rows); {
		end := draft.If(len(blocks) < mostBlocks, bandEnd(g.rows, start), len(g.rows))
		if next := slices.IndexFunc(g.rows[start+1:end], isTitle); next >= 0 && slices.ContainsFunc(g.rows[start:start+1+next], isWide) {
			end = start + 1 + next
		}
		band := g.with(slices.Clone(g.rows[start:end]))
		band.shiftLeft()
		start = end
		for gaps := gapsIn(band.rows); gaps != nil && len(blocks) < mostBlocks/10; gaps = gapsIn(band.rows) {
			left, right := band.cutAt(gaps[0])
			if len(right.rows) == 0 || len(left.rows) == 0 {
				break
			}
			blocks, band = append(blocks, left.titled()), right
		}
		blocks = append(blocks, band.titled())
	}
	return blocks
}

// isTitle is true of a row that announces times, routes, setups or precedences.
func isTitle(r row) bool {
	if len(r.cells) != 1 || isValue(r.cells[0]) {
		return false
	}
	topic := heading.Topic(r.cells[0])
	return heading.Mentions(r.cells[0]) != heading.Unknown || topic == heading.Setup || topic == heading.Precedence
}

// titled gives a block the topic that its title states.
func (g *grid) titled() *grid {
	g.topic = ""
	for _, r := range g.rows {
		if isWide(r) || r.hasValue() {
			break
		}
		if title := r.cells[len(r.cells)-1]; g.topic == "" || isTitle(row{cells: []string{title}}) {
			g.topic = title
		}
	}
	return g
}
