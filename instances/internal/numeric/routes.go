package numeric

import (
	"errors"
	"fmt"
	"slices"

	"tabuloom/instances/internal/draft"
)

// The evidence for a reading with routes adds up from these.
const (
	validRoutes   = 1 // every machine number is in range
	usualShape    = 1 // the lines break as that layout's usually do
	regularRoutes = 4 // every job visits every machine once
	labelled      = 8 // the text above the numbers says so
)

// routes is the machines and durations of each job, in one of the layouts.
type routes struct {
	layout, description string
	jobs                int
	apart               bool // the times do not stand beside their machines
	steps               func(job int) int
	machine             func(job, step int) (draft.Number, int) // with its line
	time                func(job, step, machine int) (draft.Triple, int)
	name                func(job int) string
}

// routed lists the readings of the body as machines and times, and why the
// nearest other one fails. With m = 0 the number of machines is not known.
func (r *reader) routed(body block, n, m int) (readings []reading, fault error) {
	readings, fault = r.pairs(body, n, m, r.arity)
	for _, arity := range slices.Compact([]int{r.arity, 3}) {
		halves, err := r.matrices(body, n, m, arity)
		readings = append(readings, halves...)
		couldBePairs := len(body) == n && !errors.Is(fault, errMisfit)
		if arity == r.arity && !errors.Is(err, errMisfit) && !couldBePairs {
			fault = err
		}
	}
	return readings, fault
}

func (s routes) each(visit func(job, step int, machine draft.Number, line int)) {
	for j := range s.jobs {
		for k := range s.steps(j) {
			machine, line := s.machine(j, k)
			visit(j, k, machine, line)
		}
	}
}

func (s routes) revisits() (revisits bool) {
	lastJob := map[draft.Number]int{}
	s.each(func(j, _ int, machine draft.Number, _ int) {
		revisits = revisits || lastJob[machine] == j+1
		lastJob[machine] = j + 1
	})
	return revisits
}

func (s routes) mostlyValid(m int) bool {
	balance := 0
	s.each(func(_, _ int, machine draft.Number, _ int) {
		if machine.Float() <= float64(m) {
			balance++
		} else {
			balance--
		}
	})
	return balance > 0
}

// numbering checks the machine numbers, and finds the first one and their count.
func (s routes) numbering(m int) (first, count int, err error) {
	first = 1
	highest := 0
	most := m
	if m == 0 {
		most = draft.MostMachines
	}
	s.each(func(_, _ int, machine draft.Number, _ int) {
		if machine == draft.Whole(0) {
			first = 0
		}
	})
	used := map[int64]bool{}
	s.each(func(_, _ int, machine draft.Number, line int) {
		if number, whole := machine.Int(); whole && number >= 0 && number < int64(most+first) {
			highest = max(highest, int(number))
			used[number] = true
		} else if err == nil {
			err = draft.Errorf(line, "there is no machine %s: number the %d machines from 0 to %d, or from 1 to %d",
				machine, most, most-1, most)
		}
	})
	if m == 0 && (err != nil || len(used) != highest+1-first) {
		return 0, 0, errMisfit
	}
	return first, max(m, highest+1-first), err
}

// routeReading weighs the routes; evidence is what the layout has for itself.
func (r *reader) routeReading(s routes, m, evidence int) (reading, error) {
	if !r.allows(s.layout) {
		return reading{}, errMisfit
	}
	first, count, err := s.numbering(m)
	if err != nil {
		return reading{}, err
	}
	operations := 0
	short := -1
	for j := s.jobs - 1; j >= 0; j-- {
		operations += s.steps(j)
		if s.steps(j) != count {
			short = j
		}
	}
	evidence += validRoutes
	if short < 0 && count > 1 && !s.revisits() {
		evidence += regularRoutes
	}
	hints := r.hints
	hints.Layout = s.layout
	build := func() (*draft.Draft, error) {
		if err := draft.CheckSize(int64(s.jobs), int64(count), int64(operations)); err != nil {
			return nil, err
		}
		d, err := s.build(first, count)
		if err == nil && s.apart && r.hints.Layout == "" && d.CouldBeByMachine() {
			d.Rival = draft.TimesByMachine(r.hints)
		}
		if err != nil || short < 0 {
			return d, err
		}
		line := d.Jobs[short].Line
		if short == s.jobs-1 && s.jobs > 4 && s.steps(short) < count && r.cutOff && r.hints.Layout == "" {
			return nil, final{draft.Errorf(line, "the last job has %d of %d operations and its line has no end, "+
				"as if the file were cut short: complete it, or confirm it with --layout %s",
				s.steps(short), count, s.layout)}
		}
		d.Note("not every job has %d operations: the one in line %d has %d", count, line, s.steps(short))
		return d, nil
	}
	description := fmt.Sprintf("%d jobs on %d machines, as %s", s.jobs, count, s.description)
	return reading{description: description, hints: hints, evidence: evidence, build: build}, nil
}

func (s routes) build(first, count int) (d *draft.Draft, err error) {
	d = &draft.Draft{Jobs: make([]draft.Job, s.jobs), Machines: make([]string, count), Routed: true}
	d.Layout = fmt.Sprintf("%s, machines from %d", s.description, first)
	s.each(func(j, k int, machine draft.Number, line int) {
		job := &d.Jobs[j]
		if k == 0 {
			job.Name = s.name(j)
			job.Line = line
			job.Operations = make([]draft.Operation, s.steps(j))
		}
		number, _ := machine.Int()
		time, line := s.time(j, k, int(number)-first)
		job.Operations[k] = draft.Operation{Machine: int(number) - first, Duration: time}
		if err == nil {
			err = draft.At(line, time.Check())
		}
	})
	return d, err
}
