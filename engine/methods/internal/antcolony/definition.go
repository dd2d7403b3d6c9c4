package antcolony

import (
	"fmt"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/ladder"
	"tabuloom/engine/methods/internal/part/neighbours"
	"tabuloom/internal/text"
	"tabuloom/models"
)

// Method is the MAX-MIN ant system.
var Method = &engine.Definition{
	Name:     "ant-colony",
	Summary:  "MAX-MIN ant system: ants build schedules along a trail of pheromone, which the best one strengthens.",
	Source:   "Stützle and Hoos, 2000",
	Revision: 1,
	Code: `
τ ← 1; leader ← the {start} order      # start
repeat
  each of {ants} ants builds an order,  # built
    drawing each job by its τ          # place
  s ← the best ant's order             # choose
  descend by the ladder                # pick take climb descend=true
  if s is no worse: leader ← s
  τ loses {evaporation} of itself, to a floor
  the leader's places gain {evaporation}  # lay layer=leader
  the places of s gain {evaporation}      # lay layer=round
  after {patience} idle rounds: τ ← 1     # forget patience!=0
`,
	Params: []*engine.Param{
		evaporation, ants, straying, layers, patience, ladder.Descend, ladder.Rungs, neighbours.Improvement, engine.Start,
	},
	Counters: []*engine.Counter{rounds},
	Suits:    fitsInMemory,
	New:      func() engine.Method { return &colony{} },
}

var (
	evaporation = engine.Real("evaporation", "0.3", 0, 1,
		"The share of the pheromone that is lost each round, and the amount that is laid (ρ). More sharpens the trail sooner.")
	ants     = engine.Int("ants", "5", 1, 10_000, "How many ants build a schedule in each round.").Slider(1, 50)
	straying = engine.Real("straying", "min(n,16)", 0.001, 1e6,
		"Roughly how often an ant leaves a trail that is fully formed. It sets the floor of the pheromone.").Slider(0.1, 100)
	layers = engine.Choice("layer",
		"Which schedule lays pheromone: the best since the trail was fresh, or the round's own.", "leader", "round")
	patience = engine.Int("patience", "100", 0, 1_000_000,
		"After how many rounds without a gain the trail is made fresh. 0 is never.").Slider(0, 300)
	rounds = engine.NewCounter("rounds")
)

var (
	placed = &engine.StepKind{Name: "drawn", Line: "place", AboutJob: true, Columns: [3]string{"chance"},
		Say: "Ant 1 draws {job} for place {to}: pheromone gave it a chance of {a}."}
	built  = &engine.StepKind{Name: "built", Line: "built", Say: "Ant {a} has built an order, which gives {after}."}
	chosen = &engine.StepKind{Name: "chosen", Line: "choose", Say: "All ants are back. Take the best one's order, which gives {after}."}
	laid   = &engine.StepKind{Name: "round", Line: "lay",
		Say: "Pheromone evaporates, and the schedule of {after} lays more on its places."}
	forgotten = &engine.StepKind{Name: "restarted", Line: "forget", Restart: true,
		Say: "Rounds without a gain: {a}. The pheromone is made even again."}
)

// mostPlaces keeps the matrix to 8 MB, and an ant to a few milliseconds.
const mostPlaces = 1000

func fitsInMemory(problem models.Problem) error {
	if places := len(problem.Order()); places > mostPlaces {
		return fmt.Errorf("its pheromone matrix takes sequences of up to %s places, and this one has %s; try vns or iterated-greedy",
			text.Count(mostPlaces), text.Count(int64(places)))
	}
	return nil
}
