package numeric

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
)

// mostFields is a job's number, duration, weight, due date and release date, and one to spare.
const mostFields = 6

// table is a grid of numbers that may be one machine's jobs or a flow shop.
type table struct {
	rows    block
	jobs    int      // or 0 if not known
	titles  []string // text that may name the fields
	counted bool     // the file gives the count of jobs alone, as those of one machine do
}

func (r *reader) table(t table) (*draft.Draft, error) {
	var readings []reading
	for _, jobRows := range []bool{true, false} {
		other := draft.If(jobRows, heading.Machine, heading.Job)
		if rowsAre(t.rows) != other || r.hints.Layout != "" {
			readings = append(readings, r.orientation(t, jobRows)...)
		}
	}
	question := fmt.Sprintf("the file has %s of %s, and does not say what they are.",
		draft.Counted(len(t.rows), "row"), draft.Counted(t.rows.width(), "number"))
	return r.choose(readings, t.rows[0].number, question)
}

// orientation lists the readings in which the rows, or else the columns, are jobs.
func (r *reader) orientation(t table, jobRows bool) (readings []reading) {
	jobs, width := t.rows.width(), len(t.rows)
	if jobRows {
		jobs, width = width, jobs
	}
	if t.jobs != 0 && t.jobs*draft.If(jobRows, 1, r.arity) != jobs {
		return nil
	}
	// There are usually more jobs than fields or machines.
	likely := t.jobs != 0 || jobs > width || r.hints.Layout != "" || rowsAre(t.rows) != heading.Unknown
	bonus := draft.If(likely, 1, 0)
	layout := draft.If(jobRows, draft.JobRows, draft.FieldRows)
	allowed := r.allows(layout) || r.hints.Layout == draft.Blocks && !jobRows
	couldBeSingle := !r.wantsShop() && allowed && (width <= mostFields || r.columns != nil)
	var fields []series
	if couldBeSingle {
		fields = t.rows.fields(jobRows)
		readings = r.singleReadings(t, fields, jobRows, bonus)
		couldBeSingle = len(readings) > 0
	}
	if r.wantsSingle() || width == 1 && couldBeSingle {
		return readings
	}
	rows := t.rows
	evidence := 0
	if jobRows && jobs > 3 && width > 2 && rows.isNumbered() && r.hints.Layout == "" {
		rows = rows.trimmed()
	}
	hasShopSize := len(rows[0].values) > 2 && width > 2 && jobs > 5 && (width > 3 || !t.counted)
	if !couldBeSingle || rowsAre(rows) == heading.Machine || hasShopSize && areOfOneSize(fields) {
		evidence = 1
	}
	for _, c := range r.flowShop(rows, jobRows, evidence+bonus, true) {
		if len(rows[0].values) < len(t.rows[0].values) {
			c.hints.Layout = r.hints.Layout
			c.description += " that starts with its number"
		}
		if likely || jobs == width || len(readings) == 0 && width <= mostFields {
			readings = append(readings, c)
		}
	}
	return readings
}

// singleReadings lists the orders of the fields that are worth offering.
func (r *reader) singleReadings(t table, fields []series, jobRows bool, bonus int) (readings []reading) {
	if r.columns != nil {
		roles := r.columns
		if len(roles) == len(fields)+1 && t.rows[0].label != "" {
			roles = roles[1:]
		} else if len(roles) == len(fields)-1 && fields[0].countsUp() {
			roles = append([]heading.Role{heading.Job}, roles...)
		}
		if len(roles) != len(fields) {
			return nil
		}
		// Columns are columns, unless the shape rules that out.
		return []reading{r.singleMachine(t, jobRows, roles, convincing+draft.If(jobRows, 1, 0))}
	}
	roles, sure := t.roles(fields)
	if sure && (bonus > 0 || len(fields) == 3) {
		return []reading{r.singleMachine(t, jobRows, roles, convincing+1+bonus)}
	}
	if bonus == 0 && fields[0].length != len(fields) {
		return nil
	}
	for _, order := range usualOrders(roles) {
		readings = append(readings, r.singleMachine(t, jobRows, order, 1))
	}
	return readings
}

