package iteratedgreedy

import (
	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/insertion"
	"tabuloom/engine/methods/internal/part/pool"
	"tabuloom/engine/methods/internal/part/rz"
)

// Method is iterated greedy.
var Method = &engine.Definition{
	Name:     "iterated-greedy",
	Summary:  "Iterated greedy: lift a few jobs out, put each back where it costs least, and descend again.",
	Source:   "Ruiz and Stützle, 2007; Pan and Ruiz, 2012",
	Revision: 1,
	Params: []*engine.Param{
		removed, pool.Lambda, pool.Population, rz.Kind, rz.Swaps, insertion.Reach, insertion.Ties, engine.Start,
	},
	Counters: []*engine.Counter{insertion.Scans, pool.Rounds},
	Gauge:    "diversity",
	Code: `
build a first schedule by the {start} rule    # start` + Rounds,
	New: func() engine.Method { return &Search{} },
}

// Rounds is the pseudo-code after the start.
const Rounds = `
repeat:
  pick a member: the better or younger of two # pick population!=1
  lift out {removed} jobs at random           # lift
  put each back where it costs least          # rebuild
  until no job moves:                         # descent=irz
    move each job to its best position        # descend descent=irz
    if none moves, try short swaps            # swap descent=irz swaps!=0
  move each job to its best position          # descend descent=rz
  keep it if no worse, else with exp(−Δ/T)    # accept population=1
  replace the worst if it is the best yet,    # accept population!=1
  or new, better, and as good for diversity   # accept population!=1`

var removed = engine.Int("removed", "8", 1, 1000,
	"How many jobs each perturbation lifts out and puts back (d).").Slider(1, 20)

var (
	lifted = &engine.StepKind{Name: "lifted", Line: "lift", AboutJob: true,
		Say: "Lift job {job} out of position {from}: {a} of {b}."}
	liftedWhole = &engine.StepKind{Name: "lifted", Line: "lift", AboutJob: true,
		Say: "Lift job {job} out of the schedule. Operations now out: {a}."}
	reinsertedOnMachine = &engine.StepKind{Name: "reinserted", Line: "rebuild", AboutJob: true,
		Say: "Of {a} places for job {job}, place {to} on {machine} is cheapest: {after}. Still out: {b}."}
	reinserted = &engine.StepKind{Name: "reinserted", Line: "rebuild", AboutJob: true,
		Say: "Of {a} positions for job {job}, position {to} costs least: {after}. Jobs still out: {b}."}
)
