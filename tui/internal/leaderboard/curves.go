package leaderboard

import (
	"fmt"
	"math"
	"slices"

	"tabuloom/internal/classroom/challenge"
	"tabuloom/internal/text"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
)

// height is how far a value lies above the reference: in percent of it or, if that is 0, as it is.
func (d drawing) height(value float64) float64 {
	above := max(value-d.Reference.Value, 0)
	if d.Reference.Value > 0 {
		return 100 * above / d.Reference.Value
	}
	return above
}

func (d drawing) end(s *challenge.Score) float64 { return d.height(s.Curve[len(s.Curve)-1].Value) }

// axes are logarithmic upwards if the leaders would otherwise lie on top of each other.
func (d drawing) axes() (x, y chart.Axis) {
	const wideRange = 12
	var spent int64
	least := math.Inf(1)
	for _, row := range d.Scored() {
		s := row.Score
		spent = max(spent, s.Spent)
		y.High = max(y.High, d.height(s.Curve[0].Value))
		y.Zero = y.Zero || d.end(s) == 0
		for _, point := range slices.Backward(s.Curve) {
			if height := d.height(point.Value); height > 0 {
				least = min(least, height)
				break
			}
		}
	}
	x = chart.Axis{High: chart.RoundUp(float64(max(spent, 10)), 4), Whole: true, Unit: effortWord(d.Board)}
	if budget := d.Assignment.Evaluations; budget > 0 {
		x.High = min(x.High, float64(budget))
	}
	y.Log = y.High > wideRange*least
	if y.Log || !y.Zero {
		y.Low = least
	}
	y.Zero = y.Zero && y.Log
	if d.Reference.Value > 0 {
		y.Label = func(percent float64) string { return text.Grouped(text.Full(math.Round(percent*1e6)/1e6)) + "%" }
	}
	return x, y
}

func (d drawing) drawCurves(c canvas.Canvas) {
	th, scored := d.th, d.Scored()
	if len(scored) == 0 {
		c.Centre("Each student's curve appears here with their first schedule.", th.Muted)
		return
	}
	var marked []int
	margin := 0
	for row := range scored {
		if _, isMarked := d.style(row); isMarked {
			marked = append(marked, row)
			margin = max(margin, canvas.Width(d.label(row, c.W)))
		}
	}
	x, y := d.axes()
	plot := chart.NewPlot(c.Sub(0, 1, c.W-margin-1, c.H-1), th, x, y)
	others := plot.Pen()
	for row := range scored {
		if !slices.Contains(marked, row) {
			d.trace(others, scored[row].Score, x.High)
		}
	}
	others.Draw(th.Faint)
	d.drawMarked(plot, marked)
	d.drawLabels(plot, c.Sub(c.W-margin, 1, margin, plot.H), marked, c.W)
	legend := []chart.Entry{{Label: "Best so far, above the " + d.referenceWord()}}
	if y.Log {
		legend[0].Label += " (log scale)"
	}
	if len(scored) > len(marked) {
		legend = append(legend, chart.Entry{Sample: "⠒⠒", Style: th.Faint, Label: "the others"})
	}
	chart.Legend(c.Row(0), th.Muted, legend...)
}

// trace is a staircase, up to the effort that the run has spent.
func (d drawing) trace(pen *chart.Pen, s *challenge.Score, edge float64) {
	for i, point := range s.Curve {
		at := min(float64(point.Evaluations), edge)
		if i > 0 {
			pen.To(at, d.height(s.Curve[i-1].Value))
		}
		pen.To(at, d.height(point.Value))
	}
	pen.To(min(float64(s.Spent), edge), d.end(s))
	pen.Lift()
}

// drawMarked lets curves that run together take turns, since a cell has one colour. A dotted line leads on to each label.
func (d drawing) drawMarked(plot chart.Plot, marked []int) {
	pens := make([]*chart.Pen, len(marked))
	for i, row := range slices.Backward(marked) {
		s := d.Rows[row].Score
		style, _ := d.style(row)
		rest := plot.Pen()
		rest.Dotted = true
		rest.To(float64(s.Spent), d.end(s))
		rest.To(plot.X.High, d.end(s))
		rest.Draw(style)
		pens[i] = plot.Pen()
		pens[i].Thick = true
		pens[i].Glyph = d.glyph(i)
		d.trace(pens[i], s, plot.X.High)
	}
	for turn := range marked {
		for i, row := range marked {
			style, _ := d.style(row)
			pens[i].DrawWhere(style, func(column, _ int) bool { return (column/2+i)%len(marked) == turn })
		}
	}
}

// glyph tells a marked curve from the others where colour or dots cannot. Elsewhere it is 0.
func (d drawing) glyph(marked int) rune {
	if !d.th.Mono && !d.th.ASCII {
		return 0
	}
	return rune("=*ox+"[marked])
}

func (d drawing) label(row, chartWidth int) string {
	name := d.Shown(d.Rows[row])
	if d.Rows[row].Name == d.Own {
		name = "you"
	}
	label := fmt.Sprint(" ", d.Rows[row].Rank, " ", canvas.Fit(name, chartWidth/7), " ")
	if glyph := d.glyph(min(row, leaders)); glyph != 0 {
		return string(glyph) + label
	}
	return label
}

// drawLabels puts each at the end of its curve, or as near above as the better ones leave room for.
func (d drawing) drawLabels(plot chart.Plot, margin canvas.Canvas, marked []int, chartWidth int) {
	below := margin.H
	for i, row := range marked {
		_, y := plot.Cell(0, d.end(d.Rows[row].Score))
		below = max(min(y, below-1), len(marked)-1-i)
		style, _ := d.style(row)
		margin.Text(0, below, d.label(row, chartWidth), d.th.Badge(style.Fg))
	}
}
