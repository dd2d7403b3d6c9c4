package stats

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

// Test is a statistic and its p-value.
type Test struct{ Statistic, P float64 }

// ranks gives tied values their mean rank. ties sums t³ − t over groups of t.
func ranks(values []float64) (rank []float64, ties float64) {
	order := ascending(values)
	rank = make([]float64, len(values))
	for first, end := 0, 0; first < len(order); first = end {
		for end = first + 1; end < len(order) && values[order[end]] == values[order[first]]; {
			end++
		}
		for _, i := range order[first:end] {
			rank[i] = float64(first+end+1) / 2
		}
		t := float64(end - first)
		ties += t*t*t - t
	}
	return rank, ties
}

func ascending(values []float64) []int {
	order := make([]int, len(values))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(values[a], values[b]) })
	return order
}

// Friedman tests whether treatments rank alike within blocks, and gives each
// one's mean rank.
func Friedman(blocks [][]float64) (Test, []float64) {
	n, k := float64(len(blocks)), float64(len(blocks[0]))
	sums := make([]float64, len(blocks[0]))
	var ties, spread float64
	for _, block := range blocks {
		rank, tied := ranks(block)
		floats.Add(sums, rank)
		ties += tied
	}
	for _, sum := range sums {
		spread += square(sum - n*(k+1)/2)
	}
	floats.Scale(1/n, sums)
	if spread == 0 {
		return Test{0, 1}, sums
	}
	statistic := 12 * spread / (n*k*(k+1) - ties/(k-1))
	return Test{statistic, distuv.ChiSquared{K: k - 1}.Survival(statistic)}, sums
}

// Wilcoxon is the two-sided signed-rank test on paired differences. Zeros are
// dropped. It is exact for under 50 pairs without zeros or ties, and otherwise
// normal with a continuity correction.
func Wilcoxon(differences []float64) Test {
	nonzero := slices.DeleteFunc(slices.Clone(differences), func(d float64) bool { return d == 0 })
	if len(nonzero) == 0 {
		return Test{0, 1}
	}
	sizes := make([]float64, len(nonzero))
	for i, d := range nonzero {
		sizes[i] = math.Abs(d)
	}
	rank, ties := ranks(sizes)
	var v float64
	for i, d := range nonzero {
		if d > 0 {
			v += rank[i]
		}
	}
	n := float64(len(nonzero))
	if n < 50 && ties == 0 && len(nonzero) == len(differences) {
		return Test{v, min(2*signedRankCDF(int(min(v, n*(n+1)/2-v)), len(nonzero)), 1)}
	}
	z := max(math.Abs(v-n*(n+1)/4)-0.5, 0) / math.Sqrt(n*(n+1)*(2*n+1)/24-ties/48)
	return Test{v, 2 * distuv.UnitNormal.CDF(-z)}
}

// signedRankCDF is the chance that a random subset of 1…n sums to at most v.
func signedRankCDF(v, n int) float64 {
	ways := make([]float64, v+1)
	ways[0] = 1
	for rank := 1; rank <= n; rank++ {
		for sum := v; sum >= rank; sum-- {
			ways[sum] += ways[sum-rank]
		}
	}
	return math.Ldexp(floats.Sum(ways), -n)
}

// Holm adjusts p-values for being tested together.
func Holm(p []float64) []float64 {
	adjusted := make([]float64, len(p))
	highest := 0.0
	for place, i := range ascending(p) {
		highest = max(highest, min(p[i]*float64(len(p)-place), 1))
		adjusted[i] = highest
	}
	return adjusted
}

// Behind marks the treatments whose mean rank is worse than the best by more than
// chance: by Friedman's test, and then by Conover's, which is Student's on the ranks.
func Behind(blocks [][]float64) []bool {
	test, means := Friedman(blocks)
	behind := make([]bool, len(means))
	if test.P >= Alpha {
		return behind
	}
	ranked := make([][]float64, len(blocks))
	for i, block := range blocks {
		ranked[i], _ = ranks(block)
	}
	limit := slices.Min(means) + Analyse(ranked).HSD(2)
	for i, mean := range means {
		behind[i] = mean > limit
	}
	return behind
}
