// Package lrstart builds LR(x) of Liu and Reeves (2001): x greedy sequences of a
// flow shop, each from another first job. See Pan and Ruiz (2012), section 3.1.1.
package lrstart

import (
	"math/rand/v2"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/flow"
	"tabuloom/models"
)

// Builder builds the sequences one at a time, and remembers the best. A copy is
// independent of the original.
type Builder struct {
	// ShowEachJob makes a step of every job that is placed.
	ShowEachJob bool

	built     int
	best      models.Sequence // never written, only replaced
	bestValue models.Value
}

// Built is the number of sequences so far.
func (b *Builder) Built() int { return b.built }

// Next makes the next of x sequences Current, and reports that.
func (b *Builder) Next(s *engine.Search, x int) {
	rank := s.Worker*x + b.built // each worker has x first jobs of its own
	rule := models.Rule{Name: "lr", Build: func(_ *rand.Rand, placed func(models.Sequence, int)) models.Sequence {
		return flow.Shop(s.Problem).LR(rank, placed)
	}}
	sequence := s.Build(rule, b.ShowEachJob)
	value := s.Load(sequence)
	if b.built == 0 || value < b.bestValue {
		b.best, b.bestValue = sequence, value
	}
	b.built++
	first := models.Move{Job: sequence[0]}
	s.Report(engine.Step{Kind: built, Move: first, After: value, A: float64(b.built), B: float64(x)})
}

// ChooseBest makes the best of them Current, and returns the step that says so.
func (b *Builder) ChooseBest(s *engine.Search) engine.Step {
	s.Restore(b.best)
	return engine.Step{Kind: chosen, After: b.bestValue, A: float64(b.built)}
}

var (
	built = &engine.StepKind{Name: "built", Line: "start", AboutJob: true,
		Say: "LR sequence {a} of {b}, which starts with job {job}, gives {after}."}
	chosen = &engine.StepKind{Name: "started", Line: "start",
		Say: "The best of the {a} LR sequences gives {after}."}
)
