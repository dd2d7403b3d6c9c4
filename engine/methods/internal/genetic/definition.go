package genetic

import (
	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/breed"
	"tabuloom/engine/methods/internal/part/neighbours"
	"tabuloom/engine/methods/internal/part/show"
	"tabuloom/engine/methods/internal/part/start"
	"tabuloom/models"
)

// Method is the genetic algorithm.
var Method = &engine.Definition{
	Name:     "genetic",
	Summary:  "A genetic algorithm: breeds a population by selection, crossover and mutation.",
	Revision: 1,
	Params: []*engine.Param{breed.Size, breed.Mutation, crossover, selection, pressure, survival, elitism, mutants,
		seeding, breed.Generations, ageing, start.Starts, sections, sectionSize, untilEqual},
	Code: `
P ← {population} members, {seeding}            # start
repeat {generations} times
  pool ← P, chosen by {selection}              # select
  for each pair from the pool
    cross by {crossover}, mutate[[ ({after})]]  # breed
    copy each with one swap                    # mutant mutants=true survival=best
  P ← the children                             # survive survival=children
  P ← the best of P and the children           # survive survival=best
  keep the best member                         # elitism=true survival=children
  stop after {ageing} without a gain           # aged ageing!=0
  stop if all have the same value              # equal ageing!=0 until-equal=true
start anew, or return the best ({best})        # restart
`,
	Gauge:    "diversity",
	Finishes: true,
	New:      func() engine.Method { return new(genetic) },
}

var (
	crossover = engine.Choice("crossover", "How two parents make two children. Sections works on early/late bit strings.",
		"lox", "pmx", "hmx", "jox", "sections").LastChoiceIf(hasBits)
	selection = engine.Choice("selection", "How places in the mating pool are given out.", "sampling", "roulette", "rank")
	pressure  = engine.Real("pressure", "2", 1, 10, "How many places in the pool the best member can expect.").Slider(1, 4)
	survival  = engine.Choice("survival", "Who makes the next generation: the children, or the best of all.",
		"children", "best")
	elitism = engine.Switch("elitism", true, "Keep the best member when no child is as good.").UsedIf(childrenSurvive)
	mutants = engine.Switch("mutants", false, "Each parent also gives a copy of itself with one swap.").UsedIf(bestSurvive)
	seeding = engine.Choice("seeding", "Whether the first generation is all random, or seeded with informed members.",
		"random", "seeded")
	ageing = engine.Int("ageing", "0", 0, 1e9,
		"End a start after this many generations without a better best. 0 is never.").Slider(0, 100)
	untilEqual = engine.Switch("until-equal", true,
		"With ageing, also end a start when all members have the same value.").UsedIf(ages)
	sections = engine.Int("sections", "n/5", 1, 1e6,
		"How many sections two bit strings exchange.").Slider(1, 40).UsedIf(onBits)
	sectionSize = engine.Int("section-size", "2", 1, 1e6, "How many bits a section has.").Slider(1, 10).UsedIf(onBits)
)

func hasBits(problem models.Problem) bool   { return neighbours.Offered(problem, models.Flip) }
func ages(s *engine.Search) bool            { return ageing.Int(s) > 0 }
func onBits(s *engine.Search) bool          { return crossover.Choice(s) == "sections" }
func childrenSurvive(s *engine.Search) bool { return survival.Choice(s) == "children" }
func bestSurvive(s *engine.Search) bool     { return survival.Choice(s) == "best" }

var (
	joined      = &engine.StepKind{Name: "joined", Line: "start", Say: "Member {a} comes from {word}, at {after}."}
	seedWalking = &engine.StepKind{Name: "seeding", Line: "start",
		Say: "Seeding by {word}: {a} of {b} swaps tried, at {after}."}
	seedTaken = &engine.StepKind{Name: "seeding", Line: "start",
		Say: "A further string decodes to {after}, below the mean of {a}: it replaces the worst member, at {before}."}
	seedRefused = &engine.StepKind{Name: "seeding", Line: "start",
		Say: "A further string decodes to {after}, not below both the mean of {a} and the worst, {before}: dropped."}
	bred = &engine.StepKind{Name: "bred", Line: "breed",
		Say: "Parents at {a} and {b}, crossed by {word} with {c} mutated, have a child at {after}."}
	mutated = &engine.StepKind{Name: "mutated", Line: "mutant",
		Say: "A copy of the parent at {before}, with one random change, is {change}."}
	generationDone = breed.GenerationKind("survive")
	restarted      = &engine.StepKind{Name: "restarted", Line: "restart", Restart: true,
		Say: "Start {a}: a new population. The best so far is {best}."}
	agedOut = &engine.StepKind{Name: "finished", Line: "aged",
		Say: "After {a} generations without a gain, the population is spent. The best found is {best}."}
	converged = &engine.StepKind{Name: "finished", Line: "equal",
		Say: "All members have the same value, so the population is spent. The best found is {best}."}
)

func (g *genetic) Inspect(s *engine.Search, view *engine.View) {
	g.starts.Inspect(s, view)
	view.Population = g.View(g.generation, crossover.Choice(s))
	if g.children > 0 {
		g.ShowFamily(view.Population, g.mother, g.father, &g.Members[g.Size+g.children-1])
	}
	if g.Binary {
		show.Bits(s, view)
	}
}
