// Package chart draws plots on a canvas: axes with round labels, braille lines,
// bars and legends. It clamps what ntcharts would hang on.
package chart

import (
	"math"
	"strconv"
	"strings"

	"tabuloom/internal/text"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/theme"
)

// Axis is the range of values along one side of a chart.
type Axis struct {
	Low, High float64
	// Log spaces the values by their logarithms. Low must then be positive.
	Log bool
	// Whole keeps the labels off fractions.
	Whole bool
	// Unit, if any, follows the last label of a horizontal axis.
	Unit string
	// Label writes a value. If nil, numbers are written as briefly as tells them apart.
	Label func(float64) string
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
	if a.Log {
		return math.Log(max(value, math.SmallestNonzeroFloat64)/a.Low) / math.Log(a.High/a.Low)
	}
	return (value - a.Low) / (a.High - a.Low)
}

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

// ticks are round values in the range, about as many as asked for and at least two.
func (a Axis) ticks(most int) []tick {
	var ticks []tick
	if a.Log {
		decades := math.Ceil(math.Log10(a.High/a.Low) / float64(most))
		for power := math.Ceil(math.Log10(a.Low)); math.Pow(10, power) <= a.High; power += decades {
			ticks = append(ticks, a.tick(math.Pow(10, power), 0))
		}
	} else {
		ticks = a.ticksBy(Stride((a.High - a.Low) / float64(most)))
	}
	if stride := Stride((a.High - a.Low) / 100); len(ticks) < 2 {
		return []tick{a.tick(a.Low, stride), a.tick(a.High, stride)}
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
	case a.Log:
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

// Ruler writes the labels of a horizontal axis on a line whose columns from left
// on span the axis.
func Ruler(line canvas.Canvas, left int, th *theme.Theme, a Axis) {
	a = a.sane()
	width := line.W - left
	end := line.W
	if a.Unit != "" {
		end = line.Right(line.W, 0, a.Unit, th.Muted) - 1
	}
	free := 0
	written := 0
	for _, t := range a.ticks(max(width/max(len(precise(a.High, Stride((a.High-a.Low)/8)))+3, 6), 2)) {
		size := canvas.Width(t.label)
		centre := left + int(a.Share(t.value)*float64(width))
		x := min(max(centre-size/2, left), line.W-size)
		if x >= free && x+size <= end {
			free = line.Text(x, 0, t.label, th.Muted) + 1
			written++
		}
	}
	// One label gives no scale, so the unit gets the number at the axis's end.
	if last := Short(a.High); written < 2 && a.Label == nil && end-len(last) >= free {
		line.Right(end, 0, last, th.Muted)
	}
}
