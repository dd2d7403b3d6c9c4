// Package stats has the statistics by which methods are compared: confidence
// intervals, analysis of variance with Tukey's intervals, and the rank tests of
// Friedman and Wilcoxon. Each gives what R gives.
package stats

import (
	"math"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// Alpha is the level of every test; intervals cover 1 − Alpha.
const Alpha = 0.05

// Interval is an estimate with its confidence interval.
type Interval struct{ Mean, Low, High float64 }

// Around is the interval that reaches equally far on both sides.
func Around(mean, reach float64) Interval { return Interval{mean, mean - reach, mean + reach} }

// MeanOf is the mean with Student's interval. One value gives no width, and no
// values the zero Interval.
func MeanOf(sample []float64) Interval {
	switch len(sample) {
	case 0:
		return Interval{}
	case 1:
		return Around(sample[0], 0)
	}
	mean, deviation := stat.MeanStdDev(sample, nil)
	n := float64(len(sample))
	return Around(mean, distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile(1-Alpha/2)*deviation/math.Sqrt(n))
}
