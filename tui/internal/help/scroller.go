package help

import (
	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/theme"
)

// scroller shows columns of lines that may be longer than the screen.
type scroller struct{ top, page int }

type line []canvas.Span

var (
	scroll = keys.Bind("↑↓", "scroll", "down", "up")
	page   = keys.Bind("space", "next page", " ", "pgup", "pgdown")
)

func (s *scroller) update(msg tea.Msg) {
	switch msg := msg.(type) {
	case tea.MouseMsg:
		s.top += 3 * dialog.Wheel(msg)
	case tea.KeyMsg:
		if key.Matches(msg, scroll) {
			s.top += keys.Sign(scroll, msg.String())
		} else if key.Matches(msg, page) {
			s.top += s.page * keys.Sign(page, msg.String())
		}
	}
}

// draw puts each column a pitch further right than the last.
func (s *scroller) draw(th *theme.Theme, c canvas.Canvas, columns [][]line, pitch int) {
	longest := 0
	for _, lines := range columns {
		longest = max(longest, len(lines))
	}
	s.page = c.H - 2
	s.top = max(min(s.top, longest-c.H), 0)
	height := c.H
	if s.top+c.H < longest {
		height--
		c.Right(c.W, height, "↓ more", th.Accent.Strong())
	}
	for i, lines := range columns {
		column := c.Sub(i*pitch, 0, pitch, height)
		for y, spans := range lines {
			column.Spans(0, y-s.top, spans...)
		}
	}
}
