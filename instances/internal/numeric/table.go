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
	// Whichever way it is read, the longer side is too long; asking which way would read it again for each.
	if err := draft.CheckSize(int64(max(len(t.rows), t.rows.width()/r.arity)), 0, 0); err != nil {
		return nil, final{err}
	}
	var readings []reading
	for _, jobRows := range []bool{true, false} {
		other := draft.If(jobRows, heading.Machine, heading.Job)
		if rowsAre(t.rows) != other || r.hints.Layout != "" {
			readings = append(readings, r.orientation(t, jobRows)...)
		}
	}
	question := fmt.Sprintf("the file has %s of %s, and does not say what they are.",
		draft.Counted(len(t.rows), "row"), draft.Counted(t.rows.width(), "number"))
	d, err := r.choose(readings, t.rows[0].number, question)
	isOpen := r.columns == nil && r.hints.Problem == "" && r.hints.Layout == "" && r.arity == 1 && r.page.machines == 0
	if err == nil && isOpen && len(d.Jobs) == len(t.rows) && t.mayBeHeadsAndTails() {
		d.Note("if a row is a release date, a duration and a delivery time, give --columns r,p,q")
	}
	return d, err
}

// mayBeHeadsAndTails reports whether there are three unnamed columns, of which the first and the last are of one size.
func (t table) mayBeHeadsAndTails() bool {
	return t.rows.width() == 3 && t.titled(3) == nil && !t.rows.isNumbered() && areOfOneSize([]series{t.rows.column(2), t.rows.column(0)})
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
	isGuess := t.titled(len(roles)) == nil && r.columns == nil && (len(roles) > 1 || r.page.machines == 0)
	return reading{"one machine, " + layout, hints, evidence, isGuess, build}
}

func singleJobs(fields []series, roles []heading.Role) (*draft.Draft, error) {
	n := fields[0].length
	if err := draft.CheckSize(int64(n), 0, 0); err != nil {
		return nil, err
	}
	d := &draft.Draft{Jobs: make([]draft.Job, n)}
	for k, role := range roles {
		if err := setField(d, fields[k], role); err != nil {
			return nil, err
		}
	}
	return d, nil
}

// setField gives each job its value of the series.
func setField(d *draft.Draft, field series, role heading.Role) error {
	pool := make([]draft.Operation, draft.If(role == heading.Duration, len(d.Jobs), 0))
	for j := range d.Jobs {
		job := &d.Jobs[j]
		value, line := field.at(j)
		if value.Float() < 0 && (role == heading.Duration || role == heading.Weight || role == heading.Release) {
			return final{draft.Errorf(line, "the %s %s is negative: use 0 or more", role.Word(), value)}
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
		case heading.Delivery:
			d.SetDelivery(j, value)
		case heading.Release:
			job.Release = value
		case heading.Job, heading.Name:
			if value != draft.Whole(int64(j+1)) {
				job.Name = value.String()
			}
		case heading.Ignored:
		default:
			return final{fmt.Errorf("a column %q needs a table with a header: put one such as job,machine,duration above it", role)}
		}
	}
	return nil
}

func isField(h heading.Heading) bool {
	fields := []heading.Role{heading.Job, heading.Duration, heading.Weight, heading.Due, heading.Release, heading.Delivery}
	return h.Rank >= heading.Likely && !h.Numbered && slices.Contains(fields, h.Role)
}
