// Package anneal is simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983).
// It takes every move that is no worse, and a worse one by a chance that shrinks
// as the temperature falls. Sections cited are those of Crauwels et al. (1998).
package anneal

import (
	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/dial"
	"tabuloom/engine/methods/internal/part/intensify"
	"tabuloom/engine/methods/internal/part/levels"
	"tabuloom/engine/methods/internal/part/metropolis"
	"tabuloom/engine/methods/internal/part/picker"
	"tabuloom/engine/methods/internal/part/show"
	"tabuloom/engine/methods/internal/part/start"
	"tabuloom/models"
)

// Iterate tries one move. The engine calls it again and again, and so plays the
// loops of the pseudo-code in definition.go.
func (a *annealing) Iterate(s *engine.Search) {
	if a.starts.Begun() == 0 {
		a.begin(s)
		return
	}
	a.followUser(s)
	if a.levels.Done(s, &a.starts) {
		a.restartOrFinish(s)
		return
	}

	move := a.picker.Next(s)
	before := s.Current.Value()
	delta := s.Try(move) - before
	verdict := metropolis.Judge(s, delta, a.temperature.Value(s)) // Section 3.1
	if verdict.Taken {
		s.Apply(move)
	}
	if fall, due := a.levels.Advance(s, &a.starts, &a.picker); due {
		a.cool(s, fall)
	}
	report(s, move, before, delta, verdict)
	if verdict.Taken {
		a.intensifier.After(s, delta)
	}
}

// annealing is all that the method remembers between two moves.
type annealing struct {
	starts      start.Multi
	picker      picker.Picker
	levels      levels.Counter
	temperature dial.Dial
	intensifier intensify.Intensifier
	onePercent  float64 // of the best value, when the temperature was last set
}

// begin makes a start: a new schedule, at the first level and the first temperature.
func (a *annealing) begin(s *engine.Search) {
	a.levels = levels.Counter{}
	a.picker.Rewind()
	a.intensifier.Forget()
	a.starts.Begin(s)
	a.onePercent = onePercentOfBest(s)
	a.temperature.Rewind(s)
	a.followTemperature(s)
}

func (a *annealing) restartOrFinish(s *engine.Search) {
	if a.starts.More(s) {
		a.begin(s)
	} else {
		s.Finish(engine.Step{Kind: levels.Finished})
	}
}

// followUser takes up what the user has changed since the last move.
func (a *annealing) followUser(s *engine.Search) {
	if reheated := a.followTemperature(s); reheated {
		a.levels.Renew(s)
	}
	a.picker.Follow(s)
}

// report tells the screen which line of the pseudo-code decided, and by what numbers.
func report(s *engine.Search, move models.Move, before, delta models.Value, verdict metropolis.Verdict) {
	step := engine.Step{Before: before, After: before + delta}
	step.Move = move
	switch {
	case delta < 0:
		step.Kind = show.Improved
	case delta == 0:
		step.Kind = show.Neutral
	case verdict.Taken:
		step.Kind = worseTaken
		verdict.Explain(&step)
	default:
		step.Kind = worseRefused
		verdict.Explain(&step)
	}
	s.Report(step)
}

func (a *annealing) Clone() engine.Method {
	twin := *a
	twin.intensifier = a.intensifier.Clone()
	return &twin
}

// Resume goes on from a schedule that the user has edited, at the same temperature.
func (a *annealing) Resume(s *engine.Search) {
	a.intensifier.Forget()
	a.levels.Renew(s)
}

func (a *annealing) Inspect(s *engine.Search, view *engine.View) {
	a.starts.Inspect(s, view)
	a.levels.Inspect(s, view)
	show.BitsIfFlipping(s, view)
	view.Cooling = a.levels.Plan(s, &a.starts, &a.picker, func(fall levels.Fall) float64 {
		return a.temperatureAfter(s, fall, a.onePercent)
	})
}
