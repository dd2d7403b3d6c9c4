package sheet

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
	"tabuloom/models"
)

// setupReader reads the blocks of setups of one table.
type setupReader struct {
	*table
	groups labelIndex
	keys   int // the column whose cells are the jobs' labels in the blocks, or -1 for the jobs' numbers
}

// takeSetupBlocks reads the setups among the rest of the file, and returns the column by which they go, or -1.
func (t *table) takeSetupBlocks(roles map[heading.Role]int) (keys int, err error) {
	blocks := slices.DeleteFunc(slices.Clone(t.rest), func(g *grid) bool { return !g.mayHoldSetups() })
	if len(blocks) == 0 || t.isFuzzy() {
		return -1, nil
	}
	s := setupReader{table: t, keys: -1}
	areInOrder := len(blocks) > 1 && len(blocks) == len(t.draft.Machines) && !slices.ContainsFunc(blocks, func(g *grid) bool {
		_, named := t.machineIn(g.caption())
		return named
	})
	for i, block := range blocks {
		all := block.changeovers()
		machine, _ := t.machineIn(block.caption())
		if areInOrder {
			machine = i
		}
		if all == nil || s.groups == nil && !s.findKeys(all, roles) || !s.covers(all, machine) {
			continue
		}
		if err := s.read(block, all, machine); err != nil {
			return -1, err
		}
		t.rest = slices.DeleteFunc(t.rest, func(g *grid) bool { return g == block })
	}
	slices.SortStableFunc(t.draft.Setups, func(a, b draft.SetupTable) int { return cmp.Compare(uint(a.Machine), uint(b.Machine)) })
	if t.draft.Setups == nil {
		return -1, nil
	}
	s.assignGroups()
	return s.keys, nil
}

func (s *setupReader) key(job int) string {
	return draft.If(s.keys < 0, strconv.Itoa(job+1), folded(s.jobRows[job].cell(s.keys)))
}

// findKeys looks for the column in which each job has one of the block's labels.
func (s *setupReader) findKeys(all []changeover, roles map[heading.Role]int) bool {
	var labels labelIndex
	for _, c := range all {
		labels.add(c.to)
	}
	columns := []int{column(roles, heading.Group), column(roles, heading.Job), column(roles, heading.Name)}
	for k := range min(len(s.heads), searchedRows) {
		columns = append(columns, draft.If(s.holdsText(k), k, -1))
	}
	for _, s.keys = range append(slices.DeleteFunc(columns, func(k int) bool { return k < 0 }), -1) {
		needed := map[string]bool{}
		for j := range s.jobRows {
			if _, found := labels[s.key(j)]; !found {
				needed = nil
				break
			}
			needed[s.key(j)] = true
		}
		if needed == nil {
			continue
		}
		for _, c := range all {
			if needed[c.to] || !isStart(c.to) {
				s.groups.add(c.to)
			}
		}
		return true
	}
	return false
}

func isStart(label string) bool {
	return isBlank(label) || slices.Contains([]string{"0", "j0", "start", "initial", "first", "idle", "none", "dummy"}, label)
}

// covers reports whether the block is about known labels, with at most one more for the start, and about machines without setups.
func (s *setupReader) covers(all []changeover, machine int) bool {
	start, hasStart := "", false
	for _, c := range all {
		_, knowsFrom := s.groups[c.from]
		_, knowsTo := s.groups[c.to]
		if !knowsTo && !isStart(c.to) || !knowsFrom && hasStart && c.from != start {
			return false
		} else if !knowsFrom {
			start, hasStart = c.from, true
		}
		if _, known := s.machines[folded(c.machine)]; c.machine != "" && !known && len(s.draft.Machines) > 0 {
			return false
		}
	}
	return !slices.ContainsFunc(s.draft.Setups, func(table draft.SetupTable) bool { return table.Machine == machine })
}

