package canvas

import (
	"strings"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
)

// Printer turns canvases into text for one kind of terminal.
type Printer struct {
	Depth Depth
	// ASCII puts a look-alike in the place of every other character.
	ASCII bool

	sequences map[Style]string
	size      int // of the last text, to allocate once
}

// Print writes the canvas's whole grid: exactly its height in lines, each of
// exactly its width.
func (p *Printer) Print(c Canvas) string {
	p.limitCache()
	var out strings.Builder
	out.Grow(p.size + p.size/8)
	g := c.grid
	for y := range g.height {
		if y > 0 {
			out.WriteByte('\n')
		}
		var pen Style
		for x, cell := range g.cells[y*g.width : (y+1)*g.width] {
			if x == 0 || cell.style != pen && !(cell.glyph == ' ' && looksBlank(pen, cell.style)) {
				pen = cell.style
				out.WriteString(p.sequence(pen))
			}
			p.write(&out, g, x, cell.glyph)
		}
		out.WriteString(ansi.ResetStyle)
	}
	p.size = out.Len()
	return out.String()
}

func (p *Printer) limitCache() {
	const mostCached = 4096
	if p.sequences == nil || len(p.sequences) > mostCached {
		p.sequences = map[Style]string{}
	}
}

// looksBlank reports whether a space is the same in both styles.
func looksBlank(a, b Style) bool {
	return a.Bg == b.Bg && !a.Reverse && !b.Reverse && !a.Underline && !b.Underline
}

func (p *Printer) sequence(style Style) string {
	sequence, known := p.sequences[style]
	if !known {
		sequence = style.sequence(p.Depth)
		p.sequences[style] = sequence
	}
	return sequence
}

func (p *Printer) write(out *strings.Builder, g *grid, x int, glyph rune) {
	switch {
	case glyph == covered && p.ASCII:
		out.WriteByte('?')
	case glyph == covered:
	case glyph < covered && p.ASCII:
		first, _ := utf8.DecodeRuneInString(g.clusters[covered-glyph-1])
		out.WriteByte(lookAlike(first))
	case glyph < covered:
		writeCluster(out, x, g.clusters[covered-glyph-1])
	case p.ASCII:
		out.WriteByte(lookAlike(glyph))
	default:
		out.WriteRune(glyph)
	}
}

// writeCluster clears the cells of a cluster in column x, and afterwards puts the
// cursor where they end, since terminals disagree on its width.
func writeCluster(out *strings.Builder, x int, cluster string) {
	_, width := firstCluster(cluster)
	// ⚙️ becomes ⚙, on which tmux and the terminal around it agree.
	if symbol := strings.TrimSuffix(cluster, "\uFE0F"); utf8.RuneCountInString(symbol) == 1 {
		cluster = symbol
	}
	out.WriteString(ansi.EraseCharacter(width))
	out.WriteString(cluster)
	if ansi.StringWidth(cluster) < width {
		// Bubble Tea must count a full line, or it erases the line's end.
		out.WriteString(" ")
	}
	out.WriteString(ansi.CursorHorizontalAbsolute(x + width + 1))
}
