package ils

import (
	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/insertion"
	"tabuloom/engine/methods/internal/part/pool"
	"tabuloom/engine/methods/internal/part/rz"
)

// Method is iterated local search.
var Method = &engine.Definition{
	Name:     "ils",
	Summary:  "Iterated local search: shake a local optimum with a few random moves, and descend again.",
	Source:   "Lourenço, Martin and Stützle, 2010; Pan and Ruiz, 2012",
	Revision: 1,
	Params: []*engine.Param{
		shifts, pool.Lambda, pool.Population, rz.Kind, rz.Swaps, insertion.Reach, insertion.Ties, engine.Start,
	},
	Counters: []*engine.Counter{insertion.Scans, pool.Rounds},
	Gauge:    "diversity",
	Code: `
build a first schedule by the {start} rule    # start
repeat:
  pick a member: the better or younger of two # pick population!=1
  move {shifts} jobs to random positions      # shake
  until no job moves:                         # descent=irz
    move each job to its best position        # descend descent=irz
    if none moves, try short swaps            # swap descent=irz swaps!=0
  move each job to its best position          # descend descent=rz
  keep it if no worse, else with exp(−Δ/T)    # accept population=1
  replace the worst if it is the best yet,    # accept population!=1
  or new, better, and as good for diversity   # accept population!=1`,
	New: func() engine.Method { return &search{} },
}

var shifts = engine.Int("shifts", "2", 1, 1000,
	"How many jobs each perturbation moves at random (γ). "+
		"Too few and the descent undoes them; too many and it is a restart.").Slider(1, 12)

var shifted = &engine.StepKind{Name: "shaken", Line: "shake", Say: "Shake {a} of {b}. {move}: {change}."}
