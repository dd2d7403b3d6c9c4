package sheet

import (
	"cmp"
	"maps"
	"regexp"
	"slices"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
	"tabuloom/internal/text"
	"tabuloom/internal/text/csvtext"
	"tabuloom/models"
)

// readFields reads a table with a row a job, or with a row an operation.
func (t *table) readFields() error {
	t.findEstimates()
	columns, err := t.assign(func(int) bool { return false })
	if err != nil {
		return err
	}
	durations := []int{column(columns, heading.Low), column(columns, heading.Modal, heading.Duration), column(columns, heading.High)}
	switch {
	case durations[1] < 0:
		return t.noDurations()
	case durations[0] < 0 || durations[2] < 0:
		if _, ok := columns[heading.Modal]; ok && durations[0] != durations[2] {
			return t.grid.errorf(t.header, "a fuzzy duration needs three columns: call them low, modal and high")
		}
		durations = durations[1:2]
		delete(columns, heading.Low)
		delete(columns, heading.High)
	}
	if _, ok := columns[heading.Modal]; ok {
		delete(columns, heading.Duration)
	}
	fields := t.newJobFields(columns)
	if err := fields.settle(durations); err != nil {
		return err
	}
	if column(columns, heading.Machine, heading.MachineName) < 0 {
		if steps, ok := columns[heading.Step]; ok && t.varies(steps, columns) {
			return t.grid.errorf(t.header, "the rows are operations, but no column names their machines: add one called machine")
		}
		delete(columns, heading.Step)
		err = t.readJobs(columns, durations, fields)
	} else {
		err = t.readOperations(columns, durations, fields)
	}
	if err != nil {
		return err
	}
	fields.noteBlanks()
	t.noteUnused(slices.Collect(maps.Values(columns)))
	t.readSettings(columns)
	return nil
}

func (t *table) noDurations() error {
	for k, h := range t.heads {
		if h.Role == heading.Unknown && h.Text != "" && !t.holdsText(k) {
			return t.grid.errorf(t.header, "no column is known to hold durations: call one duration, or take %s with --columns %s",
				t.title(k), t.columnsFlag(k))
		}
	}
	return t.grid.errorf(t.header, "none of the columns (%s) holds durations: "+
		"add one called duration, or name them all with --columns", t.titles(t.used()))
}

// addJob starts the job of a row.
func (t *table) addJob(r row, columns map[heading.Role]int) {
	label := cmp.Or(r.cell(column(columns, heading.Name)), r.cell(column(columns, heading.Job)))
	job := draft.Job{Name: name(label, len(t.draft.Jobs)), Line: t.line(r, 0)}
	if column(columns, heading.Job) >= 0 && r.cell(column(columns, heading.Name)) != "" {
		job.Name = csvtext.Unguard(label)
	}
	t.draft.Jobs = append(t.draft.Jobs, job)
}

func (t *table) readJobs(columns map[heading.Role]int, durations []int, fields *jobFields) error {
	if err := draft.CheckSize(int64(len(t.rows)), 0, 0); err != nil {
		return err
	}
	t.draft.Layout = draft.If(t.turned != nil, "a row a field", "a row a job")
	t.draft.Jobs = make([]draft.Job, 0, len(t.rows))
	pool := make([]draft.Operation, len(t.rows))
	for j, r := range t.rows {
		t.addJob(r, columns)
		p, err := t.duration(r, durations...)
		if err := cmp.Or(err, fields.read(r, j)); err != nil {
			return err
		}
		pool[j].Duration = p
		t.draft.Jobs[j].Operations = pool[j : j+1]
	}
	return nil
}

