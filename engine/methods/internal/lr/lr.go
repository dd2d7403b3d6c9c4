// Package lr is the heuristic LR(x) of Liu and Reeves (2001), as a method of its own.
package lr

import (
	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/flow"
	"tabuloom/engine/methods/internal/part/lrstart"
)

type heuristic struct{ builder lrstart.Builder }

// Iterate builds one sequence. After the last, it keeps the best.
func (h *heuristic) Iterate(s *engine.Search) {
	jobs := len(s.Current.Sequence())
	x := min(sequences.Int(s), jobs)
	if s.Continued() {
		x = jobs // asked for more, it tries every first job
	}
	if h.builder.Built() < x {
		h.builder.Next(s, x)
		return
	}
	s.Finish(h.builder.ChooseBest(s))
}

func (h *heuristic) Clone() engine.Method { return &heuristic{h.builder} }

var sequences = engine.Int("sequences", "n/m", 1, 100_000,
	"How many sequences are built, each from another first job (x).").Slider(1, 50)

// Method is LR(x) as Pan and Ruiz use it.
var Method = &engine.Definition{
	Name:     "pan-ruiz-lr",
	Summary:  "LR(x), the start of Pan and Ruiz's methods: the best of x greedy sequences.",
	Source:   "Liu and Reeves, 2001; Pan and Ruiz, 2012",
	Revision: 1,
	Params:   []*engine.Param{sequences},
	Code: `
rank the jobs by idle time and completion time
for each of the first {sequences} as the first job:
  append the best ranked job until none is left # start
keep the best sequence`,
	Finishes: true,
	Suits:    flow.Only("LR ranks jobs by the idle time that they cause in a flow shop", "construct"),
	New:      func() engine.Method { return &heuristic{lrstart.Builder{ShowEachJob: true}} },
}
