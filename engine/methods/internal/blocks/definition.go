package blocks

import (
	"slices"
	"strconv"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/pool"
	"tabuloom/internal/ability"
	"tabuloom/models"
)

// Method is the iterated search by blocks.
var Method = &engine.Definition{
	Name:     "auto",
	Summary:  "Iterated search that moves blocks of jobs, and so keeps the short setups within them.",
	Source:   "Subramanian, Battarra and Potts, 2014",
	Revision: 1,
	Params:   []*engine.Param{longest, allowance, kickMoves, pool.Lambda, pool.Population},
	Defaults: engine.Settings{"lambda": "8"},
	Counters: []*engine.Counter{pool.Rounds},
	Gauge:    "diversity",
	Code: `
take the best schedule of the rules           # start
repeat:
  while a job is awake:
    make its blocks' best move, wake the ends # move
    if none helps, let it rest                # rest
  keep it if no worse, else with exp(−Δ/T)    # accept population=1
  let it in if it is new and good enough      # accept population!=1
  pick a member: the better or younger of two # pick population!=1
  move up to {kick} blocks at random          # kick`,
	Suits: suits,
	New:   func() engine.Method { return &search{} },
}

func suits(problem models.Problem) error {
	isWeighted := func(term models.Term) bool { return term.Criterion == models.SumWT || term.Criterion == models.SumWC }
	_, isLine := problem.(ability.Line)
	in := problem.Instance()
	if !isLine || len(in.Machines) > 1 || !in.HasSetups() || !slices.ContainsFunc(problem.Objective(), isWeighted) {
		return ability.OtherProblem("it is set for weighted sums on one machine with setups")
	}
	return nil
}

var (
	longest   = engine.Int("longest", "30", 1, 1000, "The most jobs in a block.").Slider(1, 60)
	allowance = engine.Real("allowance", "0.5", 0, 1000,
		"How much setup time a move of several jobs may add and still be tried, in mean setups.").Slider(0, 6)
	kickMoves = engine.Int("kick", "2", 1, 1000, "The most random blocks that a kick moves.").Slider(1, 10)
)

var (
	improved = &engine.StepKind{Name: "moved", Line: "move", AboutJob: true,
		Say: "The block of {a} from job {job} on goes to position {to}: {change}."}
	kicked = &engine.StepKind{Name: "kicked", Line: "kick", AboutJob: true,
		Say: "A kick. The block of {a} from job {job} on goes to position {to}: {change}."}
	rested = &engine.StepKind{Name: "stays", Line: "rest", AboutJob: true,
		Say: "Of {a} moves of blocks that start or end with job {job}, none helps. It rests until it gets a new neighbour."}
)

func (m *search) Inspect(s *engine.Search, view *engine.View) {
	m.pool.Inspect(s, view, "a kick and descent")
	view.Facts = append(view.Facts, engine.Fact{Label: "jobs awake", Text: strconv.Itoa(len(m.awake))})
}
