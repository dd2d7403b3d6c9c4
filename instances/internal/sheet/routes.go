package sheet

import (
	"fmt"
	"slices"
	"strconv"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
)

// pairing is a sheet of times with the sheet that gives its jobs' routes.
type pairing struct {
	*matrix
	routes   *grid
	header   row        // of the routes, if they have one
	cells    [][]string // for each job
	evidence int
}

// readTwoSheets reads times and routes from two sheets. It returns nil if no two are such.
func readTwoSheets(grids, rest []*grid, hints draft.Hints) (*draft.Draft, error) {
	const mostSheets = 8
	var found []*pairing
	for i, times := range grids[:min(len(grids), mostSheets)] {
		for k, routes := range grids[:min(len(grids), mostSheets)] {
			saysRoutes := heading.Mentions(routes.topic) == heading.Machine
			ruledOut := hints.Layout == draft.TimesMachines && i > k && !saysRoutes || hints.Layout == draft.MachinesTimes && i < k
			if i == k || ruledOut || times.mayHoldSetups() || routes.mayHoldSetups() || heading.Mentions(times.topic) == heading.Machine {
				continue
			}
			p, err := pair(times, routes, without(slices.Concat(grids, rest), times, routes), hints)
			if err != nil && saysRoutes {
				return nil, err
			}
			if p != nil {
				found = append(found, p)
			}
		}
	}
	if len(found) == 0 {
		return nil, nil
	}
	slices.SortStableFunc(found, func(a, b *pairing) int { return b.evidence - a.evidence })
	if len(found) > 1 && found[0].evidence == found[1].evidence && found[0].routes == found[1].grid {
		first, second := hints, hints
		first.Layout, second.Layout = draft.TimesMachines, draft.MachinesTimes
		return nil, &draft.Doubt{Question: "either matrix could hold the routes.", Choices: []draft.Choice{
			{Description: "the first has the times", Hints: first}, {Description: "the first has the routes", Hints: second},
		}}
	}
	return found[0].readSheets()
}

func without(grids []*grid, left ...*grid) []*grid {
	return slices.DeleteFunc(slices.Clone(grids), func(g *grid) bool { return slices.Contains(left, g) })
}

// readWhole reads the table, or else the times and routes that it and another block of its grid hold. The sheets are the workbook's others.
func (t *table) readWhole(sheets ...*grid) (*draft.Draft, error) {
	t.cutBelow()
	if err := t.otherContent(); err != nil {
		return nil, err
	}
	if t.turned == nil && t.isMatrix() && !t.hasVisits && len(t.rows) > 0 {
		if blocks := t.withPartners(); len(blocks) > 1 {
			if d, err := readTwoSheets(blocks, slices.Concat(without(t.rest, blocks...), sheets), t.hints); d != nil || err != nil {
				return d, err
			}
		}
	}
	t.rest = append(t.rest, sheets...)
	return t.read()
}

// withPartners lists, from the top, the table as a block and the other blocks that might hold its routes or its times.
func (t *table) withPartners() []*grid {
	first := slices.IndexFunc(t.grid.rows, func(r row) bool { return r.number == t.header })
	last := slices.IndexFunc(t.grid.rows, func(r row) bool { return r.number == t.rows[len(t.rows)-1].number })
	own := t.grid.with(t.grid.rows[first : last+1])
	own.topic = ""
	if first > 0 && isTitle(t.grid.rows[first-1]) {
		own.topic = t.grid.rows[first-1].cells[0]
	}
	blocks := []*grid{own}
	for _, block := range t.rest {
		rows := len(slices.DeleteFunc(slices.Clone(block.rows), func(r row) bool { return !isWide(r) }))
		if rows == len(t.rows) || rows == len(t.rows)+1 || rows > 1 && heading.Mentions(block.topic) != heading.Unknown {
			blocks = append(blocks, block)
		}
	}
	slices.SortStableFunc(blocks, func(a, b *grid) int { return a.rows[len(a.rows)-1].number - b.rows[len(b.rows)-1].number })
	return blocks
}

// describe names the grid in a message.
func (g *grid) describe() string {
	if g.name != "" && g.name == g.topic {
		return "sheet " + draft.Quote(g.name)
	}
	return "the block from " + g.place(g.rows[0].number)
}

// pair returns nil if the grids are not a matrix of times and its routes.
func pair(times, routes *grid, rest []*grid, hints draft.Hints) (*pairing, error) {
	t := findTable(times, hints)
	if t == nil {
		first := slices.IndexFunc(times.rows, func(r row) bool { return r.count(isValue) > 1 })
		if first < 0 {
			return nil, nil
		}
		top := times.rows[first]
		heads := make([]heading.Heading, len(top.cells))
		t = &table{grid: times, hints: hints, rows: times.rows[first:], header: top.number, heads: heads}
	}
	t.hints.Layout = draft.JobRows
	t.rest = append(t.rest, rest...)
	isDivided := func(r row) bool { return len(r.cells) > 1 }
	if !t.isMatrix() || t.isPairs() || t.hasVisits || jobFieldsOf(routes) != nil || jobFieldsOf(times) != nil ||
		!slices.ContainsFunc(routes.rows[min(1, len(routes.rows)-1):], isDivided) {
		return nil, nil
	}
	if err := t.prepare(); err != nil {
		return nil, err
	}
	m, err := t.asMatrix()
	if err != nil {
		return nil, err
	}
	t.hints = hints
	p := &pairing{matrix: m, routes: routes}
	if err := p.findRoutes(); err != nil {
		return nil, err
	}
	if heading.Mentions(routes.topic) == heading.Machine {
		p.evidence += 2
	}
	if p.looksLikeRoutes() {
		p.evidence++
	}
	if p.evidence == 0 {
		return nil, nil
	}
	return p, nil
}

