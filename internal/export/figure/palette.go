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

// Colour is the colour of the i-th series or job.
func Colour(i int) color.RGBA { return colours[i%Colours] }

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
