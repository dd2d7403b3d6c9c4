package sheet

import (
	"regexp"
	"slices"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/models"
)

var (
	betweenChoices = regexp.MustCompile(`(?i)\s*[/|;,、，]\s*|\s+(?:or|oder|ou|o|lub|или|veya)\s+|或`)
	surelyChoices  = regexp.MustCompile(`(?i)\||\sor\s|^[\[{]`)
)

// choicesIn cuts a list such as "M1/M2" or "[1 2]".
func choicesIn(cell string) []string {
	inside := strings.Trim(cell, "[]{} ")
	if inside != cell && draft.IsDigits(strings.ReplaceAll(inside, " ", "")) {
		return strings.Fields(inside)
	}
	return betweenChoices.Split(inside, -1)
}

// timesIn cuts the times of a choice of machines. Between bars they may have decimal commas.
func timesIn(cell string) []string {
	if strings.Contains(cell, "|") {
		return strings.Split(strings.ReplaceAll(strings.Trim(cell, "[]{}"), " ", ""), "|")
	}
	return choicesIn(cell)
}

// addAnyMachine lets a cell that says "any" list all the machines that the other cells name.
func (t *table) addAnyMachine(cells []string, lists map[string][]string) {
	isAny := func(cell string) bool {
		return slices.Contains([]string{"any", "all", "either", "*"}, strings.ToLower(cell))
	}
	at := slices.IndexFunc(cells, isAny)
	if at < 0 || t.hints.Problem != "" && !t.wantsChoices() {
		return
	}
	var all machineList
	for _, cell := range cells {
		for _, machine := range draft.If(lists[cell] == nil, []string{cell}, lists[cell]) {
			if !isAny(machine) && !isBlank(machine) {
				all.add(machine, "")
			}
		}
	}
	if len(all.keys) == 0 || len(all.keys)*len(t.rows) > mostCells {
		return
	}
	for _, cell := range cells {
		if isAny(cell) {
			lists[cell] = all.keys
		}
	}
	t.draft.Note("took %s for a choice of all machines; with --problem jobshop it is the name of one", draft.Quote(cells[at]))
}

func (t *table) wantsChoices() bool {
	return t.hints.Problem == models.Parallel || t.hints.Problem == models.Flexible
}

// findChoices decides which of the cells that name machines list several, as M1/M2 does, and which are a name such as Cut/Trim.
func (t *table) findChoices(cells []string) (lists map[string][]string) {
	seen, mentions := map[string]bool{}, map[string]int{}
	cells = slices.DeleteFunc(cells, func(cell string) bool {
		isRepeat := seen[cell]
		seen[cell] = true
		return isRepeat
	})
	alone := map[string]bool{}
	for _, cell := range cells {
		alone[folded(cell)] = true
		for _, part := range choicesIn(cell) {
			mentions[folded(part)]++
		}
	}
	lists = map[string][]string{}
	var split, whole string
	for _, cell := range cells {
		if machines, ok := t.alternatives[cell]; ok {
			lists[cell] = machines
			continue
		}
		parts := choicesIn(cell)
		if len(parts) == 1 && parts[0] != cell && parts[0] != "" && surelyChoices.MatchString(cell) {
			lists[cell] = parts
		}
		if len(parts) < 2 || slices.Contains(parts, "") {
			continue
		}
		_, number := trailingNumber(parts[0])
		isSeries := number >= 0 && !slices.ContainsFunc(parts, func(part string) bool { return shapeOf(part) != shapeOf(parts[0]) })
		areKnown := slices.ContainsFunc(parts, func(part string) bool { return alone[folded(part)] }) ||
			!slices.ContainsFunc(parts, func(part string) bool { return mentions[folded(part)] < 2 })
		if t.wantsChoices() || t.hints.Problem == "" && (isSeries || areKnown || surelyChoices.MatchString(cell)) {
			lists[cell] = parts
			split = draft.If(split == "", cell, split)
		} else if whole == "" {
			whole = cell
		}
	}
	if split != "" && !t.wantsChoices() {
		t.draft.Note("took %s for a choice of machines; with --problem jobshop it is the name of one", draft.Quote(split))
	}
	if whole != "" {
		t.draft.Note("took %s for the name of one machine; with --problem flexible it is a choice", draft.Quote(whole))
	}
	t.addAnyMachine(cells, lists)
	return lists
}

// operation reads the duration in a row for the machine, or the choice of machines, that a cell names.
func (t *table) operation(machines *machineList, cell, name string, r row, durations ...int) (o draft.Operation, err error) {
	if draft.StartsWithCellError(cell) || isFormula(cell) || strings.EqualFold(cell, "nan") {
		return o, t.errorf(r, -1, "%s is no machine: write its name or its number", draft.Quote(cell))
	}
	list := machines.lists[cell]
	if list == nil {
		o.Machine = machines.add(cell, name)
		o.Duration, err = t.duration(r, durations...)
		return o, err
	}
	k := durations[0]
	times := timesIn(r.cell(k))
	isDecimal := draft.IsNumber(r.cell(k)) && (!strings.Contains(cell, ",") || t.mark == draft.Comma)
	if len(times) != len(list) || len(durations) > 1 || isDecimal {
		times = slices.Repeat([]string{r.cell(k)}, len(list))
	} else if draft.IsNumber(r.cell(k)) && len(list) > 1 {
		t.draft.Note("took durations with a comma, beside a choice of machines, for one a machine; --decimal comma makes them decimals")
	}
	own := row{number: r.number, cells: slices.Clone(r.cells)}
	for i, machine := range list {
		if k < len(own.cells) {
			own.cells[k] = times[i]
		}
		choice := draft.Operation{Machine: machines.add(machine, "")}
		choice.Duration, err = t.duration(own, durations...)
		if err != nil {
			return o, err
		}
		o.Choices = append(o.Choices, choice)
	}
	return o, nil
}

// options lists an operation's choices, or else the operation itself.
func options(o draft.Operation) []draft.Operation {
	if len(o.Choices) > 0 {
		return o.Choices
	}
	return []draft.Operation{o}
}
