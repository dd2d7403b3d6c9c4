// Package ladder is variable neighbourhood descent (Hansen and Mladenović, 2001).
// It climbs to a larger neighbourhood when a smaller one has nothing better, and
// goes back to the smallest after every gain.
package ladder

import (
	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/neighbours"
	"tabuloom/models"
)

// Step makes one move that gains, or climbs one rung. A long scan takes several steps.
func (l *Ladder) Step(s *engine.Search) {
	kind := l.kinds[l.rung]
	size := s.Current.Moves(kind)
	if !l.search(s, kind, size) {
		neighbours.ReportLooking(s, l.scan.tried, size)
		return
	}
	found := l.scan
	l.scan = scan{}
	if found.gain == 0 {
		l.rung++
		s.Report(engine.Step{Kind: exhausted, Word: kind.String(), A: float64(size)})
		return
	}
	before := s.Current.Value()
	s.Apply(found.move)
	l.gains[l.rung]++
	l.rung = 0
	s.Report(engine.Step{Kind: improved, Move: found.move, Before: before, After: before - found.gain, Word: kind.String()})
}

// Ladder is a descent under way. Call Begin first. A copy is independent.
type Ladder struct {
	kinds   []models.MoveKind // the smallest neighbourhood first; never written
	rung    int
	scan    scan
	cursors [mostRungs]int // the neighbour that each rung tries next
	gains   [mostRungs]int
}

// scan is how far the search of one rung has come, and the best that it has met.
type scan struct {
	tried int
	move  models.Move
	gain  models.Value
}

// Begin starts a descent from the current schedule.
func (l *Ladder) Begin(s *engine.Search) {
	if l.kinds == nil {
		l.kinds = kindsOf(s.Problem)
	}
	l.rung = 0
	l.scan = scan{}
}

// Done reports whether no rung has a better neighbour.
func (l *Ladder) Done(s *engine.Search) bool { return l.rung >= l.height(s) }

// height is the number of rungs in use.
func (l *Ladder) height(s *engine.Search) int {
	if Rungs.IsAuto(s) {
		return len(l.kinds)
	}
	return min(Rungs.Int(s), len(l.kinds))
}

// search tries as many neighbours as one step may, and reports whether that settles the rung.
func (l *Ladder) search(s *engine.Search, kind models.MoveKind, size int) (settled bool) {
	firstWillDo := !neighbours.BestOfAll(s)
	now := s.Current.Value()
	for range min(neighbours.TriesPerStep(s), size-l.scan.tried) {
		next := l.cursors[l.rung] % size
		l.cursors[l.rung] = next + 1
		l.scan.tried++
		move := s.Current.Move(kind, next)
		if gain := now - s.Try(move); gain > l.scan.gain {
			l.scan.move, l.scan.gain = move, gain
		}
		if firstWillDo && l.scan.gain > 0 {
			return true
		}
	}
	return l.scan.tried == size
}
