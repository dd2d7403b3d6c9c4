package sheet

import (
	"fmt"
	"slices"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
	"tabuloom/models"
)

// ownSetup is the setup that a job needs on a machine, whatever came before it.
type ownSetup struct {
	job, machine int // or models.AnyMachine
	time         draft.Number
}

// setupColumns lists the columns of setups. S1, S2 are such only beside as many numbered durations.
func (t *table) setupColumns() []int {
	var lettered []int
	durations := 0
	for k, h := range t.heads {
		if shapeOf(h.Text) == "s#" || shapeOf(h.Text) == "s_#" {
			lettered = append(lettered, k)
		} else if h.Role == heading.Duration && h.Numbered {
			durations++
		}
	}
	for _, k := range draft.If(len(lettered) == durations && t.hints.Columns == "", lettered, nil) {
		t.heads[k].Role = heading.Setup
	}
	return slices.DeleteFunc(t.columnsOf(heading.Setup), t.holdsText)
}

// setupBeside finds for each column of durations that of its setups, or -1: by their order, or by the machine that both name.
func (t *table) setupBeside(durations, setups []int) []int {
	if len(setups) == len(durations) && !slices.ContainsFunc(setups, func(k int) bool { return t.namesake(k, durations) >= 0 }) {
		return setups
	}
	beside := slices.Repeat([]int{-1}, len(durations))
	for _, k := range setups {
		if i := t.namesake(k, durations); i >= 0 && beside[i] < 0 {
			beside[i] = k
		} else if len(setups) == 1 && heading.Subject(t.heads[k].Text) == "" {
			return slices.Repeat(setups, len(durations))
		}
	}
	return beside
}

// namesake is the place among the columns of the one that names the same machine as column k, or -1.
func (t *table) namesake(k int, columns []int) int {
	subject := folded(heading.Subject(t.heads[k].Text))
	_, number := trailingNumber(subject)
	const mostCompared = 200
	return slices.IndexFunc(columns[:min(len(columns), mostCompared)], func(other int) bool {
		own := folded(heading.Subject(t.heads[other].Text))
		_, ownNumber := trailingNumber(own)
		return subject != "" && own == subject || number >= 0 && number == ownNumber
	})
}

// readSetup takes the setup in column k, unless that is -1, for the machines of an operation.
func (t *table) readSetup(r row, k, job int, o draft.Operation) error {
	if k < 0 {
		return nil
	}
	var time draft.Number
	if cell := r.cell(k); !isBlank(cell) {
		var err error
		time, err = t.parse(r, k, cell)
		if err != nil {
			return err
		} else if time.Float() < 0 {
			return t.errorf(r, k, "%s is negative: use 0 or more", time)
		}
	}
	for _, option := range options(o) {
		t.setups = append(t.setups, ownSetup{job, option.Machine, time})
	}
	return nil
}

// takeOwnSetups makes tables of the setups that were read from the columns. Jobs with the same setups share a
// row, so that the tables stay small; in a family that the file names, they need no setup after one another.
func (t *table) takeOwnSetups(columns []int, families int) (usedFamilies bool) {
	if !slices.ContainsFunc(t.setups, func(s ownSetup) bool { return s.time != draft.Number{} }) {
		return false
	}
	refuse := func(reason string) bool {
		t.draft.LeaveOut("the setups in %s are not used, as %s", t.titles(columns), reason)
		return false
	}
	switch {
	case t.draft.Setups != nil:
		return refuse("there is a matrix of setups too")
	case t.isFuzzy():
		return refuse("the durations are fuzzy")
	}
	groups, times, ok := t.groupByFamily(families)
	usedFamilies = ok
	if !ok {
		groups, times, ok = t.groupBySetups()
	}
	if !ok {
		return refuse("a job has different ones on one machine")
	}
	count := slices.Max(groups) + 1
	if draft.CheckSetups(int64(count)*int64(count)*int64(len(times))) != nil {
		return refuse("they differ among too many jobs")
	}
	for j, group := range groups {
		t.draft.Jobs[j].Group = group + 1
	}
	for machine := models.AnyMachine; machine < len(t.draft.Machines); machine++ {
		if byGroup, ok := times[machine]; ok {
			t.draft.Setups = append(t.draft.Setups, ownTable(machine, byGroup, count, usedFamilies))
		}
	}
	when := "before each job"
	if usedFamilies {
		when = "whenever " + t.title(families) + " changes"
	}
	t.draft.Note("took %s for setups, needed %s; one may be done before its job arrives", t.titles(columns), when)
	return usedFamilies
}

func ownTable(machine int, byGroup map[int]draft.Number, count int, freeWithin bool) draft.SetupTable {
	table := draft.SetupTable{Machine: machine, First: make([]draft.Number, count)}
	for group, time := range byGroup {
		table.First[group] = time
	}
	for group := range count {
		row := table.First
		if freeWithin {
			row = slices.Clone(row)
			row[group] = draft.Number{}
		}
		table.Between = append(table.Between, row)
	}
	return table
}

// setupTimes has for each machine the setup of each group.
type setupTimes map[int]map[int]draft.Number

func (t *table) groupByFamily(families int) (groups []int, times setupTimes, ok bool) {
	if families < 0 || slices.ContainsFunc(t.jobRows, func(r row) bool { return isBlank(r.cell(families)) }) {
		return nil, nil, false
	}
	return t.groupBy(func(j int) string { return folded(t.jobRows[j].cell(families)) })
}

func (t *table) groupBySetups() (groups []int, times setupTimes, ok bool) {
	keys := make([][]byte, len(t.draft.Jobs))
	for _, s := range t.setups {
		keys[s.job] = fmt.Append(keys[s.job], s.machine, s.time, ";")
	}
	return t.groupBy(func(j int) string { return string(keys[j]) })
}

// groupBy fails if two setups of one group on one machine differ.
func (t *table) groupBy(key func(job int) string) (groups []int, times setupTimes, ok bool) {
	var index labelIndex
	for j := range t.draft.Jobs {
		groups = append(groups, index.add(key(j)))
	}
	times = setupTimes{}
	for _, s := range t.setups {
		if times[s.machine] == nil {
			times[s.machine] = map[int]draft.Number{}
		}
		if earlier, seen := times[s.machine][groups[s.job]]; seen && earlier != s.time {
			return nil, nil, false
		}
		times[s.machine][groups[s.job]] = s.time
	}
	return groups, times, true
}

// labelIndex numbers labels in the order of their first mention.
type labelIndex map[string]int

func (index *labelIndex) add(label string) int {
	if *index == nil {
		*index = labelIndex{}
	}
	if _, seen := (*index)[label]; !seen {
		(*index)[label] = len(*index)
	}
	return (*index)[label]
}

// finishColumns reads what the file says of setups, and names the columns that are then not among those read.
func (t *table) finishColumns(roles map[heading.Role]int, read, setups []int) error {
	keys, err := t.takeSetupBlocks(roles)
	if err != nil {
		return err
	}
	setups = slices.Compact(slices.DeleteFunc(slices.Clone(setups), func(k int) bool { return k < 0 }))
	if families := column(roles, heading.Group); t.takeOwnSetups(setups, families) {
		keys = families
	}
	read = append(slices.Concat(read, setups), keys)
	for role, k := range roles {
		if role != heading.Group && role != heading.Precedence && role != heading.Setup && role != heading.Quantity &&
			role != heading.Route {
			read = append(read, k)
		}
	}
	t.noteUnused(read)
	t.readSettings(roles)
	return nil
}
