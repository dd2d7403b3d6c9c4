package panel

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"tabuloom/engine"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
)

func parametersPanel() *panel {
	return &panel{
		name: Parameters,
		zone: parametersZone,
		title: func(s *Scene) string {
			if s.Racing() {
				return fmt.Sprintf("Parameters of lane %d", s.Lane+1)
			}
			return "Parameters"
		},
		heights: func(s *Scene, width int) (least, best int) {
			rows := len(s.Run().Factors) + len(s.Run().Params)
			return min(rows, 4) + 2, min(rows, 12) + 1 + helpLines(width)
		},
		draw: drawParameters,
	}
}

func helpLines(width int) int {
	if width < 50 {
		return 3
	}
	return 2
}

func drawParameters(s *Scene, b box) {
	th := s.Theme
	params := Params(s.Run())
	if len(params) == 0 {
		b.Centre(s.Run().Method.Name+" has nothing to set. Press m for another method.", th.Muted)
		return
	}
	chosen := params[s.Param]
	help := chosen.Help
	isUntold := func(choice string) bool { return !strings.Contains(help, choice+":") }
	if chosen.Kind == engine.ChoiceKind && slices.ContainsFunc(chosen.Options, isUntold) {
		choices := "Choices: " + strings.Join(chosen.Options, ", ") + "."
		help += " " + choices
		if len(canvas.Wrap(help, b.W)) >= b.H { // the end will be cut, and h has the help whole
			help = choices + " " + chosen.Help
		}
	}
	switch {
	case s.Input != nil && len(chosen.Options) == 0:
		help = "Type " + chosen.Allowed() + "."
	case s.Input != nil:
		help = fmt.Sprint("Type one of ", chosen.Options, ".")
	case chosen.Unused:
		help = "Unused with these settings. " + help
	}
	help = th.Words(help)
	// A long help borrows lines from the list, so that it is read whole.
	lines := max(helpLines(b.W), len(canvas.Wrap(help, b.W)))
	room := min(len(params), max(b.H-lines, min(1, b.H)))
	if room > 6 && room+lines == b.H {
		room--
	}
	names := 0
	for i := range params {
		names = max(names, canvas.Width(paramName(s, i)))
	}
	first := firstShown(s.Param, len(params), room)
	wasted := adviceOn(s)
	for i := first; i < first+room; i++ {
		advised := wasted != nil && wasted.Parameter == params[i].Name
		drawParam(s, b.wide.Row(i-first), b.spots, i, min(names, b.W/2), advised)
	}
	top := room
	if b.H-room > lines {
		b.Row(top).Fill('┄', th.Faint)
		top++
	}
	b.Paragraph(top, help, th.Muted)
	b.legend(keyEntry(th, "↑↓", fmt.Sprintf("%d of %d", s.Param+1, len(params))), keyEntry(th, "[]", "change"))
}

func paramName(s *Scene, i int) string {
	run := s.Run()
	if i < len(run.Factors) {
		return run.Factors[i].Name + " factor"
	}
	return run.Params[i-len(run.Factors)].Name
}

func drawParam(s *Scene, row canvas.Canvas, spots *Spots, i, names int, advised bool) {
	th := s.Theme
	param := Params(s.Run())[i]
	style, accent := th.Text, th.Accent
	if param.Unused {
		style, accent = th.Faint, th.Faint
	}
	spots.offer(ParamSpot, row, i)
	if i == s.Param {
		th.Cursor(row)
		style = th.Text.Strong()
	}
	if advised {
		style = th.Warn.Strong()
	}
	end := row.Text(1, 0, paramName(s, i), style)
	control := row.Sub(max(names+2, end+1), 0, row.W, 1)
	value := param.String()
	switch {
	case i == s.Param && s.Input != nil:
		th.Input(control, *s.Input)
	case len(param.Options) > 0:
		value = canvas.Fit(value, control.W-2)
		pad := min((control.W-2-canvas.Width(value))/2, 1)
		choice := control.Sub(control.W-canvas.Width(value)-2-2*pad, 0, control.W, 1)
		choice.Set(0, 0, '‹', accent)
		choice.Text(1+pad, 0, value, style)
		choice.Set(choice.W-1, 0, '›', accent)
		spots.offer(SliderSpot, choice, i)
	default:
		if canvas.Width(value) > 6 {
			value = chart.Short(param.Value)
		}
		track := control.Sub(0, 0, control.W-max(6, canvas.Width(value))-1, 1)
		drawSlider(s, track, param, accent)
		spots.offer(SliderSpot, track, i)
		control.Right(control.W, 0, value, style)
	}
}

func drawSlider(s *Scene, track canvas.Canvas, param engine.ParamValue, style canvas.Style) {
	track.Fill('─', s.Theme.Faint)
	if !math.IsNaN(param.Value) {
		knob := int(math.Round(param.Position() * float64(track.W-1)))
		track.Sub(0, 0, knob, 1).Fill('━', style)
		track.Set(knob, 0, '●', style)
	}
}
