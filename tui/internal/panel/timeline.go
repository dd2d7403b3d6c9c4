package panel

import (
	"fmt"
	"sort"

	"tabuloom/engine"
	"tabuloom/internal/export/trace"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
)

// DrawTimeline draws the run from its first step to its furthest, with its new
// bests, changes and fresh starts.
func DrawTimeline(s *Scene, line canvas.Canvas, spots *Spots) {
	th := s.Theme
	run := s.Run()
	end := max(run.Timeline.Steps, run.Steps, 1)
	x := line.Text(1, 0, "timeline", th.Muted) + 1
	legend := []chart.Entry{
		{Sample: "•", Style: th.Good, Label: "best"},
		{Sample: changeSign(s), Style: th.Warn, Label: "change"},
		{Sample: "│", Style: th.Text, Label: "start"},
	}
	tail := line.Sub(line.W-27, 0, 27, 1)
	if s.Frame.Seeking && s.Frame.Sought < 0.9 {
		tail.Text(1, 0, fmt.Sprintf("replaying: %.0f%%", 100*s.Frame.Sought), th.Warn.Strong())
	} else {
		chart.Legend(tail, th.Muted, legend...)
	}
	x = line.Text(x, 0, "0 ", th.Muted)
	track := line.Sub(x, 0, line.W-tail.W-x-7, 1)
	line.Text(x+track.W+1, 0, chart.Short(float64(end)), th.Muted)
	spots.offer(TimelineSpot, track, 0)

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
	mark(NewBests(run), legend[0])
	mark(ChangePoints(run), legend[1])
	track.Set(column(run.Steps), 0, '█', th.Text)
}

// changeSign marks a change. In ASCII a diamond would look like a new best.
func changeSign(s *Scene) string {
	if s.Theme.ASCII {
		return "!"
	}
	return "◆"
}

// NewBests is when the run found, or is known to find, a new best of the objective in force.
func NewBests(run *engine.Snapshot) []engine.Point {
	past := trace.Of(run)
	return past.Found(past.Known)
}

// ChangePoints is when the user changed the run.
func ChangePoints(run *engine.Snapshot) (points []engine.Point) {
	for _, change := range trace.Changes(run) {
		points = append(points, engine.Point{Steps: change.Step, Evaluations: change.Evaluations})
	}
	return points
}
