package export

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"tabuloom/internal/export/figure"
)

func disc(colour color.Color, radius vg.Length) draw.GlyphStyle {
	return draw.GlyphStyle{Color: colour, Radius: radius, Shape: draw.CircleGlyph{}}
}

func middle(area vg.Rectangle) vg.Point { return area.Min.Add(area.Max).Scale(0.5) }

func glyphKey(label string, style draw.GlyphStyle) key {
	return key{label, func(c draw.Canvas, area vg.Rectangle) { c.DrawGlyphNoClip(style, middle(area)) }}
}

func star(c draw.Canvas, centre vg.Point) {
	corners := make([]vg.Point, 11)
	for i := range corners {
		sine, cosine := math.Sincos(float64(i) * math.Pi / 5)
		corners[i] = centre.Add(vg.Point{X: vg.Length(sine), Y: vg.Length(cosine)}.Scale(vg.Length(10 - 5.8*float64(i%2))))
	}
	c.FillPolygon(starColour, corners)
	c.StrokeLines(draw.LineStyle{Color: figure.Ink, Width: 0.8}, corners)
}

// tag writes words on a white patch, around a point or as near as the canvas allows, and returns the patch.
func tag(c draw.Canvas, at vg.Point, words string, colour color.Color) vg.Rectangle {
	style := figure.Text(15)
	style.Color = colour
	style.YAlign = draw.YCenter
	width := style.Width(words)
	at.X = max(min(at.X-width/2, c.Max.X-width-2), c.Min.X+4)
	patch := rectangle(at.X-2, at.Y-9, at.X+width+2, at.Y+9)
	fill(c, color.White, patch)
	c.FillText(style, at, words)
	return patch
}

func overlap(a, b vg.Rectangle) bool {
	return a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
}
