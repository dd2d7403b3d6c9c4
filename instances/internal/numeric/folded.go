package numeric

import (
	"errors"
	"slices"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
)

// folded reads a shop that takes several lines a job.
func (r *reader) folded(b block) (*draft.Draft, error) {
	for k := 0; k < len(b)-1 && b[:k].count() <= mostHeaderNumbers && r.arity == 1; k++ {
		h := header{jobs: r.page.jobs, machines: r.page.machines}
		if k > 0 {
			h = newHeader(b[:k])
		}
		for _, read := range []func(header, block) (*draft.Draft, error){r.alternating, r.paragraphs, r.periodic, r.operationRows} {
			if d, err := read(h, b[k:]); !errors.Is(err, errMisfit) {
				if err == nil {
					h.nameExtras(d, 2)
				}
				return d, err
			}
		}
	}
	return nil, errMisfit
}

// alternating reads a line of machines and a line of times for each job, in either order.
func (r *reader) alternating(h header, body block) (*draft.Draft, error) {
	body = withoutCounts(body)
	n := len(body) / 2
	if len(body)%2 != 0 || n < 2 || h.jobs != n && h.values != nil || r.wantsSingle() || body.width() == 1 {
		return nil, errMisfit
	}
	halves, zipped := make(block, 2*n), make(block, n)
	for j := range n {
		first, second := body[2*j], body[2*j+1]
		if len(first.values) != len(second.values) {
			return nil, errMisfit
		}
		first.label, second.label = "", ""
		halves[j], halves[n+j] = first, second
		zipped[j].number = first.number
		for k := range first.values {
			zipped[j].values = append(zipped[j].values, first.values[k], second.values[k])
		}
	}
	readings, _ := r.matrices(halves, n, body.width(), 1)
	if body.width() == 0 && h.machines > 0 {
		readings, _ = r.pairs(zipped, n, h.machines, 1)
	}
	// Without sizes, only routes that visit every machine once rule out a plain matrix.
	isSized := h.machines > 0 && (body.width() == 0 || body.width() == h.machines)
	readings = slices.DeleteFunc(readings, func(c reading) bool { return !isSized && (h.machines > 0 || c.evidence < regularRoutes) })
	d, err := r.choose(readings, body[0].number, "the rows can be read in more than one way.")
	if err == nil {
		d.Layout = "a line of machines and a line of times a job"
		d.Note("took every other line for a job's machines, and the line beside it for its times")
	}
	return d, err
}

// withoutCounts takes away a line before each two, if it counts their numbers or the jobs.
func withoutCounts(body block) (rest block) {
	if len(body)%3 != 0 || len(body[0].values) != 1 {
		return body
	}
	first := sizeOf(body[0])
	for j := range len(body) / 3 {
		count, lines := body[3*j], body[3*j+1:3*j+3]
		if len(count.values) != 1 || lines.width() < 2 || sizeOf(count) != lines.width() && (first > 1 || sizeOf(count) != first+j) {
			return body
		}
		rest = append(rest, lines...)
	}
	return rest
}

// operationRows reads a row an operation: its job's number, perhaps its own, its machine and its time.
func (r *reader) operationRows(h header, body block) (*draft.Draft, error) {
	width := body.width()
	if width != 3 && width != 4 || r.wantsSingle() || len(body) == h.jobs {
		return nil, errMisfit
	}
	var jobs block
	start := 0
	for i, l := range body {
		if i == 0 || l.values[0] != body[i-1].values[0] {
			jobs = append(jobs, line{number: l.number, values: []draft.Number{l.values[0]}})
			start = i
		}
		if width == 4 && l.values[1].Float() != body[0].values[1].Float()+float64(i-start) {
			return nil, errMisfit
		}
		job := &jobs[len(jobs)-1]
		job.values = append(job.values, l.values[width-2:]...)
	}
	if len(jobs) < 2 || h.jobs != len(jobs) && h.values != nil || !jobs.isNumbered() {
		return nil, errMisfit
	}
	readings, _ := r.pairs(jobs.trimmed(), len(jobs), h.machines, 1)
	readings = slices.DeleteFunc(readings, func(c reading) bool { return h.machines == 0 && c.evidence < regularRoutes })
	d, err := r.choose(readings, body[0].number, "the rows can be read in more than one way.")
	if err == nil {
		d.Layout = "a row an operation"
		d.Note("took each row for an operation: its job, %sits machine and its time", draft.If(width == 4, "its number, ", ""))
	}
	return d, err
}

