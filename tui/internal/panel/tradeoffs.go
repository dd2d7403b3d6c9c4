package panel

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/charmbracelet/bubbles/key"

	"tabuloom/engine"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/keys"
)

func tradeOffsPanel() *panel {
	return &panel{
		name:    TradeOffs,
		zone:    frontZone,
		title:   titled("Trade-offs"),
		applies: func(s *Scene) bool { return len(s.Run().Problem.Objective()) > 1 },
		heights: tall(7, 13),
		draw:    drawTradeOffs,
		list:    tradeOffs{},
	}
}

// Front is the schedules that none beats on every criterion, by their first one.
func Front(run *engine.Snapshot) []engine.TradeOff {
	objective := run.Problem.Objective()
	return slices.SortedFunc(slices.Values(run.TradeOffs), func(a, b engine.TradeOff) int {
		order := 0
		for _, term := range objective {
			order = cmp.Or(order, cmp.Compare(a.Criteria[term.Criterion], b.Criteria[term.Criterion]))
		}
		return order
	})
}

// tradeOffs is the List of the points on the front.
type tradeOffs struct{}

func (tradeOffs) Rows(s *Scene) int { return len(s.Run().TradeOffs) }

func (tradeOffs) Hints() []key.Binding {
	return []key.Binding{keys.Hint("↑↓", "show a point"), keys.Brief(keys.Enter, "go on from it")}
}

// Choice is the point's schedule. One of a large instance is not kept, so the
// run goes back to where it was met.
func (tradeOffs) Choice(s *Scene) (Choice, string) {
	point, ok := chosenRow(s, TradeOffs, Front(s.Run()))
	if !ok {
		return Choice{}, "There is no trade-off yet. Press space to run."
	}
	return Choice{Sequence: point.Sequence, Step: point.Steps}, ""
}

func (tradeOffs) preview(s *Scene) (shown, bool) {
	point, ok := chosenRow(s, TradeOffs, Front(s.Run()))
	return shown{sequence: point.Sequence, what: "trade-off"}, ok && point.Sequence != nil
}

// drawTradeOffs plots the second criterion against the first. A hollow point
// is in the upper half of a third.
func drawTradeOffs(s *Scene, b box) {
	th := s.Theme
	in := s.instance()
	objective := s.Run().Problem.Objective()
	front := Front(s.Run())
	if len(front) == 0 {
		b.Centre("The first schedule will be the first point.", th.Muted)
		return
	}
	value := func(criteria models.Criteria, term int) float64 {
		criterion := objective[term].Criterion
		return float64(criteria[criterion]) / float64(in.CriterionScale(criterion))
	}
	axis := func(term int) chart.Axis {
		a := chart.Axis{Low: math.Inf(1), High: math.Inf(-1), Whole: in.TimeScale == 1, Unit: objective[term].Criterion.String()}
		for _, point := range front {
			a.Low, a.High = min(a.Low, value(point.Criteria, term)), max(a.High, value(point.Criteria, term))
		}
		margin := (a.High - a.Low) / 12
		a.Low, a.High = max(a.Low-margin, 0), a.High+margin
		return a
	}
	plot := chart.NewPlot(b.Below(1), th, axis(0), axis(1))
	b.Text(0, 0, objective[1].Criterion.String(), th.Muted)
	legend := []chart.Entry{{Sample: "●", Style: th.Accent, Label: fmt.Sprintf("%d unbeaten", len(front))}}
	var third chart.Axis
	if len(objective) > 2 {
		third = axis(2)
		legend = append(legend, chart.Entry{Sample: "○", Style: th.Accent, Label: "higher " + third.Unit})
	}
	for i, point := range front {
		column, row := plot.Cell(value(point.Criteria, 0), value(point.Criteria, 1))
		glyph := '●'
		if len(objective) > 2 && third.Share(value(point.Criteria, 2)) > 0.5 {
			glyph = '○'
		}
		plot.Set(column, row, glyph, th.Accent)
		b.spots.offer(RowSpot, plot.Sub(column-1, row, 3, 1), i)
	}

	shown := s.Plan().Criteria()
	glyph := '×'
	name := s.Schedules[s.Lane].what
	if point, ok := chosenRow(s, TradeOffs, front); ok {
		shown = point.Criteria
		glyph = '◆'
		name = "chosen"
	}
	// A schedule beyond the axes is an arrow at their edge, not a point that it is not.
	switch {
	case plot.Y.Share(value(shown, 1)) > 1:
		glyph = '↑'
	case plot.X.Share(value(shown, 0)) > 1:
		glyph = '→'
	case plot.Y.Share(value(shown, 1)) < 0:
		glyph = '↓'
	case plot.X.Share(value(shown, 0)) < 0:
		glyph = '←'
	}
	plot.Mark(value(shown, 0), value(shown, 1), glyph, th.Warn.Strong())
	figures := []canvas.Span{span(string(glyph), th.Warn.Strong())}
	for _, term := range objective {
		figure := criterionText(s, shown, term.Criterion)
		figures = append(figures, span(" "+term.Criterion.String()+" ", th.Muted), span(figure, th.Text.Strong()))
	}
	b.Spans(max(b.W-canvas.SpansWidth(figures...), len("sumWT ")), 0, figures...)
	b.legend(slices.Insert(legend, 1, chart.Entry{Sample: string(glyph), Style: th.Warn.Strong(), Label: name})...)
}
