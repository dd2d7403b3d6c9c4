package sheet

import (
	"slices"
	"strconv"
	"strings"

	"tabuloom/instances/internal/heading"
)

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
		if !t.grid.with(rows[max(i-1, 0) : i+1]).titled().announcesSetups() {
			return true
		}
	}
	return t.heads != nil
}

// announcesSetups tells a matrix of setups, which may stand above the jobs, by its title or its corner.
func (g *grid) announcesSetups() bool { return heading.Topic(g.caption()) == heading.Setup }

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
