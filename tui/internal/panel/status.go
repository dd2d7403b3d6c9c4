package panel

import (
	"fmt"
	"sort"

	"tabuloom/engine"
	"tabuloom/internal/text"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
)

// DrawStatus fills the top line: what runs on the left, and where it stands on
// the right. The right is never cut.
func (s *Scene) DrawStatus(line canvas.Canvas, speed float64) {
	th, run, in := s.Theme, s.Run(), s.instance()
	line.Tint(th.Chosen.Bg)
	var right []canvas.Span
	if s.Frame.Paused {
		right = append(right, span(" PAUSED ", th.Badge(th.Warn.Fg)), span(" ", th.Text))
	}
	right = append(right, span("step "+text.Count(run.Steps), th.Text.Strong()), span("  "+s.pace(speed)+" ", th.Muted))
	edge := max(line.W-canvas.SpansWidth(right...), 0)
	line.Spans(edge, 0, right...)

	size := text.Count(int64(len(in.Jobs))) + " jobs"
	if in.Problem != models.Single {
		size = fmt.Sprintf("%d×%d", len(in.Jobs), len(in.Machines))
	}
	// Parts of a higher rank are left out first.
	parts := []struct {
		rank int
		canvas.Span
	}{
		{3, span(" tabuloom ", th.Accent.Strong())},
		{0, span(" "+canvas.Fit(in.Name, max(edge/3, 12)), th.Text.Strong())},
		{2, span(" · "+size, th.Muted)},
		{5, span(" · "+s.problemName(), th.Muted)},
		{1, span(" · "+run.Problem.Objective().String(), th.Muted)},
		{0, span("   "+run.Method.Name, th.Series(s.Lane).Strong())},
		{4, span(fmt.Sprintf(" · seed %d", run.Spec.Seed), th.Muted)},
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
			return
		}
	}
}

func (s *Scene) problemName() string {
	in := s.instance()
	switch {
	case s.traits().Fuzzy:
		return "fuzzy job shop"
	case in.Problem == models.JobShop:
		return "job shop"
	case in.Problem == models.FlowShop:
		return "flow shop"
	case in.Problem == models.Single:
		return "one machine"
	}
	return in.Problem
}

func (s *Scene) pace(speed float64) string {
	switch {
	case speed != engine.Unlimited:
		return chart.Short(speed) + "/s"
	case s.Frame.Rate > 0:
		return "unlimited " + chart.Short(s.Frame.Rate) + "/s"
	}
	return "unlimited"
}

// DrawTimeline draws the run from its first step to its furthest, with its new
// bests, changes and fresh starts.
func (s *Scene) DrawTimeline(line canvas.Canvas) {
	th, run := s.Theme, s.Run()
	end := max(run.Timeline.Steps, run.Steps, 1)
	x := line.Text(1, 0, "timeline", th.Muted) + 1
	legend := []chart.Entry{{Sample: "•", Style: th.Good, Label: "best"}, {Sample: "◆", Style: th.Warn, Label: "change"}, {Sample: "│", Style: th.Text, Label: "start"}}
	tail := line.Sub(line.W-27, 0, 27, 1)
	if s.Frame.Seeking && s.Frame.Sought < 0.9 {
		tail.Text(1, 0, fmt.Sprintf("replaying: %.0f%%", 100*s.Frame.Sought), th.Warn.Strong())
	} else {
		chart.Legend(tail, th.Muted, legend...)
	}
	x = line.Text(x, 0, "0 ", th.Muted)
	track := line.Sub(x, 0, line.W-tail.W-x-7, 1)
	line.Text(x+track.W+1, 0, chart.Short(float64(end)), th.Muted)
	s.spot(TimelineSpot, track, 0)

	column := func(step int64) int { return int(float64(step)/float64(end)*float64(track.W-1) + 0.5) }
	track.Fill('─', th.Faint)
	track.Sub(0, 0, column(run.Steps), 1).Fill('━', canvas.Ink(th.Dim(th.Accent.Fg, 0.4)))
	mark := func(points []engine.Point, entry chart.Entry) {
		for len(points) > 0 {
			at := column(points[0].Steps)
			track.Text(at, 0, entry.Sample, entry.Style)
			points = points[sort.Search(len(points), func(i int) bool { return column(points[i].Steps) > at }):]
		}
	}
	mark(run.Timeline.Restarts, legend[2])
	mark(run.Timeline.Bests, legend[0])
	mark(ChangePoints(run), legend[1])
	track.Set(column(run.Steps), 0, '█', th.Text)
}

// ChangePoints is when the user changed the run.
func ChangePoints(run *engine.Snapshot) (points []engine.Point) {
	for _, change := range run.Spec.Changes {
		if change.Label() != "" {
			points = append(points, engine.Point{Steps: change.Step, Evaluations: change.Evaluations})
		}
	}
	return points
}
