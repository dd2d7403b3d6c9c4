package methods

import (
	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/breed"
	"tabuloom/internal/reuse"
	"tabuloom/models"
)

var (
	broodSize = engine.Int("population", "40", 2, 1e5, "How many members a generation has.").Slider(2, 200)
	crossover = engine.Choice("crossover", "How two parents make two children. Sections works on early/late bit strings.",
		"lox", "pmx", "hmx", "jox", "sections").LastChoiceIf(hasBits)
	mutation    = engine.Real("mutation", "0.5/n", 0, 1, "The share of a generation's genes that are changed at random.").Slider(1e-4, 0.5)
	selection   = engine.Choice("selection", "How places in the mating pool are given out.", "sampling", "roulette", "rank")
	pressure    = engine.Real("pressure", "2", 1, 10, "How many places in the pool the best member can expect.").Slider(1, 4)
	survival    = engine.Choice("survival", "Who makes the next generation: the children, or the best of all.", "children", "best")
	elitism     = engine.Switch("elitism", true, "Keep the best member when no child is as good.").UsedIf(childrenSurvive)
	mutants     = engine.Switch("mutants", false, "Each parent also gives a copy of itself with one swap.").UsedIf(func(s *engine.Search) bool { return !childrenSurvive(s) })
	generations = engine.Int("generations", "200", 1, 1e9, "The most generations that one start has.").Slider(1, 2000)
	ageing      = engine.Int("ageing", "0", 0, 1e9, "End a start after this many generations without a better best, or when all are equal. 0 is never.").Slider(0, 100)
	sections    = engine.Int("sections", "n/5", 1, 1e6, "How many sections two bit strings exchange.").Slider(1, 40).UsedIf(isBinary)
	sectionSize = engine.Int("section-size", "2", 1, 1e6, "How many bits a section has.").Slider(1, 10).UsedIf(isBinary)
)

func hasBits(problem models.Problem) bool   { return offers(problem, models.Flip) }
func isBinary(s *engine.Search) bool        { return crossover.Choice(s) == "sections" }
func childrenSurvive(s *engine.Search) bool { return survival.Choice(s) == "children" }

