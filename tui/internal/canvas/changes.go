package canvas

import (
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"
)

// Mirror knows what a distant terminal shows, and so writes only the cells that change.
// That terminal must not wrap its lines.
type Mirror struct {
	Printer

	shown grid
	pen   Style
	// inked says that the pen is known, and x and y are the cursor's place unless y is negative.
	inked bool
	x, y  int
}

// Forget has all be written next time, as after the terminal has changed its size.
func (m *Mirror) Forget() { m.shown = grid{} }

// Changes is what turns the screen into the canvas's whole grid, or "" if it is that already.
func (m *Mirror) Changes(c Canvas) string {
	var out strings.Builder
	g := c.grid
	if m.shown.width != g.width || m.shown.height != g.height {
		out.WriteString(ansi.ResetStyle + ansi.EraseEntireScreen)
		m.shown = grid{width: g.width, height: g.height, cells: make([]cell, len(g.cells))}
		m.inked = false
		m.y = -1
	}
	m.limitCache()
	sameClusters := slices.Equal(m.shown.clusters, g.clusters)
	for y := range g.height {
		row, was := g.cells[y*g.width:(y+1)*g.width], m.shown.cells[y*g.width:(y+1)*g.width]
		if sameClusters && slices.Equal(row, was) {
			continue
		}
		// Terminals disagree on what half a wide character becomes, so its row is written whole.
		whole := slices.ContainsFunc(row, isWide) || slices.ContainsFunc(was, isWide)
		for x, cell := range row {
			if whole || cell != was[x] && !(cell.glyph == ' ' && was[x].glyph == ' ' && looksBlank(cell.style, was[x].style)) {
				m.moveTo(&out, x, y)
				m.takeUp(&out, cell)
				m.write(&out, g, x, cell.glyph)
				m.x++
			}
		}
		copy(was, row)
	}
	m.shown.clusters = append(m.shown.clusters[:0], g.clusters...)
	return out.String()
}

func isWide(c cell) bool { return c.glyph <= covered }

func (m *Mirror) moveTo(out *strings.Builder, x, y int) {
	if y != m.y || x < m.x {
		out.WriteString(ansi.CursorPosition(x+1, y+1))
	} else if x > m.x {
		out.WriteString(ansi.CursorForward(x - m.x))
	}
	m.x, m.y = x, y
}

// takeUp changes the pen, if the cell needs another.
func (m *Mirror) takeUp(out *strings.Builder, c cell) {
	if m.inked && (c.style == m.pen || c.glyph == ' ' && looksBlank(m.pen, c.style)) {
		return
	}
	recoloured := m.pen
	recoloured.Fg = c.style.Fg
	if m.inked && recoloured == c.style && c.style.Fg != 0 && m.Depth != NoColour {
		// Mostly only the ink changes: that is its sequence without the reset before it.
		out.WriteString("\x1b[")
		out.WriteString(strings.TrimPrefix(m.sequence(Ink(c.style.Fg)), "\x1b[0;"))
	} else {
		out.WriteString(m.sequence(c.style))
	}
	m.pen = c.style
	m.inked = true
}
