package sheet

import (
	"cmp"
	"fmt"
	"slices"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
	"tabuloom/models"
)

// matrix is a table with several columns of durations.
type matrix struct {
	*jobFields
	roles      map[heading.Role]int
	durations  []int
	setupsOf   []int // for each column of durations, that of its setups, or -1
	notedEmpty bool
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
		t.draft.Note("assumed a row a job; --layout %s reads a row a machine", draft.MachineRows)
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
	heading.Ignored, heading.Problem, heading.Objective, heading.Setup, heading.Group, heading.Precedence, heading.Quantity,
}

// asMatrix sorts the columns into durations and fields of the job.
func (t *table) asMatrix() (*matrix, error) {
	if err := t.turnToJobRows(); err != nil {
		return nil, err
	}
	if h := &t.heads[0]; !h.Numbered && (axis(h.Text) != heading.Unknown || h.Text == "" && t.isNumbering(0)) {
		h.Role, h.Rank = heading.Job, heading.Sure
	}
	t.joinJobFields()
	t.shareDueDate()
	m := &matrix{}
	setups := t.setupColumns()
	isDuration := make([]bool, len(t.heads))
	for _, k := range t.used() {
		h := t.heads[k]
		isField := slices.Contains(fieldRoles, h.Role)
		isEmpty := !slices.ContainsFunc(t.rows, func(r row) bool { return r.cell(k) != "" })
		isStray := h.Text == "" && t.heads[min(1, len(t.heads)-1)].Text != ""
		isNumbered := h.Numbered && h.Role != heading.Unknown && h.Role != heading.Setup && h.Role != heading.Precedence
		if isNumbered || !isField && !t.holdsText(k) && !isEmpty && !isStray {
			isDuration[k] = true
			m.durations = append(m.durations, k)
		}
	}
	m.durations = t.dropSummaryColumns(m.durations)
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
	return m, m.settleWith(t, setups)
}

// settleWith prepares to read the durations, the setups beside them, and the jobs' fields.
func (m *matrix) settleWith(t *table, setups []int) error {
	m.jobFields = t.newJobFields(m.roles)
	m.setupsOf = t.setupBeside(m.durations, setups)
	return m.settle(slices.Concat(m.durations, setups))
}

func (t *table) isNumbering(k int) bool {
	return countsUp(t.columnCells(k, len(t.rows)))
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
	m.finishFields()
	return nil
}

// readMatrix reads a flow shop, in which an empty cell is a machine that the job skips, or parallel machines if the user says so.
func (t *table) readMatrix() error {
	m, err := t.asMatrix()
	if err != nil {
		return err
	}
	t.draft.Layout = "a matrix of times, a row a " + draft.If(t.turned != nil, "machine", "job")
	m.nameMachines()
	if t.hints.Problem != models.Parallel {
		t.noteOrder(m.durations)
	}
	if err := m.readJobs(m.readRow); err != nil {
		return err
	}
	return t.finishColumns(m.roles, m.durations, m.setupsOf)
}

// noteOrder is for columns such as M2, M1, which are taken as they stand.
func (t *table) noteOrder(columns []int) {
	for i := 1; i < len(columns); i++ {
		before, after := t.heads[columns[i-1]], t.heads[columns[i]]
		if before.Numbered && shapeOf(before.Text) == shapeOf(after.Text) && compareLabels(before.Text, after.Text) > 0 {
			t.draft.Note("took the operations in the order of the table, so %s comes before %s", t.title(columns[i-1]), t.title(columns[i]))
			return
		}
	}
}

// nameMachines says so if it takes columns for machines that do not call themselves that.
func (m *matrix) nameMachines() {
	guessed := false
	for i, k := range m.durations {
		h := m.heads[k]
		subject := heading.Subject(h.Text)
		m.draft.Machines = append(m.draft.Machines, name(draft.If(m.setupsOf[i] >= 0 && subject != "", subject, h.Text), i))
		m.knowMachine(subject, i)
		isMachine := h.Numbered && (h.Role == heading.Machine || h.Role == heading.Duration) ||
			heading.Parse(subject).Role == heading.Machine
		guessed = guessed || !isMachine && !draft.IsNumber(h.Text)
	}
	if m.hints.Problem == models.Parallel {
		m.draft.Note("each job takes just one of the %d machines, for its time there", len(m.durations))
	} else if guessed && m.hints.Problem == "" {
		m.draft.Note("took %s for the machines of a flow shop; --problem parallel lets each job take one of them, "+
			"and for a single machine --columns can say what they are", m.titles(m.durations))
	}
}

func (m *matrix) readRow(j int, r row) (operations []draft.Operation, err error) {
	isParallel := m.hints.Problem == models.Parallel
	for i, k := range m.durations {
		operation := draft.Operation{Machine: i}
		isEmpty := isBlank(r.cell(k)) || isParallel && isRuledOut(r.cell(k))
		if isEmpty {
			m.noteEmptyCell(r, k)
		} else {
			operation.Duration, err = m.duration(r, k)
		}
		if err != nil {
			return nil, err
		}
		if isEmpty && m.hints.Problem != models.FlowShop {
			m.noteIdleSetup(r, m.setupsOf[i])
			continue
		}
		if err := m.readSetup(r, m.setupsOf[i], j, operation); err != nil {
			return nil, err
		}
		operations = append(operations, operation)
	}
	if isParallel && len(operations) > 1 {
		return []draft.Operation{{Choices: operations}}, nil
	}
	return operations, nil
}

func (m *matrix) noteEmptyCell(r row, k int) {
	if m.notedEmpty {
		return
	}
	m.notedEmpty = true
	meaning := "a machine that the job skips, which makes this a job shop; with --problem flowshop it is a duration of 0"
	switch m.hints.Problem {
	case models.FlowShop:
		meaning = "a duration of 0"
	case models.Parallel:
		meaning = "a machine that the job cannot take, as 0 would be"
	}
	m.draft.Note("took an empty cell, as that of %s in %s, for %s", m.title(k), m.place(r), meaning)
}

func (m *matrix) noteIdleSetup(r row, k int) {
	if m.figure(r.cell(k)).value != 0 && m.setupsOf[0] != m.setupsOf[len(m.setupsOf)-1] {
		m.draft.Note("left out the setups on machines that their jobs do not visit")
	}
}

func (t *table) columnsOf(role heading.Role) (columns []int) {
	for k, h := range t.heads {
		if h.Role == role {
			columns = append(columns, k)
		}
	}
	return columns
}
