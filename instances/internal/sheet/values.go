package sheet

import (
	"errors"
	"slices"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
	"tabuloom/instances/internal/timetext"
)

// tripleParts cuts a fuzzy duration in one cell, such as "(2, 3, 5)", into its parts.
func tripleParts(cell string) []string {
	inside := strings.Trim(cell, "()[]")
	for _, separator := range []string{";", ", ", ",", " "} {
		if parts := strings.SplitN(inside, separator, 4); len(parts) == 3 && (inside != cell || separator != " " && !draft.IsNumber(cell)) {
			for i := range parts {
				parts[i] = strings.TrimSpace(parts[i])
			}
			if !slices.ContainsFunc(parts, func(part string) bool { return !draft.IsNumber(part) }) {
				return parts
			}
		}
	}
	return nil
}

// settleNumbers finds the decimal mark and the common unit of the columns to be
// read, and drops rows of summaries. The first of lengths holds durations.
func (t *table) settleNumbers(lengths, dates []int, weights int) error {
	times := slices.Concat(lengths, dates)
	t.firstDurations = lengths[0]
	t.dropSigns(weights)
	var notation draft.Notation
	for _, r := range t.rows {
		for _, k := range times {
			if cell := r.cell(k); cell != "" {
				notation.See(cell, t.line(r, k), k)
			}
		}
		if cell := r.cell(weights); cell != "" {
			notation.See(cell, t.line(r, weights), weights)
		}
	}
	mark, note, err := notation.Decide(t.hints, t.grid.delimiter)
	if err != nil {
		return err
	}
	t.mark = mark
	t.draft.Note("%s", note)
	for _, k := range times {
		t.spellFractions(k, k == lengths[0] && len(lengths) == 1 && t.machineColumn() < 0)
	}
	numbers := slices.Concat(times, draft.If(weights < 0, nil, []int{weights}))
	t.dropStrays(numbers)
	t.dropSummaries(numbers)
	return t.settleUnits(times, dates)
}

// columnsFlag is the value of --columns for the roles as they are, with column
// durations, unless it is -1, as the durations.
func (t *table) columnsFlag(durations int) string {
	var roles []heading.Role
	for _, k := range t.used() {
		role := t.heads[k].Role
		if k == durations {
			role = heading.Duration
		} else if role == heading.Unknown && len(roles) == 0 && t.holdsText(k) {
			role = heading.Job
		}
		if !isField(role) || role == heading.Route || role != heading.Setup && slices.Contains(roles, role) {
			role = heading.Ignored
		}
		roles = append(roles, role)
	}
	return heading.List(roles)
}

// parse reads a time in column k.
func (t *table) parse(r row, k int, s string) (draft.Number, error) {
	if n, ok := t.date(k, s); ok {
		return n, nil
	}
	n, err := t.length(s, t.factors[k], t.unitOf(k))
	if role := t.heads[k].Role; err != nil && (role == heading.Due || role == heading.Release) && draft.IsDate(s) {
		return n, t.errorf(r, k, "%s is no date that can be read: write it as 2026-03-10 or 2026-03-10 14:00", draft.Quote(s))
	}
	if err != nil {
		return n, t.errorf(r, k, "%w", err)
	}
	return n, nil
}

var errNoDuration = errors.New("the duration is missing: fill it in, or remove the row")

// duration reads one cell, or a low, a modal and a high one.
func (t *table) duration(r row, columns ...int) (p draft.Triple, err error) {
	k := columns[len(columns)/2]
	if isBlank(r.cell(k)) {
		return p, t.errorf(r, k, "%w", errNoDuration)
	}
	whole, err := t.parse(r, k, r.cell(k))
	p = draft.Crisp(whole)
	if err != nil {
		parts := tripleParts(r.cell(k))
		if parts == nil || len(columns) > 1 {
			return draft.Triple{}, err
		}
		for i, part := range parts {
			p[i], err = t.parse(r, k, part)
			if err != nil {
				return p, err
			}
		}
	}
	for i, column := range columns {
		if column != k && !isBlank(r.cell(column)) {
			p[i], err = t.parse(r, column, r.cell(column))
			if err != nil {
				return p, err
			}
		}
	}
	if err := p.Check(); err != nil {
		return p, t.errorf(r, k, "%w", err)
	}
	return t.forQuantity(r, p)
}

