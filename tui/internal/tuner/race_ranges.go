package tuner

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"

	"tabuloom/engine"
	"tabuloom/internal/lab/racing"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/theme"
)

// drawRanges gives each parameter a line for each round, with the values that it tried. Read downwards, they narrow.
func drawRanges(th *theme.Theme, c canvas.Canvas, now racing.Chronicle, chosen int) {
	c.Spans(1, 0, span("Ranges narrow", th.Text.Strong()), span(", round by round", th.Text))
	chart.Legend(c.Row(c.H-1), th.Muted, chart.Entry{Sample: "■■", Style: triedStyle(th), Label: "most tried"},
		chart.Entry{Sample: "●", Style: th.Accent, Label: "in"}, chart.Entry{Sample: "★", Style: th.Good.Strong(), Label: "leader"})
	const least, most = 4, 9
	room := c.H - 2
	each := min(max(room/len(now.Tuned), least), most)
	fit := room / each
	first := min(chosen/fit*fit, max(len(now.Tuned)-fit, 0))
	if len(now.Tuned) > fit {
		c.Row(0).Sub(14, 0, c.W, 1).Fill(' ', th.Text)
		c.Text(14, 0, fmt.Sprintf(": %d to %d of %d ↑↓", first+1, first+fit, len(now.Tuned)), th.Muted)
	}
	for i := first; i < min(first+fit, len(now.Tuned)); i++ {
		funnel{th, now, i, now.Tuned[i]}.draw(c.Sub(0, 1+(i-first)*each, c.W, each), i == chosen)
	}
}

func triedStyle(th *theme.Theme) canvas.Style { return canvas.Ink(th.Dim(th.Accent.Fg, 0.45)) }

// funnel is one parameter's rounds.
type funnel struct {
	th    *theme.Theme
	now   racing.Chronicle
	tuned int
	param engine.ParamValue
}

func (f funnel) draw(c canvas.Canvas, chosen bool) {
	th := f.th
	if chosen {
		c.Set(0, 0, '▸', th.Accent.Strong())
	}
	x := c.Text(1, 0, f.param.Name, th.Text.Strong())
	value := span("★ "+f.now.Value(f.now.Last().Entrants[0].Entry, f.tuned), th.Good.Strong())
	if pinned := f.now.Pinned[f.param.Name]; pinned != "" {
		value = span("pinned at "+pinned, th.Warn.Strong())
	}
	edge := c.Right(c.W, 0, value.Text, value.Style)
	ruled := c.H >= 8
	rows := c.H - 1
	if ruled {
		rows -= 3
		f.drawScale(c.Sub(roundLabel, 1, c.W, 1))
		c = c.Below(1)
		rows++
	} else if options := len(f.param.Options); options > 0 && c.W-roundLabel >= 4*options {
		f.drawScale(c.Sub(roundLabel, 1, c.W, 1))
		c = c.Below(1)
		rows--
	} else if ends := rangeOf(f.param); x+1+canvas.Width(ends) < edge {
		c.Text(x+1, 0, ends, th.Muted)
	}
	rounds := len(f.now.Rounds)
	shown := min(rounds, rows)
	for k := range shown {
		// With too few lines, the first and the last round stay.
		round := k * (rounds - 1) / max(shown-1, 1)
		label, style := "round "+strconv.Itoa(round+1), th.Muted
		if f.now.Rounds[round].Final {
			label = "final"
		}
		if round == rounds-1 {
			style = th.Text
		}
		c.Text(1, 1+k, label, style)
		f.drawRound(c.Sub(roundLabel, 1+k, c.W-roundLabel, 1), f.now.Rounds[round])
	}
}

const roundLabel = len(" round 9 ")

// autoRoom is the cells at the start of a line for the value that the method chooses itself.
func (f funnel) autoRoom() int {
	if math.IsNaN(f.param.Value) {
		return len(engine.Auto) + 1
	}
	return 0
}

// slot is the cells of a position on a line: one for a number, and an equal share for a choice.
func (f funnel) slot(position float64, width int) (from, to int) {
	options, auto := len(f.param.Options), f.autoRoom()
	switch {
	case math.IsNaN(position):
		return max(auto-1, 0), auto // just after the word
	case options == 0:
		from = auto + int(math.Round(position*float64(width-auto-1)))
		return from, from + 1
	}
	option := int(math.Round(position * float64(options-1)))
	from, to = option*width/options, (option+1)*width/options
	if width >= 3*options && option < options-1 {
		to--
	}
	return from, max(to, from+1)
}

func (f funnel) drawRound(line canvas.Canvas, round racing.Round) {
	th := f.th
	line.Fill('·', th.Faint)
	counts := map[int]int{} // by the first cell of a slot
	for _, e := range round.Entrants {
		from, _ := f.slot(e.Positions[f.tuned], line.W)
		counts[from]++
	}
	tried := round.Tried(f.tuned)
	if len(tried) < len(round.Entrants) && f.autoRoom() > 0 {
		line.Text(0, 0, engine.Auto+" ", triedStyle(th))
	}
	if len(tried) > 0 && len(f.param.Options) == 0 {
		band := func(low, high float64, glyph rune) {
			from, _ := f.slot(low, line.W)
			_, to := f.slot(high, line.W)
			line.Sub(from, 0, to-from, 1).Fill(glyph, triedStyle(th))
		}
		band(tried[0], tried[len(tried)-1], '─')
		low, high := racing.Bulk(tried)
		band(low, high, '■')
	}
	if len(f.param.Options) > 0 {
		most := slices.Max(slices.Collect(maps.Values(counts)))
		for _, position := range tried {
			// A choice's bar is as wide as its share of the settings.
			from, to := f.slot(position, line.W)
			width := ((to-from)*counts[from] + most/2) / most
			line.Set((from+to-1)/2, 0, '─', triedStyle(th))
			line.Sub((from+to-width)/2, 0, width, 1).Fill('■', triedStyle(th))
		}
	}
	for k, e := range slices.Backward(round.Entrants) {
		if from, to := f.slot(e.Positions[f.tuned], line.W); !e.Out() && from < to {
			glyph, style := signOf(th, e, k == 0)
			line.Set((from+to-1)/2, 0, glyph, style)
		}
	}
}

// drawScale names the choices, or some values along the slider.
func (f funnel) drawScale(line canvas.Canvas) {
	if len(f.param.Options) == 0 {
		axis := chart.Axis{Low: f.param.Low, High: f.param.High, Log: f.param.Logarithmic(), Whole: f.param.Kind == engine.IntKind}
		chart.Ruler(line, f.autoRoom(), f.th, axis)
		return
	}
	for i, option := range f.param.Options {
		if from, to := f.slot(float64(i)/float64(len(f.param.Options)-1), line.W); to-from >= 3 {
			// In so few cells, one more letter tells more than an ellipsis.
			line.Sub(from, 0, to-from, 1).Centre(string([]rune(option)[:min(to-from, len([]rune(option)))]), f.th.Muted)
		}
	}
}
