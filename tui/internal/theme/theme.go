// Package theme has the colours of the screen, and the few shapes that every
// part of it shares: boxes, key hints and text fields.
package theme

import (
	"slices"

	"tabuloom/internal/text"
	"tabuloom/tui/internal/canvas"
)

// Theme gives each meaning its style. Meaning must never rest on colour alone:
// with Mono set there is none.
type Theme struct {
	Name        string
	Depth       canvas.Depth
	Mono, ASCII bool

	// Base is text on the background, and Chosen the row that the cursor is on.
	Base, Chosen canvas.Style
	// Text is for content, Muted for labels, and Faint for lines.
	Text, Muted, Faint canvas.Style
	// Accent is for focus and keys. Good and Bad are blue-green and orange,
	// which colour-blind people can tell apart.
	Accent, Good, Bad, Warn canvas.Style

	ink    canvas.Colour // of text on a job's colour
	jobs   []canvas.Colour
	faded  []canvas.Colour
	series []canvas.Colour
	heat   []canvas.Colour
}

// Names lists the themes, the default first.
func Names() []string { return []string{"dark", "light", "contrast"} }

// New returns the theme of that name, for a kind of terminal.
func New(name string, depth canvas.Depth, ascii bool) (*Theme, error) {
	at := slices.Index(Names(), name)
	if at < 0 {
		return nil, text.Unknown("theme", name, Names())
	}
	p := palettes[at]
	if depth == canvas.Colours256 {
		p = cubePalettes[at]
	} else if depth >= canvas.Colours16 {
		p = basicPalettes[at]
	}
	return &Theme{
		Name: name, Depth: depth, Mono: depth == canvas.NoColour, ASCII: ascii,
		Base: canvas.Style{Fg: p.text, Bg: p.background}, Chosen: canvas.Style{Fg: p.text, Bg: p.chosen, Bold: true},
		Text: canvas.Ink(p.text), Muted: canvas.Ink(p.muted), Faint: canvas.Ink(p.faint),
		Accent: canvas.Ink(p.accent), Good: canvas.Ink(p.good), Bad: canvas.Ink(p.bad), Warn: canvas.Ink(p.warn),
		ink: p.ink, jobs: p.jobs, faded: p.faded, series: p.series, heat: p.heat,
	}, nil
}

// Next is the theme after this one, for the same terminal.
func (t *Theme) Next() *Theme {
	names := Names()
	next, _ := New(names[(slices.Index(names, t.Name)+1)%len(names)], t.Depth, t.ASCII)
	return next
}

// Job is a job's colour, the same everywhere.
func (t *Theme) Job(job int) canvas.Colour { return t.jobs[job%len(t.jobs)] }

// Faded is a job's colour for when others are to stand out. Text can be read on it.
func (t *Theme) Faded(job int) canvas.Colour {
	if t.faded == nil {
		return t.Dim(t.Job(job), 0.6)
	}
	return t.faded[job%len(t.faded)]
}

// Series is the style of the i-th curve or lane.
func (t *Theme) Series(i int) canvas.Style { return canvas.Ink(t.series[i%len(t.series)]) }

// Badge is bold text on a colour.
func (t *Theme) Badge(colour canvas.Colour) canvas.Style {
	return canvas.Style{Fg: t.ink, Bg: colour, Bold: true, Reverse: t.Mono}
}

// Blends reports whether the terminal can show colours mixed from the theme's.
func (t *Theme) Blends() bool { return t.Depth < canvas.Colours16 }

// Dim is a colour faded towards the background, where the terminal has such colours.
func (t *Theme) Dim(colour canvas.Colour, share float64) canvas.Colour {
	if !t.Blends() {
		return colour
	}
	mixed := colour.Mix(t.Base.Bg, share)
	if t.Depth == canvas.Colours256 {
		return mixed.InCube(colour)
	}
	return mixed
}

// Shade is the cell that shows a colour at a strength from 0 to 1: a mixed
// colour in full colour, and a pattern elsewhere.
func (t *Theme) Shade(colour canvas.Colour, strength float64) (rune, canvas.Style) {
	if !(strength > 0) {
		return ' ', canvas.Style{}
	}
	strength = min(strength, 1)
	if t.Depth == canvas.FullColour && !t.ASCII {
		const levels = 12 // few enough that neighbours share an escape sequence
		return '█', canvas.Ink(t.Dim(colour, 0.85*float64(int((1-strength)*levels+0.5))/levels))
	}
	return []rune("░▒▓█")[int(strength*3.2)], canvas.Ink(colour)
}

// Heat is how a change compares with none.
type Heat int

// The heats.
const (
	MuchBetter Heat = iota
	Better
	Same
	Worse
	MuchWorse
)

// Heat gives the rune that fills a cell of a heat map, and the style of all that is in the cell.
func (t *Theme) Heat(heat Heat) (fill rune, style canvas.Style) {
	if t.heat == nil || t.ASCII {
		return []rune("   ░▓")[heat], [...]canvas.Style{t.Good, t.Good, t.Text, t.Bad, t.Bad}[heat].Strong()
	}
	if heat < Same {
		return ' ', t.Badge(t.heat[heat])
	}
	return ' ', t.Text.Strong().On(t.heat[heat])
}

// Words spells out the signs in a sentence or formula that the terminal lacks.
func (t *Theme) Words(s string) string {
	if t.ASCII {
		return canvas.Spell(s)
	}
	return s
}
