package figure

import (
	"fmt"
	"path/filepath"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"
)

// HasGlyph reports whether the one font of a PNG or GIF can draw the rune. An
// SVG leaves that to its viewer, which has others.
func HasGlyph(r rune) bool {
	// It would show a joiner as a sign, and Hebrew from left to right.
	if unicode.In(r, unicode.Cf, unicode.Hebrew) {
		return false
	}
	face := font.DefaultCache.Lookup(Text(1).Font, 1)
	glyph, err := face.Face.GlyphIndex(nil, r)
	return err == nil && glyph != 0
}

// Drawable is the text with a question mark for each rune that the font lacks.
func Drawable(s string) string {
	return strings.Map(func(r rune) rune {
		if HasGlyph(r) {
			return r
		}
		return '?'
	}, norm.NFC.String(s))
}

// raster is a canvas on which no letter goes missing unseen.
type raster struct{ vg.CanvasSizer }

func (c raster) FillString(face font.Face, at vg.Point, s string) {
	c.CanvasSizer.FillString(face, at, Drawable(s))
}

// Warning says what Save cannot draw of a chart's words, or nothing if it can draw all.
func Warning(path string, paint func(draw.Canvas)) string {
	if !strings.EqualFold(filepath.Ext(path), ".png") {
		return ""
	}
	var record recorder.Canvas
	paint(draw.NewCanvas(&record, Width, Height))
	for _, action := range record.Actions {
		if words, ok := action.(*recorder.FillString); ok && Drawable(words.String) != norm.NFC.String(words.String) {
			return fmt.Sprintf("the picture's font cannot draw %s, so it has question marks; an SVG keeps all names", Label(words.String))
		}
	}
	return ""
}
