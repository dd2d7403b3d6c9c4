package canvas

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"

	"tabuloom/internal/text"
)

// Span is a piece of text in one style.
type Span struct {
	Text  string
	Style Style
}

// Width is how many cells the text takes.
func Width(s string) int {
	if !strings.ContainsFunc(s, func(r rune) bool { return r < ' ' || r > '~' }) {
		return len(s)
	}
	s = text.Plain(s)
	if !strings.ContainsFunc(s, isSpacingMark) {
		return ansi.StringWidth(s)
	}
	width := 0
	for s != "" {
		cluster, cells := firstCluster(s)
		s = s[len(cluster):]
		width += cells
	}
	return width
}

// isSpacingMark reports whether a rune joins a letter but stands beside it, as most Indian vowel signs do.
func isSpacingMark(r rune) bool { return r >= 0x900 && unicode.Is(unicode.Mc, r) }

// firstCluster is the first character of a text, and the one or two cells that it is given.
func firstCluster(s string) (cluster string, width int) {
	if s[0] < utf8.RuneSelf && (len(s) == 1 || s[1] < utf8.RuneSelf) {
		return s[:1], 1
	}
	cluster, width = ansi.FirstGraphemeCluster(s, ansi.GraphemeWidth)
	if width > 0 && strings.ContainsFunc(cluster, isSpacingMark) {
		width = 2
	}
	return cluster, width
}

// SpansWidth is how many cells the spans take together.
func SpansWidth(spans ...Span) int {
	width := 0
	for _, span := range spans {
		width += Width(span.Text)
	}
	return width
}

// Fit shortens the text to a width, and says so with an ellipsis.
func Fit(s string, width int) string {
	s = text.Plain(s)
	fitted := ansi.Truncate(s, max(width, 0), "…")
	for cells := width - 1; cells >= 0 && strings.ContainsFunc(fitted, isSpacingMark) && Width(fitted) > width; cells-- {
		fitted = ansi.Truncate(s, cells, "…")
	}
	return fitted
}

// Wrap breaks the text into lines no wider than width, at spaces where it can.
func Wrap(s string, width int) []string {
	var lines []string
	for paragraph := range strings.SplitSeq(s, "\n") {
		line, used := "", 0
		for word := range strings.FieldsSeq(text.Plain(paragraph)) {
			size := Width(word)
			if used > 0 && used+1+size <= width {
				line, used = line+" "+word, used+1+size
				continue
			}
			if used > 0 {
				lines = append(lines, line)
			}
			line, used = word, size
			if size > width {
				pieces := strings.Split(ansi.Hardwrap(word, max(width, 2), true), "\n")
				lines = append(lines, pieces[:len(pieces)-1]...)
				line = pieces[len(pieces)-1]
				used = ansi.StringWidth(line)
			}
		}
		lines = append(lines, line)
	}
	return lines
}

// Text writes one line, and returns the column after it. Control characters are
// shown and never obeyed; text that runs over the edge ends in an ellipsis.
func (c Canvas) Text(x, y int, s string, style Style) int {
	if y < 0 || y >= c.H {
		return x
	}
	for s = text.Plain(s); s != ""; {
		cluster, width := firstCluster(s)
		if x+width > c.W {
			if x <= c.W && strings.TrimSpace(s) != "" {
				c.Set(c.W-1, y, '…', style)
			}
			return c.W + 1
		}
		c.setCluster(x, y, cluster, width, style)
		s = s[len(cluster):]
		x += width
	}
	return x
}

// disputed reports whether a rune is an emoji, whose width depends on the age of the terminal.
func disputed(glyph rune) bool { return glyph >= 0x1f000 && glyph < 0x20000 }

func (c Canvas) setCluster(x, y int, cluster string, width int, style Style) {
	if width == 0 || x < 0 {
		return
	}
	glyph, size := utf8.DecodeRuneInString(cluster)
	if size < len(cluster) || disputed(glyph) {
		c.grid.clusters = append(c.grid.clusters, cluster)
		glyph = covered - rune(len(c.grid.clusters))
	}
	c.Set(x, y, glyph, style)
	if width > 1 {
		c.Set(x+1, y, covered, style)
	}
}

// Spans writes the spans one after another, and returns the column after them.
func (c Canvas) Spans(x, y int, spans ...Span) int {
	for _, span := range spans {
		x = c.Text(x, y, span.Text, span.Style)
	}
	return x
}

// Right writes text that ends just before column x, and returns where it starts.
func (c Canvas) Right(x, y int, s string, style Style) int {
	s = Fit(s, x)
	x -= Width(s)
	c.Text(x, y, s, style)
	return x
}

// Paragraph wraps the text from line y down, and returns the line after it. If
// the canvas is too short, its last line ends in an ellipsis.
func (c Canvas) Paragraph(y int, s string, style Style) int {
	lines := Wrap(s, c.W)
	for i, line := range lines {
		if y+i == c.H-1 && i < len(lines)-1 {
			line = ansi.Truncate(line, c.W-1, "") + "…"
		}
		c.Text(0, y+i, line, style)
	}
	return y + len(lines)
}

// Centre wraps the text in the middle of the canvas.
func (c Canvas) Centre(s string, style Style) {
	lines := Wrap(s, c.W)
	for i, line := range lines {
		c.Text((c.W-Width(line))/2, max(c.H-len(lines), 0)/2+i, line, style)
	}
}
