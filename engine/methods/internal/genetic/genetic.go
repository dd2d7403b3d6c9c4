// Package genetic is a genetic algorithm, on sequences of jobs or on the
// early/late bits of Crauwels, Potts and Van Wassenhove (1998).
package genetic

import (
	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/breed"
	"tabuloom/engine/methods/internal/part/start"
	"tabuloom/internal/reuse"
	"tabuloom/models"
)

// Iterate breeds a generation, or when a start is over, makes a new population.
func (g *genetic) Iterate(s *engine.Search) {
	switch {
	case g.starts.Begun() == 0:
		g.populate(s)
	case !g.aged(s) && !g.starts.Spent(s, g.generation, breed.Generations.Int(s)):
		g.recode(s)
		g.resize(s)
		g.breedGeneration(s)
	case g.starts.More(s) || s.Limited():
		g.populate(s)
	case g.aged(s):
		s.Finish(g.agedStep(s))
	default:
		s.Finish(engine.Step{Kind: breed.Finished})
	}
}

// breedGeneration selects, crosses and mutates, and lets some survive.
func (g *genetic) breedGeneration(s *engine.Search) {
	pool := g.matingPool(s)
	if g.Binary != onBits(s) {
		return // the user changed the coding while members were added
	}
	// A change of these two waits for the next generation.
	operator := crossover.Choice(s)
	onlyChildren := childrenSurvive(s)

	bestBefore := g.Best().Value
	g.shareOutMutations(s)
	for i := 0; i < g.Size; i += 2 {
		g.mother, g.father = pool[i], pool[(i+1)%g.Size]
		g.breedChildren(s, operator, g.mutations[i:min(i+2, g.Size)])
		if !onlyChildren {
			g.breedMutants(s)
		}
	}
	if onlyChildren {
		g.ReplaceByChildren(elitism.On(s))
	} else {
		g.KeepBest(g.Size+g.children, g.Size)
	}
	g.endGeneration(s, g.Best().Value < bestBefore)
}

type genetic struct {
	breed.Population
	starts     start.Multi
	generation int
	stale      int // generations since the best member last improved

	// While a generation is bred, its children follow the living members.
	children       int
	mother, father int   // of the last child, as indexes into Members
	mutations      []int // by child

	selector breed.Selector
	values   []models.Value
	bits     []bool
}

// aged reports whether ageing ends this start.
func (g *genetic) aged(s *engine.Search) bool {
	if !ages(s) || g.Size <= 1 {
		return false
	}
	allEqual := untilEqual.On(s) && g.Best().Value == g.Worst().Value
	return allEqual || g.stale >= ageing.Int(s)
}

// agedStep says which of its two rules did.
func (g *genetic) agedStep(s *engine.Search) engine.Step {
	if g.stale < ageing.Int(s) {
		return engine.Step{Kind: converged}
	}
	return engine.Step{Kind: agedOut, A: float64(ageing.Int(s))}
}

// matingPool lists the members that breed, in pairs. A fit one is there several times.
func (g *genetic) matingPool(s *engine.Search) []int {
	g.values = g.values[:0]
	for _, member := range g.Living() {
		g.values = append(g.values, member.Value)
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

// shareOutMutations gives each of the generation's mutations to a random child.
func (g *genetic) shareOutMutations(s *engine.Search) {
	g.mutations = reuse.Resized(g.mutations, g.Size)
	clear(g.mutations)
	genes := g.Size * len(s.Problem.Instance().Jobs)
	for range int(float64(float64(genes)*breed.Mutation.Real(s)) + 1e-9) {
		g.mutations[s.Rand.IntN(g.Size)]++
	}
}

// breedChildren crosses the parents, and adds a child for each number of
// mutations: two, but one for the last pair of an odd population.
func (g *genetic) breedChildren(s *engine.Search, operator string, mutations []int) {
	next := g.Size + g.children
	g.Reserve(next + 4) // two children and two mutants
	mother, father := &g.Members[g.mother], &g.Members[g.father]
	daughter, son := &g.Members[next], &g.Members[next+1]
	if g.Binary {
		crossSections(s, daughter.Genes, son.Genes, mother.Genes, father.Genes)
	} else {
		g.Cross(operator, daughter, son, mother, father, s.Rand)
	}
	for _, count := range mutations {
		value := g.addChild(s, count)
		s.Report(engine.Step{Kind: bred, Word: operator, After: value,
			A: s.Units(mother.Value), B: s.Units(father.Value), C: float64(count)})
	}
}

// crossSections makes two children by exchanging short sections of bits.
func crossSections(s *engine.Search, daughter, son, mother, father []int32) {
	copy(daughter, mother)
	copy(son, father)
	size := sectionSize.Int(s)
	for range sections.Int(s) {
		first := s.Rand.IntN(max(len(son)-size+1, 1))
		breed.ExchangeSection(daughter, son, first, size)
	}
}

// breedMutants adds a copy of each parent with one mutation, if that is asked for.
func (g *genetic) breedMutants(s *engine.Search) {
	for _, parent := range [2]int{g.mother, g.father} {
		if !mutants.On(s) {
			return
		}
		g.mother, g.father = parent, parent
		copy(g.Members[g.Size+g.children].Genes, g.Members[parent].Genes)
		value := g.addChild(s, 1)
		s.Report(engine.Step{Kind: mutated, Before: g.Members[parent].Value, After: value})
	}
}

// addChild mutates and evaluates the genes that follow the last child.
func (g *genetic) addChild(s *engine.Search, mutations int) models.Value {
	child := &g.Members[g.Size+g.children]
	g.children++
	child.Born = g.generation + 1
	for range mutations {
		g.mutate(s, child)
	}
	return g.Evaluate(s, child)
}

// mutate changes a machine, flips a bit, or swaps two jobs.
func (g *genetic) mutate(s *engine.Search, child *breed.Member) {
	if g.Reassign(child, s.Rand) {
		return
	}
	genes := g.Order(child)
	i := s.Rand.IntN(len(genes))
	if g.Binary {
		genes[i] ^= 1
		return
	}
	j := (i + 1 + s.Rand.IntN(max(len(genes)-1, 1))) % len(genes)
	genes[i], genes[j] = genes[j], genes[i]
}

func (g *genetic) endGeneration(s *engine.Search, improved bool) {
	g.children = 0
	g.generation++
	g.stale++
	if improved {
		g.stale = 0
	}
	g.ShowBest(s)
	g.ReportGeneration(s, generationDone, g.generation)
}

// recode translates the members when the user has changed the coding.
func (g *genetic) recode(s *engine.Search) {
	from, to := g.Binary, onBits(s)
	if from == to {
		return
	}
	for i := range g.Living() {
		member := &g.Members[i]
		g.Binary = from
		g.Express(s.Current, member)
		g.Binary = to
		g.Capture(member, s.Current, member.Born)
		g.Evaluate(s, member)
	}
	g.Binary = to
}

// Resume judges the members anew, and lets the current schedule join them.
func (g *genetic) Resume(s *engine.Search) {
	g.children = 0
	g.stale = 0
	if g.generation >= breed.Generations.Int(s) {
		g.generation = 0
	}
	g.Adopt(s, g.generation)
}

func (g *genetic) Clone() engine.Method {
	return &genetic{Population: g.Population.Clone(), starts: g.starts, generation: g.generation, stale: g.stale}
}

func (g *genetic) Bytes() int { return 4 * g.Size * g.Length }