func (t *table) readOperations(columns map[heading.Role]int, durations []int, fields *jobFields) error {
	t.draft.Layout = "a row an operation"
	t.draft.Routed = true
	if names, ok := columns[heading.Name]; ok && t.varies(names, columns) && t.isFull(names) {
		delete(columns, heading.Name) // they name the operations
	}
	keys := column(columns, heading.Job, heading.Name)
	machineColumn := column(columns, heading.Machine, heading.MachineName)
	var machines machineList
	var rowsOf [][]int
	jobs := map[string]int{}
	j := -1
	for i, r := range t.rows {
		key := identity(r.cell(keys))
		// An empty cell continues the job above, as under merged cells.
		if index, seen := jobs[key]; seen && key != "" {
			j = index
		} else if key != "" || keys < 0 {
			j = len(rowsOf)
			jobs[key] = j
			rowsOf = append(rowsOf, nil)
			t.addJob(r, columns)
		} else if j < 0 {
			return t.errorf(r, keys, "the first row has no job: fill it in")
		}
		if isBlank(r.cell(machineColumn)) {
			return t.errorf(r, machineColumn, "the machine is missing: fill it in, or remove the row")
		}
		p, err := t.duration(r, durations...)
		if err := cmp.Or(err, fields.read(r, j)); err != nil {
			return err
		}
		machine := machines.add(r.cell(machineColumn), r.cell(column(columns, heading.MachineName)))
		operation := draft.Operation{Machine: machine, Duration: p}
		t.draft.Jobs[j].Operations = append(t.draft.Jobs[j].Operations, operation)
		rowsOf[j] = append(rowsOf[j], i)
	}
	if keys < 0 && len(machines.keys) > 1 {
		return t.grid.errorf(t.header, "no column says which job an operation belongs to: add one called job")
	}
	if steps, ok := columns[heading.Step]; ok {
		if err := t.orderSteps(steps, rowsOf); err != nil {
			return err
		}
	}
	machines.number(&t.draft)
	return nil
}

// isFull reports whether every row has something in column k.
func (t *table) isFull(k int) bool {
	return !slices.ContainsFunc(t.rows, func(r row) bool { return r.cell(k) == "" })
}

var stepPrefix = regexp.MustCompile(`(?i)^(operation|op|o|step|task|t)[ _.#-]*`)

// orderSteps sorts each job's operations by a column such as 10, 20, 30 or Op1, Op2.
func (t *table) orderSteps(k int, rowsOf [][]int) error {
	ranks := make([]float64, len(t.rows))
	for i, r := range t.rows {
		n, err := draft.ParseNumber(stepPrefix.ReplaceAllString(r.cell(k), ""))
		if err != nil {
			t.draft.Note("took each job's operations in the order of their rows, as %s does not number them all", t.title(k))
			return nil
		}
		ranks[i] = n.Float()
	}
	for j, rows := range rowsOf {
		operations := map[int]draft.Operation{}
		for step, i := range rows {
			operations[i] = t.draft.Jobs[j].Operations[step]
		}
		slices.SortStableFunc(rows, func(a, b int) int { return cmp.Compare(ranks[a], ranks[b]) })
		for step, i := range rows {
			if step > 0 && ranks[i] == ranks[rows[step-1]] {
				return t.errorf(t.rows[i], k, "the job has this operation in %s already: "+
					"an operation has one machine, so give each its own number", t.place(t.rows[rows[step-1]]))
			}
			t.draft.Jobs[j].Operations[step] = operations[i]
		}
	}
	return nil
}

// readSettings reads the problem and the objective from the first row of their columns.
func (t *table) readSettings(columns map[heading.Role]int) {
	first := t.rows[0]
	if k := column(columns, heading.Problem); slices.Contains(draft.Problems(), first.cell(k)) {
		t.draft.Problem = first.cell(k)
	} else if first.cell(k) != "" {
		t.draft.Note("ignored %s: %v", t.title(k), text.Unknown("problem", first.cell(k), draft.Problems()))
	}
	if k := column(columns, heading.Objective); first.cell(k) != "" {
		if _, err := models.ParseObjective(first.cell(k)); err != nil {
			t.draft.Note("ignored %s: %v", t.title(k), err)
		} else {
			t.draft.Objective = first.cell(k)
		}
	}
}
