// Package portable has the functions of package math whose last bit depends on
// the processor, in a form that does not. Code that decides a run uses these, so
// that a run replays on any machine. They round as math does on an amd64 with FMA.
//
// A product that is added to something is written float64(x*y). Without that, the
// compiler may fuse the two operations and round once, as it does for arm64.
package portable

import "math"

// Exp is e to the power of x, by the method of Shibata (2010): Taylor's series
// for a sixteenth of the reduced x, squared four times.
func Exp(x float64) float64 {
	const (
		ln2High = 0.69314718055966295651160180568695068359375
		ln2Low  = math.Ln2 - ln2High
	)
	if !(math.Abs(x) < 750) {
		return math.Exp(x) // 0, infinite or not a number
	}
	twos := math.RoundToEven(x * math.Log2E)
	x = math.FMA(-twos, ln2Low, math.FMA(-twos, ln2High, x)) / 16
	series := 1.0 / 40320
	for _, factorial := range [...]float64{5040, 720, 120, 24, 6, 2, 1} {
		series = math.FMA(series, x, 1/factorial)
	}
	excess := float64(x * series) // over 1
	for range 3 {
		excess = float64(excess * (excess + 2))
	}
	return math.Ldexp(math.FMA(excess, excess+2, 1), int(twos))
}

// ExpAgainst is Exp for a chance that is only compared with rival. It is as
// quick as math.Exp, since the last bit matters only where the two are close.
func ExpAgainst(x, rival float64) float64 {
	quick := math.Exp(x)
	if math.Abs(quick-rival) > 1e-14 {
		return quick
	}
	return Exp(x)
}

// Log is the natural logarithm, by the polynomial of fdlibm (Sun Microsystems, 1993).
func Log(x float64) float64 {
	const ln2High, ln2Low = 6.93147180369123816490e-01, 1.90821492927058770002e-10
	if !(x > 0) || math.IsInf(x, 1) {
		return math.Log(x)
	}
	fraction, exponent := math.Frexp(x)
	if fraction <= math.Sqrt2/2 {
		fraction += fraction
		exponent--
	}
	twos := float64(exponent)
	f := fraction - 1
	s := f / (2 + f)
	s2 := s * s
	s4 := s2 * s2
	odd := polynomial(s4, 1.479819860511658591e-01, 1.818357216161805012e-01, 2.857142874366239149e-01, 6.666666666666735130e-01)
	even := polynomial(s4, 1.531383769920937332e-01, 2.222219843214978396e-01, 3.999999999940941908e-01)
	rest := float64(s2*odd) + float64(s4*even)
	halfSquare := float64(0.5 * f * f)
	small := float64(s*(halfSquare+rest)) + float64(twos*ln2Low)
	return float64(twos*ln2High) - ((halfSquare - small) - f)
}

// polynomial takes the coefficient of the highest power first.
func polynomial(x float64, coefficients ...float64) float64 {
	var sum float64
	for _, coefficient := range coefficients {
		sum = float64(sum*x) + coefficient
	}
	return sum
}

// Pow is x to the power of y.
func Pow(x, y float64) float64 {
	whole, fraction := math.Modf(y)
	if fraction == 0 || y == 0.5 || x == 1 || !(x > 0) || math.IsInf(x, 0) || math.IsInf(y, 0) {
		return math.Pow(x, y) // by products or a square root, which round alike everywhere
	}
	if fraction > 0.5 {
		fraction--
		whole++
	}
	return Exp(fraction*Log(x)) * math.Pow(x, whole)
}

// Log10 is the decimal logarithm.
func Log10(x float64) float64 { return float64(Log(x) * (1 / math.Ln10)) }
