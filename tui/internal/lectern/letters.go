package lectern

import (
	"image"
	"strings"

	"golang.org/x/image/font/basicfont"
	"golang.org/x/image/math/fixed"

	"tabuloom/tui/internal/canvas"
)

// Large letters are a bitmap font's, in which a cell has two dots down, and one or two across.
const (
	letterDots   = 7 // across, with the gap
	largeHeight  = 6
	wide, narrow = 1, 2
)

// largeWidth is the cells that a text takes.
func largeWidth(words string, dotsAcross int) int {
	return (len(words)*letterDots + dotsAcross - 1) / dotsAcross
}

// fitsLarge reports whether the font has all of a text, and a width has room for it.
func fitsLarge(words string, dotsAcross, width int) bool {
	return largeWidth(words, dotsAcross) <= width && !strings.ContainsFunc(words, func(r rune) bool { return r < ' ' || r > '~' })
}

// drawLarge centres a text on the canvas's first lines.
func drawLarge(c canvas.Canvas, words string, dotsAcross int, style canvas.Style) {
	quarters := []rune(" ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█")
	width := largeWidth(words, dotsAcross)
	for y := range largeHeight {
		for x := range width {
			filled := 0
			for quarter := range 4 {
				if inked(words, x*dotsAcross+quarter%2*(dotsAcross-1), 2*y+quarter/2) {
					filled |= 1 << quarter
				}
			}
			c.Set((c.W-width)/2+x, y, quarters[filled], style)
		}
	}
}

func inked(words string, x, y int) bool {
	const blankAbove = 1
	if x/letterDots >= len(words) {
		return false
	}
	area, mask, corner, _, _ := basicfont.Face7x13.Glyph(fixed.Point26_6{}, rune(words[x/letterDots]))
	dot := image.Pt(x%letterDots, y+blankAbove)
	_, _, _, alpha := mask.At(corner.X+dot.X, corner.Y+dot.Y).RGBA()
	return dot.X < area.Dx() && alpha > 0
}
