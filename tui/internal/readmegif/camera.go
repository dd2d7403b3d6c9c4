package main

import (
	"cmp"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"maps"
	"slices"

	"github.com/charmbracelet/x/cellbuf"
	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/gofont/gomonobold"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
)

// A cell, in pixels.
const cellWidth, cellHeight, baseline = 9, 18, 14

// look is a cell as a terminal would show it.
type look struct {
	glyph           rune
	ink, paper      color.RGBA
	bold, underline bool
}

// screen is the looks of a view, row by row.
type screen [rows][columns]look

func read(view string) *screen {
	buffer := cellbuf.NewBuffer(columns, rows)
	cellbuf.SetContent(buffer, view)
	rgba := func(c color.Color) color.RGBA {
		return color.RGBAModel.Convert(cmp.Or[color.Color](c, color.Black)).(color.RGBA)
	}
	var s screen
	for y := range rows {
		for x := range columns {
			cell := buffer.Cell(x, y)
			l := look{
				cmp.Or(cell.Rune, ' '),
				rgba(cell.Style.Fg),
				rgba(cell.Style.Bg),
				cell.Style.Attrs&cellbuf.BoldAttr != 0,
				cell.Style.UlStyle != cellbuf.NoUnderline,
			}
			if cell.Style.Attrs&cellbuf.ReverseAttr != 0 {
				l.ink, l.paper = l.paper, l.ink
			}
			s[y][x] = l
		}
	}
	return &s
}

// camera turns screens into pictures.
type camera struct {
	faces map[bool]font.Face // by boldness
	tiles map[look]*image.RGBA
	// seen counts the pixels of each colour, each look once.
	seen map[color.RGBA]int
}

func newCamera() (*camera, error) {
	c := &camera{faces: map[bool]font.Face{}, tiles: map[look]*image.RGBA{}, seen: map[color.RGBA]int{}}
	for bold, data := range map[bool][]byte{false: gomono.TTF, true: gomonobold.TTF} {
		parsed, err := opentype.Parse(data)
		if err != nil {
			return nil, err
		}
		c.faces[bold], err = opentype.NewFace(parsed, &opentype.FaceOptions{Size: 15, DPI: 72, Hinting: font.HintingFull})
		if err != nil {
			return nil, err
		}
	}
	return c, nil
}

// learn draws each look of a screen that is new.
func (c *camera) learn(s *screen) error {
	for y := range s {
		for _, l := range s[y] {
			if c.tiles[l] != nil {
				continue
			}
			mask, err := c.mask(l)
			if err != nil {
				return err
			}
			tile := image.NewRGBA(mask.Rect)
			draw.Draw(tile, tile.Rect, image.NewUniform(l.paper), image.Point{}, draw.Src)
			draw.DrawMask(tile, tile.Rect, image.NewUniform(l.ink), image.Point{}, mask, image.Point{}, draw.Over)
			for i := range cellWidth * cellHeight {
				c.seen[tile.RGBAAt(i%cellWidth, i/cellWidth)]++
			}
			c.tiles[l] = tile
		}
	}
	return nil
}

func (c *camera) mask(l look) (*image.Alpha, error) {
	mask := image.NewAlpha(image.Rect(0, 0, cellWidth, cellHeight))
	if !drawShape(mask, l.glyph) {
		face := c.faces[l.bold]
		if _, ok := face.GlyphAdvance(l.glyph); !ok {
			return nil, fmt.Errorf("the font lacks %c: add it to the shapes", l.glyph)
		}
		(&font.Drawer{Dst: mask, Src: image.Opaque, Face: face, Dot: fixed.P(0, baseline)}).DrawString(string(l.glyph))
	}
	if l.underline {
		block(mask, 0, baseline+2, cellWidth, baseline+3)
	}
	// Few shades of smoothing leave room in the palette, and compress well.
	const shade = 0xff / 5
	for i, alpha := range mask.Pix {
		mask.Pix[i] = uint8((int(alpha) + shade/2) / shade * shade)
	}
	return mask, nil
}

// palette has the commonest colours, but no two that look alike.
func (c *camera) palette() (colours color.Palette) {
	commonest := slices.SortedFunc(maps.Keys(c.seen), func(a, b color.RGBA) int {
		return cmp.Or(c.seen[b]-c.seen[a], cmp.Compare(a.R, b.R), cmp.Compare(a.G, b.G), cmp.Compare(a.B, b.B))
	})
	for _, next := range commonest {
		alike := func(known color.Color) bool {
			k := known.(color.RGBA)
			apart := func(a, b uint8) uint8 { return max(a, b) - min(a, b) }
			return max(apart(k.R, next.R), apart(k.G, next.G), apart(k.B, next.B)) < 10
		}
		if len(colours) < 255 && !slices.ContainsFunc(colours, alike) {
			colours = append(colours, next)
		}
	}
	return colours
}

func (c *camera) picture(s *screen) *image.RGBA {
	picture := image.NewRGBA(image.Rect(0, 0, columns*cellWidth, rows*cellHeight))
	for y := range s {
		for x, l := range s[y] {
			draw.Draw(picture, c.tiles[l].Rect.Add(image.Pt(x*cellWidth, y*cellHeight)), c.tiles[l], image.Point{}, draw.Src)
		}
	}
	return picture
}