var geneticMethod = &engine.Definition{
	Name:     "genetic",
	Summary:  "A genetic algorithm: breeds a population by selection, crossover and mutation.",
	Revision: 1,
	Params: []*engine.Param{broodSize, mutation, crossover, selection, pressure, survival, elitism, mutants,
		seeding, generations, ageing, starts, sections, sectionSize},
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
start anew, or return the best ({best})        # restart
`,
	Gauge:    "diversity",
	Finishes: true,
	New:      func() engine.Method { return &genetic{} },
}

var (
	bred = &engine.StepKind{Name: "bred", Line: "breed",
		Say: "Parents at {a} and {b}, crossed by {word} with {c} mutated, have a child at {after}."}
	mutated = &engine.StepKind{Name: "mutated", Line: "mutant",
		Say: "A copy of the parent at {before}, with one random change, is {change}."}
	generationDone = &engine.StepKind{Name: "generation", Line: "survive",
		Say: "Generation {a}: the best member is at {after}, the mean at {b}; they differ in {c}% of their genes."}
	generationsDone = &engine.StepKind{Name: "finished", Line: "restart", Say: "The last generation is done. The best found is {best}."}
	agedOut         = &engine.StepKind{Name: "finished", Line: "aged",
		Say: "After {a} generations without a gain, or with all members equal, the population is spent. The best found is {best}."}
)

type genetic struct {
	brood
	starts     multiStart
	generation int
	stale      int // generations since the best member last improved

	// The last child and its parents, for the panel, as indexes into members.
	mother, father, child int

	selector  breed.Selector
	crosser   breed.Crosser[int32]
	values    []models.Value
	mutations []int // by child
}

func (g *genetic) Iterate(s *engine.Search) {
	g.child = 0
	aged := ageing.Int(s) > 0 && g.size > 1 && (g.stale >= ageing.Int(s) || g.best().value == g.worst().value)
	switch spent := g.starts.spent(s, g.generation, generations.Int(s)); {
	case g.starts.begun > 0 && !aged && !spent:
		g.recode(s)
		g.resize(s, g.generation)
		g.breedGeneration(s)
	case g.starts.begun == 0 || g.starts.more(s) || s.Limited():
		g.starts.count(s)
		g.generation, g.stale = 0, 0
		g.populate(s, g.starts.begun)
	case aged:
		s.Finish(engine.Step{Kind: agedOut, A: float64(ageing.Int(s))})
	default:
		s.Finish(engine.Step{Kind: generationsDone})
	}
}

// breedGeneration puts the children after the members, and lets some survive.
func (g *genetic) breedGeneration(s *engine.Search) {
	pool, operator, replace := g.matingPool(s), crossover.Choice(s), childrenSurvive(s)
	if g.binary != (operator == "sections") {
		return // the coding was changed while members were added
	}
	g.drawMutations(s)
	before, next := g.best().value, g.size
	for i := 0; i < g.size; i += 2 {
		g.reserve(next + 4)
		mother, father := pool[i], pool[(i+1)%g.size]
		g.cross(s, operator, g.members[next].genes, g.members[next+1].genes, g.members[mother].genes, g.members[father].genes)
		for _, changes := range g.mutations[i:min(i+2, g.size)] {
			value := g.bear(s, next, mother, father, changes)
			s.Report(engine.Step{Kind: bred, Word: operator, After: value,
				A: s.Units(g.members[mother].value), B: s.Units(g.members[father].value), C: float64(changes)})
			next++
		}
		for k := 0; k < 2 && mutants.On(s) && !replace; k++ {
			parent := [2]int{mother, father}[k]
			copy(g.members[next].genes, g.members[parent].genes)
			s.Report(engine.Step{Kind: mutated, Before: g.members[parent].value, After: g.bear(s, next, parent, parent, 1)})
			next++
		}
	}
	g.child = 0
	if replace {
		g.replaceByChildren(elitism.On(s))
	} else {
		g.keepBest(next, g.size)
	}
	if g.stale++; g.best().value < before {
		g.stale = 0
	}
	g.generation++
	s.Gauge = g.diversity()
	g.show(s, g.best())
	s.Report(engine.Step{Kind: generationDone, After: g.best().value, A: float64(g.generation), B: g.mean(s), C: 100 * s.Gauge})
}

func (g *genetic) matingPool(s *engine.Search) []int {
	g.values = g.values[:0]
	for _, member := range g.members[:g.size] {
		g.values = append(g.values, member.value)
	}
	if selection.Choice(s) == "rank" {
		g.selector.FitByRank(g.values, pressure.Real(s))
	} else {
		g.selector.FitByValue(g.values, pressure.Real(s))
	}
	if selection.Choice(s) != "sampling" {
		return g.selector.Roulette(s.Rand)
	}
	pool := g.selector.Sample()
	models.Sequence(pool).Shuffle(s.Rand)
	return pool
}

// drawMutations shares the generation's mutations among the children to come.
func (g *genetic) drawMutations(s *engine.Search) {
	g.mutations = reuse.Resized(g.mutations, g.size)
	clear(g.mutations)
	for range int(float64(g.size*len(s.Problem.Instance().Jobs))*mutation.Real(s) + 1e-9) {
		g.mutations[s.Rand.IntN(g.size)]++
	}
}

func (g *genetic) cross(s *engine.Search, operator string, daughter, son, mother, father []int32) {
	if !g.binary {
		g.crosser.Cross(operator, daughter, son, mother, father, s.Rand)
		return
	}
	copy(daughter, mother)
	copy(son, father)
	for range sections.Int(s) {
		size := sectionSize.Int(s)
		breed.ExchangeSection(daughter, son, s.Rand.IntN(max(len(son)-size+1, 1)), size)
	}
}

// bear mutates a child, by flips or by swaps, and evaluates it.
func (g *genetic) bear(s *engine.Search, child, mother, father, changes int) models.Value {
	genes := g.members[child].genes
	for range changes {
		if i := s.Rand.IntN(len(genes)); g.binary {
			genes[i] ^= 1
		} else {
			j := (i + 1 + s.Rand.IntN(max(len(genes)-1, 1))) % len(genes)
			genes[i], genes[j] = genes[j], genes[i]
		}
	}
	g.mother, g.father, g.child = mother, father, child
	g.members[child].born = g.generation + 1
	return g.evaluate(s, &g.members[child])
}

func (g *genetic) Clone() engine.Method {
	return &genetic{brood: g.brood.clone(), starts: g.starts.clone(), generation: g.generation, stale: g.stale}
}

func (g *genetic) Bytes() int { return 4 * g.size * g.length }

// Resume judges the members anew, and lets the current schedule join them.
func (g *genetic) Resume(s *engine.Search) {
	g.child, g.stale = 0, 0
	if g.generation >= generations.Int(s) {
		g.generation = 0
	}
	g.adopt(s, g.generation)
}

func (g *genetic) Inspect(s *engine.Search, view *engine.View) {
	g.starts.inspect(s, view)
	population := &engine.Population{Generation: g.generation, Operator: crossover.Choice(s) + " crossover", Binary: g.binary}
	for i, member := range g.members[:g.size] {
		isParent := g.child > 0 && (i == g.mother || i == g.father)
		population.Members = append(population.Members, engine.Member{Value: member.value, Age: max(g.generation-member.born, 0), Parent: isParent})
	}
	if g.child > 0 {
		population.Parents = [][]int{breed.Shown(g.members[g.mother].genes), breed.Shown(g.members[g.father].genes)}
		population.Child = breed.Shown(g.members[g.child].genes)
	}
	view.Population = population
	if g.binary {
		inspectBits(s, view)
	}
}
