package methods

import (
	"math/rand/v2"

	"tabuloom/engine"
	"tabuloom/models"
)

var (
	lrSequences = engine.Int("sequences", "n/m", 1, 100_000,
		"How many sequences are built, each from another first job (x).").Slider(1, 50)

	lrBuilt  = &engine.StepKind{Name: "built", Line: "start", Say: "LR sequence {a} of {b}, which starts with job {job}, gives {after}."}
	lrChosen = &engine.StepKind{Name: "started", Line: "start", Say: "The best of the {a} LR sequences gives {after}."}
)

// lrStarts builds Liu and Reeves's LR(x) a sequence at a time.
type lrStarts struct {
	built int
	best  models.Sequence // never written, only replaced
	value models.Value
	each  bool // report every job placed
}

// next makes the next of x sequences Current. Each worker has x of its own.
func (l *lrStarts) next(s *engine.Search, x int) {
	rule := models.Rule{Name: "lr", Build: func(_ *rand.Rand, placed func(models.Sequence, int)) models.Sequence {
		return flowShopOf(s.Problem).LR(s.Worker*x+l.built, placed)
	}}
	sequence := s.Build(rule, l.each)
	if value := s.Load(sequence); l.built == 0 || value < l.value {
		l.best, l.value = sequence, value
	}
	l.built++
	s.Report(engine.Step{Kind: lrBuilt, Move: models.Move{Job: sequence[0]}, After: s.Current.Value(), A: float64(l.built), B: float64(x)})
}

// choose makes the best of them Current.
func (l *lrStarts) choose(s *engine.Search) engine.Step {
	s.Restore(l.best)
	return engine.Step{Kind: lrChosen, After: l.value, A: float64(l.built)}
}

// lrMethod is LR(x) as a method.
type lrMethod struct{ lrStarts }

func (m *lrMethod) Iterate(s *engine.Search) {
	x := lrSequences.Int(s)
	if s.Continued() {
		x = len(s.Current.Sequence())
	}
	if x = min(x, len(s.Current.Sequence())); m.built < x {
		m.next(s, x)
		return
	}
	s.Finish(m.choose(s))
}

func (m *lrMethod) Clone() engine.Method {
	twin := *m
	return &twin
}
