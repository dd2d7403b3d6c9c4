package methods

import (
	"math"
	"slices"

	"tabuloom/engine"
	"tabuloom/internal/reuse"
	"tabuloom/models"
)

var seeding = engine.Choice("seeding", "Whether the first generation is all random, or seeded with informed members.", "random", "seeded")

var (
	joined = &engine.StepKind{Name: "joined", Line: "start", Say: "Member {a} comes from {word}, at {after}."}
	sown   = &engine.StepKind{Name: "restarted", Line: "restart", Restart: true, Say: "Start {a}: a new population. The best so far is {best}."}

	seedWalking = &engine.StepKind{Name: "seeding", Line: "start", Say: "Seeding by {word}: {a} of {b} swaps tried, at {after}."}
	seedTaken   = &engine.StepKind{Name: "seeding", Line: "start",
		Say: "A further string decodes to {after}, below the mean of {a}: it replaces the worst member, at {before}."}
	seedRefused = &engine.StepKind{Name: "seeding", Line: "start",
		Say: "A further string decodes to {after}, not below both the mean of {a} and the worst, {before}: dropped."}
)

// populate makes the first generation of a start.
func (b *brood) populate(s *engine.Search, start int) {
	b.size, b.length, b.binary = 0, len(s.Current.Sequence()), isBinary(s)
	if start > 1 {
		s.Report(engine.Step{Kind: sown, A: float64(start)})
	}
	if s.Handed() {
		s.Begin()
		b.add(s, 0)
		b.evaluate(s, &b.members[0])
	}
	switch {
	case seeding.Choice(s) == "random":
		b.resize(s, 0)
	case b.binary:
		b.seedBits(s)
	default:
		b.seedByRules(s)
		b.resize(s, 0)
	}
	s.Gauge = b.diversity()
}

// resize adds random members, or drops the worst, to meet the parameter.
func (b *brood) resize(s *engine.Search, born int) {
	for b.size < b.wanted(s) {
		switch {
		case !b.binary:
			s.Load(randomOrder(s))
		case seeding.Choice(s) == "seeded":
			s.Current.(models.BitCoded).DrawBits(b.filledBits(false), s.Rand, false)
			s.Decode(b.bits)
		default:
			for i := range b.filledBits(false) {
				b.bits[i] = s.Rand.IntN(2) == 1
			}
			s.Decode(b.bits)
		}
		b.join(s, "chance", born)
	}
	if b.size > b.wanted(s) {
		b.keepBest(b.size, b.wanted(s))
	}
}

// wanted is the size asked for, as far as memory can be expected to hold it.
func (b *brood) wanted(s *engine.Search) int {
	const mostGenes = 64e6
	return min(broodSize.Int(s), max(mostGenes/max(b.length, 1), 2))
}

func (b *brood) join(s *engine.Search, origin string, born int) {
	b.add(s, born)
	b.gaugeWhileGrowing(s)
	s.Report(engine.Step{Kind: joined, A: float64(b.size), Word: origin, After: s.Current.Value()})
}

func (b *brood) filledBits(early bool) []bool {
	b.bits = reuse.Resized(b.bits, b.length)
	for i := range b.bits {
		b.bits[i] = early
	}
	return b.bits
}

// seedBits is section 4.2 of Crauwels et al. (1998): one string all early, the
// others by equation 1, and then half as many again that may replace the worst.
func (b *brood) seedBits(s *engine.Search) {
	s.Decode(b.filledBits(true))
	b.join(s, "calling every job early", 0)
	b.resize(s, 0)
	mean := b.mean(s)
	for k := range b.size / 2 {
		if b.filledBits(false); k > 0 {
			s.Current.(models.BitCoded).DrawBits(b.bits, s.Rand, true)
		}
		step := engine.Step{Kind: seedRefused, A: mean, Before: b.worst().value, After: s.Decode(b.bits)}
		if s.Units(step.After) < mean && step.After < step.Before {
			step.Kind = seedTaken
			b.capture(b.worst(), s.Current, 0)
		}
		s.Report(step)
	}
}

// seedByRules gives the seven members of Al-Zuwaini and Husein (2014): five
// rules, and a short descent and a short annealing from their heuristic. A
// problem without that heuristic is seeded by all its own rules.
func (b *brood) seedByRules(s *engine.Search) {
	heuristic, found := ruleNamed(s.Problem, "prtf")
	for _, rule := range s.Problem.Rules()[1:] {
		if !found || slices.Contains([]string{"spt", "mst", "srt", "slack", "prtf"}, rule.Name) {
			s.Load(s.Build(rule, false))
			b.join(s, rule.Name, 0)
		}
	}
	if found {
		start := s.Build(heuristic, false)
		b.seedByWalk(s, start, "descent", 0)
		b.seedByWalk(s, start, "annealing", alZuwainiTemperature)
	}
}

func (b *brood) seedByWalk(s *engine.Search, start models.Sequence, name string, heat float64) {
	const swaps, perStep = 1000, 100
	s.Restore(start)
	size, best, least := s.Current.Moves(models.Swap), slices.Clone(start), s.Current.Value()
	for k := 1; k <= swaps && size > 0; k++ {
		move := s.Current.Move(models.Swap, s.Rand.IntN(size))
		if rise := s.Units(s.Try(move) - s.Current.Value()); rise <= 0 || s.Rand.Float64() < math.Exp(-rise/heat) {
			s.Apply(move)
		}
		if value := s.Current.Value(); value < least {
			best, least = append(best[:0], s.Current.Sequence()...), value
		}
		if heat *= alZuwainiCooling; k%perStep == 0 {
			s.Report(engine.Step{Kind: seedWalking, Word: name, A: float64(k), B: swaps, After: s.Current.Value()})
		}
	}
	s.Restore(best)
	b.join(s, name, 0)
}
