package canvas

import (
	"fmt"
	"image/color"
	"math"
	"strconv"

	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/ansi"
)

// Colour is made by RGB or Indexed. The zero Colour is none.
type Colour uint32

const (
	rgbColour     Colour = 1 << 24
	indexedColour Colour = 1 << 25
)

// RGB is the colour 0xRRGGBB.
func RGB(hex uint32) Colour { return rgbColour | Colour(hex) }

// Indexed is one of the terminal's own colours.
func Indexed(index uint8) Colour { return indexedColour | Colour(index) }

func (c Colour) or(other Colour) Colour {
	if c == 0 {
		return other
	}
	return c
}

func (c Colour) parts() (r, g, b uint8) { return uint8(c >> 16), uint8(c >> 8), uint8(c) }

// Mix is the colour a share of the way to another. Colours that cannot be mixed
// change over at the half.
func (c Colour) Mix(other Colour, share float64) Colour {
	if c&other&rgbColour == 0 {
		if share > 0.5 {
			return other
		}
		return c
	}
	mixed := rgbColour
	for shift := 0; shift < 24; shift += 8 {
		from, to := float64(uint8(c>>shift)), float64(uint8(other>>shift))
		mixed |= Colour(from+(to-from)*min(max(share, 0), 1)+0.5) << shift
	}
	return mixed
}

// InCube is the nearest of the 256 colours that has the hue of another: whose
// red, green and blue stand in the same order. A grey's is left to the printer.
func (c Colour) InCube(hue Colour) Colour {
	levels := [...]int{0x00, 0x5f, 0x87, 0xaf, 0xd7, 0xff}
	r, g, b := c.parts()
	hueR, hueG, hueB := hue.parts()
	if c&hue&rgbColour == 0 || max(hueR, hueG, hueB)-min(hueR, hueG, hueB) < 0x20 {
		return c
	}
	agree := func(x, y int, hueX, hueY uint8) bool {
		lead := int(hueX) - int(hueY)
		return (x-y)*lead > 0 || x == y && max(lead, -lead) < 0x40
	}
	square := func(level int, part uint8) int { return (level - int(part)) * (level - int(part)) }
	nearest, least := c, math.MaxInt
	for i := range 6 * 6 * 6 {
		red, green, blue := levels[i/36], levels[i/6%6], levels[i%6]
		grey := red == green && green == blue
		kept := agree(red, green, hueR, hueG) && agree(green, blue, hueG, hueB) && agree(red, blue, hueR, hueB)
		if distance := square(red, r) + square(green, g) + square(blue, b); kept && !grey && distance < least {
			nearest, least = RGB(uint32(red<<16|green<<8|blue)), distance
		}
	}
	return nearest
}

// Style is how a cell is drawn.
type Style struct {
	Fg, Bg                   Colour
	Bold, Underline, Reverse bool
}

// Ink is the style with only a foreground.
func Ink(colour Colour) Style { return Style{Fg: colour} }

// Strong is the style in bold.
func (s Style) Strong() Style {
	s.Bold = true
	return s
}

// On is the style with a background.
func (s Style) On(background Colour) Style {
	s.Bg = background
	return s
}

func (s Style) over(under Style) Style {
	s.Fg, s.Bg = s.Fg.or(under.Fg), s.Bg.or(under.Bg)
	return s
}

// Gloss is the style for Lip Gloss and Bubbles, whose views Paste takes in.
func (s Style) Gloss() lipgloss.Style {
	return lipgloss.NewStyle().Foreground(s.Fg.gloss()).Background(s.Bg.gloss()).Bold(s.Bold).Underline(s.Underline).Reverse(s.Reverse)
}

func (c Colour) gloss() lipgloss.TerminalColor {
	switch {
	case c&rgbColour != 0:
		return lipgloss.Color(fmt.Sprintf("#%06x", uint32(c&^rgbColour)))
	case c&indexedColour != 0:
		return lipgloss.Color(strconv.Itoa(int(uint8(c))))
	}
	return lipgloss.NoColor{}
}

// Depth is how many colours a terminal shows.
type Depth uint8

// The depths.
const (
	FullColour Depth = iota
	Colours256
	Colours16
	NoColour
)

// at is the nearest colour that the depth has.
func (c Colour) at(depth Depth) ansi.Color {
	r, g, b := c.parts()
	var colour ansi.Color = color.RGBA{r, g, b, 0xff}
	switch {
	case c == 0 || depth == NoColour:
		return nil
	case c&indexedColour != 0 && b < 16:
		return ansi.BasicColor(b)
	case c&indexedColour != 0:
		colour = ansi.IndexedColor(b)
	}
	switch depth {
	case Colours256:
		return ansi.Convert256(colour)
	case Colours16:
		return ansi.Convert16(colour)
	}
	return colour
}

func (s Style) sequence(depth Depth) string {
	sgr := ansi.Style{}.Reset()
	if s.Bold {
		sgr = sgr.Bold()
	}
	if s.Underline {
		sgr = sgr.Underline(true)
	}
	if s.Reverse {
		sgr = sgr.Reverse(true)
	}
	if colour := s.Fg.at(depth); colour != nil {
		sgr = sgr.ForegroundColor(colour)
	}
	if colour := s.Bg.at(depth); colour != nil {
		sgr = sgr.BackgroundColor(colour)
	}
	return sgr.String()
}
