package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
)

// guide scores the nodes of one level by what their completions are likely to cost:
//
//	flowtime so far (or weighted bound) + Σ weight · machine's end − Σ price of a placed job
//
// A job's price is about its own weighted times, so that mostly idle time
// remains. Scores are whole numbers. Every product on the way to them is
// converted, so that no processor fuses it with a sum and rounds differently.
type guide struct {
	// These belong to the instance, and are shared.
	spreads   []float64 // for each job, the standard deviation of its times
	deviation float64   // that of all times
	longest   int64     // the most by which one job can delay a front

	// These belong to a round.
	bends     []float64 // to the logarithm of each machine's weight
	priceBend float64
	boundBend float64

	// These belong to a level.
	open        []uint64 // the candidates: ranks that some node has not placed
	ranks       []int32  // the same, listed
	prices      []int64  // by rank
	weights     [2][]int64
	unit        int64
	boundWeight int64
	vector      bool
	table       []int32

	// left is each machine's work on the ranks in counted.
	left    []int64
	counted []uint64

	shares  []float64 // scratch
	credits []int64   // scratch
}

func newGuide(s *Shop) guide {
	m := s.Machines
	words := (s.Jobs + 63) / 64
	g := guide{
		spreads:   make([]float64, s.Jobs),
		deviation: deviation(s.times),
		bends:     make([]float64, m),
		open:      make([]uint64, words),
		prices:    make([]int64, s.Jobs),
		weights:   [2][]int64{make([]int64, m), make([]int64, m)},
		left:      make([]int64, m),
		counted:   make([]uint64, words),
	}
	for job := range g.spreads {
		g.spreads[job] = deviation(s.Times(job))
		g.longest = max(g.longest, s.Releases[job]+s.Work(job))
	}
	return g
}

func (g guide) clone() guide {
	g.bends = slices.Clone(g.bends)
	g.open = slices.Clone(g.open)
	g.ranks = slices.Clone(g.ranks)
	g.prices = slices.Clone(g.prices)
	g.weights = [2][]int64{slices.Clone(g.weights[0]), slices.Clone(g.weights[1])}
	g.table = slices.Clone(g.table)
	g.left = slices.Clone(g.left)
	g.counted = slices.Clone(g.counted)
	g.shares, g.credits = nil, nil
	return g
}

func (g *guide) bend(random *rand.Rand, noise float64) {
	draw := func(span float64) float64 { return float64(span * (float64(random.Float64()) - 0.5)) }
	for k := range g.bends {
		g.bends[k] = draw(noise)
	}
	g.priceBend = draw(noise / 4)
	g.boundBend = draw(8 * noise)
}

// fitsLanes reports whether no child's score is 2³¹ away from its parent's.
func (g *guide) fitsLanes() bool {
	total := g.boundWeight
	for k := range g.weights[0] {
		total += g.weights[0][k] + g.weights[1][k]
	}
	return g.longest < math.MaxInt32/2/max(total, 1)
}

func deviation(times []int64) float64 {
	var mean, squares float64
	for _, time := range times {
		mean += float64(time) / float64(len(times))
	}
	for _, time := range times {
		squares += float64((float64(time) - mean) * (float64(time) - mean))
	}
	return math.Sqrt(squares / float64(len(times)))
}
