// Package neighbours helps a method to look through a schedule's neighbours.
package neighbours

import (
	"math"
	"slices"

	"tabuloom/engine"
	"tabuloom/models"
)

// Offered reports whether the problem has that kind of move.
func Offered(problem models.Problem, kind models.MoveKind) bool {
	return slices.Contains(problem.Neighbourhoods(), kind)
}

// Named finds one of the problem's kinds of move.
func Named(problem models.Problem, name string) (kind models.MoveKind, offered bool) {
	for _, kind := range problem.Neighbourhoods() {
		if kind.String() == name {
			return kind, true
		}
	}
	return models.NoMove, false
}

// TriesPerStep is how many neighbours may be tried between two steps, so that
// a long scan of a large instance can still be paused.
func TriesPerStep(s *engine.Search) int {
	in := s.Problem.Instance()
	if s.Neighbourhood() == models.Flip {
		return max((1<<22)/len(in.Jobs)/len(in.Jobs), 1) // decoding takes quadratic time
	}
	return max((1<<19)/(len(in.Jobs)*len(in.Machines)), 1)
}

// Large reports a problem whose sequences are too long for a student to follow every neighbour.
// Setups make a landscape rugged, so with them that begins sooner.
func Large(problem models.Problem) bool {
	entries := len(problem.Order())
	return entries > 30 || entries > 15 && problem.Instance().HasSetups()
}

// MeanChange tries a sample of moves, and averages over those that change the value. It is 0 if none does.
func MeanChange(s *engine.Search) float64 {
	var total, changes float64
	for range min(100, max(TriesPerStep(s), 10)) {
		if delta := s.Try(s.RandomMove()) - s.Current.Value(); delta != 0 {
			total += math.Abs(s.Units(delta))
			changes++
		}
	}
	return total / max(changes, 1)
}

var looking = &engine.StepKind{Name: "looking", Line: "pick", Say: "Looking through the neighbours: {a} of {b}."}

// ReportLooking is the step that a long scan makes after every TriesPerStep tries.
func ReportLooking(s *engine.Search, tried, all int) {
	s.Report(engine.Step{Kind: looking, A: float64(tried), B: float64(all)})
}

// Improvement is the parameter of a method that can stop a scan early.
var Improvement = ImprovementBy("first")

// ImprovementBy declares that parameter with another default.
func ImprovementBy(standard string) *engine.Param {
	p := engine.Choice("improvement", "Take the first better neighbour, or the best of all.", "first", "best")
	p.Default = standard
	return p
}

// BestOfAll reports whether a scan is to go on past the first better neighbour.
func BestOfAll(s *engine.Search) bool { return Improvement.Choice(s) == "best" }
