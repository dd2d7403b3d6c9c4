package tuner

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"tabuloom/internal/lab/racing"
	"tabuloom/tui/internal/canvas"
)

// labels says what each setting in a race is: by a column for each parameter or, if those are too many, by its changes.
type labels struct {
	state   racing.State
	columns []int
	width   int
}

// newLabels shares out some room. The columns depend on the ranges and not on the settings, so they stand still.
func newLabels(now racing.Chronicle, room int) labels {
	const least = 6
	if len(now.Tuned)*(least+1) > room+1 {
		return labels{state: now.State, width: room}
	}
	l := labels{state: now.State, width: -1}
	for _, param := range now.Tuned {
		width := max(canvas.Width(param.Name), least+1)
		for _, option := range param.Options {
			width = max(width, canvas.Width(option))
		}
		l.columns = append(l.columns, width)
		l.width += width + 1
	}
	for ; l.width > room; l.width-- {
		l.columns[slices.Index(l.columns, slices.Max(l.columns))]--
	}
	return l
}

func (l labels) drawHeading(line canvas.Canvas, style canvas.Style) {
	l.drawCells(line, style, "changes to the start", func(tuned, width int) string { return canvas.Fit(l.state.Tuned[tuned].Name, width) })
}

func (l labels) draw(line canvas.Canvas, e racing.Entry, style canvas.Style) {
	l.drawCells(line, style, cmp.Or(inWords(e.Changes), "none"), func(tuned, width int) string {
		return fitValue(l.state.Value(e, tuned), width)
	})
}

func (l labels) drawCells(line canvas.Canvas, style canvas.Style, whole string, cell func(tuned, width int) string) {
	if l.columns == nil {
		line.Text(0, 0, whole, style)
	}
	x := 0
	for i, width := range l.columns {
		line.Text(x, 0, cell(i, width), style)
		x += width + 1
	}
}

var shortExponent = strings.NewReplacer("e-0", "e-", "e+0", "e", "e+", "e")

// fitValue gives a long number an exponent, since one that is cut would be another.
func fitValue(value string, width int) string {
	number, err := strconv.ParseFloat(value, 64)
	if err != nil || len(value) <= width {
		return canvas.Fit(value, width)
	}
	if brief := strconv.FormatFloat(number, 'g', 2, 64); len(brief) <= width {
		return shortExponent.Replace(brief)
	}
	return shortExponent.Replace(strconv.FormatFloat(number, 'e', 1, 64))
}