// findRoutes finds each job's row among the routes: by its label, or else by its place.
func (p *pairing) findRoutes() error {
	rows := p.routes.rows
	isHeader := func(r row) bool { return p.header.cells == nil && (r.count(isValue) == 0 || isMatrixHeader(r)) }
	for len(rows) > len(p.rows) && (len(rows[0].cells) == 1 || isHeader(rows[0])) {
		if len(rows[0].cells) > 1 {
			p.header = rows[0]
		}
		rows = rows[1:]
	}
	if len(rows) != len(p.rows) {
		return fmt.Errorf("%s has times for %d jobs, but %s has %d routes: give each job one",
			p.grid.describe(), len(p.rows), p.routes.describe(), len(rows))
	}
	labels := column(p.roles, heading.Job, heading.Name)
	byLabel := map[string]row{}
	for _, r := range rows {
		byLabel[r.cell(0)] = r
	}
	wider := slices.ContainsFunc(rows, func(r row) bool { return len(r.cells) > len(p.durations) })
	isLabelled := wider || axis(p.header.cell(0)) == heading.Job ||
		labels >= 0 && p.holdsText(labels) && rows[0].cell(0) == p.rows[0].cell(labels)
	for j, r := range p.rows {
		route := rows[j]
		if isLabelled && labels >= 0 && len(byLabel) == len(rows) {
			var found bool
			route, found = byLabel[r.cell(labels)]
			if !found {
				return p.errorf(r, labels, "%s has no route for the job %s: name the jobs alike in both",
					p.routes.describe(), draft.Quote(r.cell(labels)))
			}
		}
		p.cells = append(p.cells, route.cells[draft.If(isLabelled, 1, 0):])
	}
	return nil
}

// looksLikeRoutes reports whether the cells name no more machines than a job has
// durations, by text or by small numbers.
func (p *pairing) looksLikeRoutes() bool {
	machines := map[string]bool{}
	for _, route := range p.cells {
		for _, cell := range route {
			if n, err := draft.ParseNumber(cell); err == nil && n.Float() > float64(len(p.durations)) {
				return false
			}
			machines[cell] = true
		}
	}
	delete(machines, "")
	return len(machines) > 1 && len(machines) <= len(p.durations)
}

// machineColumns finds the column of times of each machine in the routes, if the
// headings name them all.
func (p *pairing) machineColumns(byPlace bool) map[string]int {
	columnOf := map[string]int{}
	first := 1
	if slices.ContainsFunc(p.cells, func(route []string) bool { return slices.Contains(route, "0") }) {
		first = 0
	}
	for i, k := range p.durations {
		h := p.heads[k]
		if !draft.IsNumber(h.Text) {
			columnOf[h.Text] = k
		}
		isName := h.Role == heading.Unknown && !h.Numbered && h.Text != "" && !draft.IsNumber(h.Text)
		if byPlace || isName || h.Role == heading.Machine {
			columnOf[strconv.Itoa(first+i)] = k
		}
	}
	lacksColumn := func(cell string) bool {
		_, found := columnOf[cell]
		return !found && !isBlank(cell)
	}
	for _, route := range p.cells {
		if slices.ContainsFunc(route, lacksColumn) && !byPlace {
			return nil
		}
	}
	return columnOf
}

func (p *pairing) readSheets() (*draft.Draft, error) {
	var columnOf map[string]int
	if p.hints.Layout == "" || p.hints.Layout == draft.ByMachine {
		columnOf = p.machineColumns(p.hints.Layout == draft.ByMachine)
	}
	byRoute, byMachine := p.hints, p.hints
	byRoute.Layout, byMachine.Layout = draft.TimesMachines, draft.ByMachine
	last := p.heads[p.durations[len(p.durations)-1]]
	if columnOf != nil && p.hints.Layout == "" && slices.Contains(p.header.cells, last.Text) {
		// Both sheets have machines for headings, so these say nothing about the times.
		return nil, &draft.Doubt{
			Question: fmt.Sprintf("%s: a column of times could be a step of the route or a machine.", p.grid.describe()),
			Choices: []draft.Choice{
				{Description: "times in the order of each route", Hints: byRoute},
				{Description: "a column of times a machine", Hints: byMachine},
			},
		}
	}
	order := draft.If(columnOf == nil, "in the order of each route", "a column a machine")
	p.draft.Layout = "a matrix of times and one of routes"
	p.draft.Routed = true
	p.draft.Note("took the routes from %s and the times, %s, from %s", p.routes.describe(), order, p.grid.describe())
	if err := p.readRouted(func(j int, _ row) []string { return p.cells[j] }, columnOf, nil); err != nil {
		return nil, err
	}
	return p.finish(), nil
}
