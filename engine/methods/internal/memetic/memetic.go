// Package memetic is a memetic algorithm (Moscato, 1989): a genetic algorithm in
// which every child climbs to a local optimum before it competes. Its pairing and
// survival are those of González Rodríguez et al. (2009).
package memetic

import (
	"slices"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/assign"
	"tabuloom/engine/methods/internal/part/breed"
	"tabuloom/internal/ability"
	"tabuloom/internal/reuse"
	"tabuloom/models"
)

// memetic makes one step an iteration, since a single climb may be long. As plain
// loops it is:
//
//	for {
//		for the members are too few { newMember; climb }
//		nextGeneration
//		for each pair of members {
//			crossPair
//			for each of the two children { nextChild; climb }
//			keepBestTwo
//		}
//	}
type memetic struct {
	population breed.Population
	generation int
	unpaired   []int // the members that have yet to breed in this generation
	family     family
	climb      climb

	// Scratch space, which a copy makes anew.
	decode func(models.Sequence)
	random models.Sequence
}

func (m *memetic) Iterate(s *engine.Search) {
	switch {
	case m.climb.active:
		m.climbOn(s)
	case m.family.waiting > 0:
		m.nextChild(s)
	case m.family.active:
		m.keepBestTwo(s)
	case len(m.unpaired) >= 2:
		m.crossPair(s)
		m.nextChild(s)
	case m.population.Size < m.population.WantedSize(s):
		m.newMember(s)
	default:
		m.nextGeneration(s)
	}
}

// newMember starts a climb from a random schedule. The first may start from a
// rule instead, or from the user's schedule.
func (m *memetic) newMember(s *engine.Search) {
	m.population.Fit(s)
	startIsGiven := s.Handed() || engine.Start.Int(s) != 0 // a problem's first rule is the random one
	if m.population.Size == 0 && startIsGiven {
		m.climb = climb{active: true}
		s.Begin()
		return
	}
	m.random = append(m.random[:0], s.Current.Sequence()...)
	assign.Release(m.random)
	m.random.Shuffle(s.Rand)
	m.startClimb(s, m.random, engine.Step{Kind: drawn, A: float64(m.population.Size + 1)})
}

// nextGeneration drops the worst members if there are too many, and draws pairs.
func (m *memetic) nextGeneration(s *engine.Search) {
	m.population.KeepBest(m.population.Size, m.population.WantedSize(s))
	m.population.ShowBest(s)
	if m.generation >= breed.Generations.Int(s) && !s.Limited() && !s.OpenEnded() {
		s.Finish(engine.Step{Kind: breed.Finished})
		return
	}
	m.generation++
	m.unpaired = m.unpaired[:0]
	for member := range m.population.Size {
		m.unpaired = append(m.unpaired, member)
	}
	models.Sequence(m.unpaired).Shuffle(s.Rand)
	m.population.ReportGeneration(s, generationBegun, m.generation)
}

// family is a pair of members and their two children.
type family struct {
	active         bool
	mother, father int // as indexes of members
	children       [2]breed.Member
	waiting        int // children that have yet to start their climb
}

// youngest is the child that started its climb last.
func (f *family) youngest() *breed.Member { return &f.children[1-f.waiting] }

func (m *memetic) parents() (mother, father *breed.Member) {
	return &m.population.Members[m.family.mother], &m.population.Members[m.family.father]
}

// crossPair makes two children of the next pair.
func (m *memetic) crossPair(s *engine.Search) {
	f := &m.family
	left := len(m.unpaired) - 2
	f.mother, f.father = m.unpaired[left], m.unpaired[left+1]
	m.unpaired = m.unpaired[:left]

	mother, father := m.parents()
	daughter, son := &f.children[0], &f.children[1]
	daughter.Genes = reuse.Resized(daughter.Genes, m.population.Length)
	son.Genes = reuse.Resized(son.Genes, m.population.Length)
	m.population.Cross(crossover.Choice(s), daughter, son, mother, father, s.Rand)
	f.active = true
	f.waiting = 2
}

