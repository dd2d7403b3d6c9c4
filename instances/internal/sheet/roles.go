package sheet

import (
	"regexp"
	"slices"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
)

// assign gives each role to the column that most surely has it, of those that
// are not taken for something else.
func (t *table) assign(taken func(k int) bool) (map[heading.Role]int, error) {
	columns := map[heading.Role]int{}
	var order []int
	for k, h := range t.heads {
		if isField(h.Role) && !taken(k) {
			order = append(order, k)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return t.heads[b].Rank - t.heads[a].Rank })
	var spare []int
	for _, k := range order {
		h := t.heads[k]
		first, has := columns[h.Role]
		isLabel := h.Role == heading.Job || h.Role == heading.Name || h.Role == heading.Machine || h.Role == heading.Step
		switch {
		case !has && h.Rank == heading.Guessed && !isLabel && t.holdsText(k):
		case !has:
			columns[h.Role] = k
			if h.Rank == heading.Guessed && !isLabel {
				caution := draft.If(h.Role == heading.Weight, ", so a higher number counts for more", "")
				t.draft.Note("took %s for the %s", t.title(k), h.Role.Word()+caution)
			}
		case h.Role == heading.Setup || h.Role == heading.Group || h.Role == heading.Route:
		case isLabel:
			spare = append(spare, k)
		case t.heads[first].Rank == h.Rank:
			return nil, t.grid.errorf(t.header, "both %s and %s could be the %s: rename one, or choose as in --columns %s",
				t.title(first), t.title(k), h.Role.Word(), t.columnsFlag(-1))
		}
	}
	// Beside "Job" and "Machine", a column of numbers called "Task" or "Order" counts the operations.
	_, hasSteps := columns[heading.Step]
	_, isShop := columns[heading.Machine]
	if isShop && !hasSteps && len(spare) > 0 && t.countsOperations(spare[0], columns) {
		columns[heading.Step] = spare[0]
	}
	_, hasJobs := columns[heading.Job]
	if _, hasNames := columns[heading.Name]; !hasNames && (!hasJobs || t.heads[columns[heading.Job]].Rank == heading.Guessed) {
		t.findNames(columns, taken)
	}
	return columns, nil
}

// countsOperations reports whether column k has a likely heading, and numbers that change within a job.
func (t *table) countsOperations(k int, columns map[heading.Role]int) bool {
	return t.heads[k].Rank == heading.Likely && !t.holdsText(k) && t.varies(k, columns)
}

// varies reports whether column k changes within a job.
func (t *table) varies(k int, columns map[heading.Role]int) bool {
	jobs, ok := columns[heading.Job]
	first := map[string]string{}
	return ok && slices.ContainsFunc(t.rows, func(r row) bool {
		value, seen := first[r.cell(jobs)]
		first[r.cell(jobs)] = r.cell(k)
		return seen && value != r.cell(k)
	})
}

// findNames takes a first column of text for the names, whatever it is called.
func (t *table) findNames(columns map[heading.Role]int, taken func(k int) bool) {
	_, isShop := columns[heading.Machine]
	k := t.used()[0]
	if jobs, ok := columns[heading.Job]; ok && jobs == k && k+1 < len(t.heads) {
		k++
	}
	role := t.heads[k].Role
	isFree := role == heading.Unknown || role == heading.Ignored || role == heading.Step && !isShop
	if taken(k) || !t.holdsText(k) || !isFree || t.hints.Columns != "" {
		return
	}
	columns[heading.Name] = k
	if t.heads[k].Text != "" {
		t.draft.Note("took %s for the jobs' names", t.title(k))
	}
}

// column returns the column of the first of the roles that has one, or -1.
func column(columns map[heading.Role]int, roles ...heading.Role) int {
	for _, role := range roles {
		if k, ok := columns[role]; ok {
			return k
		}
	}
	return -1
}

func (t *table) hasHeading(role heading.Role) bool {
	return slices.ContainsFunc(t.heads, func(h heading.Heading) bool { return h.Role == role })
}

// findDeliveries takes q for the delivery time where it stands beside a release date, and no due date.
func (t *table) findDeliveries() {
	named := func(word string) int {
		return slices.IndexFunc(t.heads, func(h heading.Heading) bool { return h.Role == heading.Unknown && draft.Spaced(h.Text) == word })
	}
	if k := named("head"); k >= 0 && named("tail") >= 0 {
		t.heads[k].Role, t.heads[k].Rank = heading.Release, heading.Likely
	}
	isOpen := t.hasHeading(heading.Release) && !t.hasHeading(heading.Due)
	for k, h := range t.heads {
		if isOpen && h.Role == heading.Unknown && namesDelivery.MatchString(draft.Spaced(h.Text)) {
			t.heads[k].Role, t.heads[k].Rank = heading.Delivery, heading.Likely
		}
	}
}

var namesDelivery = regexp.MustCompile(`^(q ?[ij]?|tails?|delivery times?)$`)

// findEstimates settles what only the other headings show: "min" beside "max" is
// no unit, and p1, p2, p3 beside a machine are one fuzzy duration.
func (t *table) findEstimates() {
	var numbered []int
	for k := range t.heads {
		h := &t.heads[k]
		isBareMin := h.Role == heading.Low && len(h.Text) <= len("min.")
		if h.Unit == heading.Minutes &&
			(isBareMin || h.Role == heading.Duration && t.hasHeading(heading.High) && !t.hasHeading(heading.Low)) {
			h.Role = heading.Low
			h.Unit = ""
		}
		if h.Role == heading.Duration && h.Numbered {
			numbered = append(numbered, k)
		}
	}
	if len(numbered) == 3 {
		t.heads[numbered[0]].Role = heading.Low
		t.heads[numbered[1]].Role = heading.Modal
		t.heads[numbered[2]].Role = heading.High
		t.draft.Note("took %s for low, modal and high durations", t.titles(numbered))
	}
}
