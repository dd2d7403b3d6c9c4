package sheet

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
)

// This file finds the tables that give a job several rows or columns, and rewrites them in a plainer layout.

// side tells whether a label such as "Machine" or "J1 times" announces a route or its times, and what else it says.
func side(label string) (role heading.Role, job string) {
	if label == "" || isValue(label) {
		return heading.Unknown, ""
	}
	switch h := heading.Parse(label); {
	case h.Numbered || h.Rank < heading.Likely:
	case h.Role == heading.Machine || h.Role == heading.Route:
		return heading.Machine, ""
	case h.Role == heading.Duration:
		return heading.Duration, ""
	}
	if at := strings.LastIndexAny(label, " _"); at > 0 {
		return heading.Mentions(label[at:]), strings.Trim(label[:at], " :-")
	}
	return heading.Unknown, ""
}

// rowPair is a job's row of machines and its row of times.
type rowPair struct {
	label         string
	route, times  row
	first, beyond int // its place among the grid's rows
}

// pairAt finds the pair that begins at row i, perhaps with the job's name alone. Column k says which row is which.
func pairAt(rows []row, i, k int) (p rowPair, ok bool) {
	p.first = i
	if i < len(rows) && len(rows[i].cells) == 1 {
		p.label = rows[i].cells[0]
		i++
	}
	if i+1 >= len(rows) || len(rows[i].cells) <= k+1 {
		return p, false
	}
	upper, job := side(rows[i].cell(k))
	lower, again := side(rows[i+1].cell(k))
	if k == 1 {
		job, again = rows[i].cell(0), rows[i+1].cell(0)
	}
	p.route, p.times, p.beyond = rows[i], rows[i+1], i+2
	if upper == heading.Duration {
		p.route, p.times = p.times, p.route
	}
	p.label = cmp.Or(job, again, p.label)
	isOneJob := job == "" || again == "" || folded(job) == folded(again)
	return p, upper != lower && upper != heading.Unknown && lower != heading.Unknown && isOneJob && isValue(p.times.cell(k+1))
}

// findRowPairs looks for a row of machines and a row of times for each job.
func (t *table) findRowPairs() bool {
	rows := t.grid.rows
	for start := range min(len(rows), searchedRows) {
		for k := range 2 {
			var pairs []rowPair
			for p, ok := pairAt(rows, start, k); ok; p, ok = pairAt(rows, p.beyond, k) {
				pairs = append(pairs, p)
			}
			if len(pairs) > 1 {
				return t.takeRowPairs(pairs, k)
			}
		}
	}
	return false
}

func (t *table) takeRowPairs(pairs []rowPair, k int) bool {
	above, below := t.grid.rows[:pairs[0].first], t.grid.rows[pairs[len(pairs)-1].beyond:]
	var heads []heading.Heading
	if last := len(above) - 1; last >= 0 && isWide(above[last]) && (!above[last].hasValue() || isNumberedAfter(above[last], k)) {
		heads, above = parseHeadings(above[last].cells), above[:last]
	}
	width := 0
	for _, p := range pairs {
		width = max(width, len(p.route.cells), len(p.times.cells))
	}
	if width*len(pairs) > mostCells/2 {
		return false
	}
	heads = append(heads, make([]heading.Heading, max(width-len(heads), 0))...)
	isOwn := func(c int) bool { return !heads[c].Numbered && slices.Contains(fieldRoles, heads[c].Role) }
	var rows []row
	for j, p := range pairs {
		cells := []string{cmp.Or(p.label, strconv.Itoa(j+1))}
		for c := k + 1; c < width; c++ {
			machine, time := p.route.cell(c), p.times.cell(c)
			switch {
			case !isOwn(c):
				cells = append(cells, machine, time)
			case machine != "" && time != "" && machine != time:
				return false
			default:
				cells = append(cells, cmp.Or(machine, time))
			}
		}
		rows = append(rows, row{number: p.times.number, cells: cells})
	}
	t.heads = []heading.Heading{heading.Parse("job")}
	for c := k + 1; c < width; c++ {
		if isOwn(c) {
			t.heads = append(t.heads, heads[c])
		} else {
			t.heads = append(t.heads, operationHeadings(c-k, heading.Parse(pairs[0].times.cell(k)).Unit)...)
		}
	}
	t.header, t.rows, t.unfolded = t.grid.rows[pairs[0].first].number, rows, "a row of machines and a row of times for each job"
	t.rest = append(t.grid.with(above).blocks(), t.grid.with(below).blocks()...)
	return true
}

// isNumberedAfter is true of a header that numbers the operations from column k+1 on.
func isNumberedAfter(r row, k int) bool {
	values := r.count(isValue)
	return len(r.cells) > k+values && countsUp(r.cells[k+1:k+1+values])
}

func operationHeadings(step int, unit string) []heading.Heading {
	time := heading.Parse("time " + strconv.Itoa(step))
	time.Unit = unit
	return []heading.Heading{heading.Parse("machine " + strconv.Itoa(step)), time}
}

