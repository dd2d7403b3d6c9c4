package figure

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// The colours of words, of lesser marks, and of grid lines.
var (
	Ink   = color.RGBA{0x22, 0x22, 0x22, 0xff}
	Muted = color.RGBA{0x70, 0x70, 0x70, 0xff}
	Faint = color.RGBA{0xe4, 0xe4, 0xe4, 0xff}
)

// colours are Okabe and Ito's, which colour-blind people can tell apart, and
// then three of Paul Tol's.
var colours = [...]color.RGBA{
	{0x00, 0x72, 0xb2, 0xff}, {0xd5, 0x5e, 0x00, 0xff}, {0x00, 0x9e, 0x73, 0xff}, {0xcc, 0x79, 0xa7, 0xff}, {0xe6, 0x9f, 0x00, 0xff},
	{0x56, 0xb4, 0xe9, 0xff}, {0x33, 0x22, 0x88, 0xff}, {0x99, 0x99, 0x33, 0xff}, {0x88, 0x22, 0x55, 0xff}, {0xf0, 0xe4, 0x42, 0xff},
}

// Colours is how many colours there are before they come round again.
const Colours = len(colours)

// Colour is the colour of the i-th series.
func Colour(i int) color.RGBA { return colours[i%Colours] }

// fills are light enough to bear Ink. Most are from Paul Tol's light and pale sets.
var fills = [...]uint32{
	0x77aadd, 0xeedd88, 0x44bb99, 0xffaabb, 0xa895e8, 0xbbcc33, 0x99ddff, 0xf0a848, 0xcc79a7, 0xc4c4c4,
	0x3cc4dc, 0xc7a27c, 0xa8e8a0, 0xee8877, 0xe0c8ff, 0x70b050, 0xffe030, 0x8c9cac, 0xf090f0, 0xa8a050,
}

// Fills is how many colours Fill has. The first half differ most; the rest are those, paler.
const Fills = 2 * len(fills)

// Fill is the i-th colour for a bar.
func Fill(i int) color.RGBA {
	hex := fills[i%len(fills)]
	colour := color.RGBA{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), 0xff}
	if i%Fills >= len(fills) {
		return Tint(colour, 0.45)
	}
	return colour
}

// Tint mixes a colour with white: a strength of 1 leaves it as it is.
func Tint(c color.RGBA, strength float64) color.RGBA {
	mix := func(part uint8) uint8 { return uint8(255.5 - strength*float64(255-part)) }
	return color.RGBA{mix(c.R), mix(c.G), mix(c.B), 0xff}
}

// Band is a colour that lets what lies under it show, for an interval.
func Band(c color.RGBA) color.NRGBA { return color.NRGBA{c.R, c.G, c.B, 0x40} }

// Line is the style of the i-th series. Its dashes differ too, so that meaning
// does not rest on colour.
func Line(i int) draw.LineStyle {
	dashes := [][]vg.Length{nil, {9, 4}, {2.5, 3}, {12, 3, 3, 3}, {5, 5}, {16, 5}, {8, 3, 2, 3, 2, 3}}
	return draw.LineStyle{Color: Colour(i), Width: 2.5, Dashes: dashes[i%len(dashes)]}
}
