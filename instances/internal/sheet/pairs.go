package sheet

import (
	"cmp"
	"slices"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
	"tabuloom/internal/text/csvtext"
)

// isPairs reports whether a row has a machine and a duration for each of several operations.
func (t *table) isPairs() bool {
	count := len(t.columnsOf(heading.Machine))
	return count > 1 && count == len(t.columnsOf(heading.Duration)) &&
		!slices.ContainsFunc(t.heads, func(h heading.Heading) bool {
			return h.Role == heading.Machine && h.Rank != t.heads[t.columnsOf(heading.Machine)[0]].Rank
		})
}

func (t *table) readPairs() error {
	machineColumns := t.columnsOf(heading.Machine)
	m := &matrix{durations: t.columnsOf(heading.Duration)}
	inPair := func(k int) bool { return t.heads[k].Role == heading.Machine || t.heads[k].Role == heading.Duration }
	t.joinJobFields()
	setups := t.setupColumns()
	var err error
	m.roles, err = t.assign(inPair)
	if err != nil {
		return err
	}
	if err := m.settleWith(t, setups); err != nil {
		return err
	}
	t.draft.Layout = "a row a job, with a machine and a time for each operation"
	t.draft.Routed = true
	return m.readRouted(func(_ int, r row) []string {
		route := make([]string, len(machineColumns))
		for i, k := range machineColumns {
			route[i] = r.cell(k)
		}
		return route
	}, nil, machineColumns)
}

// readRouted reads jobs whose routes stand apart from their durations. Those are
// in the order of the route, unless columnOf gives each machine's column.
func (m *matrix) readRouted(route func(j int, r row) []string, columnOf map[string]int, routeColumns []int) error {
	var all []string
	for j, r := range m.rows {
		all = append(all, route(j, r)...)
	}
	machines := &machineList{lists: m.findChoices(all)}
	placeOf := map[int]int{}
	for i, k := range m.durations {
		placeOf[k] = i
	}
	err := m.readJobs(func(j int, r row) (operations []draft.Operation, err error) {
		cells := route(j, r)
		used := 0
		for step, cell := range cells {
			if isBlank(cell) {
				continue
			}
			k, found := columnOf[cell]
			if columnOf == nil && step < len(m.durations) {
				k, found = m.durations[step], true
			}
			if !found {
				return nil, m.errorf(r, -1, "the job's route has the machine %s, for which there is no duration: "+
					"add it, or correct the route", draft.Quote(cell))
			}
			operation, err := m.operation(machines, cell, draft.If(columnOf != nil, csvtext.Guard(m.heads[k].Text), ""), r, k)
			if err := cmp.Or(err, m.readSetup(r, m.setupsOf[placeOf[k]], j, operation)); err != nil {
				return nil, err
			}
			operations = append(operations, operation)
			used++
		}
		for _, k := range m.durations {
			if cell := r.cell(k); !isBlank(cell) && cell != "0" {
				used--
			}
		}
		if used < 0 {
			return nil, m.errorf(r, -1, "the job has more durations than machines in its route: complete the route")
		}
		return operations, nil
	})
	if err != nil {
		return err
	}
	m.numberMachines(machines)
	return m.finishColumns(m.roles, slices.Concat(m.durations, routeColumns), m.setupsOf)
}
