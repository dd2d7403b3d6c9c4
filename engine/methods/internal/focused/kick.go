package focused

import (
	"math/bits"

	"tabuloom/engine"
	"tabuloom/internal/ability"
	"tabuloom/models"
)

// aim says where a kick goes.
type aim int

const (
	anywhere  aim = iota
	nearStart     // a wait there delays every job
	onPeak
	aims
)

var aimNames = [aims]string{"anywhere", "near the start", "on a maximum"}

func (f *Search) kick(s *engine.Search) {
	kicks.Add(s, 1)
	f.aim = randomAim(s)
	if f.aim == onPeak && !f.pressPeak(s) {
		f.aim = anywhere
	}
	f.tally[f.aim].tried++
	n := len(s.Current.Sequence())
	switch f.aim {
	case anywhere:
		f.shake(s, s.Rand.IntN(n))
	case nearStart:
		f.shake(s, int(anyMagnitude(s, int64(n)))-1)
	}
}

// Kicks counts the kicks so far.
func (f *Search) Kicks() (count int) {
	for _, tally := range f.tally {
		count += tally.tried
	}
	return count
}

// randomAim gives one kick in eight to each special aim that the problem has a use for.
func randomAim(s *engine.Search) aim {
	switch drawn := s.Rand.IntN(8); {
	case drawn == 0 && s.Problem.(ability.OneMachine).HasPeaks():
		return onPeak
	case drawn == 1 && s.Problem.(ability.OneMachine).HasReleases():
		return nearStart
	}
	return anywhere
}

// anyMagnitude draws a number from 1 to most, of each order of magnitude equally often.
func anyMagnitude(s *engine.Search, most int64) int64 {
	power := s.Rand.IntN(bits.Len64(uint64(most)))
	return 1 + s.Rand.Int64N(min(2<<power, most))
}

// shake makes random moves around a position.
func (f *Search) shake(s *engine.Search, centre int) {
	radius := 1 + int(anyMagnitude(s, 16))
	first, last := max(centre-radius, 0), min(centre+radius, len(s.Current.Sequence())-1)
	width := last - first + 1
	for range 1 + s.Rand.IntN(kickMoves.Int(s)) {
		from := s.Rand.IntN(width)
		to := (from + 1 + s.Rand.IntN(max(width-1, 1))) % width
		kind := [...]models.MoveKind{models.Swap, models.Insert}[s.Rand.IntN(2)]
		move := s.Current.Sequence().Between(kind, first+from, first+to)
		f.force(s, engine.Step{Kind: shaken, Move: move, Word: aimNames[f.aim]})
	}
}

// pressPeak lowers a maximum by moving every job that exceeds a ceiling just far
// enough. No single move does that while several jobs are near the top.
func (f *Search) pressPeak(s *engine.Search) (moved bool) {
	const mostMoves, mostJobLengths = 40, 50
	current := s.Current.(ability.Peaked)
	criterion := randomMaximum(s)
	_, height := current.Peak(criterion)
	if height == 0 {
		return false
	}
	deepest := 1 + mostJobLengths*current.Makespan()/int64(len(s.Current.Sequence()))
	ceiling := height - anyMagnitude(s, min(height, deepest))
	inUnits := float64(ceiling) / float64(s.Problem.Instance().TimeScale)
	for range mostMoves {
		from, height := current.Peak(criterion)
		to := current.NearestUnder(criterion, from, ceiling)
		if height <= ceiling || to == from {
			break
		}
		move := s.Current.Sequence().Between(models.Insert, from, to)
		f.force(s, engine.Step{Kind: pressed, Move: move, Word: criterion.String(), A: inUnits})
		moved = true
	}
	return moved
}

// randomMaximum draws a Tmax, Vmax or Emax from an objective that has one.
func randomMaximum(s *engine.Search) models.Criterion {
	objective := s.Problem.Objective()
	for {
		criterion := objective[s.Rand.IntN(len(objective))].Criterion
		if criterion.IsMax() && criterion != models.Cmax {
			return criterion
		}
	}
}

// force makes the step's move whatever it costs, and reports the step.
func (f *Search) force(s *engine.Search, step engine.Step) {
	step.Before = s.Current.Value()
	f.apply(s, step.Move)
	step.After = s.Current.Value()
	s.Count(1)
	s.Report(step)
}
