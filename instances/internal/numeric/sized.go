package numeric

import (
	"cmp"
	"errors"
	"slices"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
	"tabuloom/models"
)

// mostHeaderNumbers allows for two sizes, two seeds, two bounds and a few more.
const mostHeaderNumbers = 8

// header is the numbers before the data.
type header struct {
	line
	jobs, machines int // machines is 0 if there is no second size
	taillard       bool
}

// sized reads an instance that starts with its sizes, on one line or several.
func (r *reader) sized(b block) (*draft.Draft, error) {
	if len(b) == 1 && len(b[0].values) > 4 {
		sizes, rest := b.cut(2)
		b = slices.Concat(sizes, rest)
	}
	if cmp.Or(r.hints.Jobs, r.page.jobs) == len(b) && b.width() != 0 || r.hints.Layout == draft.Blocks && r.hints.Jobs != 0 {
		return nil, errMisfit
	}
	fault := errMisfit
	for k := 1; k < len(b) && b[:k].count() <= mostHeaderNumbers && b[k-1].label == ""; k++ {
		h := newHeader(b[:k])
		body := b[k:]
		// A line as long as the rows is one of them, however well the rest would fit.
		width := len(b[k-1].values)
		if h.jobs == 0 || k > 1 && len(h.values) > 2 && (width == len(b[len(b)-1].values) || width > 1 && width == len(body[0].values)) {
			break
		}
		// A first line that looks like all the others must count them exactly.
		isPlain := b.width() > 1 && !announcesSizes(b[0]) && !h.taillard
		if isPlain && !h.counts(body) {
			break
		}
		d, err := r.sizedBody(h, body)
		if err == nil && isPlain {
			d.Note("took line %d for the sizes; if it is a job, give --jobs %d", h.number, len(b))
		}
		if _, isDoubt := errors.AsType[*draft.Doubt](err); err == nil || isDoubt {
			return d, err
		}
		if fault == errMisfit {
			fault = err
		}
	}
	return nil, fault
}

func newHeader(b block) header {
	h := header{line: b[0]}
	h.values = b.values()
	h.jobs = size(h.values[0])
	if len(h.values) > 1 {
		h.machines = size(h.values[1])
		if firstSize(h.line) == heading.Machine && h.machines > 0 {
			h.jobs, h.machines = h.machines, h.jobs
		}
	}
	// Taillard's headers go on with a seed and two bounds.
	h.taillard = len(h.values) == 5 && h.values[2].Float() > 1e5
	return h
}

// counts reports whether the sizes are those of the body's rows and columns.
func (h header) counts(body block) bool {
	rows, width := len(body), body.width()
	n, m := h.jobs, h.machines
	return width == m && (rows == n || rows == 2*n) || // a row a job, in one matrix or two
		width == n && rows == m || // a row a machine
		width == 2*m && rows == n || // a row of pairs a job
		width == 2 && rows == n*m // a pair a row
}

func (r *reader) sizedBody(h header, body block) (*draft.Draft, error) {
	if h.machines > 0 && !r.wantsSingle() {
		d, err := r.shop(h, body)
		if err == nil {
			h.nameExtras(d, 2)
		}
		if !errors.Is(err, errMisfit) {
			return d, err
		}
	}
	if len(h.values) > 1 && len(h.values) == len(body[0].values) && h.machines != body.width() && h.machines != 1 {
		return nil, errMisfit
	}
	d, err := r.counted(h, body)
	isList := err == nil && len(d.Jobs[0].Operations) == 1
	saysMachines := h.machines > 1 && (h.machines == r.page.machines || announcesSizes(h.line))
	switch {
	case len(h.values) == 1 || err != nil && (h.machines == 1 || r.wantsSingle()):
		return d, err
	case isList && saysMachines && r.hints.Problem != models.Single:
		onIdenticalMachines(d, h.machines)
		h.nameExtras(d, 2)
	case h.machines == 1 || r.wantsSingle():
		countsFields := h.machines == body.width()
		h.nameExtras(d, draft.If(h.machines == 1 || countsFields, 2, 1))
	case isList && d.Jobs[0].HasDue: // the columns are plainly a job's fields
		h.nameExtras(d, 1)
	default:
		return nil, errMisfit
	}
	return d, nil
}

