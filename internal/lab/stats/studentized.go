package stats

import (
	"math"
	"sync"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat/distuv"
)

// gonum lacks the studentized range, so it is integrated here from the normal
// and chi distributions that gonum has.

const nodes = 64

// normalNode is a point at which to integrate over a standard normal value.
type normalNode struct{ z, weight, below float64 }

var normalNodes = sync.OnceValue(func() []normalNode {
	at, weights := make([]float64, 2*nodes), make([]float64, 2*nodes)
	quad.Legendre{}.FixedLocations(at, weights, -7, 8)
	all := make([]normalNode, len(at))
	for i, z := range at {
		all[i] = normalNode{z, weights[i] * distuv.UnitNormal.Prob(z), distuv.UnitNormal.CDF(z)}
	}
	return all
})

// normalRangeCDF is the chance that k standard normal values span less than w:
// one of them is the highest, and the others lie within w below it.
func normalRangeCDF(w float64, k int) float64 {
	var chance float64
	for _, highest := range normalNodes() {
		chance += highest.weight * math.Pow(highest.below-distuv.UnitNormal.CDF(highest.z-w), float64(k-1))
	}
	return float64(k) * chance
}

// rangeCDF is the same, for a span in units of an estimated deviation.
func rangeCDF(q float64, k int, freedom float64) float64 {
	const certain = 14 // a span that normal values do not reach
	chi := distuv.Chi{K: freedom}
	root := math.Sqrt(freedom)
	low, high := max(root-7, 0), min(root+7, certain*root/q)
	if high <= low {
		return 1
	}
	return 1 - quad.Fixed(func(x float64) float64 {
		return chi.Prob(x) * (1 - normalRangeCDF(q*x/root, k))
	}, low, high, nodes, nil, 0)
}

func rangeQuantile(p float64, k int, freedom float64) float64 {
	low, high := 0.0, 128.0
	for high-low > 1e-6 {
		if middle := (low + high) / 2; rangeCDF(middle, k, freedom) < p {
			low = middle
		} else {
			high = middle
		}
	}
	return high
}
