// Late is tabuloom with one more method: late acceptance hill climbing.
package main

import (
	"slices"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/models"
	"tabuloom/tui/app"
)

var memory = engine.Int("memory", "50", 1, 1e6, "How many steps back a move is compared.").Slider(1, 5000)

var (
	taken   = &engine.StepKind{Line: "take", Verdict: engine.Taken, Say: "{move}: {change}; it was {a} back then. Taken."}
	refused = &engine.StepKind{Line: "keep", Verdict: engine.Refused, Say: "{move}: {change}, and above the {a} of back then. Refused."}
)

type lateAcceptance struct{ past []models.Value } // oldest first

func (m *lateAcceptance) Iterate(s *engine.Search) {
	if len(m.past) == 0 {
		s.Begin()
	}
	now, move := s.Current.Value(), s.RandomMove()
	m.past = append(m.past[max(len(m.past)+1-memory.Int(s), 0):], now)
	step := engine.Step{Kind: refused, Move: move, Before: now, After: s.Try(move), A: s.Units(m.past[0])}
	if step.After <= max(now, m.past[0]) {
		step.Kind = taken
		s.Apply(move)
	}
	s.Report(step)
}

func (m *lateAcceptance) Clone() engine.Method { return &lateAcceptance{slices.Clone(m.past)} }

func main() {
	methods.Register(&engine.Definition{
		Name: "late", Summary: "Late acceptance: takes what is no worse than some steps ago.", Source: "Burke and Bykov, 2017",
		Params: []*engine.Param{memory, engine.Neighbourhood, engine.Start},
		Code: `
s ← the {start} order                      # start
repeat: s′ ← a random neighbour
  if no worse than now or {memory} steps ago
    s ← s′                                 # take
  else keep s                              # keep`,
		New: func() engine.Method { return &lateAcceptance{} },
	})
	app.Main()
}
