// Package chart draws plots on a canvas: axes with round labels, braille lines,
// bars and legends. It clamps what ntcharts would hang on.
package chart

import (
	"math"
	"strconv"
	"strings"

	"tabuloom/internal/text"
)

// Axis is the range of values along one side of a chart.
type Axis struct {
	Low, High float64
	// Log spaces the values by their logarithms. Low must then be positive.
	Log bool
	// Zero gives such an axis, if it is upright, a last row for 0.
	Zero bool
	// Whole keeps the labels off fractions.
	Whole bool
	// Unit, if any, stands among the labels of a horizontal axis.
	Unit string
	// Label writes a value. If nil, numbers are written as briefly as tells them apart.
	Label func(float64) string
	// Marks, if it gives any, chooses about so many round values of a horizontal axis, and labels them.
	Marks func(low, high float64, most int) ([]float64, []string)

	zeroRow float64 // the share of the axis that the row for 0 takes
}

// sane gives the axis a finite range that is not empty.
func (a Axis) sane() Axis {
	if math.IsNaN(a.Low+a.High) || math.IsInf(a.High-a.Low, 0) {
		a.Low, a.High = 0, 1
	}
	a.Log = a.Log && a.Low > 0 && a.High > a.Low
	if a.High-a.Low <= math.Abs(a.Low)*1e-12 {
		margin := max(math.Abs(a.Low)/100, 1)
		a.Low, a.High = a.Low-margin, a.Low+margin
		if a.Low < 0 && a.Low+margin >= 0 {
			a.Low = 0
		}
	}
	return a
}

// Share is how far along the axis a value lies: from 0 to 1 if it is in range.
func (a Axis) Share(value float64) float64 {
	if !a.Log {
		return (value - a.Low) / (a.High - a.Low)
	}
	if a.zeroRow > 0 && value < a.Low {
		return a.zeroRow * (0.5 + value/a.Low)
	}
	start := 1.5 * a.zeroRow
	return start + (1-start)*math.Log(max(value, math.SmallestNonzeroFloat64)/a.Low)/math.Log(a.High/a.Low)
}

// At is the value that lies a share of the way along a horizontal axis.
func (a Axis) At(share float64) float64 {
	if a.Log {
		return a.Low * math.Pow(a.High/a.Low, share)
	}
	return a.Low + share*(a.High-a.Low)
}

// place is the one of some equal parts of the axis in which a value lies: −1 below
// the first, and parts above the last. A value on a border goes to the upper part.
func (a Axis) place(value float64, parts int) int {
	share := a.Share(value)
	switch {
	case !(share >= -1e-9):
		return -1
	case share > 1+1e-9:
		return parts
	}
	return min(int(share*float64(parts)+1e-6), parts-1)
}

// Cell is the one of some cells along the axis in which a value lies, or the nearest.
func (a Axis) Cell(value float64, cells int) int { return max(min(a.place(value, cells), cells-1), 0) }

// Stride is the smallest of 1, 2 and 5 times a power of ten that is at least x.
func Stride(x float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(x)))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power >= x {
			return factor * power
		}
	}
	return 10 * power
}

// RoundUp is the first multiple of a round stride of about x/parts that reaches
// x. An axis that ends there stands still while its data creeps.
func RoundUp(x float64, parts int) float64 {
	if !(x > 0) {
		return 1
	}
	stride := Stride(x / float64(parts))
	return math.Ceil(x/stride) * stride
}

type tick struct {
	value float64
	label string
}

// ticks are round values in the range: about as many as asked for, and two if there are that many.
func (a Axis) ticks(most int) (ticks []tick) {
	if a.Log {
		ticks = a.logTicks(most)
	}
	for finer := 1; len(ticks) < 2 && finer <= 8; finer *= 2 {
		ticks = a.ticksBy(Stride((a.High - a.Low) / float64(most*finer)))
	}
	return ticks
}

// ownTicks are the most of the axis's own marks whose labels keep apart in a width.
func (a Axis) ownTicks(width int) (ticks []tick) {
	const gap = 2
	for most := max(width/6, 2); a.Marks != nil && most >= 1; most-- {
		values, labels := a.Marks(a.Low, a.High, most)
		ticks = nil
		fits := true
		for i, value := range values {
			ticks = append(ticks, tick{value, labels[i]})
			if i == 0 {
				continue
			}
			from := max(a.Cell(values[i-1], width)-len(labels[i-1])/2, 0) + len(labels[i-1])
			fits = fits && from+gap <= a.Cell(value, width)-len(labels[i])/2
		}
		if fits {
			break
		}
	}
	return ticks
}

// logTicks are powers of ten, with their doubles and fivefolds if there is room.
func (a Axis) logTicks(most int) (ticks []tick) {
	low, high := math.Log10(a.Low), math.Log10(a.High)
	factors := []float64{1}
	if 3*(high-low) <= float64(most) {
		factors = []float64{1, 2, 5}
	}
	apart := max(math.Ceil((high-low)/float64(most)), 1)
	for power := math.Floor(low/apart) * apart; power <= high+1e-9; power += apart {
		for _, factor := range factors {
			if value := factor * math.Pow(10, power); value >= a.Low && value <= a.High {
				ticks = append(ticks, a.tick(value, 0))
			}
		}
	}
	return ticks
}

// ticksBy are the multiples of a stride in the range.
func (a Axis) ticksBy(stride float64) (ticks []tick) {
	if a.Whole {
		stride = max(stride, 1)
	}
	first := math.Ceil(a.Low/stride - 1e-9)
	for k := range int(a.High/stride + 1e-9 - first + 1) {
		ticks = append(ticks, a.tick((first+float64(k))*stride, stride))
	}
	return ticks
}

func (a Axis) tick(value, stride float64) tick {
	switch {
	case a.Label != nil:
		return tick{value, a.Label(value)}
	case a.Log && stride == 0:
		return tick{value, Short(value)}
	case a.Whole:
		stride = max(stride, 1)
	}
	return tick{value, precise(value, stride)}
}

var magnitudes = []struct {
	size   float64
	suffix string
}{{1e15, "P"}, {1e12, "T"}, {1e9, "G"}, {1e6, "M"}, {1e3, "k"}}

// precise writes a value briefly, but exactly enough to tell it from one a stride away.
func precise(value, stride float64) string {
	suffix := ""
	for _, m := range magnitudes {
		if math.Abs(value) >= m.size && (stride >= m.size || m.size > 1e3 && stride >= m.size/100) {
			value, stride, suffix = value/m.size, stride/m.size, m.suffix
			break
		}
	}
	written := strconv.FormatFloat(value, 'f', max(-int(math.Floor(math.Log10(stride)+1e-9)), 0), 64)
	if value == 0 {
		written = "0"
	}
	return text.Grouped(written) + suffix
}

// Short writes a number in about five characters, as in 12.3k.
func Short(value float64) string {
	for _, m := range magnitudes {
		if math.Abs(value) >= max(m.size*0.9995, 9999.5) {
			return strconv.FormatFloat(value/m.size, 'g', 3, 64) + m.suffix
		}
	}
	return strings.Replace(text.Rounded(value), "e-0", "e-", 1)
}
