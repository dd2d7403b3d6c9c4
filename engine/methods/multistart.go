package methods

import (
	"fmt"
	"slices"

	"tabuloom/engine"
	"tabuloom/models"
)

var starts = engine.Int("starts", "1", 1, 1e6, "How many times to search, each time from a new start.").Slider(1, 100)

var (
	restarted = &engine.StepKind{Name: "restarted", Line: "restart", Restart: true,
		Say: "Start {a}: a new random schedule, at {after}. The best so far is {best}."}
	drewBits = &engine.StepKind{Name: "started", Line: "start",
		Say: "Call each job early or late by its own chance. The string decodes to {after}."}
)

// multiStart counts a method's starts, and shares a given limit among them.
type multiStart struct {
	begun int
	from  float64 // the run's progress when this start began
	bits  []bool
}

func (m multiStart) clone() multiStart {
	m.bits = nil
	return m
}

// count notes that another start begins.
func (m *multiStart) count(s *engine.Search) {
	m.begun++
	m.from = s.Progress()
}

// begin makes the first start by the chosen rule, and the later ones at random.
func (m *multiStart) begin(s *engine.Search) {
	m.count(s)
	coded, binary := s.Current.(models.BitCoded)
	binary = binary && s.Neighbourhood() == models.Flip
	step := engine.Step{Kind: restarted, A: float64(m.begun)}
	if m.begun == 1 {
		if !binary || s.Handed() || engine.Start.Int(s) != 0 {
			s.Begin()
			return
		}
		step.Kind = drewBits
	}
	if binary {
		m.bits = append(m.bits[:0], coded.Bits()...)
		coded.DrawBits(m.bits, s.Rand, false)
		step.After = s.Decode(m.bits)
	} else {
		step.After = s.Load(randomOrder(s))
	}
	s.Report(step)
}

// more reports whether another start is to follow.
func (m *multiStart) more(s *engine.Search) bool { return m.begun < starts.Int(s) || s.Continued() }

// portion is the part of a Limited run that this start may use.
func (m *multiStart) portion(s *engine.Search) float64 {
	return max(1-m.from, 1e-9) / float64(max(starts.Int(s)-m.begun+1, 1))
}

// used is how much of that portion has gone, from 0 to 1 or a little more.
func (m *multiStart) used(s *engine.Search) float64 { return (s.Progress() - m.from) / m.portion(s) }

// spent reports whether this start has had its own number of iterations, or
// else its portion of a given limit. The last portion ends with the run.
func (m *multiStart) spent(s *engine.Search, iterations, own int) bool {
	if s.Limited() {
		return m.begun < starts.Int(s) && m.used(s) >= 1
	}
	return iterations >= own && (m.begun < starts.Int(s) || !s.Continued())
}

func (m *multiStart) inspect(s *engine.Search, view *engine.View) {
	if m.begun > 1 || starts.Int(s) > 1 {
		view.Facts = append(view.Facts, countFact("start", m.begun, starts.Int(s)))
	}
}

func countFact(label string, count, of int) engine.Fact {
	if count > of {
		return engine.Fact{Label: label, Text: fmt.Sprint(count)}
	}
	return engine.Fact{Label: label, Text: fmt.Sprintf("%d of %d", count, of)}
}

func randomOrder(s *engine.Search) models.Sequence {
	order := s.Problem.Order()
	order.Shuffle(s.Rand)
	return order
}

// inspectBits shows the string behind the current schedule.
func inspectBits(s *engine.Search, view *engine.View) {
	if coded, ok := s.Current.Clone().(models.BitCoded); ok {
		view.Bits = &engine.Bits{Jobs: coded.BitJobs(), Early: slices.Clone(coded.Bits())}
	}
}
