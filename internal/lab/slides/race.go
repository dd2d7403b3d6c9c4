package slides

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"tabuloom/engine"
	"tabuloom/internal/export/figure"
	"tabuloom/internal/lab/racing"
	"tabuloom/internal/text"
)

// mostRanges is how many parameters fit on the page.
const mostRanges = 4

// Race draws a race that has had a step: how its settings fell out, and how the ranges narrowed. The verdict may be nil.
func Race(task racing.Task, now racing.Chronicle, verdict *racing.Verdict) func(draw.Canvas) {
	return func(page draw.Canvas) {
		title := fmt.Sprintf("Race of %d settings of %s on %s: %d runs of %s evaluations",
			now.Tried, task.Start.Name, task.Train[0].Name, now.Used, text.Grouped(task.Start.Budget.Evaluations))
		if verdict == nil {
			page = heading(page, title, "It has no verdict yet.")
		} else {
			page = heading(page, title, verdict.Conclusion(), verdict.WhatMattered())
		}
		left, right := sideBySide(page, 0.42)
		falls(now).Draw(left)
		shown := now.ByWeight(verdict)
		shown = shown[:min(len(shown), mostRanges)]
		words := "Ranges narrow (the bar holds most of the values tried)"
		if len(shown) < len(now.Tuned) {
			words = fmt.Sprintf("Ranges narrow: %d of the %d parameters", len(shown), len(now.Tuned))
		}
		right.FillText(figure.Text(17), vg.Point{X: right.Min.X, Y: right.Max.Y - 16}, words)
		tiles := draw.Tiles{Cols: 1, Rows: len(shown), PadY: 8, PadTop: 26}
		for row, tuned := range shown {
			ranges(now, tuned).Draw(tiles.At(right, 0, row))
		}
	}
}

// falls has the rounds side by side, with a line for each setting that grows with the seeds that it had.
func falls(now racing.Chronicle) *plot.Plot {
	var ticks plot.ConstantTicks
	most := 0
	for i, round := range now.Rounds {
		ticks = append(ticks, plot.Tick{Value: float64(i), Label: roundName(round, i)})
		most = max(most, len(round.Entrants))
	}
	p := newPlot("Settings fall out (×); the triangle leads", "round", "settings, the leader first", func(m marks) {
		size := min(m.Size().Y/vg.Length(most)/2.5, 4)
		for i, round := range now.Rounds {
			for k, e := range round.Entrants {
				colour, shape, x, y := accent, draw.GlyphDrawer(draw.CircleGlyph{}), float64(i)+reach(e.Heats, round.Heats), float64(k+1)
				if e.Out() {
					m.line(figure.Tint(figure.Muted, 0.5), size/2, float64(i), y, x, y)
					m.glyph(cross{}, bad, size*0.9, x, y)
					continue
				}
				if k == 0 {
					colour, shape = good, draw.PyramidGlyph{}
				}
				m.line(colour, size, float64(i), y, x, y)
				m.glyph(shape, colour, size*1.3, x, y)
			}
		}
	})
	p.X.Min, p.X.Max, p.X.Tick.Marker = 0, float64(len(now.Rounds)), ticks
	p.Y.Min, p.Y.Max, p.Y.Tick.Marker = 0.2, float64(most)+0.8, figure.Ticks{Whole: true}
	downwards(&p.Y)
	return p
}

// reach is how far across its round's room a setting got. Most fall at the first few seeds, so those get more of it.
func reach(heats, all int) float64 { return 0.85 * math.Sqrt(float64(heats)/float64(all)) }

func roundName(round racing.Round, index int) string {
	if round.Final {
		return "final"
	}
	return strconv.Itoa(index + 1)
}

// ranges has a line for each round, along a parameter's slider. What the method chooses itself stands before it.
func ranges(now racing.Chronicle, tuned int) *plot.Plot {
	const auto = -0.15
	param := now.Tuned[tuned]
	title := fmt.Sprintf("%s: %s at the start, %s for the leader", param.Name, param, now.Value(now.Last().Entrants[0].Entry, tuned))
	p := newPlot(title, "", "round", func(m marks) {
		size := min(m.Size().Y/vg.Length(len(now.Rounds))/2.4, 6)
		for i, round := range now.Rounds {
			y := float64(i)
			if tried := round.Tried(tuned); len(tried) > 0 && len(param.Options) == 0 {
				low, high := racing.Bulk(tried)
				m.line(figure.Tint(accent, 0.3), 1.5, tried[0], y, tried[len(tried)-1], y)
				m.line(figure.Tint(accent, 0.3), 2*size, low, y, high, y)
			}
			for k, e := range slices.Backward(round.Entrants) {
				x := e.Positions[tuned]
				if math.IsNaN(x) && math.IsNaN(param.Value) {
					x = auto
				}
				switch {
				case math.IsNaN(x):
				case k == 0:
					m.glyph(draw.PyramidGlyph{}, good, size*1.2, x, y)
				case e.Out():
					m.glyph(cross{}, bad, size*0.5, x, y)
				default:
					m.glyph(draw.CircleGlyph{}, accent, size*0.8, x, y)
				}
			}
		}
	})
	var names []string
	for i, round := range now.Rounds {
		names = append(names, "")
		if i == 0 || i == len(now.Rounds)-1 {
			names[i] = roundName(round, i)
		}
	}
	named(&p.Y, names)
	downwards(&p.Y)
	p.X.Min, p.X.Max = -0.06, 1.06
	ticks := sliderTicks(param)
	if math.IsNaN(param.Value) {
		p.X.Min += auto
		ticks = append(ticks, plot.Tick{Value: auto, Label: engine.Auto})
	}
	p.X.Tick.Marker = ticks
	p.Title.TextStyle.Font, p.Title.Padding = figure.Text(14).Font, 2
	p.X.Tick.Label.Font, p.Y.Tick.Label.Font, p.Y.Label.TextStyle.Font = figure.Text(12).Font, figure.Text(12).Font, figure.Text(12).Font
	return p
}

// sliderTicks names a few values, each at its own position.
func sliderTicks(param engine.ParamValue) (ticks plot.ConstantTicks) {
	if len(param.Options) == 0 {
		round := figure.Ticks{Whole: param.Kind == engine.IntKind}.Ticks(param.Low, param.High)
		if param.Logarithmic() {
			round = []plot.Tick{{Value: param.Low}, {Value: param.High}}
			for power := math.Ceil(math.Log10(2 * param.Low)); power < math.Log10(param.High/2); power++ {
				round = append(round, plot.Tick{Value: math.Pow(10, power)})
			}
		}
		for _, tick := range round {
			param.Value = tick.Value
			ticks = append(ticks, plot.Tick{Value: param.Position(), Label: figure.Number(tick.Value)})
		}
		return ticks
	}
	count := min(len(param.Options), 7)
	for i := range count {
		label := param.At(float64(i) / float64(count-1))
		param.Value = float64(slices.Index(param.Options, label))
		ticks = append(ticks, plot.Tick{Value: param.Position(), Label: figure.Label(label)})
	}
	return ticks
}
