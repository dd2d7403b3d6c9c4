package panel

import (
	"maps"
	"slices"
	"time"

	"tabuloom/engine"
	"tabuloom/internal/export/trace"
	"tabuloom/internal/text"
	"tabuloom/tui/internal/canvas"
)

func factsPanel() *panel {
	return &panel{
		name:  "facts",
		zone:  countsZone,
		title: titled("Counts"),
		heights: func(s *Scene, _ int) (least, best int) {
			return 4, len(s.Run().Counters) + 6
		},
		draw: drawFacts,
	}
}

func drawFacts(s *Scene, b box) {
	th := s.Theme
	run := s.Run()
	// Counters come first, as bars, so that they can be compared at a glance.
	var bars []engine.Bar
	for _, name := range counterNames(run) {
		bars = append(bars, engine.Bar{Label: name, Value: float64(run.Counters[name]), Text: text.Count(run.Counters[name])})
	}
	bars = append(bars, engine.Bar{Label: "evaluations", Value: float64(run.Evaluations), Text: text.Count(run.Evaluations)})
	past := trace.Of(run)
	facts := slices.Concat(run.View.Facts, []engine.Fact{
		{Label: "new bests", Text: text.Count(int64(len(past.Found(past.Bests))))},
		{Label: "solver time", Text: run.Elapsed.Round(10 * time.Millisecond).String()},
	})
	if len(bars) == 1 {
		facts = append([]engine.Fact{{Label: bars[0].Label, Text: bars[0].Text}}, facts...)
		bars = nil
	}
	reference := s.Reference(run)
	if reference != nil {
		facts = append(facts, engine.Fact{Label: reference.Kind.Label(), Text: text.Grouped(reference.Decimal())})
	}
	drawBars(s, b.wide, bars, 0)
	y := len(bars)
	for _, fact := range facts {
		y = drawFact(s, b.Canvas, y, fact)
	}
	if reference != nil && reference.Source != "" && y+len(canvas.Wrap("source: "+reference.Source, b.W)) <= b.H {
		b.Paragraph(y, "source: "+reference.Source, th.Muted)
	}
	if y > b.H {
		b.legend(keyEntry(th, "z", "zoom for more"))
	}
}

// drawFact writes a label and its figure, on two lines if need be, and returns the next line.
func drawFact(s *Scene, c canvas.Canvas, y int, fact engine.Fact) int {
	figure := s.Theme.Words(fact.Text)
	if x := c.Text(0, y, fact.Label, s.Theme.Muted); x+1+canvas.Width(figure) > c.W {
		y++
	}
	c.Right(min(c.W, 60), y, figure, s.Theme.Text)
	return y + 1
}

// counterNames keeps the method's own order. A stored run may have others.
func counterNames(run *engine.Snapshot) []string {
	var names []string
	for _, counter := range run.Method.Counters {
		names = append(names, counter.Name)
	}
	if len(names) == 0 {
		return slices.Sorted(maps.Keys(run.Counters))
	}
	return names
}
