package sheet

import (
	"regexp"
	"slices"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
)

var (
	saysAlternative = regexp.MustCompile(`\b(alt|altern\pL*|backup|fallback|substitute|secondary)\b|\b(ersatz|ausweich)`)
	saysUsual       = regexp.MustCompile(`\b(primary|preferred|main|default)\b`)
)

// alternativeColumns finds columns such as "Alternative machine" and "Alternative time", and those of the usual machine and time.
func (t *table) alternativeColumns() (machines, times []int) {
	var usualMachines, usualTimes []int
	for k, h := range t.heads {
		words := heading.Fold(draft.Spaced(h.Text))
		rest := strings.TrimSpace(saysUsual.ReplaceAllString(saysAlternative.ReplaceAllString(words, ""), ""))
		isOther, role := saysAlternative.MatchString(words), heading.Parse(rest).Role
		switch {
		case isOther && (role == heading.Machine || draft.IsDigits(rest)):
			machines = append(machines, k)
		case isOther && role == heading.Duration:
			times = append(times, k)
		case role == heading.Machine:
			usualMachines = append(usualMachines, k)
		case role == heading.Duration:
			usualTimes = append(usualTimes, k)
		}
	}
	if len(usualMachines) != 1 || len(usualTimes) != 1 || machines == nil || times != nil && len(times) != len(machines) {
		return nil, nil
	}
	return append(usualMachines, machines...), append(usualTimes, times...)
}

// joinAlternatives moves the other machines that can do an operation, and their times, into the cells of the usual ones.
func (t *table) joinAlternatives() {
	machines, times := t.alternativeColumns()
	if machines == nil || t.hints.Columns != "" {
		return
	}
	hasOwnUnit := func(k int) bool { return t.heads[k].Unit != "" && t.heads[k].Unit != t.heads[times[0]].Unit }
	if t.hints.Problem != "" && !t.wantsChoices() || slices.ContainsFunc(times, hasOwnUnit) {
		t.draft.LeaveOut("left out %s: a choice of machines needs --problem flexible, and times in one unit", t.titles(machines[1:]))
	} else {
		t.draft.Note("took %s for a choice of machines%s", t.titles(machines), draft.If(len(times) == 1, ", with one time for all", ""))
		t.alternatives = map[string][]string{}
		for i := range t.rows {
			t.joinRow(i, machines, times)
		}
	}
	t.heads[machines[0]].Role, t.heads[machines[0]].Rank = heading.Machine, heading.Sure
	t.heads[times[0]].Role, t.heads[times[0]].Rank = heading.Duration, heading.Sure
	t.dropColumns(slices.Concat(machines[1:], times[1:]))
}

func (t *table) joinRow(at int, machines, times []int) {
	r := t.rows[at]
	var names, durations []string
	usual := r.cell(times[0])
	for i, k := range machines {
		cell := r.cell(k)
		if isBlank(cell) || saysNone(cell) {
			if i > 0 && i < len(times) && t.figure(r.cell(times[i])).value != 0 {
				t.draft.LeaveOut("left out the times of %s that have no machine beside them", t.title(times[i]))
			}
			continue
		}
		duration := usual
		if i < len(times) && !isBlank(r.cell(times[i])) {
			duration = r.cell(times[i])
		}
		for _, machine := range draft.If(i == 0, []string{cell}, choicesIn(cell)) {
			if !slices.Contains(names, machine) {
				names, durations = append(names, machine), append(durations, duration)
			}
		}
	}
	if len(names) == 0 {
		return
	}
	joined := strings.Join(names, "|")
	t.setCell(at, machines[0], joined)
	t.alternatives[joined] = names
	if slices.ContainsFunc(durations, func(duration string) bool { return duration != usual }) {
		t.setCell(at, times[0], strings.Join(durations, "|"))
	}
}
