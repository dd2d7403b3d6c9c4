// Package intensify is the device of Potts and Van Wassenhove (1991): a search
// that has just crossed a ridge looks at the bottom of the new valley.
package intensify

import (
	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/neighbours"
	"tabuloom/models"
)

// Mode is the parameter that a method with an Intensifier lists.
var Mode = engine.Choice("intensify",
	"When a fall follows a rise, descend by adjacent swaps: then go on from there, or only look aside.",
	"off", "onward", "aside").UsedIf(possible)

var (
	swapped = &engine.StepKind{Name: "intensified", Line: "intensify", Verdict: engine.Taken,
		Say: "A fall after a rise: descend by adjacent swaps. {move}: {change}."}
	returned = &engine.StepKind{Name: "returned", Line: "intensify",
		Say: "That descent ended at {before}. The search goes on from where it was, at {after}."}
)

// Intensifier watches the moves that a method makes.
type Intensifier struct {
	rose bool            // the last move made was for the worse
	top  models.Sequence // where the descent began
}

// After follows each move that is made, with the change that it brought.
func (i *Intensifier) After(s *engine.Search, delta models.Value) {
	crossedRidge := i.rose && delta < 0
	i.rose = delta > 0
	if !crossedRidge || Mode.Choice(s) == "off" || !possible(s) {
		return
	}
	topValue := s.Current.Value()
	i.top = append(i.top[:0], s.Current.Sequence()...)
	moved := descend(s)
	if moved && Mode.Choice(s) == "aside" {
		bottomValue := s.Current.Value()
		s.Restore(i.top)
		s.Report(engine.Step{Kind: returned, Before: bottomValue, After: topValue})
	}
}

// descend swaps neighbours until a whole round brings nothing. It also takes a
// swap that costs nothing if it puts the earlier due date first, which opens
// room for later swaps.
func descend(s *engine.Search) (moved bool) {
	jobs := s.Problem.Instance().Jobs
	size := s.Current.Moves(models.Adjacent)
	triesPerStep := neighbours.TriesPerStep(s)
	refused := 0 // in a row
	for k := 0; refused < size; k = (k + 1) % size {
		move := s.Current.Move(models.Adjacent, k)
		before := s.Current.Value()
		after := s.Try(move)
		if after < before || after == before && jobs[move.Other].Due < jobs[move.Job].Due {
			s.Apply(move)
			s.Report(engine.Step{Kind: swapped, Move: move, Before: before, After: after})
			moved = true
			refused = 0
			continue
		}
		refused++
		if refused%triesPerStep == 0 {
			neighbours.ReportLooking(s, refused, size)
		}
	}
	return moved
}

// possible is false on a bit string, whose decoding ends with such a descent anyway.
func possible(s *engine.Search) bool {
	return s.Neighbourhood() != models.Flip && neighbours.Offered(s.Problem, models.Adjacent)
}

// Forget is for a new start or an edited schedule, to which no move has led.
func (i *Intensifier) Forget() { i.rose = false }

// Clone returns a copy that shares no memory with the original.
func (i *Intensifier) Clone() Intensifier { return Intensifier{rose: i.rose} }
