package methods

import (
	"slices"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/breed"
	"tabuloom/internal/reuse"
	"tabuloom/models"
)

var (
	memeticCrossover = engine.Choice("crossover", "How two parents make two children.", "jox", "lox", "pmx", "hmx")
	memeticDecode    = engine.Switch("decode", true, "Read a job shop's child as priorities for Giffler and Thompson's algorithm.").UsedIf(decodes)
	memeticDistinct  = engine.Switch("distinct", true, "Two of equal value both survive only if all four are equal. It keeps the population diverse.")
)

// decodable is a Problem that can turn a sequence into a better-packed one.
type decodable interface {
	NewDecoder(placed func(partial models.Sequence, job int)) func(models.Sequence)
}

func decodes(s *engine.Search) bool {
	_, ok := s.Problem.(decodable)
	return ok
}

var memeticMethod = &engine.Definition{
	Name:     "memetic",
	Summary:  "A memetic algorithm: breeds a population, and every child climbs to a local optimum.",
	Source:   "Moscato, 1989",
	Revision: 1,
	Params: []*engine.Param{broodSize, engine.Neighbourhood, climbBound, climbReschedule, climbKind, climbEffort,
		memeticCrossover, mutation, memeticDecode, memeticDistinct, generations, engine.Start},
	Defaults: engine.Settings{"population": "20", "generations": "100"},
	Counters: []*engine.Counter{climbGenerated, climbDiscarded, climbEvaluated},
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

var (
	memeticSown     = &engine.StepKind{Name: "sown", Line: "start", Say: "Member {a} begins as a random schedule, at {after}."}
	memeticBred     = &engine.StepKind{Name: "bred", Line: "breed", Say: "Parents at {a} and {b}, crossed by {word}, have a child at {after}."}
	memeticDecoding = &engine.StepKind{Name: "decoding", Line: "breed", Say: "Decoding: {a} of {b} operations are placed."}
	memeticKept     = &engine.StepKind{Name: "survived", Line: "survive",
		Say: "The parents are at {a} and {b}. Those at {before} and {after} survive: {word}."}
	memeticGeneration = &engine.StepKind{Name: "generation", Line: "generation", Say: generationDone.Say}
)

// memetic does one step an iteration, since a single climb may be long.
type memetic struct {
	brood
	generation int
	unpaired   []int // the members that have yet to breed in this generation

	parents  [2]int
	children [2]chromosome
	unborn   int  // children that have yet to climb
	mating   bool // parents and children are in use
	climb    climb

	crosser breed.Crosser[int32]
	decode  func(models.Sequence)
}

func (m *memetic) Iterate(s *engine.Search) {
	switch {
	case m.climb.active:
		m.climbOn(s)
	case m.unborn > 0:
		m.bear(s)
	case m.mating:
		m.keepBestTwo(s)
	case len(m.unpaired) >= 2:
		m.mate(s)
		m.bear(s)
	case m.size < m.wanted(s):
		m.sow(s)
	default:
		m.nextGeneration(s)
	}
}

// sow begins a new member.
func (m *memetic) sow(s *engine.Search) {
	m.length = len(s.Current.Sequence())
	if m.size == 0 && (s.Handed() || engine.Start.Int(s) != 0) {
		m.climb = climb{active: true}
		s.Begin()
		return
	}
	m.sequence = append(m.sequence[:0], s.Current.Sequence()...)
	m.sequence.Shuffle(s.Rand)
	m.launch(s, engine.Step{Kind: memeticSown, A: float64(m.size + 1)})
}

func (m *memetic) mate(s *engine.Search) {
	rest := len(m.unpaired) - 2
	m.parents, m.unpaired = [2]int(m.unpaired[rest:]), m.unpaired[:rest]
	for i := range m.children {
		m.children[i].genes = reuse.Resized(m.children[i].genes, m.length)
	}
	m.crosser.Cross(memeticCrossover.Choice(s), m.children[0].genes, m.children[1].genes,
		m.members[m.parents[0]].genes, m.members[m.parents[1]].genes, s.Rand)
	m.mating, m.unborn = true, 2
}

// child is the one that was born last.
func (m *memetic) child() *chromosome { return &m.children[1-m.unborn] }

// bear mutates the next child, and sends it climbing.
func (m *memetic) bear(s *engine.Search) {
	m.unborn--
	m.unpack(m.child())
	for range int(mutation.Real(s)*float64(len(s.Problem.Instance().Jobs)) + s.Rand.Float64()) {
		m.sequence.Apply(models.Move{Kind: models.Swap, From: s.Rand.IntN(m.length), To: s.Rand.IntN(m.length)})
	}
	m.launch(s, m.withParents(s, engine.Step{Kind: memeticBred, Word: memeticCrossover.Choice(s)}))
}

func (m *memetic) withParents(s *engine.Search, step engine.Step) engine.Step {
	step.A, step.B = s.Units(m.members[m.parents[0]].value), s.Units(m.members[m.parents[1]].value)
	return step
}

// launch decodes the sequence in hand, and begins a climb there.
func (m *memetic) launch(s *engine.Search, step engine.Step) {
	if problem, ok := s.Problem.(decodable); ok && memeticDecode.On(s) {
		if m.decode == nil {
			m.decode = problem.NewDecoder(reportDecoding(s))
		}
		m.decode(m.sequence)
	}
	step.After = s.Load(m.sequence)
	m.climb = climb{active: true}
	arrive(s, step)
}

// reportDecoding keeps the run responsive while a shop of many jobs is decoded.
func reportDecoding(s *engine.Search) func(models.Sequence, int) {
	const jobsWeighedPerStep = 1 << 18
	stride, length := max(jobsWeighedPerStep/len(s.Problem.Instance().Jobs), 1), len(s.Current.Sequence())
	return func(partial models.Sequence, _ int) {
		if len(partial)%stride == 0 {
			s.ReportPartial(engine.Step{Kind: memeticDecoding, A: float64(len(partial)), B: float64(length)}, partial)
		}
	}
}

// climbOn takes one step of the climb, and at its end writes the result back.
func (m *memetic) climbOn(s *engine.Search) {
	step := m.climb.next(s)
	switch {
	case m.climb.active:
	case m.mating:
		m.capture(m.child(), s.Current, m.generation)
	default:
		m.add(s, m.generation)
		m.gaugeWhileGrowing(s)
	}
	arrive(s, step)
}

// keepBestTwo puts the best two of parents and children in the parents' places.
// Among equals a child goes first.
func (m *memetic) keepBestTwo(s *engine.Search) {
	step := m.withParents(s, engine.Step{Kind: memeticKept})
	family := [4]*chromosome{&m.children[0], &m.children[1], &m.members[m.parents[0]], &m.members[m.parents[1]]}
	ranks := [4]int{0, 1, 2, 3}
	slices.SortStableFunc(ranks[:], func(a, b int) int { return byValue(*family[a], *family[b]) })
	if other := slices.IndexFunc(ranks[:], func(i int) bool { return family[i].value != family[ranks[0]].value }); other > 1 && memeticDistinct.On(s) {
		ranks[1], ranks[other] = ranks[other], ranks[1]
	}
	step.Before, step.After = family[ranks[0]].value, family[ranks[1]].value
	step.Word = [...]string{"both children", "a parent and a child", "both parents"}[ranks[0]/2+ranks[1]/2]
	*family[2], *family[3], *family[0], *family[1] = *family[ranks[0]], *family[ranks[1]], *family[ranks[2]], *family[ranks[3]]
	m.mating = false
	s.Report(step)
}

// nextGeneration drops the worst members if there are too many, and draws pairs.
func (m *memetic) nextGeneration(s *engine.Search) {
	m.keepBest(m.size, m.wanted(s))
	m.show(s, m.best())
	s.Gauge = m.diversity()
	if m.generation >= generations.Int(s) && !s.Limited() && !s.Continued() {
		s.Finish(engine.Step{Kind: generationsDone})
		return
	}
	m.generation++
	m.unpaired = m.unpaired[:0]
	for member := range m.size {
		m.unpaired = append(m.unpaired, member)
	}
	models.Sequence(m.unpaired).Shuffle(s.Rand)
	s.Report(engine.Step{Kind: memeticGeneration, After: m.best().value, A: float64(m.generation), B: m.mean(s), C: 100 * s.Gauge})
}

func (m *memetic) Clone() engine.Method {
	twin := &memetic{brood: m.brood.clone(), generation: m.generation, unpaired: slices.Clone(m.unpaired),
		parents: m.parents, children: m.children, unborn: m.unborn, mating: m.mating, climb: m.climb}
	for i := range twin.children {
		twin.children[i].genes = slices.Clone(twin.children[i].genes)
	}
	return twin
}

func (m *memetic) Bytes() int { return 4 * (m.size + 2) * m.length }

// Resume judges the members anew, and lets the current schedule join them.
func (m *memetic) Resume(s *engine.Search) {
	m.length, m.mating, m.unborn = len(s.Current.Sequence()), false, 0
	m.climb = climb{active: m.size == 0}
	if m.generation >= generations.Int(s) {
		m.generation = 0
	}
	m.adopt(s, m.generation)
}

func (m *memetic) Mark(s *engine.Search, move models.Move, _ models.Value) engine.Mark {
	if _, discarded := ruledOut(s, move, s.Current.Value()); discarded {
		return engine.Discarded
	}
	return engine.Open
}

func (m *memetic) Inspect(s *engine.Search, view *engine.View) {
	population := &engine.Population{Generation: m.generation, Operator: memeticCrossover.Choice(s) + " crossover"}
	for i, member := range m.members[:m.size] {
		isParent := m.mating && slices.Contains(m.parents[:], i)
		population.Members = append(population.Members, engine.Member{Value: member.value, Age: max(m.generation-member.born, 0), Parent: isParent})
	}
	if m.mating {
		population.Parents = [][]int{breed.Shown(m.members[m.parents[0]].genes), breed.Shown(m.members[m.parents[1]].genes)}
		population.Child = breed.Shown(m.child().genes)
	}
	view.Population, view.Bars = population, climbBars(s)
	view.Facts = append(view.Facts, countFact("generation", m.generation, generations.Int(s)))
}