func (r *reader) singleMachine(t table, jobRows bool, roles []heading.Role, evidence int) reading {
	hints := r.hints
	words := make([]string, len(roles))
	for i, role := range roles {
		words[i] = role.Word()
	}
	hints.Columns = cmp.Or(hints.Columns, heading.List(roles))
	layout := "a row a job: " + strings.Join(words, ", ")
	if !jobRows {
		layout = "a row a field: " + strings.Join(words, ", ")
	}
	if len(t.rows) == t.rows.width() || len(t.rows) == 1 || !jobRows && (t.counted || t.rows.width() <= mostFields) {
		hints.Layout = draft.If(jobRows, draft.JobRows, draft.FieldRows)
	}
	build := func() (*draft.Draft, error) {
		d, err := singleJobs(t.rows.fields(jobRows), roles)
		if err != nil {
			return nil, err
		}
		for j := range d.Jobs {
			if jobRows {
				d.Jobs[j].Name = cmp.Or(t.rows[j].label, d.Jobs[j].Name)
			}
		}
		d.Layout = layout
		return d, nil
	}
	return reading{"one machine, " + layout, hints, evidence, t.titled(len(roles)) == nil && r.columns == nil, build}
}

func singleJobs(fields []series, roles []heading.Role) (*draft.Draft, error) {
	n := fields[0].length
	if err := draft.CheckSize(int64(n), 0, 0); err != nil {
		return nil, err
	}
	d := &draft.Draft{Jobs: make([]draft.Job, n)}
	pool := make([]draft.Operation, n)
	for k, role := range roles {
		for j := range n {
			job := &d.Jobs[j]
			value, line := fields[k].at(j)
			if value.Float() < 0 && (role == heading.Duration || role == heading.Weight || role == heading.Release) {
				return nil, final{draft.Errorf(line, "the %s %s is negative: use 0 or more", role.Word(), value)}
			}
			switch role {
			case heading.Duration:
				pool[j].Duration = draft.Crisp(value)
				job.Operations = pool[j : j+1]
				job.Line = line
			case heading.Weight:
				job.Weight, job.HasWeight = value, true
			case heading.Due:
				job.Due, job.HasDue = value, true
			case heading.Release:
				job.Release = value
			case heading.Job, heading.Name:
				if value != draft.Whole(int64(j+1)) {
					job.Name = value.String()
				}
			case heading.Ignored:
			default:
				return nil, final{fmt.Errorf("a column %q needs a table with a row an operation: "+
					"put a header such as job,machine,duration above it", role)}
			}
		}
	}
	return d, nil
}

func isField(h heading.Heading) bool {
	fields := []heading.Role{heading.Job, heading.Duration, heading.Weight, heading.Due, heading.Release}
	return h.Rank >= heading.Likely && !h.Numbered && slices.Contains(fields, h.Role)
}

// labelledFields reads blocks that each stand under or after their name, such as
// "Processing times" or "w =", perhaps after a count.
func (r *reader) labelledFields(b block) (*draft.Draft, error) {
	var roles []heading.Role
	var starts []int
	for i, l := range b {
		words := cmp.Or(l.label, l.above)
		if words == "" || heading.Size(words) != heading.Unknown && len(l.values) == 1 {
			continue
		}
		if h := heading.Parse(words); isField(h) && !slices.Contains(roles, h.Role) {
			roles = append(roles, h.Role)
			starts = append(starts, i)
		} else if len(roles) > 0 {
			return nil, errMisfit
		}
	}
	if len(roles) < 2 || !slices.Contains(roles, heading.Duration) || b[:starts[0]].count() > 1 || r.wantsShop() || r.columns != nil {
		return nil, errMisfit
	}
	starts = append(starts, len(b))
	n := b[starts[0]:starts[1]].count()
	if starts[0] > 0 && size(b[0].values[0]) != n {
		return nil, final{draft.Errorf(b[0].number, "the header promises %s jobs, but the first list has %d numbers: "+
			"correct the count, or complete the list", b[0].values[0], n)}
	}
	if err := draft.CheckSize(int64(n), 0, 0); err != nil {
		return nil, final{err}
	}
	fields := make([]series, len(roles))
	for k, role := range roles {
		list := b[starts[k]:starts[k+1]]
		if list.count() != n {
			return nil, final{draft.Errorf(list[0].number, "the list of %ss has %d numbers, but the first has %d: "+
				"give one for each job", role.Word(), list.count(), n)}
		}
		fields[k] = list.rewrapped(1).column(0)
	}
	d, err := singleJobs(fields, roles)
	if err == nil {
		d.Layout = "a labelled list for each field"
	}
	return d, err
}
