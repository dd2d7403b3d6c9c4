package panel

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"tabuloom/engine"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
)

var tradeOffsPanel = &panel{
	name:    TradeOffs,
	title:   titled("Trade-offs"),
	applies: func(s *Scene) bool { return len(s.Run().Problem.Objective()) > 1 },
	heights: tall(7, 13),
	draw:    drawTradeOffs,
}

// Front is the schedules that none beats on every criterion, by their first one.
func (s *Scene) Front() []engine.TradeOff {
	objective := s.Run().Problem.Objective()
	return slices.SortedFunc(slices.Values(s.Run().TradeOffs), func(a, b engine.TradeOff) int {
		order := 0
		for _, term := range objective {
			order = cmp.Or(order, cmp.Compare(a.Criteria[term.Criterion], b.Criteria[term.Criterion]))
		}
		return order
	})
}

// TradeOff is the chosen one, while their panel has the focus.
func (s *Scene) TradeOff() (engine.TradeOff, bool) {
	if s.Focus != TradeOffs || len(s.Run().TradeOffs) == 0 {
		return engine.TradeOff{}, false
	}
	front := s.Front()
	return front[min(s.Row, len(front)-1)], true
}

// drawTradeOffs plots the second criterion against the first. A hollow point
// is in the upper half of a third.
func drawTradeOffs(s *Scene, b box) {
	th, in, objective, front := s.Theme, s.instance(), s.Run().Problem.Objective(), s.Front()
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
		s.spot(RowSpot, plot.Sub(column-1, row, 3, 1), i)
	}

	shown, glyph, name := s.Plan().Criteria(), '×', s.shown[s.Lane].what
	if point, ok := s.TradeOff(); ok {
		shown, glyph, name = point.Criteria, '◆', "chosen"
	}
	plot.Mark(value(shown, 0), value(shown, 1), glyph, th.Warn.Strong())
	figures := []canvas.Span{span(string(glyph), th.Warn.Strong())}
	for _, term := range objective {
		figures = append(figures, span(" "+term.Criterion.String()+" ", th.Muted), span(s.criterion(shown, term.Criterion), th.Text.Strong()))
	}
	b.Spans(max(b.W-canvas.SpansWidth(figures...), len("sumWT ")), 0, figures...)
	b.legend(slices.Insert(legend, 1, chart.Entry{Sample: string(glyph), Style: th.Warn.Strong(), Label: name})...)
}
