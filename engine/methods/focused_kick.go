package methods

import (
	"math/bits"
	"sort"

	"tabuloom/engine"
	"tabuloom/internal/onemachine"
	"tabuloom/models"
)

// focusKind says where a kick of the focused search aims.
type focusKind int

const (
	focusAnywhere focusKind = iota
	focusOnStart            // a wait there delays every job
	focusOnPeak
	focusKinds
)

var focusKindNames = [focusKinds]string{"anywhere", "near the start", "on a maximum"}

var (
	focusShaken  = &engine.StepKind{Name: "kicked", Line: "kick", Say: "A kick {word}. {move}: {change}."}
	focusPressed = &engine.StepKind{Name: "kicked", Line: "press", Say: "Press {word} down to {a}: job {job} is above that. {move}: {change}."}
)

func (m *focusedSearch) kick(s *engine.Search) {
	n := len(m.costs.Jobs)
	kicksMade.Add(s, 1)
	m.kind = m.drawKind(s)
	if m.kind == focusOnPeak && !m.press(s) {
		m.kind = focusAnywhere
	}
	m.tally[m.kind].tried++
	switch m.kind {
	case focusAnywhere:
		m.shake(s, s.Rand.IntN(n))
	case focusOnStart:
		m.shake(s, int(anyMagnitude(s, int64(n)))-1)
	}
}

func (m *focusedSearch) kicks() (count int) {
	for _, tally := range m.tally {
		count += tally.tried
	}
	return count
}

func (m *focusedSearch) drawKind(s *engine.Search) focusKind {
	switch draw := s.Rand.IntN(8); {
	case draw == 0 && m.costs.HasPeaks:
		return focusOnPeak
	case draw == 1 && m.costs.HasReleases:
		return focusOnStart
	}
	return focusAnywhere
}

// anyMagnitude draws a number from 1 to most, of each order of magnitude equally often.
func anyMagnitude(s *engine.Search, most int64) int64 {
	return 1 + s.Rand.Int64N(min(2<<s.Rand.IntN(bits.Len64(uint64(most))), most))
}

// shake makes random moves around a position.
func (m *focusedSearch) shake(s *engine.Search, centre int) {
	radius := 1 + int(anyMagnitude(s, 16))
	first, last := max(centre-radius, 0), min(centre+radius, len(m.costs.Jobs)-1)
	for range 1 + s.Rand.IntN(focusKick.Int(s)) {
		from := s.Rand.IntN(last - first + 1)
		to := (from + 1 + s.Rand.IntN(max(last-first, 1))) % (last - first + 1)
		kind := [...]models.MoveKind{models.Swap, models.Insert}[s.Rand.IntN(2)]
		m.force(s, engine.Step{Kind: focusShaken, Move: s.Current.Sequence().Between(kind, first+from, first+to), Word: focusKindNames[m.kind]})
	}
}

// press lowers a maximum by moving every job that exceeds a cap just far enough.
// No single move does that while several jobs are near the top.
func (m *focusedSearch) press(s *engine.Search) (moved bool) {
	const mostMoves = 40
	current, objective := s.Current.(onemachine.Solution), s.Problem.Objective()
	c := objective[s.Rand.IntN(len(objective))].Criterion
	for !c.IsMax() || c == models.Cmax {
		c = objective[s.Rand.IntN(len(objective))].Criterion
	}
	peak := func() (int, *onemachine.Job, int64) {
		at := current.Peak(c)
		job := &m.costs.Jobs[current.Sequence()[at]]
		return at, job, onemachine.Peaks{}.With(job, current.End(at)).Of(c)
	}
	_, _, height := peak()
	if height == 0 {
		return false
	}
	n := len(m.costs.Jobs)
	limit := height - anyMagnitude(s, min(height, 1+50*current.End(n-1)/int64(n)))
	for range mostMoves {
		from, job, height := peak()
		var to int
		if c == models.Emax {
			to = from + sort.Search(n-1-from, func(k int) bool { return job.Wanted-current.End(from+k) <= limit })
		} else {
			to = sort.Search(from, func(k int) bool { return job.End(current.End(k))-job.Due > limit })
		}
		if height <= limit || to == from {
			break
		}
		m.force(s, engine.Step{Kind: focusPressed, Move: current.Sequence().Between(models.Insert, from, to), Word: c.String(),
			A: float64(limit) / float64(s.Problem.Instance().TimeScale)})
		moved = true
	}
	return moved
}

func (m *focusedSearch) force(s *engine.Search, step engine.Step) {
	step.Before = s.Current.Value()
	m.apply(s, step.Move)
	step.After = s.Current.Value()
	s.Count(1)
	s.Report(step)
}
