package slides

import (
	"cmp"
	"fmt"
	"math"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"tabuloom/internal/export/figure"
	"tabuloom/internal/lab/sweep"
	"tabuloom/internal/text"
)

// Sweep draws the means of a sweep that has had a run, and beside them the places by budget.
func Sweep(plan sweep.Sweep, state *sweep.State) func(draw.Canvas) {
	return func(page draw.Canvas) {
		title := fmt.Sprintf("Sweep of %s on %s: %s runs of %s evaluations",
			plan.Spec.Method.Name, plan.Instance().Name, text.Count(int64(state.Done)), text.Count(plan.Evaluations))
		page = heading(page, title, state.Verdict, state.ByBudget())
		if len(state.Stages) >= 2 {
			var right draw.Canvas
			page, right = sideBySide(page, 0.56)
			places(state).Draw(right)
		}
		if objective := plan.Spec.Problem.Objective().String(); len(state.Axes) == 1 {
			intervals(state, objective).Draw(page)
		} else {
			heatMap(state, objective).Draw(page)
		}
	}
}

func intervals(state *sweep.State, objective string) *plot.Plot {
	p := newPlot("Means with 95% intervals (× is clearly worse)", objective+": lower is better", state.Axes[0].Name, func(m marks) {
		for i, cell := range state.Cells {
			colour, shape := accent, draw.GlyphDrawer(draw.CircleGlyph{})
			if i == state.Best {
				colour, shape = good, draw.PyramidGlyph{}
			} else if cell.Worse {
				colour, shape = bad, cross{}
			}
			if y := float64(i); cell.Runs > 0 {
				m.line(colour, 2.5, max(cell.Low, 0), y, cell.High, y)
				m.glyph(shape, colour, 6, cell.Mean, y)
			}
		}
	})
	low, high := math.Inf(1), math.Inf(-1)
	for _, cell := range state.Cells {
		if cell.Runs > 0 {
			low, high = min(low, max(cell.Low, 0)), max(high, cell.High)
		}
	}
	margin := cmp.Or((high-low)/20, 1)
	p.X.Min, p.X.Max = low-margin, high+margin
	named(&p.Y, state.Axes[0].Levels)
	downwards(&p.Y)
	return p
}

func heatMap(state *sweep.State, objective string) *plot.Plot {
	down, across := state.Axes[0], state.Axes[1]
	p := newPlot("Mean "+objective+": darker is better (× is clearly worse)", across.Name, down.Name, func(m marks) {
		for place, i := range state.Order(true) {
			cell := state.Cells[i]
			if cell.Runs == 0 {
				continue
			}
			x, y := float64(i%len(across.Levels)), float64(i/len(across.Levels))
			box := vg.Rectangle{Min: vg.Point{X: m.x(x - 0.5), Y: m.y(y + 0.5)}, Max: vg.Point{X: m.x(x + 0.5), Y: m.y(y - 0.5)}}
			m.SetColor(figure.Tint(good, 0.7*(1-float64(place)/float64(len(state.Cells)))))
			m.Fill(box.Path())
			label := text.Rounded(cell.Mean)
			if i == state.Best {
				label = "best " + label
			} else if cell.Worse {
				label = "× " + label
			}
			m.word(label, 15*min((box.Size().X-4)/figure.Text(15).Width(label), 1), draw.XCenter, x, y)
		}
	})
	named(&p.X, across.Levels)
	named(&p.Y, down.Levels)
	downwards(&p.Y)
	return p
}

// places follows the best few settings back through the stages.
func places(state *sweep.State) *plot.Plot {
	order := state.Order(true)
	order = order[:min(len(order), 6)]
	last, worst := len(state.Stages)-1, len(order)
	var budgets, ranks []string
	for _, stage := range state.Stages {
		budgets = append(budgets, short(stage.Evaluations))
		for _, cell := range order {
			worst = max(worst, stage.Place(cell))
		}
	}
	title := "The best %d, had the runs been stopped sooner"
	if state.Fitted {
		title = "The best %d, while they cooled"
	}
	p := newPlot(fmt.Sprintf(title, len(order)), "evaluations", "place", func(m marks) {
		for k, cell := range order {
			var line []vg.Point
			for n, stage := range state.Stages {
				line = append(line, vg.Point{X: m.x(float64(n)), Y: m.y(float64(stage.Place(cell) - 1))})
				m.glyph(draw.CircleGlyph{}, figure.Colour(k), 4, float64(n), float64(stage.Place(cell)-1))
			}
			m.StrokeLines(figure.Line(k), line)
		}
	})
	for k, cell := range order {
		p.Legend.Add(figure.Label(state.Levels(cell)), &plotter.Line{LineStyle: figure.Line(k)})
	}
	for place := 1; place <= worst; place++ {
		ranks = append(ranks, "")
		if place == 1 || worst <= 12 || place%(worst/8+1) == 0 {
			ranks[place-1] = strconv.Itoa(place)
		}
	}
	named(&p.X, budgets)
	named(&p.Y, ranks)
	downwards(&p.Y)
	p.X.Max = float64(last) + float64(len(state.Axes)+1)*float64(last)/5 // room for the legend
	return p
}

// short writes a count in two or three digits, as in 46k.
func short(count int64) string {
	value, unit := float64(count), 0
	for ; value >= 1000; unit++ {
		value /= 1000
	}
	if value < 10 {
		value = math.Round(value*10) / 10
	} else {
		value = math.Round(value)
	}
	return text.Full(value) + []string{"", "k", "M", "G", "T", "P", "E"}[unit]
}
