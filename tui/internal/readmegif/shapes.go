package main

import (
	"image"
	"image/color"
	"image/draw"
	"strings"

	"golang.org/x/image/vector"
)

// Lines, blocks and braille are drawn as shapes, as good terminals do, so that
// they join from cell to cell.

const middleX, middleY = cellWidth / 2, cellHeight / 2

// arms gives, for each weight of line, the glyphs that reach each side of a cell.
var arms = []struct {
	thickness             int
	left, right, up, down string
}{
	{1, "─╮╯┐┘┤┬┴┼╴┄┈╌", "─╭╰┌└├┬┴┼╶┄┈╌", "│╰╯└┘├┤┴┼┊┆╎╘╛╞╡", "│╭╮┌┐├┤┬┼┊┆╎╞╡"},
	{3, "━┓┛═╛╡", "━┏┗═╘╞", "┃┗┛", "┃┏┓"},
}

// outlines are the signs that the font lacks, as x and y of their corners.
var outlines = map[rune][]float32{
	'▸': {2, 5.5, 8, 9.5, 2, 13.5}, '◂': {7, 5.5, 1, 9.5, 7, 13.5}, '▶': {0.5, 4.5, 9, 9.5, 0.5, 14.5}, '◀': {8.5, 4.5, 0, 9.5, 8.5, 14.5},
	'▾': {1, 7, 8, 7, 4.5, 13}, '▴': {1, 12, 8, 12, 4.5, 6}, '◆': {4.5, 4.5, 9, 9.5, 4.5, 14.5, 0, 9.5},
	'╱': {8.4, 0, 9, 0, 9, 1.2, 0.6, 18, 0, 18, 0, 16.8},
	'✓': {0.5, 10, 2, 9, 3.5, 11.5, 7.5, 4, 9, 5, 3.5, 14.5},
	'✗': {1, 6, 2, 5, 4.5, 8.3, 7, 5, 8, 6, 5.5, 9.5, 8, 13, 7, 14, 4.5, 10.7, 2, 14, 1, 13, 3.5, 9.5},
	'★': {4.5, 4, 5.7, 7.8, 9, 7.8, 6.4, 10, 7.5, 14, 4.5, 11.5, 1.5, 14, 2.6, 10, 0, 7.8, 3.3, 7.8},
}

func block(mask *image.Alpha, left, top, right, bottom int) {
	draw.Draw(mask, image.Rect(left, top, right, bottom), image.Opaque, image.Point{}, draw.Src)
}

// drawShape reports false for a glyph that is left to the font.
func drawShape(mask *image.Alpha, glyph rune) bool {
	switch corners := outlines[glyph]; {
	case glyph >= '⠀' && glyph <= '⣿':
		for bit, dot := range [8]image.Point{{0, 0}, {0, 1}, {0, 2}, {1, 0}, {1, 1}, {1, 2}, {0, 3}, {1, 3}} {
			if x, y := 1+dot.X*4, 1+dot.Y*cellHeight/4; (glyph-'⠀')>>bit&1 == 1 {
				block(mask, x, y, x+3, y+3)
			}
		}
	case glyph >= '▁' && glyph <= '█':
		block(mask, 0, cellHeight*int('█'-glyph)/8, cellWidth, cellHeight)
	case glyph >= '▉' && glyph <= '▏':
		block(mask, 0, 0, cellWidth*int('▏'+1-glyph)/8, cellHeight)
	case glyph >= '░' && glyph <= '▓':
		draw.Draw(mask, mask.Rect, image.NewUniform(color.Alpha{uint8(64 * (glyph - '░' + 1))}), image.Point{}, draw.Src)
	case glyph == '▀':
		block(mask, 0, 0, cellWidth, middleY)
	case glyph == '▔':
		block(mask, 0, 0, cellWidth, cellHeight/8)
	case glyph == '▐':
		block(mask, middleX, 0, cellWidth, cellHeight)
	case glyph == '▕':
		block(mask, cellWidth-1, 0, cellWidth, cellHeight)
	case corners != nil:
		pen := vector.NewRasterizer(cellWidth, cellHeight)
		pen.MoveTo(corners[0], corners[1])
		for i := 2; i < len(corners); i += 2 {
			pen.LineTo(corners[i], corners[i+1])
		}
		pen.ClosePath()
		pen.Draw(mask, mask.Rect, image.Opaque, image.Point{})
	default:
		return drawLines(mask, glyph)
	}
	return true
}

func drawLines(mask *image.Alpha, glyph rune) (drawn bool) {
	for _, weight := range arms {
		reach := weight.thickness / 2
		left, top, right, bottom := middleX-reach, middleY-reach, middleX+reach+1, middleY+reach+1
		for glyphs, arm := range map[string][4]int{
			weight.left: {0, top, right, bottom}, weight.right: {left, top, cellWidth, bottom},
			weight.up: {left, 0, right, bottom}, weight.down: {left, top, right, cellHeight},
		} {
			if strings.ContainsRune(glyphs, glyph) {
				block(mask, arm[0], arm[1], arm[2], arm[3])
				drawn = true
			}
		}
	}
	for i := range mask.Pix {
		x, y := i%cellWidth, i/cellWidth
		if strings.ContainsRune("┄┈╌", glyph) && x%3 == 2 || strings.ContainsRune("┊┆╎", glyph) && y%6 >= 3 {
			mask.Pix[i] = 0
		}
	}
	if strings.ContainsRune("╭╮╰╯", glyph) {
		mask.SetAlpha(middleX, middleY, color.Alpha{})
	}
	return drawn
}
