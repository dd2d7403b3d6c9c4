package tabu

import (
	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/intensify"
	"tabuloom/engine/methods/internal/part/neighbours"
	"tabuloom/engine/methods/internal/part/start"
	"tabuloom/models"
)

// Method is tabu search.
var Method = &engine.Definition{
	Name:     "tabu",
	Summary:  "Tabu search: takes the best move that does not undo a recent one.",
	Source:   "Glover, 1989",
	Revision: 2,
	Earlier:  map[int]engine.Settings{1: {"grow": "false", "improvement": "best", "tenure": "7", "iterations": "1000"}},
	Code: `
s ← the {start} order                    # start
improve s by adjacent swaps              # prepare prepare!=off
repeat {iterations} times
  try the {neighbourhood} neighbours       # pick sample=auto grow=false
  try ever more {neighbourhood} neighbours # pick sample=auto grow=true
  try {sample} {neighbourhood} neighbours  # pick sample!=auto
  skip those that are tabu[[ ({b})]]      # blocked
  …unless they beat the best             # aspire aspiration=best
  …unless they beat their entry          # aspire aspiration=entry
  s ← the best of the rest[[ ({after})]]  # move improvement=best
  s ← the first better, else the best    # move improvement=first
  for {tenure} iterations, forbid
    flipping that job again              # neighbourhood=flip
    moving that job again                # forbid=job neighbourhood!=flip neighbourhood!=full neighbourhood!=reduced
    swapping that pair back              # forbid=job neighbourhood=full
    swapping that pair back              # forbid=job neighbourhood=reduced
    swapping that pair back              # forbid=pair neighbourhood!=flip
    that job's old position              # forbid=position neighbourhood!=flip
  after a rise and a fall: descend       # intensify intensify!=off
  after {diversify} flat moves: jump far # diversify diversify!=0 neighbourhood!=n7 neighbourhood!=full neighbourhood!=reduced
start anew, or return the best ({best})  # restart
`,
	Params: []*engine.Param{
		tenure, aspiration, engine.Neighbourhood, improvement, forbid, sample, grow, diversify, intensify.Mode,
		iterations, engine.Start, start.Starts, start.Prepare, intensify.LookBack,
	},
	Cases: []engine.Case{{
		On:       "a large instance, except for a job shop's makespan",
		Applies:  hasManyNeighbours,
		Defaults: engine.Settings{"grow": "true", "improvement": "first", "tenure": "2", "iterations": "5000"},
	}},
	Finishes: true,
	MayCycle: true,
	New:      func() engine.Method { return &tabuSearch{} },
}

// hasManyNeighbours reports a problem on which a look at them all is too much to pay for one move.
func hasManyNeighbours(problem models.Problem) bool {
	return neighbours.Large(problem) && !neighbours.Offered(problem, models.Block)
}

var (
	improvement = neighbours.ImprovementBy("best")
	tenure      = engine.Int("tenure", "7", 0, 1e4,
		"For how many iterations a move stays on the tabu list.").Slider(0, 40)
	forbid = engine.Choice("forbid",
		"What a move makes tabu. job: moving it again; pair: swapping it back; position: the job's old one. "+
			"After a change of machine, pair and position forbid the way back.",
		"job", "pair", "position").UsedIf(hasPositions)
	aspiration = engine.Choice("aspiration",
		"Lets a tabu move through. best: if it beats the best; entry: if it beats the cost when listed; none: never.",
		"best", "entry", "none")
	sample = engine.Int("sample", engine.Auto, 1, 1e9,
		"Random neighbours tried in an iteration. Auto is all, up to 2,000, unless they are to grow.").Slider(1, 5000)
	grow = engine.Switch("grow", false,
		"Try 10 random neighbours at first, and in the end a third of all: the search roams, and then settles.").UsedIf(sample.IsAuto)
	iterations = engine.Int("iterations", "1000", 1, 2e9,
		"How many moves one start makes.").Slider(10, 1e5)
	diversify = engine.Int("diversify", "n/3", 0, 1e6,
		"After this many moves in a row that change nothing, force a far one. 0 is never.").Slider(0, 50).UsedIf(canDiversify)
)

var (
	moved           = movedKind("")
	movedAndForbade = [...]*engine.StepKind{
		byJob:      movedKind("; job {job} is now tabu{word}"),
		byPair:     movedKind("; swapping {job} and {other} back is now tabu{word}"),
		byPosition: movedKind("; place {c}{word} is now tabu for job {job}"),
	}
	movedToStay  = movedKind("; job {job} must now stay on {machine}")
	movedForGood = movedKind("; going back to {origin} is now tabu for job {job}")
	aspired      = &engine.StepKind{Name: "aspired", Line: "aspire", Verdict: engine.Taken,
		Say: "{move}: {change}. It is tabu, but {after} beats its aspiration value: taken."}
	blocked = &engine.StepKind{Name: "blocked", Line: "blocked",
		Say: "All {a} moves tried are tabu. The search waits for an entry to expire."}
	noNeighbours = &engine.StepKind{Name: blocked.Name, Line: "blocked",
		Say: "This schedule has no neighbour to try, so the search stays where it is."}
	diversified = &engine.StepKind{Name: "diversified", Line: "diversify", Verdict: engine.Taken,
		Say: "{c} moves in a row changed nothing, so force a far one. {move}: {change}."}
	finished = &engine.StepKind{Name: "finished", Line: "restart",
		Say: "The last iteration is done. The best found is {best}."}
)

func movedKind(consequence string) *engine.StepKind {
	return &engine.StepKind{Name: "moved", Line: "move", Verdict: engine.Taken,
		Say: "{move}: {change}, the best allowed of {a} tried ({b} tabu). Taken" + consequence + "."}
}
