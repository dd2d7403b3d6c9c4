// Package randomwalk is the baseline for every comparison: a search that never
// looks at a value to decide where to go. A method that does no better has learnt nothing.
package randomwalk

import (
	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/assign"
	"tabuloom/models"
)

// Iterate goes to one more schedule. The engine keeps the best.
func (w *walk) Iterate(s *engine.Search) {
	switch {
	case !w.begun:
		w.begun = true
		w.operations = assign.OperationsOf(s.Problem)
		s.Begin()
	case sampling.On(s):
		w.drawSchedule(s)
	default:
		w.takeAnyMove(s)
	}
}

// walk remembers nothing that steers it.
type walk struct {
	begun      bool
	operations assign.Operations
	recent     recentValues    // for the screen
	shuffled   models.Sequence // scratch
}

func (w *walk) takeAnyMove(s *engine.Search) {
	move := s.RandomMove()
	before := s.Current.Value()
	after := s.Try(move)
	s.Apply(move)
	w.recent.add(after)
	s.Report(engine.Step{Kind: walked, Move: move, Before: before, After: after})
}

func (w *walk) drawSchedule(s *engine.Search) {
	before := s.Current.Value()
	w.shuffled = append(w.shuffled[:0], s.Current.Sequence()...)
	w.shuffled.Shuffle(s.Rand)
	for i, operation := range w.operations.In(w.shuffled) {
		w.shuffled[i] = models.Assigned(models.JobOf(w.shuffled[i]), w.operations.Draw(operation, s.Rand))
	}
	after := s.Load(w.shuffled)
	w.recent.add(after)
	s.Report(engine.Step{Kind: drawn, Before: before, After: after})
}

func (w *walk) Clone() engine.Method {
	return &walk{begun: w.begun, operations: w.operations.Clone(), recent: w.recent}
}

func (w *walk) Inspect(s *engine.Search, view *engine.View) { view.Bars = w.recent.histogram(s) }
