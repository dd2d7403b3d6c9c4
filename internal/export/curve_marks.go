package export

import (
	"cmp"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"tabuloom/internal/export/figure"
	"tabuloom/internal/export/trace"
)

const (
	markLines      = 3
	markLineHeight = 18
)

// marks are the changes, and the cycle that a single run has ended in, the latest first.
func (f frame) marks() []trace.Mark {
	marks := f.Marks(f.From, f.End)
	if cycle := f.Lanes[0].Run.Cycle; !f.Racing() && cycle.Length > 0 {
		label := "in a cycle of " + counted(cycle.Length, "step") + " from here"
		marks = append(marks, trace.Mark{At: max(float64(cycle.BackAt), f.From), Label: label})
		slices.SortStableFunc(marks, func(a, b trace.Mark) int { return cmp.Compare(b.At, a.At) })
	}
	return marks
}

// underMarks keeps room above a chart for the labels of its marks.
func (f frame) underMarks(page draw.Canvas) draw.Canvas {
	return draw.Crop(page, 0, 0, 0, -markLineHeight*vg.Length(min(len(f.marks()), markLines)))
}

// flag is a mark's label, on a pole that rises to one of the lines above the chart.
type flag struct {
	pole, left, right vg.Length
	line              int
}

// hinders reports whether the flag's pole or words would run into the other's words.
func (f flag) hinders(other flag) bool {
	const gap = 3
	pierces := f.line >= other.line && f.pole > other.left-gap && f.pole < other.right+gap
	return pierces || f.line == other.line && f.left < other.right+gap && other.left < f.right+gap
}

// hoist finds a label a place among those that have one. Marks come from the right, so
// one that faces right flies low, under those to come, and one that faces left flies high.
func hoist(c draw.Canvas, pole, width vg.Length, lines int, others []flag) (place flag, found bool) {
	var places []flag
	for line := range lines {
		places = append(places, flag{pole, pole + 4, pole + 4 + width, line})
	}
	for line := lines - 1; line >= 0; line-- {
		places = append(places, flag{pole, pole - 4 - width, pole - 4, line})
	}
	for _, place := range places {
		clashes := func(other flag) bool { return place.hinders(other) || other.hinders(place) }
		if place.left >= c.Min.X && place.right <= c.Max.X && !slices.ContainsFunc(others, clashes) {
			return place, true
		}
	}
	return flag{}, false
}

// markChanges draws a line at each mark. Those for which there is room are
// labelled above the chart, where they hide nothing.
func markChanges(c draw.Canvas, at locator, marks []trace.Mark) {
	style := figure.Text(14)
	var flags []flag
	for _, mark := range marks {
		x := at(mark.At, 0).X
		top := c.Max.Y
		label := fit(style, mark.Label, c.Size().X/3)
		if place, found := hoist(c, x, style.Width(label), min(len(marks), markLines), flags); found {
			top += markLineHeight * vg.Length(place.line+1)
			c.FillText(style, vg.Point{X: place.left, Y: top - markLineHeight + 4}, label)
			flags = append(flags, place)
		}
		c.StrokeLine2(changeLine, x, c.Min.Y, x, top)
	}
}
