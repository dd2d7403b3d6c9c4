// Package ils is iterated local search, as in Pan and Ruiz (2012): their ILS
// (section 3.1) and, with a population, their pILS (section 3.2).
package ils

import (
	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/assign"
	"tabuloom/engine/methods/internal/part/insertion"
	"tabuloom/engine/methods/internal/part/pool"
	"tabuloom/engine/methods/internal/part/rz"
	"tabuloom/models"
)

type search struct {
	phase   phase
	pool    pool.Pool // the incumbent, or a population
	descent rz.Descent
	finder  insertion.Finder
	shaken  models.Sequence // scratch
}

type phase uint8

const (
	starting phase = iota
	perturbing
	descending
)

// Iterate does a small part of these loops, since a whole round can take seconds:
//
//	build a first schedule, descend from it, and keep it
//	repeat:
//		pick a kept schedule
//		move γ jobs to random positions
//		while the descent goes on: move a job to its best position
//		keep the result or not
func (m *search) Iterate(s *engine.Search) {
	switch m.phase {
	case starting:
		m.start(s)
	case perturbing:
		m.pool.Pick(s)
		m.perturb(s)
		m.beginDescent(s)
	case descending:
		if m.descent.GoesOn(s) {
			m.descent.Step(s, &m.finder)
			return
		}
		m.phase = perturbing
		m.finder.HideScan()
		m.pool.Judge(s)
	}
}

// perturb makes γ random insertion moves, a step each (section 3.1.3).
func (m *search) perturb(s *engine.Search) {
	gamma := shifts.Int(s)
	for made := 1; made <= gamma; made++ {
		before := s.Current.Value()
		move := m.shiftRandomJob(s)
		after := s.Current.Value()
		s.Report(engine.Step{Kind: shifted, Move: move, Before: before, After: after, A: float64(made), B: float64(gamma)})
	}
}

// shiftRandomJob moves a random job of Current to another random position, or
// where there is a choice of machines, makes a move that may take it to another.
func (m *search) shiftRandomJob(s *engine.Search) (move models.Move) {
	if assign.Possible(s.Problem) {
		move = s.RandomMove()
		s.Count(1)
		s.Apply(move)
		return move
	}
	m.shaken = append(m.shaken[:0], s.Current.Sequence()...)
	if n := len(m.shaken); n > 1 {
		from := s.Rand.IntN(n)
		to := (from + 1 + s.Rand.IntN(n-1)) % n
		move = m.shaken.Between(models.Insert, from, to)
		m.shaken.Apply(move)
	}
	s.Load(m.shaken)
	return move
}

func (m *search) start(s *engine.Search) {
	switch m.pool.Start(s) {
	case pool.OneSchedule:
		m.beginDescent(s)
	case pool.Filled:
		m.phase = perturbing
	}
}

func (m *search) beginDescent(s *engine.Search) {
	m.phase = descending
	m.descent.Begin(s)
}

// Resume descends from the schedule as it stands.
func (m *search) Resume(s *engine.Search) {
	m.pool.Resume(s)
	m.finder = insertion.Finder{} // the objective may have changed
	m.beginDescent(s)
}

func (m *search) Clone() engine.Method {
	return &search{phase: m.phase, pool: m.pool.Clone(), descent: m.descent.Clone(), finder: m.finder.Clone()}
}

func (m *search) Bytes() int { return m.pool.Bytes() + m.descent.Bytes() }

func (m *search) Inspect(s *engine.Search, view *engine.View) {
	view.Insertion = m.finder.View()
	m.pool.Inspect(s, view, "random shifts and descent")
	if m.phase == descending {
		m.descent.Inspect(view)
	}
}
