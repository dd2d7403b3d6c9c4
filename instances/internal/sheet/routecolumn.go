package sheet

import (
	"slices"
	"strconv"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
)

// routeColumn finds a column of routes, such as M2-M1, beside a column of times for each machine that they name. Else it is -1.
func (t *table) routeColumn() (routes int, timesOf map[string]int) {
	candidates := slices.Concat(t.columnsOf(heading.Route), t.columnsOf(heading.Step))
	if len(candidates) != 1 {
		return -1, nil
	}
	routes, timesOf = candidates[0], map[string]int{}
	for k, h := range t.heads {
		if k == routes || h.Text == "" || slices.Contains(fieldRoles, h.Role) {
			continue
		}
		timesOf[folded(h.Text)] = k
		if _, number := trailingNumber(h.Text); h.Numbered && h.Role == heading.Machine {
			timesOf[strconv.Itoa(number)], timesOf["m"+strconv.Itoa(number)] = k, k
		}
	}
	isStranger := func(machine string) bool {
		_, found := timesOf[folded(machine)]
		return !found
	}
	isRoute := func(cell string) bool {
		route := machinesIn(cell, timesOf)
		return len(route) > 1 && !slices.ContainsFunc(route, isStranger)
	}
	// Among the numbers of steps, a 12 may look like a route.
	sample := row{cells: t.columnCells(routes, min(len(t.rows), searchedRows))}
	found := sample.count(isRoute)
	return draft.If(found > 0 && 2*found >= len(sample.cells), routes, -1), timesOf
}

// machinesIn cuts a route. Machines of one letter or digit may be run together, as in 213.
func machinesIn(cell string, timesOf map[string]int) []string {
	items := itemsIn(cell)
	if _, isMachine := timesOf[folded(cell)]; len(items) == 1 && !isMachine && cell != "" {
		letters := strings.Split(cell, "")
		if len(slices.Compact(slices.Sorted(slices.Values(letters)))) == len(letters) && timesOf[folded(letters[0])] > 0 {
			return letters
		}
	}
	return items
}

func (t *table) unfoldRoutes(routes int, timesOf map[string]int) error {
	var times []int
	for _, r := range t.rows {
		for _, machine := range machinesIn(r.cell(routes), timesOf) {
			k, found := timesOf[folded(machine)]
			if !found {
				return t.errorf(r, routes, "%s heads no column of times: name the machines as the header does", draft.Quote(machine))
			} else if !slices.Contains(times, k) {
				times = append(times, k)
			}
		}
	}
	if slices.ContainsFunc(times, func(k int) bool { return t.heads[k].Unit != t.heads[times[0]].Unit }) {
		return t.grid.errorf(t.header, "%s differ in their units: put them in one", t.titles(times))
	}
	layout := "a row a job, with its route and a time for each machine"
	return t.spread(layout, append([]int{routes}, times...), func(r row) ([]visit, error) {
		var visits []visit
		visited := map[int]bool{}
		for _, machine := range machinesIn(r.cell(routes), timesOf) {
			k := timesOf[folded(machine)]
			if visited[k] {
				return nil, t.errorf(r, routes, "the job visits %s twice, but has one time there: write a row an operation", t.title(k))
			}
			visits, visited[k] = append(visits, visit{machine: t.heads[k].Text, time: r.cell(k)}), true
		}
		for _, k := range times {
			if !visited[k] && !isRuledOut(r.cell(k)) {
				return nil, t.errorf(r, k, "the job has a time on a machine that its route lacks: add it there, or clear the cell")
			}
		}
		return visits, nil
	})
}
