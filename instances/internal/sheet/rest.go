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

// keepAbove adds to the rest the rows of the grid that the table does not have. The title just above the header stays with it.
func (t *table) keepAbove() {
	isOwn := func(r row) bool {
		return r.number >= t.header && (t.turned == nil || slices.Contains(t.turned, r.number))
	}
	var others []row
	for _, r := range t.grid.rows {
		if isOwn(r) && t.turned == nil {
			break
		} else if !isOwn(r) {
			others = append(others, r)
		}
	}
	t.rest = t.grid.with(others).blocks()
}

// accountForRest reads the sizes that the rest of the file states, and names all that is then left of it.
func (t *table) accountForRest() {
	const mostNamed = 4
	named := 0
	for _, block := range t.rest {
		rows := slices.DeleteFunc(slices.Clone(block.rows), t.readSize)
		hasValues := slices.ContainsFunc(rows, block.holdsData)
		isTable := slices.ContainsFunc(rows, isWide) && block.delimiter != spaces
		if !hasValues && !isTable && block.name == t.grid.name && block.rows[0].number < t.header || len(rows) == 0 {
			continue // a title
		}
		what := block.with(rows).describeAll()
		named++
		if named > mostNamed {
			what = "further blocks of cells"
		}
		switch topic := block.subject(); {
		case topic == heading.Precedence:
			t.draft.LeaveOut("%s gives precedences, which are not used", what)
		case topic == heading.Setup && hasValues:
			t.draft.LeaveOut("%s gives setups, which are not used: they need a row and a column for each job or group, under its name",
				what)
		case hasValues:
			t.draft.LeaveOut("left out the numbers in %s", what)
		default:
			t.draft.Note("ignored the text in %s", what)
		}
	}
}

// holdsData tells a row with numbers from a sentence that spaces have cut up.
func (g *grid) holdsData(r row) bool {
	return r.hasValue() && (g.delimiter != spaces || len(r.cells) <= 3 || 2*r.count(isValue) >= len(r.cells))
}

// caption is a block's title and corner.
func (g *grid) caption() string {
	caption := g.topic
	if at := slices.IndexFunc(g.rows, isWide); at >= 0 && !isValue(g.rows[at].cells[0]) {
		caption += " " + g.rows[at].cells[0]
	}
	return caption
}

// subject tells whether a block's caption, or else its header, speaks of setups or precedences.
func (g *grid) subject() heading.Role {
	topic := heading.Topic(g.caption())
	if at := slices.IndexFunc(g.rows, isWide); at >= 0 && !g.rows[at].hasValue() && len(g.rows[at].cells) <= 4 {
		heads := parseHeadings(g.rows[at].cells)
		if _, durations := fieldCount(heads); durations < 0 {
			topic = cmp.Or(topic, heading.Topic(strings.Join(g.rows[at].cells, " ")))
		}
	}
	return topic
}

// describeAll names a sheet, or a block with its first words.
func (g *grid) describeAll() string {
	if g.name != "" && g.name == g.topic {
		return g.describe()
	}
	first := g.rows[0].cells
	return g.describe() + " (" + draft.Quote(first[slices.IndexFunc(first, isFilled)]) + ")"
}

var (
	statedSize = regexp.MustCompile(`^[#/ ]*([^\d=:]+?)[ =:]+(\d{1,9});?$`)
	countFirst = regexp.MustCompile(`(?i)^[#/ ]*(\d+) (?:identical |parallel )*(machines)$`)
)

// readSize takes a row such as "m = 2" or "Jobs, 5", and reports whether it is one.
func (t *table) readSize(r row) bool {
	const mostCells = 6
	if len(r.cells) > mostCells {
		return false
	}
	line := strings.Join(strings.Fields(strings.Join(r.cells, " ")), " ")
	jobs, machines := len(t.draft.Jobs), max(len(t.draft.Machines), 1)
	if t.statedJobs > 0 && line == strconv.Itoa(t.statedJobs) || line == strconv.Itoa(jobs)+" "+strconv.Itoa(machines) {
		return true
	}
	match := statedSize.FindStringSubmatch(countFirst.ReplaceAllString(line, "$2 $1"))
	if match == nil {
		return false
	}
	stated, _ := strconv.Atoi(match[2])
	switch role := heading.Size(match[1]); {
	case role == heading.Unknown:
		return false
	case stated == draft.If(role == heading.Job, jobs, machines):
	case role == heading.Machine && t.mayBeParallel(stated):
		t.draft.Copies = stated
		t.draft.Note("took %s for identical parallel machines; --problem single puts all jobs on one", draft.Quote(line))
	case role == heading.Machine && t.hints.Problem == models.Single:
		t.draft.Note("the flags decide the number of machines, and not %s", draft.Quote(line))
	default:
		t.draft.LeaveOut("the file says %s, but is read as %s on %s", draft.Quote(line), draft.Counted(jobs, "job"),
			draft.Counted(machines, "machine"))
	}
	return true
}

