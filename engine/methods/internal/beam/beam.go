// Package beam is the iterative beam search of Libralesso, Focke, Secardin and
// Jost (2022), for the permutation flow shop.
package beam

import (
	"strconv"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/flow"
	"tabuloom/engine/methods/internal/part/show"
	"tabuloom/internal/ability"
	"tabuloom/models"
)

// Search is the method's state. The zero value is ready to start.
type Search struct {
	// OnlyNewBest leaves Current alone at the end of a round that found no new best.
	OnlyNewBest bool

	beam     ability.Beam
	inRound  bool
	children int  // scored at this level
	newBest  bool // the last round found one
	widths   widthPlan
}

// Iterate does a level of these loops, or part of one if the beam is wide:
//
//	repeat:
//		beam ← the empty sequence
//		until the sequences are complete:
//			for each sequence: score it with each job that it lacks
//			beam ← the best of those children, as many as the width
//		keep the best sequence, and widen the beam
func (m *Search) Iterate(s *engine.Search) {
	switch {
	case !m.inRound:
		m.beginRound(s)
	case m.beam.Depth() < len(s.Current.Sequence()):
		if m.scoreChildren(s) {
			m.keepBestChildren(s)
		}
	default:
		m.endRound(s)
		m.keepLeader(s)
	}
}

func (m *Search) beginRound(s *engine.Search) {
	if m.beam == nil {
		m.beam = flow.Shop(s.Problem).NewBeam()
	}
	m.beam.Start(s.Rand, noise.Real(s))
	roundWidth := m.widths.beginRound(s, m.beam)
	m.inRound = true
	m.children = 0
	m.newBest = false
	rounds.Add(s, 1)
	step := engine.Step{Kind: roundBegun, A: float64(rounds.Count(s)), B: float64(roundWidth)}
	s.ReportPartial(step, models.Sequence{})
}

// scoreChildren scores some more of the level's children. Unless those were the
// last, that is a step of its own.
func (m *Search) scoreChildren(s *engine.Search) (allScored bool) {
	if m.children == 0 {
		m.beam.Open(levelWidth(s, m.beam))
	}
	_, best := s.Best()
	children, waiting := m.beam.Expand(best)
	s.Count(children)
	m.children += children
	if waiting == 0 {
		return true
	}
	step := engine.Step{Kind: scored, A: float64(m.beam.Depth() + 1), B: float64(children), C: float64(waiting)}
	s.ReportPartial(step, m.beam.Leader())
	return false
}

// keepBestChildren goes down a level. The round ends early if no child could beat the best.
func (m *Search) keepBestChildren(s *engine.Search) {
	m.beam.Advance()
	level := float64(m.beam.Depth())
	if m.beam.Size() == 0 {
		m.endRound(s)
		s.Report(engine.Step{Kind: boundedOut, A: level})
		return
	}
	step := engine.Step{Kind: levelDone, A: level, B: float64(m.beam.Size()), C: float64(m.children)}
	step.Move.Job, step.After = m.beam.Node(0)
	m.children = 0
	s.ReportPartial(step, m.beam.Leader())
}

func (m *Search) endRound(s *engine.Search) {
	m.inRound = false
	m.widths.widen(s, m.beam)
}

// keepLeader makes the best of the complete sequences Current.
func (m *Search) keepLeader(s *engine.Search) {
	_, best := s.Best()
	value := s.Problem.Evaluate(m.beam.Leader())
	m.newBest = value < best
	if m.newBest || !m.OnlyNewBest {
		s.Restore(m.beam.Leader())
	}
	s.Report(engine.Step{Kind: completed, After: value})
}

// InRound reports whether a round is under way.
func (m *Search) InRound() bool { return m.inRound }

// FoundNewBest reports whether a round has just ended with the best sequence so far.
func (m *Search) FoundNewBest() bool { return m.newBest }

// Resume has nothing to do: an edit can only lower the value to beat.
func (m *Search) Resume(*engine.Search) {}

// Clone returns a *Search.
func (m *Search) Clone() engine.Method {
	twin := *m
	if m.beam != nil {
		twin.beam = m.beam.Clone()
	}
	return &twin
}

// Bytes is about the size of a Clone.
func (m *Search) Bytes() int {
	if m.beam == nil {
		return 0
	}
	return m.beam.Bytes()
}

// Inspect shows the most promising sequences.
func (m *Search) Inspect(s *engine.Search, view *engine.View) {
	const mostShown = 24
	view.Bars = &engine.Bars{Title: "Beam: last job, flowtime so far"}
	if flow.Shop(s.Problem).MinimisesMakespan() {
		view.Bars.Title = "Beam: last job, bound"
	}
	if m.beam == nil || m.beam.Depth() == 0 {
		return
	}
	for i := range min(m.beam.Size(), mostShown) {
		lastJob, value := m.beam.Node(i)
		bar := engine.Bar{Label: s.Problem.Instance().JobLabel(lastJob), Value: s.Units(value), Marked: i == 0}
		view.Bars.Bars = append(view.Bars.Bars, bar)
	}
	view.Facts = append(view.Facts,
		show.Count("level", m.beam.Depth(), len(s.Current.Sequence())),
		engine.Fact{Label: "sequences", Text: strconv.Itoa(m.beam.Size())})
}
