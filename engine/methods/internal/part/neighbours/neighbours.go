// Package neighbours helps a method to look through a schedule's neighbours.
package neighbours

import (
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

var looking = &engine.StepKind{Name: "looking", Line: "pick", Say: "Looking through the neighbours: {a} of {b}."}

// ReportLooking is the step that a long scan makes after every TriesPerStep tries.
func ReportLooking(s *engine.Search, tried, all int) {
	s.Report(engine.Step{Kind: looking, A: float64(tried), B: float64(all)})
}

// Improvement is the parameter of a method that can stop a scan early.
var Improvement = engine.Choice("improvement", "Take the first better neighbour, or the best of all.", "first", "best")

// BestOfAll reports whether a scan is to go on past the first better neighbour.
func BestOfAll(s *engine.Search) bool { return Improvement.Choice(s) == "best" }