func (t *table) mayBeParallel(machines int) bool {
	jobs := int64(len(t.draft.Jobs))
	isFree := t.hints.Problem == "" || t.hints.Problem == models.Parallel || t.hints.Problem == models.Flexible
	return isFree && machines > 1 && len(t.draft.Machines) == 0 && !t.isFuzzy() &&
		draft.CheckSize(jobs, int64(machines), jobs*int64(machines)) == nil
}

func (t *table) isFuzzy() bool {
	return slices.ContainsFunc(t.draft.Jobs, func(job draft.Job) bool {
		return slices.ContainsFunc(job.Operations, func(o draft.Operation) bool { return o.Duration[0] != o.Duration[2] })
	})
}

// noteUnused tells of the columns that are not among those that were read.
func (t *table) noteUnused(read []int) {
	isRead := map[int]bool{}
	for _, k := range read {
		isRead[k] = true
	}
	var unused []int
	matters := false
	for _, k := range t.used() {
		h := t.heads[k]
		isFilled := slices.ContainsFunc(t.rows, func(r row) bool { return !isBlank(r.cell(k)) })
		switch {
		case isRead[k] || h.Role == heading.Ignored && t.hints.Columns != "":
		case k == 0 && h.Text == "" && t.isNumbering(0): // the jobs' numbers
		case h.Role == heading.Precedence && isFilled:
			t.draft.LeaveOut("%s gives precedences, which are not used: the jobs may run in any order", t.title(k))
		default:
			unused = append(unused, k)
			isLabel := h.Role == heading.Ignored || h.Role == heading.Job || h.Role == heading.Name || h.Role == heading.Step
			matters = matters || isFilled && !isLabel && !t.holdsText(k) || h.Role == heading.Quantity
		}
	}
	if len(unused) > 0 {
		note := draft.If(matters, t.draft.LeaveOut, t.draft.Note)
		note("ignored %s; --columns can say what each column is", t.titles(unused))
	}
}

// jobFieldsOf reads a block as a table of weights and dates alone. It returns nil if it is something else.
func jobFieldsOf(g *grid) *table {
	at := slices.IndexFunc(g.rows, func(r row) bool { return isWide(r) || heading.Parse(r.cells[0]).Rank == heading.Sure })
	if at < 0 || g.rows[at].hasValue() || at+1 == len(g.rows) {
		return nil
	}
	t := &table{grid: g, heads: parseHeadings(g.rows[at].cells), header: g.rows[at].number, rows: g.rows[at+1:]}
	found := false
	for k, h := range t.heads {
		isField := !h.Numbered &&
			(h.Role == heading.Weight || h.Role == heading.Due || h.Role == heading.Release || h.Role == heading.Group)
		if !isField && k > 0 || k == 0 && (h.Role == heading.Duration || h.Role == heading.Machine) {
			return nil
		}
		found = found || isField
	}
	if !found || slices.ContainsFunc(t.rows, func(r row) bool { return len(r.cells) > len(t.heads) }) {
		return nil
	}
	return t
}

// joinJobFields adds the columns of weights and dates that stand in a block or on a sheet of their own.
func (t *table) joinJobFields() {
	t.rest = slices.DeleteFunc(t.rest, func(block *grid) bool {
		other := jobFieldsOf(block)
		return other != nil && t.hints.Columns == "" && t.join(other)
	})
}

func (t *table) join(other *table) bool {
	skipped := draft.If(slices.Contains([]heading.Role{heading.Weight, heading.Due, heading.Release}, other.heads[0].Role), 0, 1)
	for _, h := range other.heads[skipped:] {
		if len(t.columnsOf(h.Role)) > 0 {
			return false
		}
	}
	partners := t.partnersIn(other, skipped == 1)
	if partners == nil {
		return false
	}
	for i, partner := range partners {
		cells := make([]string, len(t.heads))
		copy(cells, t.rows[i].cells)
		t.rows[i].cells = append(cells, partner.cells[min(skipped, len(partner.cells)):]...)
	}
	t.heads = append(t.heads, other.heads[skipped:]...)
	t.draft.Note("took %s from %s", other.titles(other.used()[skipped:]), other.grid.describe())
	return true
}

// partnersIn finds for each row that of the other table with its label, or else in its place. Each of those must be needed.
func (t *table) partnersIn(other *table, labelled bool) []row {
	labels := t.labelColumn()
	if !labelled || labels < 0 {
		return draft.If(len(other.rows) == len(t.rows), other.rows, nil)
	}
	byLabel, needed := map[string]row{}, map[string]bool{}
	for _, r := range other.rows {
		byLabel[folded(r.cell(0))] = r
	}
	partners := make([]row, len(t.rows))
	for i, r := range t.rows {
		if partner, found := byLabel[folded(r.cell(labels))]; found {
			partners[i], needed[folded(partner.cell(0))] = partner, true
		}
	}
	return draft.If(len(needed) == len(other.rows), partners, nil)
}
