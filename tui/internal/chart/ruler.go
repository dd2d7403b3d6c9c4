package chart

import (
	"slices"

	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/theme"
)

// label is some text with the columns that it covers.
type label struct {
	text     string
	from, to int
}

// Ruler writes the labels of a horizontal axis on a line whose columns from left
// on span the axis. Each label covers the column of its value.
func Ruler(line canvas.Canvas, left int, th *theme.Theme, a Axis) {
	a = a.sane()
	width := line.W - left
	widest := len(precise(a.High, Stride((a.High-a.Low)/8)))
	if a.Log {
		widest = len("100")
	}
	ticks := a.ownTicks(width)
	if ticks == nil {
		ticks = a.ticks(max(width/max(widest+3, 6), 2))
	}
	var labels []label
	for _, t := range ticks {
		size := canvas.Width(t.label)
		x := min(max(left+a.Cell(t.value, width)-size/2, left), line.W-size)
		if x >= left && (len(labels) == 0 || x > labels[len(labels)-1].to) {
			labels = append(labels, label{t.label, x, x + size})
		}
	}
	for _, l := range a.withUnit(labels, line.W) {
		line.Text(l.from, 0, l.text, th.Muted)
	}
}

// withUnit puts the unit at the end of the line where it displaces fewer labels. If
// that would leave one, which gives no scale, it stands between the first and the last.
func (a Axis) withUnit(labels []label, width int) []label {
	unit := a.Unit
	if unit == "" {
		return labels
	}
	size := canvas.Width(unit)
	at := func(x int) []label {
		touches := func(l label) bool { return l.to >= x && l.from <= x+size }
		return append(slices.DeleteFunc(slices.Clone(labels), touches), label{unit, x, x + size})
	}
	best := at(width - size)
	// The last labels of a log axis span most of the run.
	if first := at(0); len(first) > len(best) || a.Log && len(first) == len(best) {
		best = first
	}
	if len(best) > 2 || len(labels) < 2 {
		return best
	}
	first, last := labels[0], labels[len(labels)-1]
	if x := (first.to + last.from - size) / 2; x > first.to {
		return at(x)
	}
	return labels
}
