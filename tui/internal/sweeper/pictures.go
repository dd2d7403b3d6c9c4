package sweeper

import (
	"math"
	"strconv"

	"tabuloom/internal/lab/sweep"
	"tabuloom/internal/text"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/theme"
)

// picture draws a sweep's state.
type picture struct {
	th *theme.Theme
	*sweep.State
	cursor    int
	objective string
}

func mean(cell sweep.Cell) string {
	if cell.Mean >= 1000 {
		return text.Rounded(cell.Mean)
	}
	return strconv.FormatFloat(cell.Mean, 'f', 1, 64)
}

// mark tells the best, those level with it, and those clearly worse apart.
func (p picture) mark(cell int) (rune, canvas.Style) {
	switch {
	case cell == p.Best:
		return '★', p.th.Good.Strong()
	case p.Cells[cell].Worse:
		return '×', p.th.Bad
	}
	return '≈', p.th.Good
}

func (p picture) legend(line canvas.Canvas, more ...chart.Entry) {
	chart.Legend(line, p.th.Muted, append([]chart.Entry{
		{Sample: "★", Style: p.th.Good.Strong(), Label: "best"},
		{Sample: "≈", Style: p.th.Good, Label: "level with it"},
		{Sample: "×", Style: p.th.Bad, Label: "clearly worse"},
	}, more...)...)
}

// intervals has a row for each value: its mean, and its confidence interval on
// an axis of the objective.
func (p picture) intervals(c canvas.Canvas) {
	th := p.th
	levels := p.Axes[0].Levels
	axis := chart.Axis{Low: math.Inf(1), High: math.Inf(-1)}
	labels := canvas.Width(p.Axes[0].Name)
	means := len("mean")
	for i, cell := range p.Cells {
		labels = max(labels, canvas.Width(levels[i]))
		if cell.Runs > 0 {
			axis.Low = min(axis.Low, max(cell.Low, 0))
			axis.High = max(axis.High, cell.High)
			means = max(means, len(mean(cell)))
		}
	}
	margin := (axis.High - axis.Low) / 25
	if margin == 0 {
		margin = 1
	}
	axis.Low, axis.High = axis.Low-margin, axis.High+margin
	labels = min(labels, 16) + 2
	left := labels + means + 4
	each := min(max((c.H-4)/len(levels), 1), 4)
	top := max((c.H-4-each*len(levels))/2, 0)
	c = c.Sub(0, top, c.W, each*len(levels)+4)
	column := func(value float64) int { return left + axis.Cell(value, c.W-left) }
	c.Right(labels, 1, p.Axes[0].Name, th.Muted)
	c.Right(left-2, 1, "mean", th.Muted)
	c.Text(left, 1, "best "+p.objective+" reached: lower is better", th.Muted)
	c.Sub(left-1, 2, 1, c.H-4).Fill('│', th.Faint)
	c.Sub(column(p.Cells[p.Best].Mean), 2, 1, c.H-4).Fill('┊', th.Faint)
	for i, cell := range p.Cells {
		row := c.Row(2 + i*each + (each-1)/2)
		if i == p.cursor {
			th.Cursor(row)
		}
		row.Sub(2, 0, c.W, 1).Right(labels-2, 0, levels[i], th.Text)
		if cell.Runs == 0 {
			continue
		}
		glyph, style := p.mark(i)
		row.Right(left-2, 0, mean(cell), style)
		from, to := column(cell.Low), column(cell.High)
		row.Sub(from, 0, to-from, 1).Fill('─', style)
		row.Set(from, 0, '├', style)
		row.Set(to, 0, '┤', style)
		row.Set(column(cell.Mean), 0, glyph, style)
	}
	chart.Ruler(c.Row(c.H-2), left, th, axis)
	p.legend(c.Sub(2, c.H-1, c.W, 1), chart.Entry{Sample: "├─┤", Style: th.Text, Label: "95% interval"})
}

// heatMap has the first parameter down and the second across. It shades by rank,
// since one bad setting would make all the others look alike.
func (p picture) heatMap(c canvas.Canvas) {
	th := p.th
	down := p.Axes[0]
	across := p.Axes[1]
	labels := canvas.Width(down.Name)
	for _, level := range down.Levels {
		labels = max(labels, canvas.Width(level))
	}
	left := min(labels, 12) + 1
	width, height := min((c.W-left)/len(across.Levels), 48), min(max((c.H-4)/len(down.Levels), 1), 5)
	c = c.Sub(0, max((c.H-4-height*len(down.Levels))/2, 0), c.W, height*len(down.Levels)+4)
	c.Sub(left, 0, width*len(across.Levels), 1).Centre(across.Name, th.Muted)
	c.Right(left-1, 1, down.Name, th.Muted)
	for k, level := range across.Levels {
		c.Sub(left+k*width, 1, width, 1).Centre(canvas.Fit(level, width-1), th.Text)
	}
	for k, level := range down.Levels {
		c.Right(left-1, 2+k*height+(height-1)/2, level, th.Text)
	}
	for i, cell := range p.Cells {
		box := c.Sub(left+i%len(across.Levels)*width, 2+i/len(across.Levels)*height, width, height)
		label, style := "·", th.Text
		if cell.Runs > 0 {
			glyph, marked := p.mark(i)
			label = mean(cell)
			if len(label) > width-2 {
				label = chart.Short(cell.Mean)
			}
			label, style = string(glyph)+label, marked
			if th.Blends() {
				box.Tint(th.Dim(th.Good.Fg, 0.45+0.55*p.rank(cell)))
				style.Fg = th.Text.Fg
			}
		}
		x, y := max((width-canvas.Width(label)+1)/2, 1), (height-1)/2
		if i == p.cursor {
			box.Set(x-1, y, '▸', th.Text.Strong())
			style.Underline = true
		}
		box.Text(x, y, label, style)
	}
	c.Text(left, c.H-2, "Mean of the best "+p.objective+": lower is better", th.Muted)
	p.legend(c.Sub(left, c.H-1, c.W, 1))
}

// rank is the share of the other cells that are better.
func (p picture) rank(cell sweep.Cell) float64 {
	var better float64
	for _, other := range p.Cells {
		if other.Runs > 0 && other.Mean < cell.Mean {
			better++
		}
	}
	return better / float64(len(p.Cells)-1)
}