// nextChild mutates a child, and starts its climb.
func (m *memetic) nextChild(s *engine.Search) {
	m.family.waiting--
	child := m.family.youngest()
	order := m.population.Order(child)
	expectedMutations := float64(breed.Mutation.Real(s) * float64(len(s.Problem.Instance().Jobs)))
	for range int(expectedMutations + float64(s.Rand.Float64())) { // rounded up or down by chance
		if !m.population.Reassign(child, s.Rand) {
			i, j := s.Rand.IntN(len(order)), s.Rand.IntN(len(order))
			order[i], order[j] = order[j], order[i]
		}
	}
	mother, father := m.parents()
	step := engine.Step{Kind: bred, Word: crossover.Choice(s), A: s.Units(mother.Value), B: s.Units(father.Value)}
	m.startClimb(s, m.population.SequenceOf(child), step)
}

// startClimb decodes a sequence, makes it the current one, and reports the step that led there.
func (m *memetic) startClimb(s *engine.Search, sequence models.Sequence, step engine.Step) {
	if problem, ok := s.Problem.(ability.ActiveDecoder); ok && decodes.On(s) {
		if m.decode == nil {
			m.decode = problem.NewDecoder(reportDecoding(s))
		}
		m.decode(sequence)
	}
	step.After = s.Load(sequence)
	m.climb = climb{active: true}
	reportOrProve(s, step)
}

// climbOn takes one step of the climb, and at its end writes the result back.
func (m *memetic) climbOn(s *engine.Search) {
	step := m.climb.next(s)
	if !m.climb.active {
		if m.family.active {
			m.population.Capture(m.family.youngest(), s.Current, m.generation)
		} else {
			m.population.Add(s, m.generation)
		}
	}
	reportOrProve(s, step)
}

// keepBestTwo puts the best two of parents and children in the parents' places.
func (m *memetic) keepBestTwo(s *engine.Search) {
	mother, father := m.parents()
	daughter, son := &m.family.children[0], &m.family.children[1]
	four := [4]breed.Member{*daughter, *son, *mother, *father} // among equals a child goes first
	ranks := [4]int{0, 1, 2, 3}
	slices.SortStableFunc(ranks[:], func(a, b int) int { return breed.ByValue(four[a], four[b]) })
	firstWorse := slices.IndexFunc(ranks[:], func(i int) bool { return four[i].Value > four[ranks[0]].Value })
	if distinct.On(s) && firstWorse > 1 {
		ranks[1], ranks[firstWorse] = ranks[firstWorse], ranks[1]
	}

	step := engine.Step{Kind: survived, A: s.Units(mother.Value), B: s.Units(father.Value)}
	*mother, *father = four[ranks[0]], four[ranks[1]]
	*daughter, *son = four[ranks[2]], four[ranks[3]] // their genes are room for the next children
	m.family.active = false

	parentsKept := ranks[0]/2 + ranks[1]/2
	step.Word = [...]string{"both children", "a parent and a child", "both parents"}[parentsKept]
	step.Before, step.After = mother.Value, father.Value
	s.Report(step)
}

// reportDecoding keeps the run responsive while a shop of many jobs is decoded.
func reportDecoding(s *engine.Search) func(models.Sequence, int) {
	const jobsWeighedPerStep = 1 << 18
	stride := max(jobsWeighedPerStep/len(s.Problem.Instance().Jobs), 1)
	length := len(s.Current.Sequence())
	return func(partial models.Sequence, _ int) {
		if len(partial)%stride == 0 {
			s.ReportPartial(engine.Step{Kind: decoding, A: float64(len(partial)), B: float64(length)}, partial)
		}
	}
}

func (m *memetic) Clone() engine.Method {
	twin := &memetic{
		population: m.population.Clone(),
		generation: m.generation,
		unpaired:   slices.Clone(m.unpaired),
		family:     m.family,
		climb:      m.climb,
	}
	for i, child := range m.family.children {
		twin.family.children[i].Genes = slices.Clone(child.Genes)
	}
	return twin
}

func (m *memetic) Bytes() int {
	const geneBytes = 4
	return geneBytes * m.population.Length * (m.population.Size + len(m.family.children))
}

// Resume judges the members anew, and lets the current schedule join them.
func (m *memetic) Resume(s *engine.Search) {
	m.population.Fit(s)
	m.family.active = false
	m.family.waiting = 0
	m.climb = climb{active: m.population.Size == 0}
	if m.generation >= breed.Generations.Int(s) {
		m.generation = 0
	}
	m.population.Adopt(s, m.generation)
}
