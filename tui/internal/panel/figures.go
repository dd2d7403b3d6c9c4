package panel

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"time"

	"tabuloom/engine"
	"tabuloom/internal/text"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
)

var barsPanel = &panel{
	name:    Bars,
	title:   func(s *Scene) string { return cmp.Or(s.Run().View.Bars.Title, "Bars") },
	applies: func(s *Scene) bool { return s.Run().View.Bars != nil },
	heights: tall(5, 9),
	draw: func(s *Scene, b box) {
		bars := s.Run().View.Bars.Bars
		if len(bars) == 0 {
			b.Centre("Nothing to show yet.", s.Theme.Muted)
		}
		if s.drawBars(b.wide, bars); len(bars) > b.H {
			b.legend(chart.Entry{Sample: "z", Style: s.Theme.Accent.Strong(), Label: fmt.Sprintf("zoom for all %d", len(bars))})
		}
	},
}

// drawBars gives each bar a line, with a column for the cursor of those that
// are marked. If they are too many, it shows those around the first that is.
func (s *Scene) drawBars(c canvas.Canvas, bars []engine.Bar) {
	th := s.Theme
	written := func(bar engine.Bar) string { return th.Words(cmp.Or(bar.Text, text.Rounded(bar.Value))) }
	labels, figures, most := 0, 0, 0.0
	for _, bar := range bars {
		most = max(most, bar.Value)
	}
	first := firstShown(slices.IndexFunc(bars, func(bar engine.Bar) bool { return bar.Marked }), len(bars), c.H)
	bars = bars[first:min(first+c.H, len(bars))]
	for _, bar := range bars {
		labels, figures = max(labels, canvas.Width(bar.Label)), max(figures, canvas.Width(written(bar)))
	}
	figures = min(figures, c.W*2/3)
	labels = min(labels, c.W-figures-2)
	for y, bar := range bars {
		style := th.Accent
		if bar.Marked {
			c.Set(0, y, '▸', th.Warn)
			style = th.Warn
		}
		c.Sub(1, y, labels, 1).Text(0, 0, bar.Label, th.Text)
		c.Sub(c.W-figures, y, figures, 1).Right(figures, 0, written(bar), th.Text)
		chart.Track(c.Sub(labels+2, y, c.W-labels-figures-3, 1), bar.Value/most, style, th.Faint)
	}
}

var factsPanel = &panel{
	name:  Facts,
	title: titled("Counts"),
	heights: func(s *Scene, _ int) (least, best int) {
		return 4, len(s.Run().Counters) + 6
	},
	draw: drawFacts,
}

func drawFacts(s *Scene, b box) {
	th, run := s.Theme, s.Run()
	// Counters come first, as bars, so that they can be compared at a glance.
	var bars []engine.Bar
	for _, name := range counterNames(run) {
		bars = append(bars, engine.Bar{Label: name, Value: float64(run.Counters[name]), Text: text.Count(run.Counters[name])})
	}
	bars = append(bars, engine.Bar{Label: "evaluations", Value: float64(run.Evaluations), Text: text.Count(run.Evaluations)})
	facts := slices.Concat(run.View.Facts, []engine.Fact{
		{Label: "new bests", Text: text.Count(int64(len(run.Curve.Bests)))},
		{Label: "solver time", Text: run.Elapsed.Round(10 * time.Millisecond).String()},
	})
	if len(bars) == 1 {
		facts, bars = append([]engine.Fact{{Label: bars[0].Label, Text: bars[0].Text}}, facts...), nil
	}
	if reference := s.Reference(run); reference != nil {
		facts = append(facts, engine.Fact{Label: reference.Kind.Label(), Text: number(reference.Value)})
	}
	s.drawBars(b.wide, bars)
	y := len(bars)
	for _, fact := range facts {
		y = s.drawFact(b.Canvas, y, fact)
	}
	if reference := s.Reference(run); reference != nil && y+len(canvas.Wrap("source: "+reference.Source, b.W)) <= b.H && reference.Source != "" {
		b.Paragraph(y, "source: "+reference.Source, th.Muted)
	}
	if y > b.H {
		b.legend(chart.Entry{Sample: "z", Style: th.Accent.Strong(), Label: "zoom for more"})
	}
}

// drawFact writes a label and its figure, on two lines if need be, and returns the next line.
func (s *Scene) drawFact(c canvas.Canvas, y int, fact engine.Fact) int {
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

var criteriaPanel = &panel{
	name:    Criteria,
	title:   titled("Criteria"),
	applies: func(s *Scene) bool { return len(s.Run().Problem.Objective()) > 1 },
	heights: func(s *Scene, _ int) (least, best int) {
		terms := len(s.Run().Problem.Objective())
		return terms, 2 * terms
	},
	draw: drawCriteria,
}

// drawCriteria shows what each criterion, times its factor, adds to the schedule on the screen.
func drawCriteria(s *Scene, b box) {
	th, in, objective := s.Theme, s.instance(), s.Run().Problem.Objective()
	criteria, total := s.Plan().Criteria(), 0.0
	part := func(term models.Term) float64 {
		return term.Factor * float64(criteria[term.Criterion]) / float64(in.CriterionScale(term.Criterion))
	}
	for _, term := range objective {
		total += part(term)
	}
	pitch := min(max(b.H/len(objective), 1), 3)
	for i, term := range objective {
		y, share := i*pitch, part(term)/max(total, 1e-300)
		x := b.Spans(0, y, span(fmt.Sprintf("%-5s ", term.Criterion), th.Series(i).Strong()), span(number(term.Factor)+" × ", th.Muted),
			span(s.criterion(criteria, term.Criterion), th.Text))
		percent := fmt.Sprintf("%.0f%%", 100*share)
		track := b.Row(y + 1)
		if pitch == 1 {
			track = b.Sub(max(x+1, 20), y, b.W, 1)
		}
		track.Right(track.W, 0, percent, th.Text.Strong())
		chart.Track(track.Sub(0, 0, track.W-5, 1), share, th.Series(i), th.Faint)
	}
	b.legend(chart.Entry{Label: "factor × value, share"})
}
