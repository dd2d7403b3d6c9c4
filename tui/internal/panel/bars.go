package panel

import (
	"cmp"
	"fmt"
	"slices"

	"tabuloom/engine"
	"tabuloom/internal/text"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
)

func barsPanel() *panel {
	return &panel{
		name:    "bars",
		zone:    methodZone,
		title:   func(s *Scene) string { return cmp.Or(s.Run().View.Bars.Title, "Bars") },
		applies: func(s *Scene) bool { return s.Run().View.Bars != nil },
		heights: tall(5, 9),
		draw:    drawMethodBars,
	}
}

func explainBars(s *Scene) Explanation {
	return Explanation{Summary: cmp.Or(s.Run().View.Bars.Help, "Figures that this method keeps of its own work."), Terms: barTerms}
}

func drawMethodBars(s *Scene, b box) {
	bars := s.Run().View.Bars.Bars
	if len(bars) == 0 {
		b.Centre("Nothing to show yet.", s.Theme.Muted)
	}
	drawBars(s, b.wide, bars, s.Run().View.Bars.Outside)
	if len(bars) > b.H {
		b.legend(keyEntry(s.Theme, "z", fmt.Sprintf("zoom for all %d", len(bars))))
	}
}

// drawBars gives each bar a line, with a column for the cursor of those that
// are marked. If they are too many, it shows those around the first that is.
func drawBars(s *Scene, c canvas.Canvas, bars []engine.Bar, outside int) {
	th := s.Theme
	inside := len(bars) - outside
	written := func(bar engine.Bar) string { return th.Words(cmp.Or(bar.Text, text.Rounded(bar.Value))) }
	labels := 0
	figures := 0
	most := 0.0
	for _, bar := range bars {
		most = max(most, bar.Value)
	}
	first := firstShown(slices.IndexFunc(bars, func(bar engine.Bar) bool { return bar.Marked }), len(bars), c.H)
	bars = bars[first:min(first+c.H, len(bars))]
	for _, bar := range bars {
		labels = max(labels, canvas.Width(bar.Label))
		figures = max(figures, canvas.Width(written(bar)))
	}
	figures = min(figures, c.W*2/3)
	labels = min(labels, c.W-figures-2)
	for y, bar := range bars {
		style, ink := th.Accent, th.Text
		if first+y >= inside {
			style, ink = th.Faint, th.Muted
		}
		if bar.Marked {
			c.Set(0, y, '▸', th.Warn)
			style = th.Warn
		}
		c.Sub(1, y, labels, 1).Text(0, 0, bar.Label, ink)
		c.Sub(c.W-figures, y, figures, 1).Right(figures, 0, written(bar), ink)
		chart.Track(c.Sub(labels+2, y, c.W-labels-figures-3, 1), bar.Value/most, style, th.Faint)
	}
}
