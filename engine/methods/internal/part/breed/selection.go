package breed

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"sort"

	"tabuloom/internal/reuse"
)

// Selector fills a mating pool. It holds only scratch space; its zero value is ready.
type Selector struct {
	fitness []float64
	order   []int
	pool    []int
}

// FitByValue gives each member the fitness worst − value, scaled linearly so that
// the mean stays and the best has pressure times the mean. Where that would
// make a fitness negative, the worst has 0 (Goldberg, 1989).
func (s *Selector) FitByValue(values []int64, pressure float64) {
	worst, best := slices.Max(values), slices.Min(values)
	s.fitness = s.fitness[:0]
	var mean float64
	for _, value := range values {
		mean += float64(worst-value) / float64(len(values))
	}
	for _, value := range values {
		scaled := 1.0
		if worst > best {
			// The worst has raw fitness 0, so a slope of 1 leaves it there.
			slope := min((pressure-1)*mean/(float64(worst-best)-mean), 1)
			scaled = max(mean+float64(slope*(float64(worst-value)-mean)), 0)
		}
		s.fitness = append(s.fitness, scaled)
	}
}

// FitByRank gives the best member the fitness pressure, at most 2, and the others
// less by equal steps, so that the mean is 1.
func (s *Selector) FitByRank(values []int64, pressure float64) {
	s.sortBy(len(values), func(a, b int) int { return cmp.Compare(values[a], values[b]) })
	s.fitness = reuse.Resized(s.fitness, len(values))
	top := min(pressure, 2)
	for rank, member := range s.order {
		s.fitness[member] = top - 2*(top-1)*float64(rank)/float64(max(len(values)-1, 1))
	}
}

func (s *Selector) sortBy(n int, compare func(a, b int) int) {
	s.order = s.order[:0]
	for member := range n {
		s.order = append(s.order, member)
	}
	slices.SortStableFunc(s.order, compare)
}

// Sample is deterministic sampling: each member gets the whole part of its
// expected number of places, and the largest fractions get the rest. The pool
// is valid until the next call.
func (s *Selector) Sample() []int {
	n := len(s.fitness)
	var total float64
	for _, fitness := range s.fitness {
		total += fitness
	}
	s.pool = s.pool[:0]
	for member, fitness := range s.fitness {
		whole, fraction := math.Modf(float64(n) * fitness / total)
		for range int(whole) {
			s.pool = append(s.pool, member)
		}
		s.fitness[member] = fraction
	}
	s.sortBy(n, func(a, b int) int { return cmp.Compare(s.fitness[b], s.fitness[a]) })
	s.pool = append(s.pool, s.order...)[:n]
	return s.pool
}

// Roulette is roulette wheel selection: each place goes to a member with a chance
// in proportion to its fitness. The pool is valid until the next call.
func (s *Selector) Roulette(random *rand.Rand) []int {
	n := len(s.fitness)
	for member := 1; member < n; member++ {
		s.fitness[member] += s.fitness[member-1]
	}
	s.pool = s.pool[:0]
	for range n {
		s.pool = append(s.pool, min(sort.SearchFloat64s(s.fitness, random.Float64()*s.fitness[n-1]), n-1))
	}
	return s.pool
}
