package stats

import (
	"math"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat"
)

// Effect is a line of an analysis of variance.
type Effect struct {
	Squares, Freedom float64
	F, P             float64
}

// ANOVA is the analysis of a randomised block design: R's aov(y ~ block + treatment).
type ANOVA struct {
	// Means has each treatment's mean.
	Means               []float64
	Treatment, Residual Effect
	blocks              int
}

// Analyse takes a row for each block, with a value for each treatment. It needs
// at least two of each.
func Analyse(blocks [][]float64) ANOVA {
	b, k := float64(len(blocks)), len(blocks[0])
	a := ANOVA{Means: make([]float64, k), blocks: len(blocks)}
	for _, block := range blocks {
		for t, y := range block {
			a.Means[t] += y
		}
	}
	for t := range a.Means {
		a.Means[t] /= b
	}
	grand := stat.Mean(a.Means, nil)
	var total float64
	a.Residual.Freedom = (b - 1) * float64(k-1)
	for _, block := range blocks {
		mean := stat.Mean(block, nil)
		for t, y := range block {
			a.Residual.Squares += square(y - mean - a.Means[t] + grand)
			total += y * y
		}
	}
	// Treatments that always tie must not differ by rounding error.
	const noise = 1e-24
	a.Residual.Squares = max(a.Residual.Squares, noise*total, math.SmallestNonzeroFloat64*a.Residual.Freedom)
	a.Treatment, _ = a.Factor(k, func(t int) int { return t })
	return a
}

// Factor is the main effect of one factor of a full factorial design, with the
// mean at each of its levels. levelOf gives a treatment's level.
func (a ANOVA) Factor(levels int, levelOf func(treatment int) int) (Effect, []float64) {
	means := make([]float64, levels)
	each := float64(len(a.Means) / levels)
	for t, mean := range a.Means {
		means[levelOf(t)] += mean / each
	}
	grand := stat.Mean(means, nil)
	squares := 0.0
	for _, mean := range means {
		squares += float64(a.blocks) * each * square(mean-grand)
	}
	return a.test(squares, float64(levels-1)), means
}

// Interaction is that of two factors of a full factorial design.
func (a ANOVA) Interaction(levels1 int, levelOf1 func(int) int, levels2 int, levelOf2 func(int) int) Effect {
	both, _ := a.Factor(levels1*levels2, func(t int) int { return levelOf1(t)*levels2 + levelOf2(t) })
	first, _ := a.Factor(levels1, levelOf1)
	second, _ := a.Factor(levels2, levelOf2)
	return a.test(max(both.Squares-first.Squares-second.Squares, 0), first.Freedom*second.Freedom)
}

func (a ANOVA) test(squares, freedom float64) Effect {
	f := squares / freedom / a.variance()
	// The upper tail of F, taken directly: 1 − CDF would round small values to 0.
	p := mathext.RegIncBeta(a.Residual.Freedom/2, freedom/2, a.Residual.Freedom/(a.Residual.Freedom+freedom*f))
	return Effect{squares, freedom, f, p}
}

func (a ANOVA) variance() float64 { return a.Residual.Squares / a.Residual.Freedom }

// standardError is that of the mean at one of a factor's levels.
func (a ANOVA) standardError(levels int) float64 {
	return math.Sqrt(a.variance()) / math.Sqrt(float64(a.blocks*len(a.Means)/levels))
}

// HSD is Tukey's honest significant difference between the means of a factor
// with that many levels. Intervals that reach half of it to each side overlap
// exactly when their means do not differ.
func (a ANOVA) HSD(levels int) float64 {
	return rangeQuantile(1-Alpha, levels, a.Residual.Freedom) * a.standardError(levels)
}

// TukeyP is the adjusted p-value of a difference between two treatments' means.
func (a ANOVA) TukeyP(difference float64) float64 {
	k := len(a.Means)
	return max(1-rangeCDF(math.Abs(difference)/a.standardError(k), k, a.Residual.Freedom), 0)
}

func square(x float64) float64 { return x * x }
