package tui

import (
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/theme"
)

const leastWidth, leastHeight = 80, 24

// screen is the terminal's cells, and how they look.
type screen struct {
	width, height int
	theme         *theme.Theme
	canvas        canvas.Canvas
	printer       canvas.Printer
}

func newScreen(th *theme.Theme) screen {
	return screen{theme: th, printer: canvas.Printer{Depth: th.Depth, ASCII: th.ASCII}}
}

func (s *screen) tooSmall() bool { return s.width < leastWidth || s.height < leastHeight }

// blank is the whole screen, cleared.
func (s *screen) blank() canvas.Canvas {
	if s.canvas.W != s.width || s.canvas.H != s.height || s.width == 0 {
		s.canvas = canvas.New(s.width, s.height, s.theme.Base)
	}
	s.canvas.Reset(s.theme.Base)
	return s.canvas
}

// guideHeight is the lines that a guide, which may be nil, takes with its border.
func (s *screen) guideHeight(guide dialog.Guide) int {
	if guide == nil {
		return 0
	}
	return s.boxHeight(guide.Height)
}

// boxHeight is that of a guide which wants so many lines at a width.
func (s *screen) boxHeight(lines func(width int) int) int {
	wanted := lines(max(s.width, leastWidth) - 4)
	return min(wanted, 7+max(s.height-leastHeight, 0)/3) + 2
}
