// Package intensify is the device of Potts and Van Wassenhove (1991): a search
// that has just crossed a ridge looks at the bottom of the new valley.
package intensify

import (
	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/adjacent"
	"tabuloom/models"
)

// A method with an Intensifier lists Mode and LookBack.
var (
	Mode = engine.Choice("intensify",
		"When a fall follows a rise, descend by adjacent swaps: then go on from there, or only look aside.",
		"off", "onward", "aside").UsedIf(adjacent.Possible)
	LookBack = engine.Switch("look-back", false,
		"Intensify in one pass that steps back after each swap, not in whole rounds.").UsedIf(inUse)
)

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
	if !crossedRidge || !inUse(s) {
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

func descend(s *engine.Search) (moved bool) {
	if LookBack.On(s) {
		return adjacent.DescendLookingBack(s, swapped)
	}
	return adjacent.DescendInRounds(s, swapped)
}

func inUse(s *engine.Search) bool { return Mode.Choice(s) != "off" && adjacent.Possible(s) }

// Forget is for a new start or an edited schedule, to which no move has led.
func (i *Intensifier) Forget() { i.rose = false }

// Clone returns a copy that shares no memory with the original.
func (i *Intensifier) Clone() Intensifier { return Intensifier{rose: i.rose} }
