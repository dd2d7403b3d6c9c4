package sheet

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
	"tabuloom/internal/text/csvtext"
	"tabuloom/models"
)

// matrix is a table with several columns of durations.
type matrix struct {
	*jobFields
	roles     map[heading.Role]int
	durations []int
}

// turnToJobRows makes the rows jobs, if they are machines.
func (t *table) turnToJobRows() error {
	corner := axis(t.heads[0].Text)
	last := t.heads[len(t.heads)-1]
	first := heading.Parse(t.rows[0].cell(0))
	numberedHeads := draft.IsNumber(t.heads[min(1, len(t.heads)-1)].Text)
	var machineRows bool
	switch {
	case t.hints.Layout == draft.JobRows || t.hints.Layout == draft.MachineRows:
		machineRows = t.hints.Layout == draft.MachineRows
	case first.Numbered && (first.Role == heading.Machine || first.Role == heading.Job):
		machineRows = first.Role == heading.Machine && last.Role != heading.Machine
	case last.Numbered && last.Role != heading.Unknown:
		machineRows = last.Role == heading.Job
	case numberedHeads && corner != heading.Unknown && t.holdsText(0):
		// The corner may head the names below it, or the numbers beside it.
		byJob, byMachine := t.hints, t.hints
		byJob.Layout, byMachine.Layout = draft.JobRows, draft.MachineRows
		return &draft.Doubt{
			Question: fmt.Sprintf("%s: %s could be a job or a machine.", t.grid.place(t.rows[0].number), draft.Quote(first.Text)),
			Choices:  []draft.Choice{{Description: "a row a job", Hints: byJob}, {Description: "a row a machine", Hints: byMachine}},
		}
	case corner != heading.Unknown:
		machineRows = corner == heading.Machine
	default:
		t.draft.Assume("a row a job and a column a machine", []string{"--layout " + draft.JobRows})
	}
	if !machineRows {
		return nil
	}
	header := row{number: t.header}
	for _, h := range t.heads {
		header.cells = append(header.cells, h.Text)
	}
	t.rows = append([]row{header}, t.rows...)
	labels := []string{"job"}
	for i := range t.rows {
		if t.heads[0].Numbered || t.heads[0].Text != "" && corner == heading.Unknown && !t.holdsText(0) { // there are no labels
			t.rows[i].cells = append([]string{""}, t.rows[i].cells...)
		}
		if i > 0 {
			labels = append(labels, t.rows[i].cell(0))
		}
	}
	t.heads = parseHeadings(labels)
	t.turn()
	return nil
}

// fieldRoles are those of the columns that may stand beside a matrix's durations.
var fieldRoles = []heading.Role{
	heading.Job, heading.Name, heading.Weight, heading.Due, heading.Release,
	heading.Ignored, heading.Problem, heading.Objective,
}

// asMatrix sorts the columns into durations and fields of the job.
func (t *table) asMatrix() (*matrix, error) {
	if err := t.turnToJobRows(); err != nil {
		return nil, err
	}
	if h := &t.heads[0]; !h.Numbered && (axis(h.Text) != heading.Unknown || h.Text == "" && t.isNumbering(0)) {
		h.Role, h.Rank = heading.Job, heading.Sure
	}
	m := &matrix{}
	isDuration := make([]bool, len(t.heads))
	for _, k := range t.used() {
		h := t.heads[k]
		isField := slices.Contains(fieldRoles, h.Role)
		isEmpty := !slices.ContainsFunc(t.rows, func(r row) bool { return r.cell(k) != "" })
		isStray := h.Text == "" && t.heads[min(1, len(t.heads)-1)].Text != ""
		isNumbered := h.Numbered && h.Role != heading.Unknown
		if isNumbered || !isField && !t.holdsText(k) && !isEmpty && !isStray {
			isDuration[k] = true
			m.durations = append(m.durations, k)
		}
	}
	var err error
	m.roles, err = t.assign(func(k int) bool { return isDuration[k] })
	if err != nil {
		return nil, err
	}
	// What a table of operations lacks must not make its machine numbers durations.
	isRoute := func(k int) bool {
		h := t.heads[k]
		return !h.Numbered && h.Rank == heading.Sure && (h.Role == heading.Machine || h.Role == heading.Step || h.Role.IsEstimate())
	}
	if len(m.durations) < 2 || slices.ContainsFunc(m.durations, isRoute) || t.hints.Problem == models.Single {
		return nil, t.noDurations()
	}
	if err := draft.CheckSize(int64(len(t.rows)), int64(len(m.durations)), int64(len(t.rows)*len(m.durations))); err != nil {
		return nil, err
	}
	m.jobFields = t.newJobFields(m.roles)
	return m, m.settle(m.durations)
}

