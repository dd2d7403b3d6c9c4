package numeric

import (
	"errors"
	"fmt"
	"slices"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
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

// pairs reads each operation as a machine and a time.
func (r *reader) pairs(body block, n, m, arity int) (readings []reading, fault error) {
	stride := arity + 1
	evidence := usualShape
	rows := withoutFrames(body, stride)
	isWhole := !slices.ContainsFunc(rows, func(l line) bool { return len(l.values)%stride != 0 || len(l.values) == 0 })
	switch {
	case len(rows) == n && isWhole:
	case m > 0 && body.count() == stride*n*m:
		rows = body.rewrapped(stride * m)
		evidence = 0
	default:
		return nil, errMisfit
	}
	fault = errMisfit
	for _, layout := range []string{draft.Pairs, draft.TimePairs} {
		machineAt, timeAt := 0, 1
		description := "machine/time pairs"
		if layout == draft.TimePairs {
			machineAt, timeAt = arity, 0
			description = "time/machine pairs"
		}
		s := routes{
			layout: layout, description: description, jobs: n,
			steps:   func(j int) int { return len(rows[j].values) / stride },
			machine: func(j, k int) (draft.Number, int) { return rows[j].values[k*stride+machineAt], rows[j].number },
			time: func(j, k, _ int) (draft.Triple, int) {
				return duration(rows[j].values[k*stride+timeAt:], arity), rows[j].number
			},
			name: func(j int) string { return rows[j].label },
		}
		c, err := r.routeReading(s, m, evidence)
		switch isMatrix := body.count() == arity*n*m && body.width() != 0; {
		case err != nil && layout == draft.Pairs && !isMatrix && (rows.width() != stride || m == 1):
			fault = err
		case err != nil:
		case r.hints.Layout == layout:
			readings = append(readings, c)
		case layout == draft.TimePairs && (c.evidence < regularRoutes || len(readings) > 0 && readings[0].evidence >= regularRoutes):
		case isMatrix && (m < 4 || !hasMachineZero(rows, c) && s.revisits()), rows.width() == stride && m != 1:
		case isMatrix:
			c.evidence = 4 // as much as the matrix that the same numbers make
			readings = append(readings, c)
		default:
			c.assumed = layout == draft.TimePairs
			readings = append(readings, c)
		}
	}
	return readings, fault
}

// withoutFrames takes from rows of pairs a closing -1 -1, and a first number that
// counts the operations or the jobs.
func withoutFrames(rows block, stride int) block {
	every := func(test func(values []draft.Number) bool) bool {
		return !slices.ContainsFunc(rows, func(l line) bool { return !test(l.values) })
	}
	end := draft.Whole(-1)
	if every(func(v []draft.Number) bool { return len(v) > 2 && v[len(v)-1] == end && v[len(v)-2] == end }) {
		rows = slices.Clone(rows)
		for i, row := range rows {
			rows[i].values = row.values[:len(row.values)-2]
		}
	}
	isOdd := rows.width() != stride+1 && every(func(v []draft.Number) bool { return len(v)%stride == 1 && len(v) > 1 })
	if isOdd && (rows.isNumbered() || every(func(v []draft.Number) bool { return size(v[0]) == len(v)/stride })) {
		return rows.trimmed()
	}
	return rows
}

// matrices reads a matrix of times and one of machines, in either order.
func (r *reader) matrices(body block, n, m, arity int) (readings []reading, fault error) {
	if m == 0 || body.count() != (arity+1)*n*m {
		return nil, errMisfit
	}
	fault = errMisfit
	for _, layout := range []string{draft.TimesMachines, draft.MachinesTimes, draft.ByMachine} {
		times, machines := body.cut(arity * n * m)
		description := "a matrix of times, then one of machines"
		if layout == draft.MachinesTimes {
			machines, times = body.cut(n * m)
			description = "a matrix of machines, then one of times"
		}
		evidence := 0
		if times.width() == arity*m && machines.width() == m {
			evidence = usualShape
		}
		titlesAgree := heading.Mentions(machines[0].above) == heading.Machine && heading.Mentions(times[0].above) != heading.Machine
		bracketsAgree := arity == 3 && times[0].tuple == 3 && machines[0].tuple != 3
		if titlesAgree || bracketsAgree {
			evidence += labelled
		}
		if layout == draft.ByMachine && r.hints.Layout != layout || evidence == 0 && len(body) == n && n > 1 && r.hints.Layout == "" {
			continue
		}
		times, machines = times.rewrapped(arity*m), machines.rewrapped(m)
		s := routes{
			layout: layout, description: description, jobs: n,
			steps:   func(int) int { return m },
			machine: func(j, k int) (draft.Number, int) { return machines[j].values[k], machines[j].number },
			time: func(j, k, machine int) (draft.Triple, int) {
				if layout == draft.ByMachine {
					k = machine
				}
				return duration(times[j].values[k*arity:], arity), times[j].number
			},
			name: func(j int) string { return times[j].label },
		}
		c, err := r.routeReading(s, m, evidence)
		switch {
		case err == nil && (arity == r.arity || checkDurations(times, arity) == nil):
			readings = append(readings, c)
		case err != nil && evidence >= labelled && !errors.Is(err, errMisfit):
			return nil, final{err}
		case err != nil && (fault == errMisfit || s.mostlyValid(m)):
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