func (s *setupReader) read(block *grid, all []changeover, machine int) error {
	size := len(s.groups)
	unit := block.unit()
	factor := draft.If(unit >= s.unit && s.unit > 0, unit/max(s.unit, 1), s.factors[s.firstDurations])
	tables := map[int]int{}
	given := map[[3]int]draft.Number{}
	for _, c := range all {
		if named, ok := s.machines[folded(c.machine)]; ok {
			machine = named
		}
		if _, ok := tables[machine]; !ok {
			if err := draft.CheckSetups(int64(size) * int64(size) * int64(len(s.draft.Setups)+1)); err != nil {
				return err
			}
			tables[machine] = len(s.draft.Setups)
			s.draft.Setups = append(s.draft.Setups, emptyTable(machine, size))
		}
		if isBlank(c.cell) || c.from == c.to && !isValue(c.cell) {
			continue
		}
		time, err := s.length(c.cell, factor, unit)
		if err != nil || time.Float() < 0 {
			return block.errorf(c.line, "%s is not a setup time: write a number, 0 or more, in the unit of the durations",
				draft.Quote(c.cell))
		}
		table := &s.draft.Setups[tables[machine]]
		from, knowsFrom := s.groups[c.from]
		to, knowsTo := s.groups[c.to]
		pair := [3]int{machine, draft.If(knowsFrom, from, -1), to}
		switch earlier, seen := given[pair]; {
		case !knowsTo && time != draft.Number{}:
			s.draft.LeaveOut("the setups to %s in %s are not used: a schedule ends with its last job", draft.Quote(c.to), block.describe())
			fallthrough
		case !knowsTo:
			continue
		case seen && earlier != time:
			return block.errorf(c.line, "this setup is %s here, but %s earlier: give it one value", time, earlier)
		case knowsFrom:
			table.Between[from][to] = time
		default:
			table.First = append(table.First, make([]draft.Number, size-len(table.First))...)
			table.First[to] = time
		}
		given[pair] = time
	}
	s.noteBlock(block, machine, len(tables), len(given) < len(tables)*size*(size-1))
	return nil
}

func emptyTable(machine, size int) draft.SetupTable {
	table := draft.SetupTable{Machine: machine, Between: make([][]draft.Number, size)}
	for i := range size {
		table.Between[i] = make([]draft.Number, size)
	}
	return table
}

func (s *setupReader) noteBlock(block *grid, machine, tables int, hasGaps bool) {
	where := ""
	if machine != models.AnyMachine && tables == 1 {
		where = " on " + draft.Quote(cmp.Or(s.draft.Machines[machine], "M"+strconv.Itoa(machine+1)))
	} else if machine == models.AnyMachine && len(s.draft.Machines) > 1 {
		where = draft.If(len(s.draft.Setups) > 1, " on the other machines", " on every machine")
	}
	const mostNoted = 3
	if len(s.draft.Setups) > mostNoted+tables {
		s.draft.Note("took further blocks for the setups of other machines")
		return
	}
	s.draft.Note("took %s for setups%s, each from the %s named first to the other%s", block.describe(), where,
		draft.If(s.keys < 0 || len(s.groups) == len(s.jobRows), "job", "group"), draft.If(hasGaps, ", and 0 where none is given", ""))
}

// assignGroups leaves the jobs without groups if each has the row of its own number.
func (s *setupReader) assignGroups() {
	isOwn := s.keys < 0 || s.heads[s.keys].Role != heading.Group
	for j := range s.draft.Jobs {
		isOwn = isOwn && s.groups[s.key(j)] == j
	}
	for j := range draft.If(isOwn, nil, s.draft.Jobs) {
		s.draft.Jobs[j].Group = s.groups[s.key(j)] + 1
	}
}

// machineIn finds the machine that a caption such as "Setups on M2" names.
func (t *table) machineIn(caption string) (machine int, named bool) {
	words := strings.Fields(heading.Subject(caption[:min(len(caption), 200)]))
	for length := min(len(words), 3); length > 0; length-- {
		for i := range len(words) - length + 1 {
			phrase := strings.Join(words[i:i+length], " ")
			if machine, ok := t.machines[folded(phrase)]; ok && !draft.IsDigits(phrase) {
				return machine, true
			}
			_, n := trailingNumber(phrase)
			if machine, ok := t.machines[strconv.Itoa(n)]; ok && heading.Parse(phrase).Role == heading.Machine {
				return machine, true
			}
		}
	}
	return models.AnyMachine, false
}
