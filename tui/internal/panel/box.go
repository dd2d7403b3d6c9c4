package panel

import (
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/theme"
)

// box is a panel's room: its inside, and the free parts of its border.
type box struct {
	canvas.Canvas
	// wide is the inside with a column more on the left, for a cursor.
	wide           canvas.Canvas
	header, footer canvas.Canvas
	label          canvas.Style
	spots          *Spots
}

// note writes at the right end of the top border, if there is room.
func (b box) note(spans ...canvas.Span) bool {
	width := canvas.SpansWidth(spans...) + 2
	if width > b.header.W {
		return false
	}
	x := b.header.Text(b.header.W-width, 0, " ", b.label)
	b.header.Text(b.header.Spans(x, 0, spans...), 0, " ", b.label)
	return true
}

// legend writes as many entries as fit in the bottom border.
func (b box) legend(entries ...chart.Entry) { chart.Legend(b.footer, b.label, entries...) }

// keyEntry tells of a key in a legend.
func keyEntry(th *theme.Theme, press, does string) chart.Entry {
	return chart.Entry{Sample: press, Style: th.Accent.Strong(), Label: does}
}

// firstShown is the first of some rows to show, so that the chosen one is near the middle.
func firstShown(chosen, rows, room int) int         { return max(min(chosen-room/2, rows-room), 0) }
func span(s string, style canvas.Style) canvas.Span { return canvas.Span{Text: s, Style: style} }

// flow writes groups of spans from line y down, and starts a new line where a
// group would not fit. It returns the line after them.
func flow(c canvas.Canvas, y, gap int, groups ...[]canvas.Span) int {
	x := 0
	for _, group := range groups {
		if x > 0 && x+canvas.SpansWidth(group...) > c.W {
			x = 0
			y++
		}
		x = c.Spans(x, y, group...) + gap
	}
	return y + min(len(groups), 1)
}
