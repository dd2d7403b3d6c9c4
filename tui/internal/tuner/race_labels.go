package tuner

import (
	"slices"
	"strconv"
	"strings"

	"tabuloom/internal/lab/racing"
	"tabuloom/tui/internal/canvas"
)

// labels says what each setting in a race is: by a column for each parameter or, if those are too many, by its changes.
type labels struct {
	state   racing.State
	leader  racing.Entry
	columns []int
	width   int
}

// newLabels takes its part of the room that it shares with the track.
// The columns depend on the ranges and not on the settings, so they stand still.
func newLabels(now racing.Chronicle, shared int) labels {
	const least = 6
	room := shared * 2 / 3
	if len(now.Tuned)*(least+1) > room+1 {
		return labels{state: now.State, leader: now.Last().Entrants[0].Entry, width: shared * 3 / 4}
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
	l.drawCells(line, style, l.changes(e), func(tuned, width int) string {
		return fitValue(l.state.Value(e, tuned), width)
	})
}

// changes has those that fit whole, and the number of the others. Those that tell it from the leader come first.
func (l labels) changes(e racing.Entry) string {
	var own, common []string
	for _, param := range l.state.Tuned {
		switch value := e.Changes[param.Name]; value {
		case "":
		case l.leader.Changes[param.Name]:
			common = append(common, param.Name+"="+value)
		default:
			own = append(own, param.Name+"="+value)
		}
	}
	words := slices.Concat(own, common)
	if len(words) == 0 {
		return "none"
	}
	for shown := len(words); ; shown-- {
		label, others := strings.Join(words[:shown], " "), ""
		if shown < len(words) {
			others = " +" + strconv.Itoa(len(words)-shown)
		}
		if room := l.width - len(others); shown == 1 || canvas.Width(label) <= room {
			return canvas.Fit(label, room) + others
		}
	}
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
