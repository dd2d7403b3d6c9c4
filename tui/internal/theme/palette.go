package theme

import "tabuloom/tui/internal/canvas"

type palette struct {
	background, chosen, ink canvas.Colour
	text, muted, faint      canvas.Colour
	accent, good, bad, warn canvas.Colour
	jobs, series            []canvas.Colour
	// faded has each job's colour for when others are to stand out. If nil, they are mixed.
	faded []canvas.Colour
	// heat goes from much better, through the same, to much worse.
	heat []canvas.Colour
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
		heat:   darkHeat,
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
		heat:   lightHeat,
	},
	contrast,
}

// cubePalettes are the same for terminals with 256 colours, and have only
// colours of those. The nearest to a dark or a pale colour is mostly a grey.
var cubePalettes = [...]palette{
	{
		background: rgb(0x121212), chosen: rgb(0x3a3a3a), ink: rgb(0x080808),
		text: rgb(0xeeeeee), muted: rgb(0xb2b2b2), faint: rgb(0x626262),
		accent: rgb(0x5fafff), good: rgb(0x5fd7af), bad: rgb(0xff875f), warn: rgb(0xffd75f),
		jobs: rgbs(
			0x5fafff, 0xffff87, 0x5fd7af, 0xffafd7, 0xaf87ff, 0xafd700, 0xafffff,
			0xffaf5f, 0xff87d7, 0xd0d0d0, 0xafafff, 0xff8787, 0x87ff87,
		),
		faded: rgbs(
			0x005f87, 0x5f5f00, 0x005f5f, 0x875f5f, 0x5f0087, 0x005f00, 0x008787,
			0x875f00, 0x87005f, 0x444444, 0x5f5f87, 0x5f0000, 0x008700,
		),
		series: rgbs(0x5fafff, 0xffaf5f, 0x5fd7af, 0xff87d7),
		heat:   darkHeat,
	},
	{
		background: rgb(0xffffff), chosen: rgb(0xd7d7ff), ink: rgb(0xffffff),
		text: rgb(0x1c1c1c), muted: rgb(0x585858), faint: rgb(0xa8a8a8),
		accent: rgb(0x005faf), good: rgb(0x00875f), bad: rgb(0xd75f00), warn: rgb(0x875f00),
		jobs: rgbs(
			0x005faf, 0x878700, 0x00875f, 0xd7005f, 0x5f00af, 0x5f8700, 0x0087af,
			0xaf5f00, 0x870087, 0x626262, 0x005f5f, 0x875f5f, 0x005f00,
		),
		faded: rgbs(
			0xafd7ff, 0xffffaf, 0xafffd7, 0xffd7d7, 0xd7afff, 0xd7ffaf, 0xafffff,
			0xffd7af, 0xffafff, 0xd0d0d0, 0xafd7d7, 0xd7afaf, 0xafd7af,
		),
		series: rgbs(0x005faf, 0xd75f00, 0x00875f, 0xaf5f87),
		heat:   lightHeat,
	},
	contrast,
}

// These have only colours of the 256, and so serve both kinds of terminal.
var (
	contrast = palette{
		background: rgb(0x000000), chosen: rgb(0x00005f), ink: rgb(0x000000),
		text: rgb(0xffffff), muted: rgb(0xe4e4e4), faint: rgb(0xa8a8a8),
		accent: rgb(0x5fd7ff), good: rgb(0x00ffd7), bad: rgb(0xff8700), warn: rgb(0xffff00),
		jobs: rgbs(
			0x5fafff, 0xffff5f, 0x00d7af, 0xffafd7, 0xaf87ff, 0xafd700, 0xafffff,
			0xffaf00, 0xff5fd7, 0xffffff, 0x00d7ff,
		),
		faded: rgbs(
			0x005faf, 0x5f5f00, 0x005f5f, 0x875f5f, 0x5f0087, 0x005f00, 0x008787,
			0x875f00, 0x87005f, 0x585858, 0x005f87,
		),
		series: rgbs(0x5fd7ff, 0xffaf00, 0x00ffaf, 0xff87ff),
		heat:   darkHeat,
	}
	darkHeat  = rgbs(0x5fffd7, 0x00af87, 0x444444, 0x5f0000, 0xaf5f00)
	lightHeat = rgbs(0x005f5f, 0x00875f, 0xdadada, 0xffd7af, 0xff875f)
)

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
