package flowline

import (
	"slices"

	"tabuloom/models"
)

// line holds the times of an instance in flat arrays. It never changes.
//
// A front is the time at which each machine has finished a prefix of the sequence.
type line struct {
	jobs, machines int
	times          []int64 // a row a job
	releases       []int64

	// setups has a row for each pair of groups, with a column for each table, so
	// that one changeover's times lie together. It is nil without setups.
	setups     []int64
	tables     int
	tableOf    []int // by machine
	from, into []int // their sum is where a row starts; from is by job + 1, for NoJob
}

func newLine(in *models.Instance) *line {
	l := &line{jobs: len(in.Jobs), machines: len(in.Machines)}
	for j := range in.Jobs {
		l.releases = append(l.releases, in.Jobs[j].Release)
		for _, operation := range in.Jobs[j].Operations {
			l.times = append(l.times, operation.Duration[models.Modal])
		}
	}
	if in.HasSetups() {
		l.copySetups(in)
	}
	return l
}

func (l *line) copySetups(in *models.Instance) {
	var tables []*models.SetupTable // nil for the machines that have none
	for machine := range l.machines {
		table := in.SetupsOf(machine)
		if !slices.Contains(tables, table) {
			tables = append(tables, table)
		}
		l.tableOf = append(l.tableOf, slices.Index(tables, table))
	}
	l.tables = len(tables)
	groups := 0
	for j := range l.jobs {
		groups = max(groups, in.GroupOf(j)+1)
	}
	l.from = []int{0}
	for j := range l.jobs {
		l.from = append(l.from, (in.GroupOf(j)+1)*groups*l.tables)
		l.into = append(l.into, in.GroupOf(j)*l.tables)
	}
	l.setups = make([]int64, (groups+1)*groups*l.tables)
	for column, table := range tables {
		if table == nil {
			continue
		}
		for row, times := range slices.Concat([][]int64{table.First}, table.Between[:groups]) {
			for group, time := range times[:min(groups, len(times))] {
				l.setups[(row*groups+group)*l.tables+column] = time
			}
		}
	}
}

// row is the i-th row of a table with a column for each machine.
func (l *line) row(table []int64, i int) []int64 { return table[i*l.machines:][:l.machines] }

func (l *line) time(job, machine int) int64 { return l.times[job*l.machines+machine] }

// setup is Instance.Setup.
func (l *line) setup(machine, before, job int) int64 {
	if l.setups == nil {
		return 0
	}
	return l.setups[l.from[before+1]+l.into[job]+l.tableOf[machine]]
}

// extend sets next, which may be front itself, to the front after one more job,
// and returns that job's completion time.
func (l *line) extend(next, front []int64, before, job int) int64 {
	times := l.row(l.times, job)
	next, front = next[:len(times)], front[:len(times)]
	end := l.releases[job]
	if l.setups == nil {
		for k, time := range times {
			end = max(end, front[k]) + time
			next[k] = end
		}
		return end
	}
	setups, tableOf := l.setups[l.from[before+1]+l.into[job]:], l.tableOf[:len(times)]
	for k, time := range times {
		end = max(end, front[k]+setups[tableOf[k]]) + time
		next[k] = end
	}
	return end
}

// prepend sets next to the tail of a suffix with one more job before its first,
// which may be NoJob. A tail is the time from each machine's start of work on a
// suffix to the end of all, releases aside.
func (l *line) prepend(next, tail []int64, job, first int) {
	var length int64
	for k := l.machines - 1; k >= 0; k-- {
		if first != models.NoJob {
			length = max(length, l.setup(k, job, first)+tail[k])
		}
		length += l.time(job, k)
		next[k] = length
	}
}

// join is the makespan of a prefix that ends with one job and a suffix that
// starts with another, the suffix's releases aside.
func (l *line) join(front, tail []int64, last, first int) (makespan int64) {
	tail = tail[:len(front)]
	if l.setups == nil {
		for k, end := range front {
			makespan = max(makespan, end+tail[k])
		}
		return makespan
	}
	setups, tableOf := l.setups[l.from[last+1]+l.into[first]:], l.tableOf[:len(front)]
	for k, end := range front {
		makespan = max(makespan, end+setups[tableOf[k]]+tail[k])
	}
	return makespan
}

// after is a job's work on the machines after this one.
func (l *line) after(job, machine int) (work int64) {
	for _, time := range l.row(l.times, job)[machine+1:] {
		work += time
	}
	return work
}

// jobAt is NoJob outside the sequence.
func jobAt(sequence models.Sequence, position int) int {
	if position < 0 || position >= len(sequence) {
		return models.NoJob
	}
	return sequence[position]
}
