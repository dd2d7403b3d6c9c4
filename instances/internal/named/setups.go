package named

import (
	"cmp"
	"errors"
	"slices"

	"tabuloom/instances/internal/draft"
	"tabuloom/models"
)

// errOddShape says that setup times fit neither the jobs nor their groups.
var errOddShape = errors.New("odd shape")

// readSetups reads a time for each job or operation, or a matrix for all machines or for each. Others are left over.
func (r *reader) readSetups() error {
	f := r.find(func(f *field) bool { return isList(f) && isGiven(f) && areNumbers(f.value) }, setup)
	if f == nil {
		return nil
	}
	groups, groupOf := r.groups()
	tables, how, err := r.setupTables(f, groups)
	if errors.Is(err, errOddShape) {
		return nil
	} else if err != nil {
		return err
	}
	if groupOf != nil {
		r.take(isFlat, group)
		for j := range r.draft.Jobs {
			r.draft.Jobs[j].Group = groupOf[j]
		}
	}
	f.used = true
	r.draft.Setups = tables
	r.draft.Note("read %s as setup times %s", draft.Quote(f.name), how)
	return nil
}

// groups names the rows of a setup matrix: the jobs' families in order, with each job's from 1, or else the jobs.
func (r *reader) groups() (names []string, groupOf []int) {
	f := r.find(isFlat, group)
	if f == nil {
		return r.jobNames(), nil
	}
	families, err := r.byJob(f)
	if err != nil {
		return r.jobNames(), nil
	}
	sorted := slices.Clone(families)
	slices.SortFunc(sorted, compareLabels)
	names = slices.Compact(listOf(sorted, 0).texts())
	at := places(names)
	for _, family := range families {
		groupOf = append(groupOf, at[family.text]+1)
	}
	return names, groupOf
}

func compareLabels(a, b value) int {
	return cmp.Or(cmp.Compare(a.number.Float(), b.number.Float()), cmp.Compare(a.text, b.text))
}

func (r *reader) setupTables(f *field, groups []string) (tables []draft.SetupTable, how string, err error) {
	n, m := len(groups), len(r.draft.Machines)
	isOwn := r.find(isFlat, group) == nil
	matrix := f.value
	if isFlat(f) && n > 1 && len(f.items) == n*n {
		matrix = f.inRows(n)
	}
	depth := matrix.depth()
	if depth == 3 && len(matrix.items) != m && matrix.width() == len(matrix.items) {
		matrix = machinesFirst(matrix, m)
	}
	byOperation := depth == 2 && isOwn && r.times.depth() == 2 && r.isShapedLikeTimes(matrix) && (n != m || !hasZeroDiagonal(matrix))
	if err := draft.CheckSetups(int64(n) * int64(n) * int64(draft.If(depth == 3 || byOperation, m, 1))); err != nil {
		return nil, "", err
	}
	switch {
	case depth == 1 && isOwn:
		values, err := r.byJob(f)
		if err != nil {
			return nil, "", errOddShape
		}
		return []draft.SetupTable{beforeEach(models.AnyMachine, numbersOf(values))}, "before each job, whichever comes before it", nil
	case byOperation:
		tables, err = r.beforeEachOperation(matrix)
		return tables, "before each operation, whichever comes before it", err
	case depth == 2:
		table, err := r.between(matrix, groups, models.AnyMachine)
		return []draft.SetupTable{table}, "from the row to the column" + firstRowWords(table), err
	case depth == 3 && len(matrix.items) == m:
		at := places(r.draft.Machines)
		for i, item := range matrix.items {
			machine, isNamed := at[item.key]
			table, err := r.between(item, groups, draft.If(isNamed && item.key != "", machine, i))
			if err != nil {
				return nil, "", err
			}
			tables = append(tables, table)
		}
		return tables, "for each machine, from the row to the column" + firstRowWords(tables[0]), nil
	}
	return nil, "", errOddShape
}

