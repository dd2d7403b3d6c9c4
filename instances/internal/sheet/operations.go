package sheet

import (
	"cmp"
	"regexp"
	"slices"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
	"tabuloom/models"
)

func (t *table) readOperations(columns map[heading.Role]int, durations []int, setups int, fields *jobFields) error {
	t.draft.Layout = "a row an operation"
	t.draft.Routed = true
	if names, ok := columns[heading.Name]; ok && t.varies(names, columns) && t.isFull(names) {
		delete(columns, heading.Name) // they name the operations
	}
	keys := column(columns, heading.Job, heading.Name)
	machineColumn := column(columns, heading.Machine, heading.MachineName)
	machines := &machineList{lists: t.findChoices(t.columnCells(machineColumn, len(t.rows)))}
	spelling := t.jobSpellings(keys, machineColumn)
	var rowsOf [][]int
	jobs := map[string]int{}
	j := -1
	for i, r := range t.rows {
		key := identity(r.cell(keys))
		key = cmp.Or(spelling[key], key)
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
		operation, err := t.operation(machines, r.cell(machineColumn), r.cell(column(columns, heading.MachineName)), r, durations...)
		if err := cmp.Or(err, fields.read(r, j), t.readSetup(r, setups, j, operation)); err != nil {
			return err
		}
		t.draft.Jobs[j].Operations = append(t.draft.Jobs[j].Operations, operation)
		rowsOf[j] = append(rowsOf[j], i)
	}
	if keys < 0 && len(machines.keys) > 1 && len(machines.lists) == 0 {
		return t.grid.errorf(t.header, "no column says which job an operation belongs to: add one called job")
	}
	if err := t.orderSteps(column(columns, heading.Step), rowsOf); err != nil {
		return err
	}
	if len(rowsOf) == len(t.rows) && len(machines.keys) > 1 && len(machines.lists) == 0 && t.hints.Problem == "" {
		t.draft.Note("each job has one operation, on the machine in %s; --problem single puts all on one", t.title(machineColumn))
	}
	t.numberMachines(machines)
	return nil
}

// jobSpellings maps a job's other spellings, such as "axle" beside "Axle", to the first. Two that need the same machine stay two jobs.
func (t *table) jobSpellings(keys, machines int) map[string]string {
	first, spelling := map[string]string{}, map[string]string{}
	var example string
	for _, r := range t.rows {
		key := identity(r.cell(keys))
		if usual, seen := first[folded(key)]; !seen {
			first[folded(key)] = key
		} else if usual != key {
			spelling[key] = usual
		}
	}
	if len(spelling) == 0 {
		return nil
	}
	visitors := map[[2]string]string{}
	for _, r := range t.rows {
		key := identity(r.cell(keys))
		visit := [2]string{folded(key), folded(r.cell(machines))}
		if other, seen := visitors[visit]; seen && other != key && spelling[key]+spelling[other] != "" {
			delete(spelling, key)
			delete(spelling, other)
			example = cmp.Or(example, draft.Quote(other)+" and "+draft.Quote(key))
		}
		visitors[visit] = key
	}
	if example != "" {
		t.draft.Note("took names such as %s for two jobs, as both need one machine; spell them alike if they are one", example)
	}
	if at := slices.IndexFunc(t.rows, func(r row) bool { return spelling[identity(r.cell(keys))] != "" }); at >= 0 {
		key := identity(t.rows[at].cell(keys))
		t.draft.Note("took names such as %s and %s for one job", draft.Quote(spelling[key]), draft.Quote(key))
	}
	return spelling
}

// isFull reports whether every row has something in column k.
func (t *table) isFull(k int) bool {
	return !slices.ContainsFunc(t.rows, func(r row) bool { return r.cell(k) == "" })
}

var stepPrefix = regexp.MustCompile(`(?i)^(operation|op|o|step|task|t)[ _.#-]*`)

// stepRanks reads a column such as 10, 20, 30 or Op1, Op2. It is nil if the rows' own order has to do.
func (t *table) stepRanks(k int) []float64 {
	ranks := make([]float64, len(t.rows))
	if k < 0 { // on parallel machines, all rows of a job are one step
		return draft.If(t.hints.Problem == models.Parallel, ranks, nil)
	}
	for i, r := range t.rows {
		n, err := draft.ParseNumber(stepPrefix.ReplaceAllString(r.cell(k), ""))
		if err != nil {
			t.draft.Note("took each job's operations in the order of their rows, as %s does not number them all", t.title(k))
			return nil
		}
		ranks[i] = n.Float()
	}
	return ranks
}

// orderSteps sorts each job's operations by column k. Rows with the same step are a choice of machines.
func (t *table) orderSteps(k int, rowsOf [][]int) error {
	ranks := t.stepRanks(k)
	for j, rows := range draft.If(ranks == nil, nil, rowsOf) {
		operations := map[int]draft.Operation{}
		for step, i := range rows {
			operations[i] = t.draft.Jobs[j].Operations[step]
		}
		slices.SortStableFunc(rows, func(a, b int) int { return cmp.Compare(ranks[a], ranks[b]) })
		var ordered []draft.Operation
		for step, i := range rows {
			if step == 0 || ranks[i] != ranks[rows[step-1]] {
				ordered = append(ordered, operations[i])
				continue
			}
			if t.hints.Problem != "" && !t.wantsChoices() {
				return t.errorf(t.rows[i], k, "the job has this operation in %s already: "+
					"give each its own number, or let it choose its machine with --problem flexible", t.place(t.rows[rows[step-1]]))
			}
			last := &ordered[len(ordered)-1]
			last.Choices = append(options(*last), options(operations[i])...)
			if t.unfolded == "" && t.hints.Problem == "" {
				t.draft.Note("took a job's rows with the same %s for a choice of machines", t.title(k))
			}
		}
		t.draft.Jobs[j].Operations = ordered
	}
	return nil
}