// findColumnPairs looks for a column of machines and a column of times under each job's name or number.
func (t *table) findColumnPairs() bool {
	rows := t.grid.rows
	for i := 0; i+2 < min(len(rows), searchedRows); i++ {
		jobs, header := rows[i], rows[i+1]
		first := len(header.cells) % 2 // after a column that numbers the operations
		if routes := routesUnder(jobs, header, first); routes >= 0 {
			return t.takeColumnPairs(i, first, routes)
		}
	}
	return false
}

// routesUnder tells which column of each pair has the machines. It is -1 unless one pair of headings comes under each job.
func routesUnder(jobs, header row, first int) int {
	if len(header.cells) < 4 || header.cell(first) != header.cell(first+2) || header.hasValue() || len(jobs.cells) > len(header.cells) {
		return -1
	}
	var labels []string
	for k := first; k < len(header.cells); k += 2 {
		spansBoth := jobs.cell(k) != "" && (jobs.cell(k+1) == "" || jobs.cell(k+1) == jobs.cell(k))
		if !slices.Equal(header.cells[k:k+2], header.cells[first:first+2]) || !spansBoth {
			return -1
		}
		labels = append(labels, jobs.cell(k))
	}
	isCorner := first == 0 || !slices.ContainsFunc([]string{jobs.cell(0), header.cell(0)}, func(cell string) bool {
		return axis(cell) == heading.Job
	})
	if !isCorner || !namesJob(labels[0]) && !countsUp(labels) {
		return -1
	}
	pair := parseHeadings(header.cells[first : first+2])
	for routes, h := range pair {
		if pair[1-routes].Role == heading.Duration && (h.Role == heading.Machine || strings.EqualFold(h.Text, "r")) { // for resource
			return routes
		}
	}
	return -1
}

func (t *table) takeColumnPairs(at, first, routes int) bool {
	all := t.grid.rows
	jobs, header := all[at], all[at+1]
	end := bandEnd(all, at+2)
	isWider := func(r row) bool { return len(r.cells) > len(header.cells) }
	if (end-at)*len(header.cells) > mostCells || slices.ContainsFunc(all[at+2:end], isWider) {
		return false
	}
	time := heading.Parse(header.cell(first + 1 - routes))
	t.heads = []heading.Heading{heading.Parse("job"), heading.Parse("machine"), time}
	t.rows = nil
	for k := first; k < len(header.cells); k += 2 {
		for _, r := range all[at+2 : end] {
			if machine, time := r.cell(k+routes), r.cell(k+1-routes); !isBlank(machine) || !isBlank(time) {
				t.rows = append(t.rows, row{number: r.number, cells: []string{jobs.cell(k), machine, time}})
			}
		}
	}
	t.header, t.unfolded = header.number, "a column of machines and a column of times for each job"
	t.rest = append(t.grid.with(all[:at]).blocks(), t.grid.with(all[end:]).blocks()...)
	t.draft.Note("took each pair of columns for a job, with its machines in %s and their times in %s, from the top down",
		draft.Quote(header.cell(first+routes)), draft.Quote(time.Text))
	return true
}

// namesJob is true of "Job 1", "J2" and "Order A".
func namesJob(label string) bool {
	word, rest, _ := strings.Cut(strings.TrimSuffix(label, ":"), " ")
	h := heading.Parse(word)
	return h.Role == heading.Job && h.Rank >= heading.Likely && (h.Numbered && rest == "" || rest != "" && shapeOf(rest) != "")
}

// findSections looks for each job's name on a line of its own, above the rows of its operations.
func (t *table) findSections() bool {
	rows := t.grid.rows
	isName := func(r row) bool { return len(r.cells) == 1 && namesJob(r.cells[0]) }
	start := slices.IndexFunc(rows[:min(len(rows), searchedRows)], isName)
	if start < 0 || start+2 >= len(rows) || !slices.ContainsFunc(rows[start+1:], isName) {
		return false
	}
	at := draft.If(start > 0 && rows[start+1].hasValue(), start-1, start+1)
	header := rows[at]
	heads := parseHeadings(header.cells)
	has := func(role heading.Role) bool {
		return slices.ContainsFunc(heads, func(h heading.Heading) bool { return h.Role == role && !h.Numbered })
	}
	if !has(heading.Machine) || !has(heading.Duration) || has(heading.Job) {
		return false
	}
	t.rows = nil
	label, begins := "", false
	for _, r := range rows[start:] {
		switch {
		case isName(r):
			label, begins = strings.TrimSuffix(r.cells[0], ":"), true
		case !slices.Equal(r.cells, header.cells):
			// Without a label, what stands apart below the last job is not taken for its operations.
			label = draft.If(r.apart && !begins, "", label)
			t.rows = append(t.rows, row{number: r.number, cells: append([]string{label}, r.cells...), apart: r.apart && !begins})
			begins = false
		}
	}
	t.heads = append([]heading.Heading{heading.Parse("job")}, heads...)
	t.header, t.unfolded = header.number, "a row an operation, under the name of its job"
	t.rest = t.grid.with(rows[:min(start, at)]).blocks()
	return true
}
