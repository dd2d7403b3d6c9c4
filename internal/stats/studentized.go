package stats

import (
	"math"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat/distuv"
)

// gonum lacks the studentized range, so it is integrated here from the normal
// and chi distributions that gonum has.

const nodes = 64

// normalRangeCDF is the chance that k standard normal values span less than w.
func normalRangeCDF(w float64, k int) float64 {
	normal := distuv.UnitNormal
	return quad.Fixed(func(z float64) float64 {
		return float64(k) * normal.Prob(z) * math.Pow(normal.CDF(z)-normal.CDF(z-w), float64(k-1))
	}, -7, 8, 2*nodes, nil, 0)
}

// rangeCDF is the same, for a span in units of an estimated deviation.
func rangeCDF(q float64, k int, freedom float64) float64 {
	const certain = 14 // a span that normal values do not reach
	chi, root := distuv.Chi{K: freedom}, math.Sqrt(freedom)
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
