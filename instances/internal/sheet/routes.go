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
func readTwoSheets(grids []*grid, hints draft.Hints) (*draft.Draft, error) {
	const mostSheets = 8
	var found []*pairing
	for i, times := range grids[:min(len(grids), mostSheets)] {
		for k, routes := range grids[:min(len(grids), mostSheets)] {
			if i == k || heading.Mentions(times.name) == heading.Machine || hints.Layout == draft.TimesMachines && i > k && heading.Mentions(routes.name) != heading.Machine || hints.Layout == draft.MachinesTimes && i < k {
				continue
			}
			p, err := pair(times, routes, hints)
			if err != nil && heading.Mentions(routes.name) == heading.Machine {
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
		return nil, &draft.Doubt{Question: "either sheet could hold the routes.", Choices: []draft.Choice{
			{Description: "the first sheet has the times", Hints: first}, {Description: "the first sheet has the routes", Hints: second},
		}}
	}
	return found[0].readSheets()
}

// pair returns nil if the grids are not a matrix of times and its routes.
func pair(times, routes *grid, hints draft.Hints) (*pairing, error) {
	t := findTable(times, hints)
	if t == nil {
		first := slices.IndexFunc(times.rows, func(r row) bool { return r.count(isValue) > 1 })
		if first < 0 {
			return nil, nil
		}
		t = &table{grid: times, hints: hints, rows: times.rows[first:], header: times.rows[first].number, heads: make([]heading.Heading, len(times.rows[first].cells))}
	}
	t.hints.Layout = draft.JobRows
	if !t.isMatrix() || t.isPairs() || !slices.ContainsFunc(routes.rows[min(1, len(routes.rows)-1):], func(r row) bool { return len(r.cells) > 1 }) {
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
	if heading.Mentions(routes.name) == heading.Machine {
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
	for len(rows) > len(p.rows) && (len(rows[0].cells) == 1 || p.header.cells == nil && (rows[0].count(isValue) == 0 || isMatrixHeader(rows[0]))) {
		if len(rows[0].cells) > 1 {
			p.header = rows[0]
		}
		rows = rows[1:]
	}
	if len(rows) != len(p.rows) {
		return fmt.Errorf("sheet %s has times for %d jobs, but sheet %s has %d routes: give each job one", draft.Quote(p.grid.name), len(p.rows), draft.Quote(p.routes.name), len(rows))
	}
	labels, byLabel := column(p.roles, heading.Job, heading.Name), map[string]row{}
	for _, r := range rows {
		byLabel[r.cell(0)] = r
	}
	wider := slices.ContainsFunc(rows, func(r row) bool { return len(r.cells) > len(p.durations) })
	isLabelled := wider || axis(p.header.cell(0)) == heading.Job || labels >= 0 && p.holdsText(labels) && rows[0].cell(0) == p.rows[0].cell(labels)
	for j, r := range p.rows {
		route := rows[j]
		if isLabelled && labels >= 0 && len(byLabel) == len(rows) {
			var found bool
			if route, found = byLabel[r.cell(labels)]; !found {
				return p.errorf(r, labels, "sheet %s has no route for the job %s: name the jobs alike in both", draft.Quote(p.routes.name), draft.Quote(r.cell(labels)))
			}
		}
		p.cells = append(p.cells, route.cells[map[bool]int{true: 1}[isLabelled]:])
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
	columnOf, first := map[string]int{}, 1
	if slices.ContainsFunc(p.cells, func(route []string) bool { return slices.Contains(route, "0") }) {
		first = 0
	}
	for i, k := range p.durations {
		h := p.heads[k]
		if !draft.IsNumber(h.Text) {
			columnOf[h.Text] = k
		}
		if byPlace || h.Role != heading.Step && h.Role != heading.Duration && h.Text != "" && !draft.IsNumber(h.Text) && (h.Role == heading.Machine || !h.Numbered) {
			columnOf[strconv.Itoa(first+i)] = k
		}
	}
	for _, route := range p.cells {
		if slices.ContainsFunc(route, func(cell string) bool { _, found := columnOf[cell]; return !found && !isBlank(cell) }) && !byPlace {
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
	if last := p.heads[p.durations[len(p.durations)-1]]; columnOf != nil && p.hints.Layout == "" && slices.Contains(p.header.cells, last.Text) {
		// Both sheets have machines for headings, so these say nothing about the times.
		return nil, &draft.Doubt{
			Question: fmt.Sprintf("sheet %s: a column of times could be a step of the route or a machine.", draft.Quote(p.grid.name)),
			Choices:  []draft.Choice{{Description: "times in the order of each route", Hints: byRoute}, {Description: "a column of times a machine", Hints: byMachine}},
		}
	}
	order := map[bool]string{true: "in the order of each route", false: "a column a machine"}[columnOf == nil]
	p.draft.Layout, p.draft.Routed = "times and routes on two sheets", true
	p.draft.Note("took the routes from sheet %s and the times, %s, from sheet %s", draft.Quote(p.routes.name), order, draft.Quote(p.grid.name))
	if err := p.readRouted(func(j int, _ row) []string { return p.cells[j] }, columnOf); err != nil {
		return nil, err
	}
	return p.finish(), nil
}
