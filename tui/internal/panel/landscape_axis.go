package panel

import (
	"math"
	"strings"
	"unicode"

	"tabuloom/internal/lab/landscape"
	"tabuloom/internal/text"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/theme"
)

// relief is the room beside a landscape's axis of values.
type relief struct {
	canvas.Canvas
	scale landscape.Scale
	// base is how many lines lie below the lowest value.
	base float64
}

// altitude is how many lines above the bottom a value lies.
func (r relief) altitude(value float64) float64 {
	return r.base + r.scale.Share(value)*(float64(r.H)-r.base-0.25)
}

func (r relief) row(value float64) int { return r.H - 1 - int(r.altitude(value)) }

// heightText writes a value, without the noise of binary fractions.
func heightText(value float64) string {
	return text.Grouped(text.Full(math.Round(value*1e6) / 1e6))
}

// gutterFor is how many columns the axis takes.
func gutterFor(values ...float64) (width int) {
	for _, value := range values {
		width = max(width, canvas.Width(heightText(value)))
	}
	return width + 1
}

// newRelief draws the axis in a gutter. Where it is squeezed, it is dashed.
func newRelief(c canvas.Canvas, th *theme.Theme, gutter int, scale landscape.Scale, base float64) relief {
	r := relief{c.Sub(gutter, 0, c.W, c.H), scale, base}
	c.Sub(gutter-1, 0, 1, c.H).Fill('│', th.Faint)
	label := func(value float64) {
		row := r.row(value)
		taken := func(y int) bool { return c.At(gutter-1, y) == '┤' }
		crowded := taken(row) || c.H > 8 && (taken(row-1) || taken(row+1))
		if words := heightText(value); !crowded && canvas.Width(words) < gutter {
			c.Right(gutter-1, row, words, th.Muted)
			c.Set(gutter-1, row, '┤', th.Faint)
		}
	}
	ticks := func(low, high float64) {
		lines := r.altitude(high) - r.altitude(low)
		stride := chart.Stride((high - low) * min(1+lines/6, 2.5) / max(lines, 1))
		if low == math.Trunc(low) {
			stride = max(stride, 1)
		}
		for k := math.Floor(low/stride) + 1; k*stride <= high && k+1 > k; k++ {
			label(k * stride)
		}
	}
	if scale.Squeezed() {
		c.Sub(gutter-1, 0, 1, r.row(scale.Knee)).Fill('┊', th.Faint)
		label(scale.High)
	}
	label(scale.Low)
	ticks(scale.Low, scale.Knee)
	if scale.Squeezed() {
		ticks(scale.Knee, scale.High)
	}
	return r
}

// nameAxis writes on the top line, as near to the axis as there is room.
func (r relief) nameAxis(th *theme.Theme, name string) {
	for x := range r.W / 4 {
		if hasRoom(r.Canvas, x, 0, canvas.Width(name)) {
			r.Text(x, 0, name, th.Muted)
			return
		}
	}
}

func squeezedLegend(th *theme.Theme, scale landscape.Scale) []chart.Entry {
	if !scale.Squeezed() {
		return nil
	}
	return []chart.Entry{{Sample: "┊", Style: th.Muted, Label: "axis squeezed"}}
}

// isClear reports whether some cells are inside, and hold no more than a trail.
func isClear(c canvas.Canvas, x, y, width int) bool {
	for i := range width {
		if glyph := c.At(x+i, y); !strings.ContainsRune(" .·•", glyph) && (glyph < '⠀' || glyph > '⣿') {
			return false
		}
	}
	return true
}

// hasRoom reports whether a label would hide nothing, and stand too far from any other to be read as part of it.
func hasRoom(c canvas.Canvas, x, y, width int) bool {
	for _, column := range []int{x - 2, x - 1, x + width, x + width + 1} {
		if glyph := c.At(column, y); unicode.IsLetter(glyph) || unicode.IsDigit(glyph) || glyph == '↑' {
			return false
		}
	}
	return isClear(c, x, y, width)
}

// beside writes words next to a cell, on a side where they hide nothing.
func beside(c canvas.Canvas, x, y int, words string, style canvas.Style) {
	width := canvas.Width(words)
	above := max(min(x-width/2, c.W-width), 0)
	for _, at := range [][2]int{
		{x + 2, y}, {x - 1 - width, y}, {above, y - 1}, {x + 1, y - 1}, {x - width, y - 1},
		{x + 3, y}, {x - 2 - width, y}, {x + 2, y - 1}, {x - 1 - width, y - 1}, {above, y - 2},
	} {
		if hasRoom(c, at[0], at[1], width) {
			c.Text(at[0], at[1], words, style)
			return
		}
	}
}
