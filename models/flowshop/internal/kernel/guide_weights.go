package kernel

import (
	"math"
	"math/bits"
	"slices"

	"tabuloom/internal/reuse"
)

// blend is a coefficient that shifts with the level and the shop: by early times
// m/(m+placed), late times m/(m+unplaced), and long times (m−20)/(m+20). All were
// fitted by stochastic approximation on random shops, and none on a benchmark.
type blend struct{ always, early, late, long float64 }

type phase struct {
	early, late, long float64
	after             int // the jobs that are left after this level
}

func (b blend) at(p phase) float64 {
	return b.always + float64(b.early*p.early) + float64(b.late*p.late) + float64(b.long*p.long)
}

// shape says how the logarithm of a machine's weight depends on its place in
// the line, from −1 to 1, and on its load in standard deviations.
type shape struct {
	place, placeSquared, load blend
	first                     float64
	// A job's price, for each unit of weight, is credit times its weighted
	// times plus spread times their standard deviation.
	credit, spread blend
}

var (
	flowtimeShape = shape{
		place:        blend{always: 0.15, early: -1.43},
		placeSquared: blend{late: 1.05},
		load:         blend{always: 0.24, late: 0.34},
		first:        -0.55,
		credit:       blend{always: 0.88},
		spread:       blend{always: 0.047},
	}
	flowtimeCreditPlace = blend{late: 0.35}

	makespanShape = shape{
		place:        blend{always: 0.3, early: -3.1, late: -0.4, long: -0.5},
		placeSquared: blend{late: -0.2},
		load:         blend{always: 0.32, early: 0.33, late: -0.09, long: -0.22},
		credit:       blend{always: 1.14, early: 0.05, late: 0.05},
		spread:       blend{always: -0.03},
	}
	makespanBound = blend{always: -0.2, early: -2.4, late: 0.85, long: -3.5} // the logarithm of the bound's weight
)

// resolution is about the sum of a level's weights.
const resolution = 4096

// setWeights sets the weights and the prices for the level, from its best node.
func (b *Beam) setWeights() {
	s := b.shop
	g := &b.guide
	m := b.shop.Machines
	after := s.Jobs - b.depth - 1
	p := phase{
		early: float64(m) / float64(m+b.depth),
		late:  float64(m) / float64(m+after),
		long:  float64(m-20) / float64(m+20),
		after: after,
	}
	mostUnit := max(1<<58/max(s.horizon, 1)/int64(s.Jobs), 1)
	g.shares = reuse.Resized(g.shares, m)
	g.credits = reuse.Resized(g.credits, m)
	b.countLeft()
	var spread float64
	if s.Makespan {
		spread = b.weighMakespan(p, float64(min(resolution/2, mostUnit)))
	} else {
		g.unit = min(max(resolution/int64(after+1), 1), mostUnit)
		spread = g.weighFlowtime(p)
	}
	for _, rank := range g.ranks {
		job := b.jobs[rank]
		g.prices[rank] = dot(g.credits, s.Times(job)) + int64(spread*g.spreads[job])
	}
}

// weighFlowtime weighs a delay by the number of jobs that will feel it. It returns
// the price of a job's spread.
func (g *guide) weighFlowtime(p phase) float64 {
	shape := &flowtimeShape
	m := len(g.left)
	total := 0.95 * float64(g.unit) * float64(p.after)
	g.setShares(shape, p, g.left)
	apportion(g.weights[0], g.shares, total)
	g.weights[0][m-1] += g.unit // the job's own completion time
	for k := range g.shares {
		g.shares[k] = float64(g.shares[k] * portableExp(flowtimeCreditPlace.at(p)*place(k, m)))
	}
	apportion(g.credits, g.shares, total*(shape.credit.at(p)+g.priceBend))
	return total * shape.spread.at(p)
}

// weighMakespan takes a machine's bound for its load, and treats the tail as the
// front's mirror image. It returns the price of a job's spread.
func (b *Beam) weighMakespan(p phase, total float64) float64 {
	g := &b.guide
	shape := &makespanShape
	m := b.shop.Machines
	front, tail := b.end(&b.level, 0, 0), b.end(&b.level, 0, 1)
	loads := g.credits // as scratch space
	for k := range loads {
		loads[k] = front[k] + g.left[k] + tail[m-1-k]
	}
	for _, weights := range g.weights {
		g.setShares(shape, p, loads)
		apportion(weights, g.shares, total)
		slices.Reverse(loads)
	}
	for k := range g.credits {
		g.credits[k] = int64(float64(g.weights[0][k]+g.weights[1][m-1-k]) / 2 * (shape.credit.at(p) + g.priceBend))
	}
	g.boundWeight = int64(total * portableExp(min(makespanBound.at(p)+g.boundBend, 2)))
	return total * shape.spread.at(p)
}

// countLeft brings left up to date with the best node, which differs little from the last.
func (b *Beam) countLeft() {
	g := &b.guide
	for w, unplaced := range b.unplaced(&b.level, 0) {
		for word := unplaced ^ g.counted[w]; word != 0; word &= word - 1 {
			bit := bits.TrailingZeros64(word)
			addTimes(g.left, b.shop.Times(b.jobs[64*w+bit]), int64(unplaced>>bit&1)*2-1)
		}
		g.counted[w] = unplaced
	}
}

// setShares sets each machine's share of the weight, up to a common factor.
func (g *guide) setShares(shape *shape, p phase, loads []int64) {
	heaviest := slices.Max(loads)
	deviation := max(g.deviation*math.Sqrt(float64(p.after+1)), 1e-9)
	for k, load := range loads {
		x := place(k, len(loads))
		z := float64(load-heaviest) / deviation
		y := g.bends[k] + float64(x*shape.place.at(p)) + float64(x*x*shape.placeSquared.at(p))
		y += float64(z * shape.load.at(p))
		if k == 0 {
			y += shape.first
		}
		g.shares[k] = portableExp(y)
	}
}

func place(k, machines int) float64 { return float64(2*k+1-machines) / float64(machines) }

// portableExp is close to math.Exp, whose last digit depends on the processor.
func portableExp(y float64) float64 {
	power := 1 + float64(max(y, -64)/128)
	for range 7 {
		power = float64(power * power)
	}
	return power
}

func apportion(weights []int64, shares []float64, total float64) {
	var sum float64
	for _, share := range shares {
		sum += share
	}
	for k, share := range shares {
		weights[k] = int64(math.Round(total * share / sum))
	}
}
