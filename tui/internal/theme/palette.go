package theme

import "tabuloom/tui/internal/canvas"

type palette struct {
	background, chosen, ink canvas.Colour
	text, muted, faint      canvas.Colour
	accent, good, bad, warn canvas.Colour
	jobs, series            []canvas.Colour
}

var rgb, basic = canvas.RGB, canvas.Indexed

// palettes follow Names. The hues are Okabe and Ito's and Paul Tol's, made
// lighter or darker to suit the background; neighbours in a list also differ
// in lightness.
var palettes = [...]palette{
	{
		background: rgb(0x14161c), chosen: rgb(0x2c3444), ink: rgb(0x101216),
		text: rgb(0xe8eaf0), muted: rgb(0xa0a8b8), faint: rgb(0x525a6c),
		accent: rgb(0x6cbcf5), good: rgb(0x3fd6b0), bad: rgb(0xff8552), warn: rgb(0xf2d55c),
		jobs: rgbs(
			0x77aadd, 0xeedd88, 0x44bb99, 0xffaabb, 0x9d8df1, 0xbbcc33, 0x99ddff,
			0xe6a23c, 0xcc79a7, 0xa9b4c8, 0x5fc4d0, 0xc7a27c, 0xa8e0a0,
		),
		series: rgbs(0x6cbcf5, 0xffa94d, 0x3fd6b0, 0xe89ad0),
	},
	{
		background: rgb(0xfcfcf9), chosen: rgb(0xdde7f3), ink: rgb(0xffffff),
		text: rgb(0x1a1d24), muted: rgb(0x545c6a), faint: rgb(0xa4abb8),
		accent: rgb(0x0065a8), good: rgb(0x007a5e), bad: rgb(0xc94400), warn: rgb(0x8a6500),
		jobs: rgbs(
			0x2f74b5, 0x9a7b0a, 0x11805a, 0xc2557a, 0x4b3a9e, 0x6f7f1c, 0x1d8cab,
			0xa85f14, 0x882255, 0x667080, 0x0b5f6b, 0x7d5a3c, 0x3f8f3a,
		),
		series: rgbs(0x0065a8, 0xc96a00, 0x007a5e, 0xa8408a),
	},
	{
		background: rgb(0x000000), chosen: rgb(0x303060), ink: rgb(0x000000),
		text: rgb(0xffffff), muted: rgb(0xe4e4e4), faint: rgb(0xa8a8a8),
		accent: rgb(0x5fd7ff), good: rgb(0x00ffd7), bad: rgb(0xff8700), warn: rgb(0xffff00),
		jobs: rgbs(
			0x5fafff, 0xffff5f, 0x00d7af, 0xffafd7, 0xaf87ff, 0xafd700, 0xafffff,
			0xffaf00, 0xff5fd7, 0xffffff, 0x00d7ff,
		),
		series: rgbs(0x5fd7ff, 0xffaf00, 0x00ffaf, 0xff87ff),
	},
}

// basicPalettes are the same for terminals with 16 colours, where the nearest
// colour is often the wrong one.
var basicPalettes = [...]palette{
	{
		background: basic(0), ink: basic(0), text: basic(15), muted: basic(7), faint: basic(8),
		accent: basic(14), good: basic(10), bad: basic(9), warn: basic(11),
		jobs: basics(12, 11, 2, 13, 14, 3, 7, 10, 6), series: basics(14, 11, 13, 10),
	},
	{
		background: basic(15), ink: basic(15), text: basic(0), muted: basic(8), faint: basic(8),
		accent: basic(4), good: basic(6), bad: basic(1), warn: basic(5),
		jobs: basics(4, 2, 5, 8, 6, 0, 12), series: basics(4, 1, 6, 5),
	},
	{
		background: basic(0), ink: basic(0), text: basic(15), muted: basic(15), faint: basic(7),
		accent: basic(14), good: basic(10), bad: basic(9), warn: basic(11),
		jobs: basics(12, 11, 13, 14, 15, 10), series: basics(14, 11, 13, 10),
	},
}

func rgbs(hexes ...uint32) []canvas.Colour { return colours(rgb, hexes) }

func basics(indexes ...uint8) []canvas.Colour { return colours(basic, indexes) }

func colours[T uint8 | uint32](colour func(T) canvas.Colour, codes []T) []canvas.Colour {
	list := make([]canvas.Colour, len(codes))
	for i, code := range codes {
		list[i] = colour(code)
	}
	return list
}
