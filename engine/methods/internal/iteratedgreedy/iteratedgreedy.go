// Package iteratedgreedy is the iterated greedy search of Ruiz and Stützle (2007),
// as in Pan and Ruiz (2012, section 3.3): their IGA and, with a population, their pIGA.
package iteratedgreedy

import (
	"slices"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/assign"
	"tabuloom/engine/methods/internal/part/insertion"
	"tabuloom/engine/methods/internal/part/pool"
	"tabuloom/engine/methods/internal/part/rz"
	"tabuloom/models"
)

// Search is the method's state. The zero value is ready to start.
type Search struct {
	phase   phase
	pool    pool.Pool       // the incumbent, or a population
	partial models.Sequence // Current without the jobs that are out
	out     []liftedJob     // in the order in which they were lifted
	descent rz.Descent
	finder  insertion.Finder
}

type liftedJob struct{ job, from int }

type phase uint8

const (
	starting phase = iota
	destruction
	construction
	descending
)

// Iterate does a small part of these loops, since a whole round can take seconds:
//
//	build a first schedule, descend from it, and keep it
//	repeat:
//		pick a kept schedule, and lift d jobs out of it
//		while a job is out: put it back where it costs least
//		while the descent goes on: move a job to its best position
//		keep the result or not
func (m *Search) Iterate(s *engine.Search) {
	switch m.phase {
	case starting:
		m.start(s)
	case destruction:
		m.pool.Pick(s)
		m.liftJobs(s)
		m.phase = construction
	case construction:
		m.putBackJob(s)
		if len(m.out) == 0 {
			m.beginDescent(s)
		}
	case descending:
		if m.descent.GoesOn(s) {
			m.descent.Step(s, &m.finder)
			return
		}
		m.phase = destruction
		m.finder.HideScan()
		m.pool.Judge(s)
	}
}

// liftJobs takes d jobs out at random, a step each.
func (m *Search) liftJobs(s *engine.Search) {
	m.partial = append(m.partial[:0], s.Current.Sequence()...)
	d := min(removed.Int(s), len(m.partial))
	if assign.Possible(s.Problem) {
		m.liftWholeJobs(s, d)
		return
	}
	for len(m.out) < d {
		from := s.Rand.IntN(len(m.partial))
		job := m.partial[from]
		m.partial = slices.Delete(m.partial, from, from+1)
		m.out = append(m.out, liftedJob{job, from})
		move := models.Move{Job: job, From: from}
		s.ReportPartial(engine.Step{Kind: lifted, Move: move, A: float64(len(m.out)), B: float64(d)}, m.partial)
	}
}

// liftWholeJobs is liftJobs where there is a choice of machines. An operation's machine
// would mean nothing with an earlier one missing, so jobs leave whole, until d operations are out.
func (m *Search) liftWholeJobs(s *engine.Search, d int) {
	for len(m.out) < d {
		job := models.JobOf(m.partial[s.Rand.IntN(len(m.partial))])
		isOfJob := func(entry int) bool { return models.JobOf(entry) == job }
		for from, entry := range m.partial {
			if isOfJob(entry) {
				m.out = append(m.out, liftedJob{job, from})
			}
		}
		m.partial = slices.DeleteFunc(m.partial, isOfJob)
		s.ReportPartial(engine.Step{Kind: liftedWhole, Move: models.Move{Job: job}, A: float64(len(m.out))}, m.partial)
	}
}

// putBackJob inserts the job that has been out longest. After the last, the result is Current.
func (m *Search) putBackJob(s *engine.Search) {
	next := m.out[0]
	m.out = slices.Delete(m.out, 0, 1)
	to, value := m.finder.BestPosition(s, m.partial, next.job, m.around(s, next))
	m.partial = slices.Insert(m.partial, to, m.finder.Entry())

	move := models.Move{Job: next.job, From: next.from, To: to}
	step := engine.Step{Kind: reinserted, Move: move, After: value, A: float64(m.finder.Tried()), B: float64(len(m.out))}
	m.finder.Reword(&step, reinsertedOnMachine)
	if len(m.out) > 0 {
		s.ReportPartial(step, m.partial)
		return
	}
	s.Restore(m.partial)
	s.Report(step)
}

// around is the position near which a lifted job is tried: its old one, but
// for a job that left whole, after those of its operations that are back.
func (m *Search) around(s *engine.Search, next liftedJob) int {
	if !assign.Possible(s.Problem) {
		return next.from
	}
	for at := len(m.partial) - 1; at >= next.from; at-- {
		if models.JobOf(m.partial[at]) == next.job {
			return at + 1
		}
	}
	return min(next.from, len(m.partial))
}

func (m *Search) start(s *engine.Search) {
	switch m.pool.Start(s) {
	case pool.OneSchedule:
		m.beginDescent(s)
	case pool.Filled:
		m.phase = destruction
	}
}

func (m *Search) beginDescent(s *engine.Search) {
	m.phase = descending
	m.descent.Begin(s)
}

// Started reports whether the first schedules have been built.
func (m *Search) Started() bool { return m.phase != starting }

// Resume descends from the schedule as it stands.
func (m *Search) Resume(s *engine.Search) {
	m.pool.Resume(s)
	m.out = m.out[:0]
	m.finder = insertion.Finder{} // the objective may have changed
	m.beginDescent(s)
}

// Clone returns a *Search.
func (m *Search) Clone() engine.Method {
	return &Search{
		phase:   m.phase,
		pool:    m.pool.Clone(),
		partial: slices.Clone(m.partial),
		out:     slices.Clone(m.out),
		descent: m.descent.Clone(),
		finder:  m.finder.Clone(),
	}
}

// Bytes is about the size of a Clone.
func (m *Search) Bytes() int { return m.pool.Bytes() + m.descent.Bytes() }

// Inspect shows the last scan, the jobs that are out, and the population.
func (m *Search) Inspect(s *engine.Search, view *engine.View) {
	view.Insertion = m.finder.View()
	for _, out := range m.out {
		view.Insertion.Lifted = append(view.Insertion.Lifted, out.job)
	}
	m.pool.Inspect(s, view, "rebuilding and descent")
	if m.phase == descending {
		m.descent.Inspect(view)
	}
}
