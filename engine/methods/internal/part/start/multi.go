// Package start has the ways in which a search begins: several times over, from
// a random order, or from the best of the problem's rules.
package start

import (
	"slices"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/adjacent"
	"tabuloom/engine/methods/internal/part/neighbours"
	"tabuloom/engine/methods/internal/part/show"
	"tabuloom/models"
)

// Starts is the parameter that a method with a Multi lists.
var Starts = engine.Int("starts", "1", 1, 1e6, "How many times to search, each time from a new start.").Slider(1, 100)

// Prepare is the parameter that a method lists if it calls Begin.
var Prepare = engine.Choice("prepare",
	"Improve each start by adjacent swaps first. With decode, later starts come from early/late bits where those exist.",
	"off", "descend", "decode").UsedIf(adjacent.Possible)

var (
	restarted = &engine.StepKind{Name: "restarted", Line: "restart", Restart: true,
		Say: "Start {a}: a new random schedule, at {after}. The best so far is {best}."}
	drewBits = &engine.StepKind{Name: "started", Line: "start",
		Say: "Call each job early or late by its own chance. The string decodes to {after}."}
	prepared = &engine.StepKind{Name: "prepared", Line: "prepare", Verdict: engine.Taken,
		Say: "Prepare the start by adjacent swaps. {move}: {change}."}
)

// Multi counts a method's starts, and shares a given limit among them. A copy
// is independent of the original.
type Multi struct {
	begun int
	from  float64 // the run's progress when this start began
}

// Begin makes the first start by the chosen rule, and the later ones at random.
// It then prepares the start, if that is asked for.
func (m *Multi) Begin(s *engine.Search) {
	m.Count(s)
	m.load(s)
	if Prepare.Choice(s) != "off" && adjacent.Possible(s) {
		adjacent.DescendLookingBack(s, prepared)
	}
}

func (m *Multi) load(s *engine.Search) {
	_, coded := s.Current.(models.BitCoded)
	onBits := coded && s.Neighbourhood() == models.Flip
	decodes := Prepare.Choice(s) == "decode" && neighbours.Offered(s.Problem, models.Flip)
	atRandom := engine.Start.Int(s) == 0 && !s.Handed() // a problem's first rule is the random one
	switch {
	case m.begun > 1 && (onBits || decodes):
		s.Report(engine.Step{Kind: restarted, A: float64(m.begun), After: s.Decode(randomBits(s))})
	case m.begun > 1:
		s.Report(engine.Step{Kind: restarted, A: float64(m.begun), After: s.Load(RandomOrder(s))})
	case onBits && atRandom:
		s.Report(engine.Step{Kind: drewBits, A: float64(m.begun), After: s.Decode(randomBits(s))})
	default:
		s.Begin()
	}
}

// Count notes that another start begins. It is for a method that makes its own
// starts, in place of Begin.
func (m *Multi) Count(s *engine.Search) {
	m.begun++
	m.from = s.Progress()
}

// Begun is the number of the present start, and 0 before the first.
func (m *Multi) Begun() int { return m.begun }

// More reports whether another start is to follow.
func (m *Multi) More(s *engine.Search) bool { return m.begun < Starts.Int(s) || s.OpenEnded() }

// MoreAskedFor is More for a method that no limit can prolong, such as a descent.
func (m *Multi) MoreAskedFor(s *engine.Search) bool { return m.begun < Starts.Int(s) || s.Continued() }

// Portion is the part of a Limited run that this start may use.
func (m *Multi) Portion(s *engine.Search) float64 {
	startsLeft := max(Starts.Int(s)-m.begun+1, 1)
	return max(1-m.from, 1e-9) / float64(startsLeft)
}

// Used is how much of that portion has gone, from 0 to 1 or a little more.
func (m *Multi) Used(s *engine.Search) float64 {
	if m.from == 0 && m.begun >= Starts.Int(s) {
		return s.Progress() // the only start has it all; this spares every step two divisions
	}
	return (s.Progress() - m.from) / m.Portion(s)
}

// PortionSpent reports whether this start of a Limited run has had its portion.
// The last portion ends with the run.
func (m *Multi) PortionSpent(s *engine.Search) bool { return m.begun < Starts.Int(s) && m.Used(s) >= 1 }

// Spent reports whether this start has had its portion of a given limit, or
// without one, the method's own number of iterations.
func (m *Multi) Spent(s *engine.Search, iterations, own int) bool {
	if s.Limited() {
		return m.PortionSpent(s)
	}
	return iterations >= own && (m.begun < Starts.Int(s) || !s.OpenEnded())
}

// Inspect shows which start this is, if there are several.
func (m *Multi) Inspect(s *engine.Search, view *engine.View) {
	if m.begun > 1 || Starts.Int(s) > 1 {
		view.Facts = append(view.Facts, show.Count("start", m.begun, Starts.Int(s)))
	}
}

// RandomOrder returns a new sequence, in which every order is as likely.
func RandomOrder(s *engine.Search) models.Sequence {
	order := s.Problem.Order()
	order.Shuffle(s.Rand)
	return order
}

func randomBits(s *engine.Search) []bool {
	coded := s.Current.(models.BitCoded)
	bits := slices.Clone(coded.Bits())
	coded.DrawBits(bits, s.Rand, false)
	return bits
}
