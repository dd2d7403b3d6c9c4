package numeric

import (
	"errors"
	"slices"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
)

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
	byMachine := r.hints.Layout == draft.ByMachine
	for _, layout := range []string{draft.TimesMachines, draft.MachinesTimes} {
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
		if evidence == 0 && len(body) == n && n > 1 && r.hints.Layout == "" {
			continue
		}
		times, machines = times.rewrapped(arity*m), machines.rewrapped(m)
		s := routes{
			layout: draft.If(byMachine, draft.ByMachine, layout), description: description, jobs: n, apart: true,
			steps:   func(int) int { return m },
			machine: func(j, k int) (draft.Number, int) { return machines[j].values[k], machines[j].number },
			time: func(j, k, machine int) (draft.Triple, int) {
				if byMachine {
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
