package panel

import (
	"fmt"
	"slices"

	"tabuloom/engine"
	"tabuloom/internal/text"
	"tabuloom/tui/internal/about"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
)

// Pace is the steps a second, and whether they follow the run or are fixed.
type Pace struct {
	Speed     float64
	Automatic bool
}

// DrawStatus fills the top line: what runs on the left, and where it stands on
// the right. The right is never cut. It reports whether the problem is said in words.
func DrawStatus(s *Scene, line canvas.Canvas, pace Pace) (said bool) {
	th := s.Theme
	run := s.Run()
	in := s.instance()
	line.Tint(th.Chosen.Bg)
	var right []canvas.Span
	if s.Frame.Paused {
		right = append(right, span(" PAUSED ", th.Badge(th.Warn.Fg)), span(" ", th.Text))
	}
	right = append(right, span("step "+text.Count(run.Steps), th.Text.Strong()), span("  "+paceText(s, pace)+" ", th.Muted))
	edge := max(line.W-canvas.SpansWidth(right...), 0)
	line.Spans(edge, 0, right...)

	size := text.Count(int64(len(in.Jobs))) + " jobs"
	if !s.traits().OneMachine {
		size = fmt.Sprintf("%d×%d", len(in.Jobs), len(in.Machines))
	}
	title := in.Family().Title
	if s.traits().Fuzzy {
		title = "fuzzy " + title
	}
	sentence := about.Problem(run.Problem)[0]
	said = canvas.Width(in.Name+sentence+run.Method.Name)+statusBesideSentence <= line.W
	// Parts of a higher rank are left out first.
	parts := []struct {
		rank int
		canvas.Span
	}{
		{3, span(" tabuloom ", th.Accent.Strong())},
		{0, span(" "+fitWords(in.Name, max(edge/3, 12)), th.Text.Strong())},
		{4, span(" · "+size, th.Muted)},
		{5, span(" · "+title, th.Muted)},
		{1, span(" · "+run.Problem.Objective().String(), th.Muted)},
		{0, span("   "+laneInFocus(s, max(edge/2, canvas.Width(run.Method.Name))), th.Series(s.Lane).Strong())},
		{2, span(fmt.Sprintf(" · seed %d", run.Spec.Seed), th.Muted)},
	}
	if said {
		parts = slices.Delete(parts, 3, 5)
		parts[2].rank = 0
		parts[2].Span = span(" · "+sentence, th.Text)
	}
	for rank := 5; rank >= 0; rank-- {
		var left []canvas.Span
		for _, part := range parts {
			if part.rank <= rank {
				left = append(left, part.Span)
			}
		}
		// The room that pausing needs is kept free, so that the line stands still.
		reserve := 1
		if !s.Frame.Paused {
			reserve += len(" PAUSED  ")
		}
		if rank == 0 || canvas.SpansWidth(left...)+reserve <= edge {
			line.Sub(0, 0, edge-1, 1).Spans(0, 0, left...)
			break
		}
	}
	return said
}

// laneInFocus is its name or, if what sets it apart has no room, its number and what fits.
func laneInFocus(s *Scene, width int) string {
	name := laneName(s, s.Lane)
	if canvas.Width(name) > width && s.Racing() {
		name = fmt.Sprintf("lane %d %s", s.Lane+1, name)
	}
	return fitWords(name, width)
}

// statusBesideSentence is the cells kept for the program's name, the seed, the step and the speed.
const statusBesideSentence = 62

func paceText(s *Scene, pace Pace) string {
	switch {
	case pace.Automatic && s.Frame.Paused:
		return "auto speed"
	case pace.Automatic && pace.Speed != engine.Unlimited:
		return "auto " + chart.Short(pace.Speed) + "/s"
	case pace.Automatic:
		return "auto, at full speed"
	case pace.Speed != engine.Unlimited:
		return "fixed " + chart.Short(pace.Speed) + "/s"
	case s.Frame.Rate > 0:
		return "unlimited " + chart.Short(s.Frame.Rate) + "/s"
	}
	return "unlimited"
}
