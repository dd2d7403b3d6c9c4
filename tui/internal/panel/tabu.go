package panel

import (
	"fmt"
	"strconv"

	"tabuloom/engine"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
)

func tabuPanel() *panel {
	return &panel{
		name:    "tabu",
		zone:    methodZone,
		title:   titled("Tabu list"),
		applies: func(s *Scene) bool { return s.Run().View.Tabu != nil },
		heights: tall(6, 12),
		draw:    drawTabu,
	}
}

func drawTabu(s *Scene, b box) {
	th := s.Theme
	run := s.Run()
	list := run.View.Tabu
	rulings := min(len(list.Rulings), max(b.H-1-max(list.Tenure, len(list.Entries)), b.H/4, 1))
	room := b.H - 1 - rulings
	entries := list.Entries[:max(min(len(list.Entries), room), 0)]

	labels := len("forbidden")
	values := 1
	aspirations := make([]string, len(entries))
	for i, entry := range entries {
		aspirations[i] = run.Decimal(entry.Aspiration)
		if entry.Aspiration <= 0 {
			aspirations[i] = "never"
		}
		labels = max(labels, canvas.Width(entry.Label))
		values = max(values, len(aspirations[i]))
	}
	digits := len(strconv.Itoa(list.Tenure))
	labels = min(labels, b.W-values-digits-2)
	b.Text(0, 0, "forbidden", th.Muted)
	b.Text(min(labels+1, b.W-len("left unless <")), 0, "left", th.Muted)
	b.Right(b.W, 0, "unless <", th.Muted)
	for i, entry := range entries {
		row := b.Row(i + 1)
		row.Sub(0, 0, labels, 1).Text(0, 0, th.Words(entry.Label), th.Text)
		row.Right(labels+1+digits, 0, strconv.Itoa(entry.Remaining), th.Text.Strong())
		track := row.Sub(labels+digits+2, 0, min(b.W-labels-digits-values-3, 2*list.Tenure), 1)
		track.Sub(0, 0, (entry.Remaining*track.W+list.Tenure-1)/max(list.Tenure, 1), 1).Fill('■', th.Warn)
		row.Right(b.W, 0, aspirations[i], th.Text)
	}
	if len(list.Entries) == 0 {
		b.Sub(0, 1, b.W, room).Centre("Nothing is forbidden.", th.Muted)
	}
	for i, ruling := range list.Rulings[:rulings] {
		drawRuling(s, b.Row(b.H-rulings+i), ruling)
	}
	legend := []chart.Entry{{Sample: "✗", Style: th.Bad, Label: "blocked"}, {Sample: "✓", Style: th.Good, Label: "let through"}}
	if hidden := len(list.Entries) - len(entries); hidden > 0 {
		b.note(span(fmt.Sprintf("%d of %d", len(entries), len(list.Entries)), th.Muted))
	}
	b.legend(legend...)
}

func drawRuling(s *Scene, row canvas.Canvas, ruling engine.TabuRuling) {
	glyph, style := '✗', s.Theme.Bad
	if ruling.Allowed {
		glyph, style = '✓', s.Theme.Good
	}
	row.Set(0, 0, glyph, style.Strong())
	x := row.Right(row.W, 0, s.Run().Decimal(ruling.Value), style)
	row.Sub(2, 0, x-3, 1).Text(0, 0, ruling.Move.Describe(s.instance()), style)
}
