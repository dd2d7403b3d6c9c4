package panel

import (
	"strings"

	"tabuloom/tui/internal/canvas"
)

func codePanel() *panel {
	return &panel{
		name:    Code,
		zone:    codeZone,
		title:   titled("Pseudo-code"),
		applies: func(s *Scene) bool { return strings.TrimSpace(s.Run().Method.Code) != "" },
		heights: func(s *Scene, width int) (least, best int) {
			// Long lines wrap, and more of them the narrower the panel.
			lines := len(s.Run().Code())
			least = min(lines, 10)
			if s.Run().View.Relaxation != nil { // the code then shares a column with the chart, which matters more
				least = min(lines, 5)
			}
			return least, lines + lines*max(56-width, 0)/40
		},
		draw: drawCode,
	}
}

func drawCode(s *Scene, b box) {
	type row struct {
		indent         int
		text           string
		current, first bool
	}
	var rows []row
	current := 0
	for _, line := range s.Run().Code() {
		words := s.Theme.Words(line.Text)
		indent := min(len(words)-len(strings.TrimLeft(words, " ")), b.W/3)
		if line.Current {
			current = len(rows)
		}
		first := canvas.Wrap(words, b.W-indent)[0]
		rows = append(rows, row{indent, first, line.Current, true})
		if rest := strings.TrimPrefix(strings.Join(strings.Fields(words), " "), first); rest != "" {
			for _, piece := range canvas.Wrap(rest, b.W-indent-4) {
				rows = append(rows, row{indent + 4, piece, line.Current, false})
			}
		}
	}
	first := firstShown(current, len(rows), b.H)
	for y, r := range rows[first:min(first+b.H, len(rows))] {
		style := s.Theme.Muted
		if r.current {
			style = s.Theme.Text.Strong()
			b.wide.Row(y).Tint(s.Theme.Chosen.Bg)
		}
		if r.current && r.first {
			s.Theme.Cursor(b.wide.Row(y))
		}
		b.Text(r.indent, y, r.text, style)
	}
	if len(rows) > b.H {
		b.legend(keyEntry(s.Theme, "z", "zoom for all the lines"))
	}
}
