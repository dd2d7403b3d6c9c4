// Package picker chooses the next neighbour for a method that looks at one move
// at a time: at random, or each in turn.
package picker

import (
	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/neighbours"
	"tabuloom/models"
)

// Picking is the parameter that a method with a Picker lists.
var Picking = engine.Choice("picking", "How the next neighbour is chosen: at random, or each in turn.", "random", "scan")

// Scanning reports whether the neighbours are taken in turn.
func Scanning(s *engine.Search) bool { return Picking.Int(s) != 0 } // the first choice is random

// Picker remembers how far a scan has come. Call Follow before each use.
type Picker struct {
	kind   models.MoveKind
	cursor int // the neighbour that a scan takes next
}

// Next picks a neighbour of the current schedule. If there is none, it is no move.
func (p *Picker) Next(s *engine.Search) models.Move {
	size := p.Size(s)
	if size == 0 {
		return models.Move{}
	}
	if !Scanning(s) {
		return s.Current.Move(p.kind, s.Rand.IntN(size))
	}
	if p.cursor >= size {
		p.cursor = 0
	}
	move := s.Current.Move(p.kind, p.cursor)
	p.cursor++
	return move
}

// Best tries every neighbour, and returns the first of the best. It begins just
// after the last move that it returned, so that a tie does not undo that move.
func (p *Picker) Best(s *engine.Search) (best models.Move, bestValue models.Value) {
	size := p.Size(s)
	first := p.cursor
	triesPerStep := neighbours.TriesPerStep(s)
	for k := range size {
		move := s.Current.Move(p.kind, (first+k)%size)
		if value := s.Try(move); k == 0 || value < bestValue {
			best, bestValue = move, value
			p.cursor = (first + k + 1) % size
		}
		if (k+1)%triesPerStep == 0 {
			neighbours.ReportLooking(s, k+1, size)
		}
	}
	return best, bestValue
}

// Follow takes up the neighbourhood that the user has chosen, and reports
// whether that is a new one. A scan of a new one begins at the top.
func (p *Picker) Follow(s *engine.Search) (changed bool) {
	kind := s.Neighbourhood()
	if kind == p.kind {
		return false
	}
	*p = Picker{kind: kind}
	return true
}

// Rewind sends the scan back to the first neighbour.
func (p *Picker) Rewind() { p.cursor = 0 }

// Size is how many neighbours the current schedule has.
func (p *Picker) Size(s *engine.Search) int { return s.Current.Moves(p.kind) }

// Round is how many moves give the neighbourhood a fair try: one scan, or five
// moves an operation. A scan of a job shop's critical moves is too short for that.
func (p *Picker) Round(s *engine.Search) int {
	if Scanning(s) && !p.kind.OnMachine() {
		return max(p.Size(s), 1)
	}
	in := s.Problem.Instance()
	return 5 * len(in.Jobs) * len(in.Machines)
}
