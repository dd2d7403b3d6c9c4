package anyshop

import (
	"cmp"
	"math"
	"slices"

	"tabuloom/internal/ability"
	"tabuloom/models"
)

// extender lists the operations that may start next. Each schedule is reached once,
// in the order of its starts, unless another that is as good is reached instead.
type extender struct {
	*bounder
	prefix, child *timer
	twin          []int // for each machine, the nearest equal one before it, or AnyMachine
	extensions    []ability.Extension
}

// NewExtender implements ability.GeneralShop.
func (p *Problem) NewExtender() ability.Extender {
	s := p.shop
	return &extender{bounder: s.newBounder(), prefix: s.newTimer(), child: s.newTimer(), twin: s.twins()}
}

func (s *shop) twins() (twins []int) {
	for m := range s.machines() {
		twin := m - 1
		for twin >= 0 && !s.areEqual(twin, m) {
			twin--
		}
		twins = append(twins, twin)
	}
	return twins
}

func (s *shop) areEqual(a, b int) bool {
	return s.in.SetupsOf(a) == s.in.SetupsOf(b) && slices.Equal(s.eligible[a], s.eligible[b]) &&
		!slices.ContainsFunc(s.eligible[a], func(x int) bool { return s.durationOn(a, x) != s.durationOn(b, x) })
}

// canCloseGaps reports whether it never hurts to put an operation into an idle time
// that holds it. It may with setups, with earliness, and with late work on a slower machine.
func (s *shop) canCloseGaps() bool {
	return !s.in.HasSetups() && s.isRegular() && !(s.hasChoices && (s.counts(models.SumV) || s.counts(models.Vmax)))
}

func (e *extender) Extend(prefix models.Sequence) (extensions []ability.Extension, needless int) {
	t, last := e.prefix, booking{operation: -1, machine: models.AnyMachine}
	t.rewind()
	for _, entry := range prefix {
		last = t.choose(entry)
		t.book(last)
	}
	tooLate := e.firstGap()
	e.extensions = e.extensions[:0]
	for job, p := range t.progress {
		if p.operation == e.none {
			continue
		}
		for _, o := range e.options[p.operation] {
			b := t.offer(job, o)
			if b.start >= tooLate || e.belongsBefore(b, last) || e.hasIdleTwin(o.machine) || e.isBetterSwapped(b) {
				needless++
				continue
			}
			e.child.copyFrom(t)
			e.child.book(b)
			extension := ability.Extension{Entry: e.entry(job, o.machine), Machine: o.machine, Bound: e.bound(e.child, b.start)}
			e.extensions = append(e.extensions, extension)
		}
	}
	return e.extensions, needless
}

// firstGap is the start from which an operation would leave room for another
// before it, and so make a schedule that is not active (Giffler and Thompson, 1960).
func (e *extender) firstGap() int64 {
	first := int64(math.MaxInt64)
	for job, p := range e.prefix.progress {
		if p.operation == e.none || !e.canCloseGaps() {
			continue
		}
		end := e.prefix.choose(job).end
		if e.shortest(p.operation) == 0 {
			end++ // it may gain nothing by going first
		}
		first = min(first, end)
	}
	return first
}

// belongsBefore keeps to the order of starts, and of two that start together and
// have nothing to do with each other, to the order of jobs.
func (e *extender) belongsBefore(b, last booking) bool {
	return b.start < last.start || b.start == last.start && b.machine != last.machine && b.operation < last.operation
}

// hasIdleTwin reports whether an equal machine before this one has had no job either.
func (e *extender) hasIdleTwin(machine int) bool {
	twin := e.twin[machine]
	return twin != models.AnyMachine && e.prefix.stations[twin].last == models.NoJob
}

// isBetterSwapped reports, for parallel machines, whether a job might as well go
// before the last one on its machine. If that costs the same, the shorter goes first.
func (e *extender) isBetterSwapped(b booking) bool {
	at, job := e.prefix.stations[b.machine], b.operation
	if !e.isParallel() || !e.canCloseGaps() || at.last == models.NoJob {
		return false
	}
	own, other := b.end-b.start, e.durationOn(b.machine, at.last)
	if e.in.Jobs[job].Release > at.free-other {
		return false
	}
	var kept, swapped tally
	e.charge(&kept, at.last, at.free, other)
	e.charge(&kept, job, b.end, own)
	e.charge(&swapped, job, b.end-other, own)
	e.charge(&swapped, at.last, b.end, other)
	return swapped.tardiness <= kept.tardiness && swapped.lateWork <= kept.lateWork &&
		cmp.Or(cmp.Compare(swapped.sum, kept.sum), cmp.Compare(own, other), job-at.last) < 0
}

// MostProved implements ability.GeneralShop.
func (p *Problem) MostProved() (jobs, operations int) {
	s := p.shop
	hard := s.in.HasSetups() || s.hasChoices && !s.isRegular() // few schedules can be left out
	switch {
	case s.isParallel():
		jobs = s.mostProvedInParallel(hard)
		return jobs, jobs
	case s.hasChoices && hard:
		return 6, 15
	case s.hasChoices:
		return 8, 18
	case hard:
		return 6, 30
	}
	return 8, 36
}

func (s *shop) mostProvedInParallel(hard bool) int {
	different := len(slices.DeleteFunc(s.twins(), func(twin int) bool { return twin != models.AnyMachine }))
	switch {
	case different > 5:
		return 8
	case different > 3 || hard:
		return 10
	}
	return 12
}