// jobFields reads a job's weight and dates, from one row or from each of its operations' rows.
type jobFields struct {
	*table
	columns    [3]int // of the weights, due dates and release dates, or -1
	given      [][3]bool
	deliveries bool // delivery times stand in place of the due dates
	notedNight bool
}

func (t *table) newJobFields(columns map[heading.Role]int) *jobFields {
	f := &jobFields{table: t}
	for i, role := range []heading.Role{heading.Weight, heading.Due, heading.Release} {
		if k, ok := columns[role]; ok {
			f.columns[i] = k
		} else {
			f.columns[i] = -1
		}
	}
	if k, ok := columns[heading.Delivery]; ok && f.columns[1] < 0 {
		f.columns[1], f.deliveries = k, true
	} else {
		delete(columns, heading.Delivery)
	}
	return f
}

// settle prepares to read these fields and the columns of durations.
func (f *jobFields) settle(durations []int) error {
	dates := slices.DeleteFunc(slices.Clone(f.columns[1:]), func(k int) bool { return k < 0 })
	return f.settleNumbers(durations, dates, f.columns[0])
}

func (f *jobFields) read(r row, j int) error {
	if j == len(f.given) {
		f.given = append(f.given, [3]bool{})
	}
	job := &f.draft.Jobs[j]
	for i, into := range []*draft.Number{&job.Weight, &job.Due, &job.Release} {
		k := f.columns[i]
		if isBlank(r.cell(k)) || into == &job.Due && saysNone(r.cell(k)) {
			continue
		}
		n, err := f.parse(r, k, r.cell(k))
		switch {
		case err != nil:
			return err
		case into == &job.Weight && !draft.IsNumber(r.cell(k)):
			return f.errorf(r, k, "%s is a time where a weight belongs: write a plain number", draft.Quote(r.cell(k)))
		case n.Float() < 0 && into != &job.Due:
			return f.errorf(r, k, "%s is negative: use 0 or more", n)
		case f.given[j][i] && n != *into:
			return f.errorf(r, k, "the job has %s here, but %s in an earlier row: give it one value", n, *into)
		}
		*into = n
		f.given[j][i] = true
	}
	job.HasWeight, job.HasDue = f.given[j][0], f.given[j][1]
	if !f.notedNight && !f.deliveries && job.HasDue && job.Due.Float() < job.Release.Float() {
		f.noteNight(r)
	}
	return nil
}

// saysNone is true of what people write for a job without a due date.
func saysNone(cell string) bool {
	return len(cell) <= len("none") && slices.Contains([]string{"n/a", "none", "inf", "∞"}, strings.ToLower(cell))
}

// noteNight is for a job that arrives at 23:00 and is due at 01:30.
func (f *jobFields) noteNight(r row) {
	cell := r.cell(f.columns[1])
	if length, ok := timetext.ParseLength(cell, 0); ok && length.Colon && f.calendar.example == "" {
		f.notedNight = true
		f.draft.Note("%s in %s is due before its job arrives; for a night's work say when it begins, as with --today 2026-03-01T22:00",
			draft.Quote(cell), f.place(r))
	}
}

// finishFields turns delivery times into due dates, and tells what empty cells were taken for.
func (f *jobFields) finishFields() {
	for j, job := range draft.If(f.deliveries, f.draft.Jobs, nil) {
		f.draft.SetDelivery(j, job.Due)
	}
	for i, meaning := range []string{"weight 1", draft.If(f.deliveries, "0", "no due date"), "release date 0"} {
		if j := slices.IndexFunc(f.given, func(given [3]bool) bool { return !given[i] }); j >= 0 && f.columns[i] >= 0 {
			f.draft.Note("took an empty cell of %s, as that of job %d, for %s", f.title(f.columns[i]), j+1, meaning)
		}
	}
}
