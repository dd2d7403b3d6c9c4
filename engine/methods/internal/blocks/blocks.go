// Package blocks is what auto runs for weighted sums on one machine with setups:
// an iterated search that moves neighbouring jobs together, and so keeps the short
// setups between them (Subramanian, Battarra and Potts, 2014).
package blocks

import (
	"slices"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/pool"
	"tabuloom/engine/methods/internal/part/start"
	"tabuloom/internal/ability"
	"tabuloom/models"
)

// Iterate looks at one job that is awake. When all rest, it judges the round and begins the next.
func (m *search) Iterate(s *engine.Search) {
	switch {
	case !m.rules.Done():
		m.rules.Next(s)
	case !m.begun:
		m.Resume(s)
		m.improve(s)
	case len(m.awake) > 0:
		m.improve(s)
	default:
		m.pool.Judge(s)
		m.pool.Pick(s)
		for range 1 + s.Rand.IntN(kickMoves.Int(s)) {
			m.kick(s)
		}
	}
}

type search struct {
	rules start.RuleTrial
	pool  pool.Pool
	begun bool
	awake []int           // jobs; the first is looked at next
	moved models.Sequence // scratch

	meanSetup float64 // worked out by Resume
}

// improve makes the best move of a block that starts or ends with the next job, if any helps.
func (m *search) improve(s *engine.Search) {
	job := m.awake[0]
	m.awake = slices.Delete(m.awake, 0, 1)
	at := slices.Index(s.Current.Sequence(), job)
	mostAdded := int64(allowance.Real(s) * m.meanSetup)
	move, _, tried := s.Current.(ability.BlockMover).BestBlockMove(at, longest.Int(s), mostAdded)
	s.Count(tried)
	if move.Length == 0 {
		s.Report(engine.Step{Kind: rested, Move: models.Move{Job: job}, A: float64(tried)})
		return
	}
	m.apply(s, move, improved)
}

// kick moves a random block to a random gap.
func (m *search) kick(s *engine.Search) {
	n := len(s.Current.Sequence())
	if n < 2 {
		return
	}
	move := ability.BlockMove{Length: 1 + s.Rand.IntN(min(longest.Int(s), n-1))}
	move.From = s.Rand.IntN(n - move.Length + 1)
	move.Gap = s.Rand.IntN(n - move.Length)
	if move.Gap >= move.From {
		move.Gap += move.Length + 1
	}
	s.Count(1)
	m.apply(s, move, kicked)
}

// apply makes a move, wakes the jobs that get a new neighbour, and reports that.
func (m *search) apply(s *engine.Search, move ability.BlockMove, kind *engine.StepKind) {
	m.moved = append(m.moved[:0], s.Current.Sequence()...)
	first, beyond := move.Span()
	for _, at := range [...]int{first - 1, first, move.Cut() - 1, move.Cut(), beyond - 1, beyond} {
		if at >= 0 && at < len(m.moved) && !slices.Contains(m.awake, m.moved[at]) {
			m.awake = append(m.awake, m.moved[at])
		}
	}
	step := engine.Step{Kind: kind, Before: s.Current.Value(), A: float64(move.Length)}
	step.Move = models.Move{Job: m.moved[move.From], From: move.From, To: min(move.Gap, beyond-move.Length)}
	move.Apply(m.moved)
	s.Restore(m.moved)
	step.After = s.Current.Value()
	s.Report(step)
}

// Resume wakes every job of the current schedule.
func (m *search) Resume(s *engine.Search) {
	m.rules.Skip()
	m.pool.Resume(s)
	m.begun = true
	m.awake = append(m.awake[:0], s.Current.Sequence()...)
	m.meanSetup = s.Problem.(ability.Line).MeanSetup()
}

func (m *search) Clone() engine.Method {
	return &search{rules: m.rules, pool: m.pool.Clone(), begun: m.begun, awake: slices.Clone(m.awake), meanSetup: m.meanSetup}
}
