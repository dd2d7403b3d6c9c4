package numeric

import (
	"errors"
	"slices"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
)

// withExtraRow reads a shop whose rows have one more before or after them: the due dates, or the machines of each stage.
func (r *reader) withExtraRow(b block) (*draft.Draft, error) {
	k := sizeLines(b)
	if k == 0 || len(b) < k+3 || b[:k].count() != 2 || r.wantsSingle() || r.arity > 1 {
		return nil, errMisfit
	}
	h := newHeader(b[:k])
	last := len(b) - 1
	for _, split := range []struct {
		extra line
		rows  block
	}{{b[k], b[k+1:]}, {b[last], b[k:last]}} {
		extra, rows := split.extra, split.rows
		isOneOrTwo := len(rows) == h.jobs || len(rows) == 2*h.jobs && rows.width() == h.machines
		if !isOneOrTwo || rows.width() == 0 || h.machines < 2 || extra.above != "" || extra.label != "" {
			continue
		}
		areStages := len(rows) == h.jobs && rows.width() == h.machines && countsMachines(extra, rows)
		if !areStages && !areDueDates(extra, rows, h.jobs) {
			continue
		}
		d, err := r.shopByJob(h, rows)
		switch {
		case errors.Is(err, errMisfit):
			continue
		case err != nil:
			return nil, err
		case areStages:
			return d, inStages(d, extra)
		}
		d.Note("took line %d, which has a number for each job, for the due dates", extra.number)
		return d, setField(d, block{extra}.row(0), heading.Due)
	}
	return nil, errMisfit
}

// withDueColumn reads a shop whose rows of times or of pairs each end in a due date.
func (r *reader) withDueColumn(b block) (*draft.Draft, error) {
	k := sizeLines(b)
	if k == 0 || b[:k].count() != 2 || r.wantsSingle() || r.arity > 1 {
		return nil, errMisfit
	}
	h, body := newHeader(b[:k]), b[k:]
	last := body.width() - 1
	if len(body) != h.jobs || h.machines < 2 || last != h.machines && last != 2*h.machines || !endInDueDates(body) {
		return nil, errMisfit
	}
	rows := slices.Clone(body)
	for j := range rows {
		rows[j].values = rows[j].values[:last]
	}
	d, err := r.shopByJob(h, rows)
	if err != nil {
		return nil, err
	}
	d.Note("took the last number of each row, which the sizes leave over, for the job's due date")
	return d, setField(d, body.column(last), heading.Due)
}

// shopByJob reads rows that are known to be jobs.
func (r *reader) shopByJob(h header, rows block) (*draft.Draft, error) {
	byJob := *r
	byJob.hints.Layout = draft.If(len(rows) == h.jobs && rows.width() == h.machines, draft.JobRows, r.hints.Layout)
	return byJob.shop(h, rows)
}

// endInDueDates reports whether the last number of every row is its largest.
func endInDueDates(rows block) bool {
	return !slices.ContainsFunc(rows, func(l line) bool { return l.values[len(l.values)-1].Float() < longest(block{l}) })
}

func longest(rows block) (most float64) {
	for i := range rows {
		most = max(most, measure(rows.row(i), 0).most)
	}
	return most
}

// areDueDates reports whether the line has a number for each job, and some are larger than any in the rows.
func areDueDates(extra line, rows block, jobs int) bool {
	return len(extra.values) == jobs && jobs != rows.width() && longest(block{extra}) > longest(rows)
}

// countsMachines reports whether the line has a number for each stage, and all are far too small for a job's times.
func countsMachines(extra line, rows block) bool {
	const mostInAStage = 10
	for _, n := range extra.values {
		if size(n) == 0 {
			return false
		}
	}
	most := longest(block{extra})
	return len(extra.values) == rows.width() && most > 1 && most <= mostInAStage && 5*most <= longest(rows) && extra.number < rows[0].number
}

// inStages puts identical machines in the place of each of a flow shop's.
func inStages(d *draft.Draft, counts line) error {
	machines := int64(measure(block{counts}.row(0), 0).sum)
	if err := draft.CheckSize(0, machines, machines*int64(len(d.Jobs))); err != nil {
		return err
	}
	d.Machines = nil
	for _, job := range d.Jobs {
		next := 0
		for k, count := range counts.values {
			operation := &job.Operations[k]
			for range size(count) {
				operation.Choices = append(operation.Choices, draft.Operation{Machine: next, Duration: operation.Duration})
				next++
			}
		}
	}
	d.Note("took line %d for the number of machines in each stage; if it is a job, raise the count of jobs by one", counts.number)
	return nil
}
