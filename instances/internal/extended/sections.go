package extended

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"tabuloom/instances/internal/draft"
	"tabuloom/models"
)

// The labels of Ruiz's sections.
const (
	setupsLabel = "ssd"
	datesLabel  = "reldue"
)

// none stands for a number that is not given.
var none = draft.Whole(-1)

// sections reads a row a job, of times or of pairs, and then setups and dates: under
// Ruiz's labels, or as Naderi's bare matrices. After a third size, a line counts the machines of each stage.
func (r *reader) sections() error {
	h, ok := r.header()
	if !ok {
		return ErrMisfit
	}
	stages := r.stages(h)
	first, _ := r.peek()
	paired := first.width() == 2*h.machines
	isBare := h.third == "" && r.hasBareMatrices(h)
	if r.hints.Layout != draft.Sections && !isBare && stages == nil && !r.hasSections() {
		return ErrMisfit
	}
	if err := h.check(h.machines); err != nil {
		return err
	}
	d := r.draft
	d.Layout = draft.If(paired, "a row a job of machine/time pairs", "a row a job")
	if stages == nil && h.third != "" {
		d.Note("ignored the number %s after the sizes", h.third)
	}
	for j := range h.jobs {
		if err := r.jobRow(h, j, paired); err != nil {
			return err
		}
	}
	if err := r.numberMachines(h.machines); err != nil {
		return err
	}
	if err := r.groupByStage(stages); err != nil {
		return err
	}
	return r.afterJobs(h)
}

// stages reads how many machines each stage has, if the next line says so and pairs follow it.
func (r *reader) stages(h header) (stages []int) {
	ahead := r.lines
	l, _ := ahead.next()
	pairs, _ := ahead.peek()
	if h.third == "" || l.width() != count(h.third) || l.width() > h.machines || pairs.width() != 2*h.machines {
		return nil
	}
	left := h.machines
	for _, word := range l.words() {
		stages = append(stages, count(word))
		left -= count(word)
	}
	if left != 0 || len(stages) == 0 || slices.Min(stages) < 1 {
		return nil
	}
	r.lines = ahead
	return stages
}

// hasSections reports whether the first text among the numbers is one of the labels.
func (r *reader) hasSections() bool {
	for rest := r.rest; ; {
		at := strings.IndexFunc(rest, func(c rune) bool { return c > '9' && unicode.IsLetter(c) })
		if at < 0 {
			return false
		}
		var after string
		start := strings.LastIndexByte(rest[:at], '\n') + 1
		rest, after, _ = strings.Cut(rest[start:], "\n")
		if l, ok := (lines{rest: rest}).peek(); ok && l.isText() {
			return l.label() == setupsLabel || l.label() == datesLabel
		}
		rest = after
	}
}

// hasBareMatrices reports whether rows as long as the jobs are many follow the jobs' own. A job
// shop's second matrix looks so too if the shop is square, but has no third after it.
func (r *reader) hasBareMatrices(h header) bool {
	ahead := r.lines
	for range h.jobs {
		if l, ok := ahead.next(); !ok || l.isText() || l.width() != h.machines && l.width() != 2*h.machines {
			return false
		}
	}
	if l, _ := ahead.peek(); h.jobs < 2 || l.width() != h.jobs {
		return false
	}
	rows, words := ahead.left()
	if h.jobs == h.machines && rows <= h.jobs {
		return false
	}
	if h.jobs != h.machines && rows == h.jobs*h.machines && words == rows*h.jobs {
		return true
	}
	for j := range min(h.jobs, 3) {
		if l, _ := ahead.next(); l.width() != h.jobs || count(l.words()[j]) != 0 {
			return false
		}
	}
	return true
}

// jobRow reads a job as one operation, with each machine among its choices.
func (r *reader) jobRow(h header, j int, paired bool) error {
	step := draft.If(paired, 2, 1)
	row, err := r.row(step*h.machines, func() string { return fmt.Sprintf("job %d of %d", j+1, h.jobs) })
	if err != nil {
		return err
	}
	visits := make([]draft.Operation, h.machines)
	for k := range visits {
		visits[k] = draft.Operation{Machine: k, Duration: draft.Crisp(row[step*k+step-1])}
		if paired {
			visits[k].Machine = count(row[2*k].String())
			if visits[k].Machine < 0 {
				return draft.Errorf(r.number, "%s is not a machine: give its number, and then the time", row[2*k])
			}
		}
	}
	r.draft.Jobs = append(r.draft.Jobs, draft.Job{Line: r.number, Operations: []draft.Operation{{Choices: visits}}})
	return nil
}

// groupByStage makes an operation of each stage's machines, or without stages of each machine.
// A time of -1 marks a machine that the job cannot take.
func (r *reader) groupByStage(stages []int) error {
	for j := range r.draft.Jobs {
		job := &r.draft.Jobs[j]
		visits := job.Operations[0].Choices
		if stages == nil {
			job.Operations = visits
			continue
		}
		for k, visit := range visits {
			if visit.Machine != k {
				return draft.Errorf(job.Line, "the machines are out of order: list them stage by stage, from the first to the last")
			}
		}
		job.Operations = nil
		for _, machines := range stages {
			choices := slices.DeleteFunc(visits[:machines:machines], func(o draft.Operation) bool { return o.Duration[0] == none })
			visits = visits[machines:]
			if len(choices) > 0 {
				job.Operations = append(job.Operations, draft.Operation{Choices: choices})
			}
		}
	}
	if stages != nil {
		r.draft.Layout += ", in " + draft.Counted(len(stages), "stage")
	}
	return nil
}

func (r *reader) afterJobs(h header) (err error) {
	d := r.draft
	hasDates := false
	for err == nil {
		l, ok := r.peek()
		switch {
		case !ok:
			r.noteDiagonal()
			return nil
		case l.label() == datesLabel && !hasDates:
			hasDates = true
			r.next()
			err = r.dates()
		case d.Setups == nil && (l.label() == setupsLabel || !l.isText() && !hasDates && l.width() == h.jobs):
			err = r.setupMatrices(h, l.isText())
		default:
			return r.end(draft.If(hasDates || d.Setups != nil, "the last section", "the last job"))
		}
	}
	return err
}

// dates reads a row a job: release date, due date, and the weights of earliness and of tardiness.
func (r *reader) dates() error {
	d := r.draft
	for j := range d.Jobs {
		row, err := r.row(4, func() string {
			return fmt.Sprintf("the release date, due date and two weights of job %d of %d", j+1, len(d.Jobs))
		})
		if err != nil {
			return err
		}
		release, due, early, weight := row[0], row[1], row[2], row[3]
		if release != none && isNegative(release) || weight != none && isNegative(weight) {
			return draft.Errorf(r.number, "a release date or a weight is negative: use 0 or more, or -1 for none")
		}
		job := &d.Jobs[j]
		if release != none {
			job.Release = release
		}
		if due != none {
			job.Due, job.HasDue, d.Objective = due, true, models.SumWT.String()
		}
		if weight != none {
			job.Weight, job.HasWeight = weight, true
		}
		if early != none {
			d.LeaveOut("the file gives weights for earliness, which are not used")
		}
	}
	d.Layout += ", dates and weights"
	return nil
}
