package sheet

import (
	"cmp"
	"slices"
	"strconv"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
	"tabuloom/internal/text"
	"tabuloom/internal/text/csvtext"
	"tabuloom/models"
)

// readFields reads a table with a row a job, or with a row an operation.
func (t *table) readFields() error {
	t.findEstimates()
	t.findDeliveries()
	t.cutSetupColumns()
	t.joinJobFields()
	t.shareDueDate()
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
	setups := t.setupColumns()
	setups = draft.If(len(setups) == 1, setups, []int{-1})
	if err := fields.settle(slices.Concat(durations, draft.If(setups[0] < 0, nil, setups))); err != nil {
		return err
	}
	t.findQuantities(durations[len(durations)/2])
	read := append(t.setMachinesAside(columns), t.quantities...)
	if column(columns, heading.Machine, heading.MachineName) < 0 {
		if steps, ok := columns[heading.Step]; ok && t.varies(steps, columns) {
			return t.grid.errorf(t.header, "the rows are operations, but no column names their machines: add one called machine")
		}
		delete(columns, heading.Step)
		err = t.readJobs(columns, durations, setups[0], fields)
	} else {
		err = t.readOperations(columns, durations, setups[0], fields)
	}
	if err != nil {
		return err
	}
	fields.finishFields()
	return t.finishColumns(columns, read, setups)
}

// setMachinesAside takes the machines from a list of jobs that the user wants on one, and returns their columns.
func (t *table) setMachinesAside(columns map[heading.Role]int) []int {
	k, keys := column(columns, heading.Machine, heading.MachineName), column(columns, heading.Job, heading.Name)
	if k < 0 || t.hints.Problem != models.Single {
		return nil
	}
	jobs, machines := map[string]bool{}, map[string]bool{}
	for i, r := range t.rows {
		jobs[draft.If(keys < 0, strconv.Itoa(i), folded(r.cell(keys)))], machines[folded(r.cell(k))] = true, true
	}
	isOne := len(machines) == 1 && t.figure(t.rows[0].cell(k)).value <= 1 && len(choicesIn(t.rows[0].cell(k))) == 1
	if len(jobs) < len(t.rows) || jobs[""] || isOne {
		return nil
	}
	t.draft.LeaveOut("left out %s, as the flags ask for a plain list of jobs", t.title(k))
	aside := []int{k, column(columns, heading.MachineName)}
	delete(columns, heading.Machine)
	delete(columns, heading.MachineName)
	return aside
}

func (t *table) noDurations() error {
	for _, k := range slices.Concat(t.columnsOf(heading.Unknown), t.columnsOf(heading.Quantity)) {
		if t.heads[k].Text != "" && !t.holdsText(k) {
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
	t.jobRows = append(t.jobRows, r)
}

func (t *table) readJobs(columns map[heading.Role]int, durations []int, setups int, fields *jobFields) error {
	if err := draft.CheckSize(int64(len(t.rows)), 0, 0); err != nil {
		return err
	}
	t.draft.Layout = draft.If(t.turned != nil, "a row a field", "a row a job")
	t.draft.Jobs = make([]draft.Job, 0, len(t.rows))
	pool := make([]draft.Operation, len(t.rows))
	for j, r := range t.rows {
		t.addJob(r, columns)
		p, err := t.duration(r, durations...)
		if err := cmp.Or(err, fields.read(r, j), t.readSetup(r, setups, j, draft.Operation{Machine: models.AnyMachine})); err != nil {
			return err
		}
		pool[j].Duration = p
		t.draft.Jobs[j].Operations = pool[j : j+1]
	}
	t.noteRepeatedJob(column(columns, heading.Job, heading.Name))
	return nil
}

// noteRepeatedJob is for a list whose rows might be meant as the operations of fewer jobs.
func (t *table) noteRepeatedJob(keys int) {
	const mostCompared = 10_000
	seen := map[string]bool{}
	for _, r := range t.rows[:min(len(t.rows), mostCompared)] {
		key := folded(r.cell(keys))
		if seen[key] && key != "" {
			t.draft.Note("took each row for a job of its own, though %s comes again in %s", draft.Quote(r.cell(keys)), t.place(r))
			return
		}
		seen[key] = true
	}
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
