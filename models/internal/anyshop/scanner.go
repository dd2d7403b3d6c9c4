package anyshop

import (
	"slices"

	"tabuloom/models"
)

// scanner times what lies before a position only once, and skips the positions
// that give the same schedule as the last.
type scanner struct{ prefix, whole *timer }

func (s *shop) newScanner() *scanner { return &scanner{s.newTimer(), s.newTimer()} }

func (s *scanner) Scan(partial models.Sequence, entry, first int, values []models.Value) {
	s.prefix.evaluate(partial[:first])
	for i := range values {
		if i > 0 && s.passWithoutEffect(entry, partial[first+i-1]) {
			values[i] = values[i-1]
			continue
		}
		s.whole.copyFrom(s.prefix)
		s.whole.book(s.whole.choose(entry))
		s.whole.run(partial[first+i:])
		values[i] = s.whole.valueOf(&s.whole.tally)
	}
}

// passWithoutEffect adds another entry to the prefix, and reports whether the
// two are of different jobs and take different machines. Each can then only make
// a machine worse that the other did not want, unless a setup there gets shorter.
func (s *scanner) passWithoutEffect(entry, other int) bool {
	t := s.prefix
	own, passed := t.choose(entry), t.choose(other)
	tempts := func(machine, entry int) bool {
		return t.setups[machine] != nil && slices.ContainsFunc(t.candidates(entry), func(o option) bool { return o.machine == machine })
	}
	apart := own.operation != passed.operation && own.machine != passed.machine &&
		!tempts(own.machine, other) && !tempts(passed.machine, entry)
	t.book(passed)
	return apart
}

// parallelScanner times only the machine that the job takes, if all other jobs name theirs.
type parallelScanner struct {
	general *scanner
	others  *parallel
	passed  []int          // for each machine, its jobs before the position
	known   []models.Value // for each machine, the value with the job there
}

const unknown = -1

func (s *shop) newParallelScanner() *parallelScanner {
	return &parallelScanner{s.newScanner(), s.newParallel(nil), make([]int, s.machines()), make([]models.Value, s.machines())}
}

func (s *parallelScanner) Scan(partial models.Sequence, entry, first int, values []models.Value) {
	if !slices.Equal(s.others.sequence, partial) {
		s.others.Reset(partial)
	}
	if !slices.Equal(s.others.sequence, partial) { // an entry names no machine that it may take
		s.general.Scan(partial, entry, first, values)
		return
	}
	for m := range s.known {
		s.passed[m], s.known[m] = 0, unknown
	}
	prefix := s.general.prefix
	prefix.rewind()
	for position := range first + len(values) {
		if position > 0 {
			x := models.JobOf(partial[position-1])
			m := s.others.machine[x]
			prefix.stations[m] = station{last: x, free: s.others.end[x]}
			s.passed[m]++
			s.known[m] = unknown
		}
		if position >= first {
			values[position-first] = s.valueOn(prefix.choose(entry).machine, models.JobOf(entry))
		}
	}
}

func (s *parallelScanner) valueOn(machine, job int) models.Value {
	if s.known[machine] == unknown {
		with := s.others.lineWith(placement{job, machine, s.passed[machine]})
		s.known[machine] = s.others.valueWith(&with.tally, machine, machine)
	}
	return s.known[machine]
}