func (t *table) isNumbering(k int) bool {
	cells := make([]string, len(t.rows))
	for i, r := range t.rows {
		cells[i] = r.cell(k)
	}
	return countsUp(cells)
}

// readJobs reads each row with the operations that the function finds in it.
func (m *matrix) readJobs(operations func(j int, r row) ([]draft.Operation, error)) error {
	for j, r := range m.rows {
		m.addJob(r, m.roles)
		found, err := operations(j, r)
		if err == nil && len(found) == 0 {
			err = m.errorf(r, -1, "the job has no durations: fill them in, or remove the row")
		}
		if err := cmp.Or(err, m.read(r, j)); err != nil {
			return err
		}
		m.draft.Jobs[j].Operations = found
	}
	m.noteBlanks()
	m.readSettings(m.roles)
	return nil
}

// readMatrix reads a flow shop, in which an empty cell is a machine that the job skips.
func (t *table) readMatrix() error {
	m, err := t.asMatrix()
	if err != nil {
		return err
	}
	t.draft.Layout = "a matrix of times, a row a " + draft.If(t.turned != nil, "machine", "job")
	named := false
	for i, k := range m.durations {
		t.draft.Machines = append(t.draft.Machines, name(t.heads[k].Text, i))
		named = named || t.heads[k].Role == heading.Step || !t.heads[k].Numbered && !draft.IsNumber(t.heads[k].Text)
	}
	if named && t.turned == nil {
		t.draft.Note("took %s for the machines of a flow shop; for one machine, say what the columns are with --columns",
			t.titles(m.durations))
	}
	t.noteUnused(slices.AppendSeq(slices.Clone(m.durations), maps.Values(m.roles)))
	skipped := false
	return m.readJobs(func(_ int, r row) (operations []draft.Operation, err error) {
		for i, k := range m.durations {
			operation := draft.Operation{Machine: i}
			if isBlank(r.cell(k)) && !skipped {
				skipped = true
				meaning := "a machine that the job skips, which makes this a job shop; with --problem flowshop it is a duration of 0"
				if t.hints.Problem == models.FlowShop {
					meaning = "a duration of 0"
				}
				t.draft.Note("took an empty cell, as that of %s in %s, for %s", t.title(k), t.place(r), meaning)
			}
			if !isBlank(r.cell(k)) {
				operation.Duration, err = t.duration(r, k)
				if err != nil {
					return nil, err
				}
			} else if t.hints.Problem != models.FlowShop {
				continue
			}
			operations = append(operations, operation)
		}
		return operations, nil
	})
}

func (t *table) columnsOf(role heading.Role) (columns []int) {
	for k, h := range t.heads {
		if h.Role == role {
			columns = append(columns, k)
		}
	}
	return columns
}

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
	var err error
	m.roles, err = t.assign(inPair)
	if err != nil {
		return err
	}
	m.jobFields = t.newJobFields(m.roles)
	if err := m.settle(m.durations); err != nil {
		return err
	}
	t.draft.Layout = "a row a job, with a machine and a time for each operation"
	t.draft.Routed = true
	t.noteUnused(slices.AppendSeq(slices.Concat(m.durations, machineColumns), maps.Values(m.roles)))
	return m.readRouted(func(_ int, r row) []string {
		route := make([]string, len(machineColumns))
		for i, k := range machineColumns {
			route[i] = r.cell(k)
		}
		return route
	}, nil)
}

// readRouted reads jobs whose routes stand apart from their durations. Those are
// in the order of the route, unless columnOf gives each machine's column.
func (m *matrix) readRouted(route func(j int, r row) []string, columnOf map[string]int) error {
	var machines machineList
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
			operation := draft.Operation{Machine: machines.add(cell, draft.If(columnOf != nil, csvtext.Guard(m.heads[k].Text), ""))}
			operation.Duration, err = m.duration(r, k)
			if err != nil {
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
	if err == nil {
		machines.number(&m.draft)
	}
	return err
}
