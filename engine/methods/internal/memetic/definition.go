package memetic

import (
	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/breed"
	"tabuloom/internal/ability"
)

// Method is memetic.
var Method = &engine.Definition{
	Name:     "memetic",
	Summary:  "A memetic algorithm: breeds a population, and every child climbs to a local optimum.",
	Source:   "Moscato, 1989",
	Revision: 1,
	Params: []*engine.Param{
		breed.Size, engine.Neighbourhood, usesBound, reschedule, climbing, effort,
		crossover, breed.Mutation, decodes, distinct, breed.Generations, engine.Start,
	},
	Defaults: engine.Settings{"population": "20", "generations": "100"},
	Counters: []*engine.Counter{generatedCount, discardedCount, evaluatedCount},
	Code: `
P ← {population} members, each climbed      # start
repeat {generations} times                  # generation
  for each random pair from P
    cross by {crossover}[[ ({after})]]      # breed
    climb each child: for {neighbourhood} moves
      skip if its bound is no better        # discard bound=true
      evaluate it[[ ({after})]]             # evaluate
      take the first that is better         # take climbing=simple
      take the best, if it is better        # take climbing=steepest
    until none is better                    # summit
    keep the best two of the four           # survive
return the best ({best})                    # restart
`,
	Gauge:    "diversity",
	Finishes: true,
	New:      func() engine.Method { return &memetic{} },
}

// The parameters of breeding.
var (
	crossover = engine.Choice("crossover", "How two parents make two children.", "jox", "lox", "pmx", "hmx")
	decodes   = engine.Switch("decode", true,
		"Read a job shop's child as priorities for Giffler and Thompson's algorithm.").UsedIf(hasDecoder)
	distinct = engine.Switch("distinct", true,
		"Two of equal value both survive only if all four are equal. It keeps the population diverse.")
)

// The parameters of the climb, and its counts of neighbours.
var (
	climbing  = engine.Choice("climbing", "Take the first better neighbour, or the best of all.", "simple", "steepest")
	usesBound = engine.Switch("bound", true,
		"Discard a neighbour, unevaluated, when a lower bound shows that it is no better.").UsedIf(movesOnMachines)
	reschedule = engine.Choice("reschedule",
		"Work out a neighbour's start times from the move onwards, or all of them.", "incremental", "full").UsedIf(movesOnMachines)
	effort = engine.Int("effort", "5000", 1, 2e9,
		"The most neighbours that one climb tries, among moves on the sequence.").Slider(10, 1e6).UsedIf(movesOnSequence)

	generatedCount = engine.NewCounter("generated")
	discardedCount = engine.NewCounter("discarded")
	evaluatedCount = engine.NewCounter("evaluated")
)

// These two go by the number of the choice, which is quicker on every step than its word.
func takesFirst(s *engine.Search) bool    { return climbing.Int(s) == 0 }
func isIncremental(s *engine.Search) bool { return reschedule.Int(s) == 0 }

func movesOnMachines(s *engine.Search) bool { return s.Neighbourhood().OnMachine() }
func movesOnSequence(s *engine.Search) bool { return !movesOnMachines(s) }

func hasDecoder(s *engine.Search) bool {
	_, ok := s.Problem.(ability.ActiveDecoder)
	return ok
}

// The steps of breeding.
var (
	drawn = &engine.StepKind{Name: "sown", Line: "start",
		Say: "Member {a} begins as a random schedule, at {after}."}
	bred = &engine.StepKind{Name: "bred", Line: "breed",
		Say: "Parents at {a} and {b}, crossed by {word}, have a child at {after}."}
	decoding = &engine.StepKind{Name: "decoding", Line: "breed",
		Say: "Decoding: {a} of {b} operations are placed."}
	survived = &engine.StepKind{Name: "survived", Line: "survive",
		Say: "The parents are at {a} and {b}. Those at {before} and {after} survive: {word}."}
	generationBegun = breed.GenerationKind("generation")
)

// The steps of the climb.
var (
	discarded = &engine.StepKind{Name: "discarded", Line: "discard", Verdict: engine.Refused,
		Say: "{move}: its lower bound, {after}, is not below {before}. Discarded without being evaluated."}
	refused = &engine.StepKind{Name: "refused", Line: "evaluate", Verdict: engine.Refused,
		Say: "{move}: {change}. Refused."}
	noted = &engine.StepKind{Name: "noted", Line: "evaluate",
		Say: "{move}: {change}. The best of this scan so far is {a}."}
	improved = &engine.StepKind{Name: "improved", Line: "take", Verdict: engine.Taken,
		Say: "{move}: {change}, to {after}. Taken."}
	localOptimum = &engine.StepKind{Name: "optimum", Line: "summit",
		Say: "None of the {a} neighbours beats {after}: a local optimum, which is written back."}
	effortSpent = &engine.StepKind{Name: "spent", Line: "summit",
		Say: "The climb has tried its {a} neighbours, and ends at {after}."}
	proved = &engine.StepKind{Name: "proved", Line: "summit",
		Say: "At {after} no move is left: every critical path is a single job or a single machine, so this schedule is optimal."}
)
