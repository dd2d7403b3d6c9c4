package genetic

import (
	"slices"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/metropolis"
	"tabuloom/engine/methods/internal/part/start"
	"tabuloom/internal/reuse"
	"tabuloom/models"
)

// The annealing of Al-Zuwaini and Husein (2014), which cools at every move.
const (
	AlZuwainiTemperature = 10
	AlZuwainiCooling     = 0.9
)

// populate begins a start, and makes its first generation.
func (g *genetic) populate(s *engine.Search) {
	g.starts.Count(s)
	g.generation = 0
	g.stale = 0
	g.Size = 0
	g.Fit(s)
	g.Binary = onBits(s)
	if g.starts.Begun() > 1 {
		s.Report(engine.Step{Kind: restarted, A: float64(g.starts.Begun())})
	}
	if s.Handed() {
		s.Begin()
		g.AddUngauged(s, 0)
		g.Evaluate(s, &g.Members[0])
	}
	switch {
	case seeding.Choice(s) == "random":
		g.resize(s)
	case g.Binary:
		g.seedBits(s)
	default:
		g.seedByRules(s)
		g.resize(s)
	}
	s.Gauge = g.Diversity()
}

// resize adds random members, or drops the worst, until there are as many as asked for.
func (g *genetic) resize(s *engine.Search) {
	for g.Size < g.WantedSize(s) {
		if g.Binary {
			s.Decode(g.randomBits(s))
		} else {
			s.Load(start.RandomOrder(s))
		}
		g.addMember(s, "chance")
	}
	if g.Size > g.WantedSize(s) {
		g.KeepBest(g.Size, g.WantedSize(s))
	}
}

// addMember makes the current schedule a member.
func (g *genetic) addMember(s *engine.Search, origin string) {
	g.Add(s, g.generation)
	s.Report(engine.Step{Kind: joined, A: float64(g.Size), Word: origin, After: s.Current.Value()})
}

// randomBits tosses a coin for each job, or if seeded, goes by the job's own chance of being early.
func (g *genetic) randomBits(s *engine.Search) []bool {
	bits := g.equalBits(false)
	if seeding.Choice(s) == "seeded" {
		s.Current.(models.BitCoded).DrawBits(bits, s.Rand, false)
		return bits
	}
	for i := range bits {
		bits[i] = s.Rand.IntN(2) == 1
	}
	return bits
}

// equalBits calls all jobs early, or all late. The string is valid until the next call.
func (g *genetic) equalBits(early bool) []bool {
	g.bits = reuse.Resized(g.bits, g.Length)
	for i := range g.bits {
		g.bits[i] = early
	}
	return g.bits
}

// seedBits is section 4.2 of Crauwels et al. (1998): one string all early, the
// others by equation 1, and then half as many again that may replace the worst.
// The first of those is all late.
func (g *genetic) seedBits(s *engine.Search) {
	s.Decode(g.equalBits(true))
	g.addMember(s, "calling every job early")
	g.resize(s)
	mean := g.Mean(s)
	for k := range g.Size / 2 {
		bits := g.equalBits(false)
		if k > 0 {
			s.Current.(models.BitCoded).DrawBits(bits, s.Rand, true)
		}
		value := s.Decode(bits)
		worst := g.Worst()
		step := engine.Step{Kind: seedRefused, A: mean, Before: worst.Value, After: value}
		if s.Units(value) < mean && value < worst.Value {
			step.Kind = seedTaken
			g.Capture(worst, s.Current, 0)
		}
		s.Report(step)
	}
}

// seedByRules gives the seven members of Al-Zuwaini and Husein (2014): five
// rules, and a short descent and a short annealing from their heuristic. A
// problem without that heuristic is seeded by all its own rules.
func (g *genetic) seedByRules(s *engine.Search) {
	papersRules := []string{"spt", "mst", "srt", "slack", "prtf"}
	heuristic, hasHeuristic := start.RuleNamed(s.Problem, "prtf")
	for _, rule := range start.RulesToTry(s.Problem) {
		if !hasHeuristic || slices.Contains(papersRules, rule.Name) {
			s.Load(s.Build(rule, false))
			g.addMember(s, rule.Name)
		}
	}
	if hasHeuristic {
		built := s.Build(heuristic, false)
		g.seedByAnnealing(s, built, "descent", 0)
		g.seedByAnnealing(s, built, "annealing", AlZuwainiTemperature)
	}
}

// seedByAnnealing adds the best schedule of a short walk by random swaps. At
// temperature 0 that is a descent.
func (g *genetic) seedByAnnealing(s *engine.Search, from models.Sequence, name string, temperature float64) {
	const swaps, swapsPerStep = 1000, 100
	s.Restore(from)
	best, bestValue := slices.Clone(from), s.Current.Value()
	neighbours := s.Current.Moves(models.Swap)
	for tried := 1; tried <= swaps && neighbours > 0; tried++ {
		move := s.Current.Move(models.Swap, s.Rand.IntN(neighbours))
		delta := s.Try(move) - s.Current.Value()
		if metropolis.Judge(s, delta, temperature).Taken {
			s.Apply(move)
		}
		if value := s.Current.Value(); value < bestValue {
			copy(best, s.Current.Sequence())
			bestValue = value
		}
		temperature *= AlZuwainiCooling
		if tried%swapsPerStep == 0 {
			s.Report(engine.Step{Kind: seedWalking, Word: name, A: float64(tried), B: swaps, After: s.Current.Value()})
		}
	}
	s.Restore(best)
	g.addMember(s, name)
}
