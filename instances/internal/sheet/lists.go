package sheet

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
	"tabuloom/models"
)

var (
	betweenItems = regexp.MustCompile(`\s*(?:->|[-–→>;,、，])\s*`)
	itemName     = regexp.MustCompile(`\pL[\pL\d_{},]*\s*=\s*`) // as in p11 = 10
)

// itemsIn cuts a list such as "1, 2, 3", "M1 → M2" or "p11 = 10, p21 = 8".
func itemsIn(cell string) []string {
	cell = strings.Trim(itemName.ReplaceAllString(cell, ""), "()[] ")
	if strings.Contains(cell, ";") {
		return strings.Split(strings.ReplaceAll(cell, "; ", ";"), ";")
	}
	if items := betweenItems.Split(cell, -1); len(items) > 1 || !draft.IsDigits(cell[max(len(cell)-1, 0):]) {
		return items
	}
	if words := strings.Fields(cell); !slices.ContainsFunc(words, func(word string) bool { return shapeOf(word) != shapeOf(words[0]) }) {
		return words
	}
	return []string{cell}
}

// routeLists finds the columns of the textbook's table: each job's machines in one cell, and their times in another. Else both are -1.
func (t *table) routeLists() (routes, times int) {
	durations := t.columnsOf(heading.Duration)
	candidates := t.columnsOf(heading.Route)
	if len(t.columnsOf(heading.Step)) == 0 && !t.wantsChoices() {
		candidates = append(candidates, t.columnsOf(heading.Machine)...)
	} else if t.machineColumn() < 0 {
		candidates = append(candidates, t.columnsOf(heading.Step)...)
	}
	if len(durations) != 1 || len(candidates) != 1 {
		return -1, -1
	}
	routes, times = candidates[0], durations[0]
	isLists := func(r row) bool {
		count := len(itemsIn(r.cell(routes)))
		return count > 1 && count == len(itemsIn(r.cell(times)))
	}
	if !slices.ContainsFunc(t.rows[:min(len(t.rows), searchedRows)], isLists) {
		return -1, -1
	}
	return routes, times
}

func (t *table) unfoldLists(routes, times int) error {
	byMachine := t.hints.Layout == draft.ByMachine
	if t.heads[routes].Role == heading.Machine {
		t.draft.Note("took the lists in %s for routes; with --problem parallel they are machines to choose from", t.title(routes))
	}
	if t.hints.Layout == "" {
		t.draft.Note("took %s to be in the order of each route; --layout %s has them in the order of the machines",
			t.title(times), draft.ByMachine)
	}
	layout := "a row a job, with a list of machines and one of times"
	return t.spread(layout, []int{routes, times}, func(r row) (visits []visit, err error) {
		machines, durations := itemsIn(r.cell(routes)), itemsIn(r.cell(times))
		if len(machines) == 1 {
			durations = []string{itemName.ReplaceAllString(r.cell(times), "")}
		}
		if len(machines) != len(durations) {
			return nil, t.errorf(r, times, "there are %s for %s: give one for each",
				draft.Counted(len(durations), "time"), draft.Counted(len(machines), "machine"))
		}
		places := make([]int, len(machines))
		for i := range places {
			places[i] = i
		}
		if byMachine {
			slices.SortStableFunc(places, func(a, b int) int { return compareLabels(machines[a], machines[b]) })
		}
		visits = make([]visit, len(machines))
		for i, place := range places {
			visits[place] = visit{machine: machines[place], time: durations[i]}
		}
		return visits, nil
	})
}

func compareLabels(a, b string) int {
	first, m := trailingNumber(a)
	second, n := trailingNumber(b)
	return cmp.Or(cmp.Compare(first, second), cmp.Compare(m, n))
}

// optionColumns finds, in a table with a row an operation, a column of times for each machine that might do it. If those
// machines are named in cells, and not in the headings, it finds their columns too.
func (t *table) optionColumns() (machines, times []int) {
	hasSteps := slices.ContainsFunc(t.heads, func(h heading.Heading) bool { return h.Role == heading.Step && !h.Numbered })
	if t.isPairs() && (hasSteps || t.hints.Problem == models.Parallel) {
		return t.columnsOf(heading.Machine), t.columnsOf(heading.Duration)
	}
	if !hasSteps || t.labelColumn() < 0 || t.machineColumn() >= 0 || t.turned != nil {
		return nil, nil
	}
	for _, k := range t.used() {
		switch h := t.heads[k]; {
		case h.Role == heading.Duration && !h.Numbered || h.Role.IsEstimate():
			return nil, nil
		case h.Role == heading.Machine || (h.Role == heading.Unknown || h.Role == heading.Duration) && h.Text != "" && !t.holdsText(k):
			times = append(times, k)
		}
	}
	return nil, draft.If(len(times) > 1, times, nil)
}

func (t *table) unfoldOptions(machines, times []int) error {
	t.sortBySteps()
	layout := "a row an operation, with a time for each machine that can do it"
	columns := slices.Concat(t.columnsOf(heading.Step), machines, times)
	t.draft.Note("took %s for the times on the machines to choose from; an empty cell or 0 rules one out", t.titles(times))
	return t.spread(layout, columns, func(r row) (visits []visit, err error) {
		for i, k := range times {
			v := visit{machine: t.heads[k].Text, time: r.cell(k), instead: visits != nil}
			if machines != nil {
				v.machine = r.cell(machines[i])
			}
			if !isRuledOut(v.time) {
				visits = append(visits, v)
			}
		}
		return visits, nil
	})
}

// sortBySteps puts each job's rows in the order of their steps, where all are named and numbered.
func (t *table) sortBySteps() {
	steps, labels := t.columnsOf(heading.Step), t.labelColumn()
	if len(steps) == 0 || !t.isFull(labels) {
		return
	}
	var jobs labelIndex
	ranks := map[string]float64{}
	for _, r := range t.rows {
		rank, err := strconv.ParseFloat(stepPrefix.ReplaceAllString(r.cell(steps[0]), ""), 64)
		if err != nil {
			return
		}
		ranks[r.cell(steps[0])] = rank
		jobs.add(r.cell(labels))
	}
	slices.SortStableFunc(t.rows, func(a, b row) int {
		return cmp.Or(jobs[a.cell(labels)]-jobs[b.cell(labels)], cmp.Compare(ranks[a.cell(steps[0])], ranks[b.cell(steps[0])]))
	})
}

// isRuledOut is true of what people write for a machine that cannot do an operation.
func isRuledOut(cell string) bool {
	return isBlank(cell) ||
		len(cell) <= 4 && slices.Contains([]string{"0", "0.0", "x", "×", "inf", "∞", "n/a", "na", "nan", "--"}, strings.ToLower(cell))
}
