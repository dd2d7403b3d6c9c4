package tuner

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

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
	// start is the cell with the live run's values, or −1.
	cursor, start int
	objective     string
}

func meanInWords(mean float64) string {
	if mean >= 10_000 {
		return text.Rounded(mean)
	}
	return text.Grouped(strconv.FormatFloat(mean, 'f', 1, 64))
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
	if p.start >= 0 {
		more = append([]chart.Entry{{Sample: "S", Style: p.th.Warn.Strong(), Label: "start"}}, more...)
	}
	chart.Legend(line, p.th.Muted, append([]chart.Entry{
		{Sample: "★", Style: p.th.Good.Strong(), Label: "best"},
		{Sample: "≈", Style: p.th.Good, Label: "level with it"},
		{Sample: "×", Style: p.th.Bad, Label: "clearly worse"},
	}, more...)...)
}

// around is the lines of a picture that are not rows.
const around = 4

// scroll gives the rows that fit with the cursor's, and says on the first line if those are not all.
func (p picture) scroll(c canvas.Canvas, rows, cursor int) (first, end int) {
	fit := max(c.H-around, 1)
	first = max(min(cursor-fit/2, rows-fit), 0)
	if rows > fit {
		c.Text(0, 0, fmt.Sprintf("↑↓ %d-%d of %d", first+1, first+fit, rows), p.th.Accent)
	}
	return first, min(first+fit, rows)
}

// intervals has a row for each of the cells that fit: its mean, its confidence
// interval on an axis of the objective, and its place at smaller budgets.
func (p picture) intervals(c canvas.Canvas, cells []int) {
	th := p.th
	first, end := p.scroll(c, len(cells), slices.Index(cells, p.cursor))
	cells = cells[first:end]
	axis := chart.Axis{Low: math.Inf(1), High: math.Inf(-1)}
	heading := p.Names()
	labels, means := canvas.Width(heading), len("mean")
	for _, i := range cells {
		labels = max(labels, canvas.Width(p.Levels(i)))
		if cell := p.Cells[i]; cell.Runs > 0 {
			axis.Low = min(axis.Low, max(cell.Low, 0))
			axis.High = max(axis.High, cell.High)
			means = max(means, len(meanInWords(cell.Mean)))
		}
	}
	if axis.Low > axis.High {
		axis.Low, axis.High = 0, 0
	}
	margin := cmp.Or((axis.High-axis.Low)/25, 1)
	axis.Low, axis.High = axis.Low-margin, axis.High+margin
	labels = min(labels, c.W/3) + 2
	left := labels + means + 4
	each := min(max((c.H-around)/len(cells), 1), 3)
	height := each*len(cells) + around
	c = c.Sub(0, (c.H-height)/2, c.W, height)
	rowOf := func(k int) int { return 2 + k*each + (each-1)/2 }
	if at := slices.Index(cells, p.cursor); at >= 0 {
		th.Cursor(c.Row(rowOf(at)))
	}
	p.legend(c.Sub(2, c.H-1, c.W, 1), chart.Entry{Sample: "├─┤", Style: th.Text, Label: "95% interval"})
	c = c.Sub(0, 0, p.places(c, c.W-left, cells, rowOf), c.H)
	column := func(value float64) int { return left + axis.Cell(value, c.W-left) }
	c.Sub(0, 1, labels, 1).Right(labels, 0, canvas.Fit(heading, labels), th.Muted)
	c.Right(left-2, 1, "mean", th.Muted)
	c.Text(left, 1, p.objective+": lower is better", th.Muted)
	c.Sub(left-1, 2, 1, c.H-around).Fill('│', th.Faint)
	c.Sub(column(p.Cells[p.Best].Mean), 2, 1, c.H-around).Fill('┊', th.Faint)
	for k, i := range cells {
		row, cell := c.Row(rowOf(k)), p.Cells[i]
		row.Right(labels, 0, canvas.Fit(p.Levels(i), labels-2), th.Text)
		if i == p.start {
			row.Set(1, 0, 'S', th.Warn.Strong())
		}
		if cell.Runs == 0 {
			continue
		}
		glyph, style := p.mark(i)
		row.Right(left-2, 0, meanInWords(cell.Mean), style)
		from, to := column(cell.Low), column(cell.High)
		row.Sub(from, 0, to-from, 1).Fill('─', style)
		row.Set(from, 0, '├', style)
		row.Set(to, 0, '┤', style)
		row.Set(column(cell.Mean), 0, glyph, style)
	}
	chart.Ruler(c.Row(c.H-2), left, th, axis)
}

// places has a column for each of the last stages that fit in half of some room, at the right edge. It returns the width that is left.
func (p picture) places(c canvas.Canvas, room int, cells []int, rowOf func(int) int) int {
	th := p.th
	width := min(max(room/15, 6), 9)
	stages := p.Stages[max(len(p.Stages)-room/2/width, 0):]
	if len(stages) < 2 {
		return c.W
	}
	left := c.W - width*len(stages)
	if p.Fitted {
		c.Right(c.W, 0, "place while cooling, at", th.Muted)
	} else {
		c.Right(c.W, 0, "place, by evaluations", th.Muted)
	}
	for n, stage := range stages {
		column := c.Sub(left+n*width, 0, width, c.H)
		column.Right(width, 1, chart.Short(float64(stage.Evaluations)), th.Muted)
		for k, i := range cells {
			place := span(strconv.Itoa(stage.Place(i)), th.Muted)
			if stage.Place(i) == 1 {
				place = span("★ 1", th.Good.Strong())
			} else if stage.Place(i) <= 3 {
				place.Style = th.Text.Strong()
			}
			column.Right(width, rowOf(k), place.Text, place.Style)
		}
	}
	return left - 1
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
	first, end := p.scroll(c, len(down.Levels), p.cursor/len(across.Levels))
	down.Levels = down.Levels[first:end]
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
	for i := first * len(across.Levels); i < end*len(across.Levels); i++ {
		cell := p.Cells[i]
		box := c.Sub(left+i%len(across.Levels)*width, 2+(i/len(across.Levels)-first)*height, width, height)
		label, style := "·", th.Text
		if cell.Runs > 0 {
			glyph, marked := p.mark(i)
			label = meanInWords(cell.Mean)
			if len(label) > width-2 {
				label = strings.ReplaceAll(text.Rounded(cell.Mean), ",", "")
			}
			if len(label) > width-2 {
				label = chart.Short(cell.Mean)
			}
			label, style = string(glyph)+label, marked
			if fade, shaded := p.fade(cell); shaded {
				box.Tint(th.Dim(th.Good.Fg, fade))
				style.Fg = th.Text.Fg
			}
		}
		x, y := max((width-canvas.Width(label)+1)/2, 1), (height-1)/2
		if i == p.cursor {
			box.Set(x-1, y, '▸', th.Text.Strong())
			style.Underline = true
		}
		after := box.Text(x, y, label, style)
		if i == p.start {
			box.Set(after, y, 'S', th.Warn.Strong())
		}
	}
	c.Text(left, c.H-2, "Mean of the best "+p.objective+": lower is better", th.Muted)
	p.legend(c.Sub(left, c.H-1, c.W, 1))
}

// fade is how far a cell's colour goes towards the background. Of 256 colours too few are dim
// enough for a scale, so there only those level with the best have one.
func (p picture) fade(cell sweep.Cell) (share float64, shaded bool) {
	if p.th.Depth == canvas.FullColour {
		return 0.45 + 0.55*p.rank(cell), true
	}
	return 0.75, p.th.Blends() && !cell.Worse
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
