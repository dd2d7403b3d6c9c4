package extended

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/models"
)

// cicirello reads the labelled lists of Cicirello (2003). The generator's parameters are no part of the instance.
func (r *reader) cicirello() error {
	const longestPreamble = 40
	jobs, sizeLine := 0, 0
	for i := 0; ; i++ {
		l, ok := r.next()
		if !ok || i > longestPreamble || !l.isText() {
			return ErrMisfit
		}
		if size, isSize := strings.CutPrefix(l.label(), "problemsize"); isSize {
			jobs, sizeLine = count(size), l.number
		}
		if l.label() == "beginproblemspecification" {
			sizeLine = cmp.Or(sizeLine, l.number)
			break
		}
	}
	if jobs < 1 {
		return draft.Errorf(sizeLine, `the number of jobs is missing: write it at the top, as in "Problem Size: 60"`)
	}
	if err := draft.CheckSetups(int64(jobs) * int64(jobs+1)); err != nil {
		return draft.At(sizeLine, err)
	}
	d := r.draft
	d.Layout, d.Problem, d.Jobs = "Cicirello's lists, with setups", models.Single, make([]draft.Job, jobs)
	for _, list := range []struct {
		label, field string
		set          func(*draft.Job, draft.Number)
	}{
		{"Process Times", "duration", func(job *draft.Job, n draft.Number) {
			job.Operations = []draft.Operation{{Duration: draft.Crisp(n)}}
		}},
		{"Weights", "weight", func(job *draft.Job, n draft.Number) { job.Weight, job.HasWeight = n, true }},
		{"Duedates", "due date", func(job *draft.Job, n draft.Number) { job.Due, job.HasDue = n, true }},
	} {
		if err := r.expect(list.label); err != nil {
			return err
		}
		for j := range d.Jobs {
			row, err := r.row(1, func() string { return fmt.Sprintf("the %s of job %d of %d", list.field, j+1, jobs) })
			if err != nil {
				return err
			}
			if list.field != "due date" && isNegative(row[0]) {
				return draft.Errorf(r.number, "the %s %s is negative: use 0 or more", list.field, row[0])
			}
			list.set(&d.Jobs[j], row[0])
		}
	}
	if err := r.expect("Setup Times"); err != nil {
		return err
	}
	if err := r.listedSetups(jobs); err != nil {
		return err
	}
	if _, more := r.peek(); !more {
		return draft.Errorf(r.number, `the file ends before "End Problem Specification": add that line, or download it again`)
	}
	return cmp.Or(r.expect("End Problem Specification"), r.end("the instance"))
}

func (r *reader) expect(label string) error {
	l, ok := r.next()
	switch {
	case !ok:
		return draft.Errorf(l.number, "the file ends before %q: add what is missing, or download it again", label)
	case l.label() != (line{text: label}).label():
		return draft.Errorf(l.number, "%s stands where %q should: mend the line, or the number of jobs", draft.Quote(l.text), label)
	}
	return nil
}

// listedSetups reads lines of "from to time". The jobs count from 0, and -1 is the start.
func (r *reader) listedSetups(jobs int) error {
	if rows, _ := r.left(); rows < jobs*(jobs-1) {
		return draft.Errorf(r.number, "%s need %d setups, and only %s follow: add what is missing, or download the file again",
			draft.Counted(jobs, "job"), jobs*(jobs-1), draft.Counted(rows, "line"))
	}
	times, given := make([]draft.Number, (jobs+1)*jobs), make([]bool, (jobs+1)*jobs)
	for l, ok := r.peek(); ok && !l.isText(); l, ok = r.peek() {
		row, err := r.row(3, func() string { return "a setup (from, to, time)" })
		if err != nil {
			return err
		}
		from, isFrom := row[0].Int()
		to, isTo := row[1].Int()
		if !isFrom || !isTo || from < -1 || to < 0 || max(from, to) >= int64(jobs) {
			return draft.Errorf(l.number, "there is no setup from job %s to job %s: number the jobs from 0 to %d, with -1 for the start",
				row[0], row[1], jobs-1)
		}
		at := int(from+1)*jobs + int(to)
		switch {
		case given[at]:
			return draft.Errorf(l.number, "the setup from job %d to job %d is given twice: keep one", from, to)
		case isNegative(row[2]):
			return negativeSetup(l.number, row[2])
		}
		times[at], given[at] = row[2], true
	}
	hasFirst := slices.Contains(given[:jobs], true)
	for at, isGiven := range given {
		if from, to := at/jobs-1, at%jobs; !isGiven && from != to && (from >= 0 || hasFirst) {
			return draft.Errorf(r.number, "the setup from job %d to job %d is missing: add a line for it", from, to)
		}
	}
	between := slices.Collect(slices.Chunk(times[jobs:], jobs))
	r.draft.Setups = []draft.SetupTable{{Machine: models.AnyMachine, First: draft.If(hasFirst, times[:jobs], nil), Between: between}}
	r.noteDiagonal()
	return nil
}
