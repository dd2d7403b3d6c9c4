package chart

import (
	"math"

	"github.com/NimbleMarkets/ntcharts/canvas/runes"

	"tabuloom/tui/internal/canvas"
)

// length is how many cells a share of a bar takes: at least an eighth of one,
// unless the share is nothing.
func length(share float64, cells int) float64 {
	if !(share > 0) {
		return 0
	}
	return max(min(share, 1)*float64(cells), 0.125)
}

// Bar fills a share of the canvas's first line from the left, to an eighth of a cell.
func Bar(c canvas.Canvas, share float64, style canvas.Style) {
	for x, left := 0, length(share, c.W); left >= 0.125; x, left = x+1, left-1 {
		c.Set(x, 0, runes.LeftBlockElementFromFloat64(min(left, 1)), style)
	}
}

// Track is a thin Bar on a line that shows the whole. Tracks on neighbouring
// lines stay apart.
func Track(c canvas.Canvas, share float64, style, rest canvas.Style) {
	c.Row(0).Fill('─', rest)
	c.Sub(0, 0, int(math.Ceil(length(share, c.W)-0.12)), 1).Fill('■', style)
}

// Column fills a share of column x from the bottom, to an eighth of a cell.
func Column(c canvas.Canvas, x int, share float64, style canvas.Style) {
	for y, left := c.H-1, length(share, c.H); left >= 0.125; y, left = y-1, left-1 {
		c.Set(x, y, runes.LowerBlockElementFromFloat64(min(left, 1)), style)
	}
}

// Entry is one item of a legend: a sample in its style, and what it stands for.
type Entry struct {
	Sample string
	Style  canvas.Style
	Label  string
}

func (e Entry) spans(label canvas.Style) []canvas.Span {
	spans := []canvas.Span{{Text: " "}, {Text: e.Sample, Style: e.Style}, {Text: " " + e.Label + " ", Style: label}}
	if e.Sample == "" {
		return spans[2:]
	}
	return spans
}

// LegendWidth is the columns that all the entries take.
func LegendWidth(entries ...Entry) (width int) {
	for _, entry := range entries {
		width += canvas.SpansWidth(entry.spans(canvas.Style{})...)
	}
	return width
}

// Legend writes as many of the entries as fit on the line, and returns the
// column after them.
func Legend(line canvas.Canvas, label canvas.Style, entries ...Entry) int {
	x := 0
	for _, entry := range entries {
		if spans := entry.spans(label); x+canvas.SpansWidth(spans...) <= line.W {
			x = line.Spans(x, 0, spans...)
		}
	}
	return x
}