// paragraphs reads jobs whose pairs of machine and time follow their count, a title or an empty line.
func (r *reader) paragraphs(h header, body block) (*draft.Draft, error) {
	if h.machines == 0 || r.wantsSingle() {
		return nil, errMisfit
	}
	var jobs block
	isCounted := len(body[0].values) == 1
	for i, l := range body {
		switch {
		case isCounted && len(l.values) == 1 || !isCounted && (i == 0 || l.apart):
			l.values = slices.Clone(l.values)
			jobs = append(jobs, l)
		default:
			last := &jobs[len(jobs)-1]
			last.values = append(last.values, l.values...)
		}
	}
	if len(jobs) != h.jobs || len(jobs) == len(body) {
		return nil, errMisfit
	}
	readings, _ := r.pairs(jobs, h.jobs, h.machines, 1)
	return r.choose(readings, body[0].number, "the rows can be read in more than one way.")
}

// periodic reads jobs that each have a line of times or pairs, and lines of one number, such as their number and due date.
func (r *reader) periodic(h header, body block) (*draft.Draft, error) {
	if h.jobs < 2 || h.machines < 2 || len(body)%h.jobs != 0 || len(body)/h.jobs < 2 || len(body)/h.jobs > mostFields {
		return nil, errMisfit
	}
	strands := make([]block, len(body)/h.jobs)
	for i, l := range body {
		strands[i%len(strands)] = append(strands[i%len(strands)], l)
	}
	roles := strandRoles(strands)
	if roles == nil || r.columns != nil &&
		(len(r.columns) != len(roles) || slices.Index(r.columns, heading.Duration) != slices.Index(roles, heading.Duration)) {
		return nil, errMisfit
	}
	shop := *r
	shop.columns, shop.hints.Columns = nil, ""
	rows := strands[slices.Index(roles, heading.Duration)]
	if rows.width() == h.machines {
		shop.hints.Layout = draft.JobRows
	}
	d, err := shop.shop(h, rows)
	if err != nil {
		return nil, errMisfit
	}
	d.Rival = nil
	if r.columns != nil {
		roles = r.columns
	} else if slices.Contains(roles, heading.Unknown) {
		return nil, final{draft.Errorf(body[0].number, "each job takes %d lines, and the file does not say what they are: "+
			"name them with --columns, with p for the times, as in job,d,w,p", len(roles))}
	} else if slices.Contains(roles, heading.Due) {
		d.Assume("that a job's lone number is its due date", []string{"--columns", heading.List(roles)})
	}
	for k, role := range roles {
		if role != heading.Duration {
			if err := setField(d, strands[k].column(0), role); err != nil {
				return nil, err
			}
		}
	}
	return d, nil
}

// strandRoles guesses what each of a job's lines is. It gives nil unless just one has several numbers.
func strandRoles(strands []block) []heading.Role {
	roles := make([]heading.Role, len(strands))
	var open []int
	for k, strand := range strands {
		switch {
		case strand.width() > 1 && !slices.Contains(roles, heading.Duration):
			roles[k] = heading.Duration
		case strand.width() != 1:
			return nil
		case k == 0 && strand.column(0).countsUp():
			roles[k] = heading.Job
		default:
			open = append(open, k)
		}
	}
	if len(open) == 1 {
		roles[open[0]] = heading.Due
	}
	return draft.If(slices.Contains(roles, heading.Duration), roles, nil)
}