// machinesFirst turns setups by job, job and machine into a matrix for each machine. Others stay as they are.
func machinesFirst(setups value, machines int) value {
	rows := make([]value, len(setups.items))
	for j, row := range setups.items {
		if row.width() != machines {
			return setups
		}
		rows[j] = row.transposed()
	}
	return listOf(rows, setups.line).transposed()
}

func firstRowWords(table draft.SetupTable) string {
	return draft.If(table.First != nil, "; the row that is no job's comes before the first job", "")
}

func (r *reader) isShapedLikeTimes(matrix value) bool {
	return slices.EqualFunc(matrix.items, r.times.items, func(a, b value) bool { return len(a.items) == len(b.items) })
}

func hasZeroDiagonal(matrix value) bool {
	for i, row := range matrix.items {
		if i >= len(row.items) || row.items[i].number != draft.Whole(0) {
			return false
		}
	}
	return true
}

func numbersOf(values []value) []draft.Number {
	numbers := make([]draft.Number, len(values))
	for i := range values {
		numbers[i] = values[i].number
	}
	return numbers
}

// beforeEach is the table in which only the job that follows counts.
func beforeEach(machine int, times []draft.Number) draft.SetupTable {
	return draft.SetupTable{Machine: machine, First: times, Between: slices.Repeat([][]draft.Number{times}, len(times))}
}

// beforeEachOperation reads a matrix that has a setup time wherever the durations have a time.
func (r *reader) beforeEachOperation(matrix value) (tables []draft.SetupTable, err error) {
	d := r.draft
	for machine := range d.Machines {
		tables = append(tables, beforeEach(machine, make([]draft.Number, len(d.Jobs))))
	}
	lastJob := make([]int, len(d.Machines))
	for j, job := range d.Jobs {
		options := draft.If(len(job.Operations) == 1 && job.Operations[0].Choices != nil, job.Operations[0].Choices, job.Operations)
		if len(options) != len(matrix.items[j].items) {
			return nil, errOddShape
		}
		for k, o := range options {
			if lastJob[o.Machine] == j+1 || o.Choices != nil {
				return nil, errOddShape
			}
			lastJob[o.Machine] = j + 1
			if r.hints.Layout == draft.ByMachine && len(options) == len(tables) {
				k = o.Machine
			}
			tables[o.Machine].First[j] = matrix.items[j].items[k].number
		}
	}
	return tables, nil
}

// between reads a square matrix. A row more, which comes first or has a name of its own, is for the first job.
func (r *reader) between(matrix value, groups []string, machine int) (draft.SetupTable, error) {
	n := len(groups)
	at := places(groups)
	// All is one place further on, so that place 0 is for what is no job.
	placeOf := func(v value, i, count int) int {
		if v.key == "" {
			return i + 1 + n - count
		}
		if place, found := at[v.key]; found {
			return place + 1
		}
		return 0
	}
	rows := make([][]draft.Number, n+1)
	for i, row := range matrix.items {
		from := placeOf(row, i, len(matrix.items))
		if !matrix.isKeyed() && len(matrix.items) < n || from < 0 || rows[from] != nil || !row.isKeyed() && len(row.items) < n {
			return draft.SetupTable{}, errOddShape
		}
		rows[from] = make([]draft.Number, n)
		for k, cell := range row.items {
			switch to := placeOf(cell, k, len(row.items)); {
			case to > 0:
				rows[from][to-1] = cell.number
			case to < 0:
				return draft.SetupTable{}, errOddShape
			case from > 0 && cell.number != draft.Whole(0):
				r.draft.LeaveOut("the setups' column that is no job's gives times after a machine's last job, which are not used")
			}
		}
	}
	for from := 1; from <= n; from++ {
		if rows[from] == nil {
			rows[from] = make([]draft.Number, n)
		}
	}
	return draft.SetupTable{Machine: machine, First: rows[0], Between: rows[1:]}, nil
}
