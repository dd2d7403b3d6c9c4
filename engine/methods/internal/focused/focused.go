// Package focused is an iterated local search on one machine, for any objective.
// It looks only at jobs near a change, while the others rest: the "don't look"
// bits of Bentley (1992).
package focused

import (
	"slices"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/start"
	"tabuloom/internal/ability"
	"tabuloom/models"
)

// Iterate looks at one job that is awake, or kicks when all rest.
func (f *Search) Iterate(s *engine.Search) {
	if !f.rules.Done() {
		f.rules.Next(s)
		return
	}
	if !f.Begun() {
		f.Resume(s)
	}
	if len(f.awake) == 0 {
		f.keepOrUndo(s)
		f.kick(s)
		return
	}
	step := bestMoveOf(s, f.putToRest())
	if step.Kind == improved {
		f.apply(s, step.Move)
	}
	s.Report(step)
}

// Search is the method's state. Another method may Resume one from its own
// schedule, if it lists the Params of this one.
type Search struct {
	rules start.RuleTrial

	awake   []int // positions; the last is looked at next
	isAwake []bool

	// sinceKept leads from the last local optimum that was kept to the current schedule.
	sinceKept []models.Move
	keptValue models.Value
	hasKept   bool
	failures  int // kicks in a row that have brought nothing

	aim   aim // of the last kick
	tally [aims]struct{ tried, paid int }
}

// putToRest takes the next position that is awake.
func (f *Search) putToRest() (position int) {
	last := len(f.awake) - 1
	position = f.awake[last]
	f.awake = f.awake[:last]
	f.isAwake[position] = false
	return position
}

// bestMoveOf tries the job at a position in every place within the reach, and in
// ever fewer beyond. Its step has the best move, or says that none helps.
func bestMoveOf(s *engine.Search, from int) (step engine.Step) {
	current := s.Current.(ability.CutOff)
	sequence := current.Sequence()
	value := current.Value()
	step.Kind = rested
	step.Move.Job = sequence[from]
	step.Before, step.After = value, value
	tries := 0
	try := func(kind models.MoveKind, to int) {
		tries++
		move := sequence.Between(kind, from, to)
		if after := current.TryBelow(move, step.After); after < step.After {
			step.Kind = improved
			step.Move = move
			step.After = after
		}
	}
	near := reach.Int(s)
	farthest := randomHorizon(s, near, len(sequence))
	for _, direction := range [...]int{-1, 1} {
		for distance := 1; distance <= farthest; distance += 1 + s.Rand.IntN(1+distance/near) {
			to := from + direction*distance
			if to < 0 || to >= len(sequence) {
				break
			}
			try(models.Insert, to)
			if distance > 1 { // with its neighbour, a swap is that insertion
				try(models.Swap, to)
			}
		}
	}
	s.Count(tries)
	step.A = float64(tries)
	return step
}

// randomHorizon is twice the reach half of the time, four times a quarter of the time, and so on.
func randomHorizon(s *engine.Search, near, jobs int) int {
	for near < jobs && s.Rand.IntN(2) == 0 {
		near *= 2
	}
	return 2 * near
}

// apply makes a move, and wakes the jobs at and beside its two ends.
func (f *Search) apply(s *engine.Search, move models.Move) {
	s.Apply(move)
	if f.hasKept {
		f.sinceKept = append(f.sinceKept, move)
	}
	for _, position := range [...]int{move.To, move.From, move.To + 1, move.To - 1, move.From + 1, move.From - 1} {
		if position >= 0 && position < len(f.isAwake) && !f.isAwake[position] {
			f.awake = append(f.awake, position)
			f.isAwake[position] = true
		}
	}
}

// keepOrUndo keeps a local optimum, or undoes the kick that led to it.
func (f *Search) keepOrUndo(s *engine.Search) {
	value := s.Current.Value()
	step := engine.Step{Before: f.keptValue, After: value, A: float64(f.failures)}
	f.failures++
	switch {
	case !f.hasKept:
		step.Kind = firstOptimum
	case value < f.keptValue:
		step.Kind = kept
		f.failures = 0
		f.tally[f.aim].paid++
	case value == f.keptValue:
		step.Kind = kept
	case f.failures > patience.Int(s):
		step.Kind = keptAnyway
		f.failures = 0
	default:
		step.Kind = undone
		for _, move := range slices.Backward(f.sinceKept) {
			s.Apply(s.Current.Sequence().Between(move.Kind, move.To, move.From))
		}
	}
	f.sinceKept = f.sinceKept[:0]
	f.keptValue = s.Current.Value()
	f.hasKept = true
	s.Report(step)
}

// Resume wakes every job of the current schedule, to be looked at from left to right.
func (f *Search) Resume(s *engine.Search) {
	f.rules.Skip()
	f.hasKept = false
	f.failures = 0
	n := len(s.Current.Sequence())
	f.isAwake = slices.Repeat([]bool{true}, n)
	f.awake = make([]int, n)
	for k := range f.awake {
		f.awake[k] = n - 1 - k
	}
}

// Begun reports whether the search has a schedule to work on.
func (f *Search) Begun() bool { return f.isAwake != nil }

// Clone implements engine.Method.
func (f *Search) Clone() engine.Method {
	twin := *f
	twin.awake = slices.Clone(f.awake)
	twin.isAwake = slices.Clone(f.isAwake)
	twin.sinceKept = slices.Clone(f.sinceKept)
	return &twin
}
