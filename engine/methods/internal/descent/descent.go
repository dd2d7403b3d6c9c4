// Package descent is the simplest local search. It takes only moves that make the
// schedule better, and so ends at a local optimum: one with no better neighbour.
package descent

import (
	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/levels"
	"tabuloom/engine/methods/internal/part/neighbours"
	"tabuloom/engine/methods/internal/part/picker"
	"tabuloom/engine/methods/internal/part/show"
	"tabuloom/engine/methods/internal/part/start"
	"tabuloom/models"
)

// Iterate proposes one move. The engine calls it again and again, and so plays
// the loop of the pseudo-code in definition.go.
func (d *descent) Iterate(s *engine.Search) {
	if d.starts.Begun() == 0 {
		d.begin(s)
		return
	}
	d.followUser(s)
	if d.atLocalOptimum(s) {
		d.leaveLocalOptimum(s)
		return
	}
	if d.levels.Done(s, &d.starts) && !seesLocalOptima(s) {
		d.restartOrFinish(s)
		return
	}

	before := s.Current.Value()
	move, after, bestOf := d.pick(s)
	taken := after < before || after == before && neutral.On(s)
	if taken {
		s.Apply(move)
		d.refused = 0
	}
	d.levels.Count(d.levelLength(s))
	s.Report(engine.Step{Kind: kindOf(s, after-before, taken), Move: move, Before: before, After: after, A: float64(bestOf)})
}

// descent is all that the method remembers between two moves.
type descent struct {
	starts  start.Multi
	picker  picker.Picker
	levels  levels.Counter // they end a descent that cannot see a local optimum
	refused int            // different neighbours of the current schedule that were no better
	neutral bool           // the parameter, as it was when they were refused
}

// pick chooses a neighbour and evaluates it. If it is the best of all, bestOf is their number.
func (d *descent) pick(s *engine.Search) (move models.Move, value models.Value, bestOf int) {
	size := d.picker.Size(s)
	if neighbours.BestOfAll(s) && size > 0 {
		move, value = d.picker.Best(s)
		d.refused = size
		return move, value, size
	}
	if picker.Scanning(s) || size == 0 {
		d.refused++ // a random pick may come twice, and so proves nothing
	}
	move = d.picker.Next(s)
	return move, s.Try(move), 0
}

func (d *descent) atLocalOptimum(s *engine.Search) bool {
	return d.refused > 0 && d.refused >= d.picker.Size(s)
}

// seesLocalOptima reports whether the descent is sure to notice one. Random
// picks may miss a neighbour, and neutral moves may go round for ever.
func seesLocalOptima(s *engine.Search) bool {
	return !neutral.On(s) && (picker.Scanning(s) || neighbours.BestOfAll(s))
}

// levelLength is shorter when each move is the best of a whole scan.
func (d *descent) levelLength(s *engine.Search) int {
	if neighbours.BestOfAll(s) && levels.Length.IsAuto(s) {
		return len(s.Problem.Instance().Jobs)
	}
	return levels.LengthFor(s, &d.picker)
}

// begin makes a start from a new schedule.
func (d *descent) begin(s *engine.Search) {
	d.levels = levels.Counter{}
	d.picker.Rewind()
	d.refused = 0
	d.starts.Begin(s)
}

func (d *descent) leaveLocalOptimum(s *engine.Search) {
	step := engine.Step{Kind: localOptimum, A: float64(d.picker.Size(s))}
	if d.starts.MoreAskedFor(s) {
		s.Report(step)
		d.begin(s)
	} else {
		s.Finish(step)
	}
}

func (d *descent) restartOrFinish(s *engine.Search) {
	if d.starts.More(s) {
		d.begin(s)
	} else {
		s.Finish(engine.Step{Kind: levels.Finished})
	}
}

// followUser takes up what the user has changed since the last move. What was
// refused under other rules says nothing of a local optimum.
func (d *descent) followUser(s *engine.Search) {
	newNeighbourhood := d.picker.Follow(s)
	if newNeighbourhood || neutral.On(s) != d.neutral {
		d.neutral = neutral.On(s)
		d.picker.Rewind()
		d.refused = 0
	}
}

// kindOf tells the screen which line of the pseudo-code decided.
func kindOf(s *engine.Search, delta models.Value, taken bool) *engine.StepKind {
	switch {
	case !taken:
		return noBetter
	case delta == 0:
		return show.Neutral
	case neighbours.BestOfAll(s):
		return improvedMost
	default:
		return show.Improved
	}
}

func (d *descent) Clone() engine.Method {
	twin := *d
	return &twin
}

// Resume goes on from a schedule that the user has edited, whose neighbours are all new.
func (d *descent) Resume(s *engine.Search) {
	d.refused = 0
	d.levels.Renew(s)
}

func (d *descent) Inspect(s *engine.Search, view *engine.View) {
	d.starts.Inspect(s, view)
	if seesLocalOptima(s) {
		size := s.Current.Clone().Moves(s.Neighbourhood()) // a copy, since counting may write to a solution
		view.Facts = append(view.Facts, show.Count("refused in a row", d.refused, size))
	} else {
		d.levels.Inspect(s, view)
	}
	show.BitsIfFlipping(s, view)
}
