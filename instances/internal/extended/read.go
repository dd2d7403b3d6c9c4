// Package extended reads and writes the benchmark layouts that have choices of
// machines, setups, or due dates in a shop.
package extended

import (
	"cmp"
	"errors"

	"tabuloom/instances/internal/draft"
)

// ErrMisfit says that the file has none of these layouts. A file that has one,
// but is damaged, gets another error.
var ErrMisfit = errors.New("the file has no layout with choices, setups or due dates")

type reader struct {
	lines
	hints draft.Hints
	draft *draft.Draft
}

// Read reads a file in one of the layouts, and leaves nothing of it unread.
func Read(source string, hints draft.Hints) (*draft.Draft, error) {
	for _, layout := range []struct {
		name string
		read func(*reader) error
	}{{draft.Cicirello, (*reader).cicirello}, {draft.Sections, (*reader).sections}, {draft.FJS, (*reader).flexible}} {
		r := &reader{lines: lines{rest: source, decimal: hints.Decimal}, hints: hints, draft: new(draft.Draft)}
		if !r.allows(layout.name) {
			continue
		}
		if err := layout.read(r); !errors.Is(err, ErrMisfit) {
			return r.draft, err
		}
		if hints.Layout == layout.name {
			return nil, errors.New("the file does not start as the layout " + layout.name + " does: leave out --layout")
		}
	}
	return nil, ErrMisfit
}

// allows lets a file's labels overrule a layout that is meant for bare numbers.
func (r *reader) allows(layout string) bool {
	isOurs := r.hints.Layout == draft.Cicirello || r.hints.Layout == draft.Sections || r.hints.Layout == draft.FJS
	return r.hints.Layout == layout || !isOurs && (r.hints.Layout == "" || layout != draft.FJS)
}

// header is a file's sizes.
type header struct {
	line, jobs, machines int
	third                string // a number after the sizes, or ""
}

// header reads the counts of jobs and machines, from one line or two, below a title if there is one.
func (r *reader) header() (h header, ok bool) {
	const longestTitle, longestLine = 3, 200
	first, ok := r.next()
	for range longestTitle {
		if ok && first.isText() {
			r.draft.Note("ignored the text in line %d, %s", first.number, draft.Quote(first.text))
			first, ok = r.next()
		}
	}
	if !ok || len(first.text) > longestLine {
		return h, false
	}
	words := first.words()
	if second, ok := r.peek(); ok && len(words) == 1 && second.width() == 1 {
		r.next()
		words = append(words, second.words()...)
	}
	if len(words) < 2 || len(words) > 3 {
		return h, false
	}
	h = header{line: first.number, jobs: count(words[0]), machines: count(words[1])}
	if len(words) == 3 {
		h.third = words[2]
	}
	return h, h.jobs > 0 && h.machines > 0 && (h.third == "" || draft.IsNumber(h.third))
}

func (h header) check(operationsEach int) error {
	jobs, machines := int64(h.jobs), int64(h.machines)
	return draft.At(h.line, cmp.Or(draft.CheckSize(jobs, machines, 0), draft.CheckSize(0, 0, jobs*int64(operationsEach))))
}

// numberMachines counts the machines from 0 if the file has a machine 0, and else from 1.
func (r *reader) numberMachines(machines int) error {
	first := 1
	for _, choice := range r.choices {
		first = min(first, choice.Machine)
	}
	for job, choice := range r.choices {
		if choice.Machine-first >= machines {
			return draft.Errorf(job.Line, "there is no machine %d: number the %s from %d to %d, or mend their count",
				choice.Machine, draft.Counted(machines, "machine"), first, machines-1+first)
		}
		choice.Machine -= first
	}
	r.draft.Machines = make([]string, machines)
	return nil
}

// choices visits each machine that an operation may take.
func (r *reader) choices(visit func(*draft.Job, *draft.Operation) bool) {
	for j := range r.draft.Jobs {
		job := &r.draft.Jobs[j]
		for _, operation := range job.Operations {
			for i := range operation.Choices {
				if !visit(job, &operation.Choices[i]) {
					return
				}
			}
		}
	}
}
