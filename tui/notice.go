package tui

import (
	"strings"

	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/theme"
)

// notice is a message in place of the hints, until the next key.
type notice struct {
	text    string
	warning bool
	// untilPause makes it go when the run next stands still.
	untilPause bool
}

func (n *notice) say(message string) { *n = notice{text: message} }

func (n *notice) sayUntilPause(message string) { *n = notice{text: message, untilPause: true} }

func (n *notice) warn(err error) {
	*n = notice{text: strings.ReplaceAll(err.Error(), "\n", "; "), warning: true}
}

func (n *notice) clear() { *n = notice{} }

// draw writes it on the last line of the canvas, from which it grows upwards.
func (n *notice) draw(th *theme.Theme, c canvas.Canvas) {
	style, glyph := th.Badge(th.Accent.Fg), '›'
	if n.warning {
		style, glyph = th.Badge(th.Bad.Fg), '✗'
	}
	words := th.Words(n.text)
	lines := min(len(canvas.Wrap(words, c.W-4)), 5)
	area := c.Below(c.H - lines)
	area.Fill(' ', style)
	area.Set(1, 0, glyph, style)
	area.Sub(3, 0, c.W-4, lines).Paragraph(0, words, style)
}