// counted reads the rows that follow a count of jobs.
func (r *reader) counted(h header, body block) (*draft.Draft, error) {
	n := h.jobs
	count := body.count()
	t := table{rows: body, jobs: n, titles: []string{body[0].above, h.above}, counted: true}
	switch width := body.width(); {
	case width != 0 && len(body) == n:
	case width == n && len(body) <= mostFields && (n != 3 || r.hints.Layout != "" || !t.hasPlainColumns()):
	case width == 0 && len(body[0].values) == 1:
		return nil, errMisfit // more of the header
	case r.hints.Layout == draft.JobRows && count%n == 0:
		t.rows = body.rewrapped(count / n)
	case count%n != 0 || count/n > mostFields:
		return nil, errMisfit
	case width > 1 && width <= mostFields && len(body) > 1 && r.hints.Layout == "":
		return nil, errMisfit // rows of jobs, but too few or too many
	case width == 1 && r.hints.Layout == "" && count/n == 1:
		return nil, errMisfit
	default:
		return r.stream(t, count/n)
	}
	return r.table(t)
}

// stream reads numbers whose lines say nothing: job after job, or field after field.
func (r *reader) stream(t table, fields int) (*draft.Draft, error) {
	byJob, byField := t, t
	byJob.rows, byField.rows = t.rows.rewrapped(fields), t.rows.rewrapped(t.jobs)
	readings := r.orientation(byField, false)
	if len(t.rows) == 1 || t.rows.width() == 1 || !t.rows.aligned(t.jobs) {
		readings = append(readings, r.orientation(byJob, true)...)
	}
	return r.choose(readings, t.rows[0].number, "the file does not say what its numbers are.")
}

// unsized reads a file without a header.
func (r *reader) unsized(p page) (*draft.File, error) {
	b := p.lines
	if sizeLines(b) > 0 && r.hints.Jobs != len(b) && (len(b[0].values) <= 2 || announcesSizes(b[0]) || r.hints.Layout == "") {
		return nil, errMisfit
	}
	if p.jobs > 0 && r.hints.Jobs == 0 {
		h := header{line: line{number: b[0].number, values: []draft.Number{draft.Whole(int64(p.jobs))}}, jobs: p.jobs, machines: p.machines}
		if p.machines > 0 {
			h.values = append(h.values, draft.Whole(int64(p.machines)))
		}
		if file, err := readOne(b, func(b block) (*draft.Draft, error) { return r.sizedBody(h, b) }); !errors.Is(err, errMisfit) {
			return file, err
		}
	}
	file, err := readOne(b, r.unsizedShop)
	if errors.Is(err, errMisfit) {
		file, err = r.blocks(b)
	}
	if errors.Is(err, errMisfit) && b.width() != 0 {
		file, err = readOne(b, func(b block) (*draft.Draft, error) {
			return r.table(table{rows: b, jobs: r.hints.Jobs, titles: []string{b[0].above}})
		})
	}
	if err != nil {
		return nil, err
	}
	return file.Amended(func(d *draft.Draft) {
		if p.machines > 1 && d.Copies == 0 && len(d.Machines) == 0 && r.hints.Problem != models.Single {
			onIdenticalMachines(d, p.machines)
		}
		if p.jobs > 0 && p.jobs != len(d.Jobs) {
			d.Note("the title speaks of %d jobs, but the file holds %d", p.jobs, len(d.Jobs))
		}
		at := slices.IndexFunc(b[1:], func(l line) bool { return l.above != "" })
		if at >= 0 && len(file.Names) == 1 && len(d.Jobs) == len(b) {
			d.Note("skipped the text %s before line %d", draft.Quote(b[1+at].above), b[1+at].number)
		}
	}), nil
}
