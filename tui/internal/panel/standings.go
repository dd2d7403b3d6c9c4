package panel

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"tabuloom/engine"
	"tabuloom/internal/export/trace"
	"tabuloom/internal/text"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
)

func standingsPanel() *panel {
	return &panel{
		name:    Standings,
		zone:    standingsZone,
		title:   titled("Standings"),
		applies: (*Scene).Racing,
		heights: func(s *Scene, _ int) (least, best int) { return len(s.Frame.Lanes), len(s.Frame.Lanes) },
		draw:    drawStandings,
	}
}

// foundAt is the evaluations by which a lane had its best schedule. It is not
// exact for one that it had before a factor changed.
func foundAt(run *engine.Snapshot) (evaluations int64, exact bool) {
	past := trace.Of(run)
	if len(past.Bests) == 0 {
		return run.Evaluations, true
	}
	return past.Bests[len(past.Bests)-1].Evaluations, len(past.Found(past.Bests)) > 0
}

func foundText(run *engine.Snapshot) string {
	evaluations, exact := foundAt(run)
	switch {
	case !hasBest(run):
		return "–"
	case !exact:
		return "by " + text.Count(evaluations)
	}
	return text.Count(evaluations)
}

// stopText says why a lane has stopped, if it has.
func stopText(run *engine.Snapshot) string {
	switch run.Stopped {
	case engine.StopSteps:
		return "step limit"
	case engine.StopEvaluations:
		return "evaluation limit"
	case engine.StopTime:
		return "time limit"
	case engine.StopTarget:
		return "target met"
	}
	return string(run.Stopped)
}

// unequalWork is the range of the lanes' evaluations if one has stopped more than a
// tenth short of another, without having got where it was going. Otherwise it is empty.
func unequalWork(runs []*engine.Snapshot) string {
	byWork := func(a, b *engine.Snapshot) int { return cmp.Compare(a.Evaluations, b.Evaluations) }
	least, most := slices.MinFunc(runs, byWork).Evaluations, slices.MaxFunc(runs, byWork).Evaluations
	stoppedShort := func(run *engine.Snapshot) bool {
		succeeded := run.Stopped == engine.StopOptimal || run.Stopped == engine.StopTarget
		return run.Stopped != "" && !succeeded && run.Evaluations < most-most/10
	}
	if !slices.ContainsFunc(runs, stoppedShort) {
		return ""
	}
	return text.Count(least) + " to " + text.Count(most) + " evaluations"
}

// ranking orders the lanes by their best, and equals by who got there first.
// Only lanes with the same objective are held against each other.
func ranking(runs []*engine.Snapshot) []int {
	group := func(run *engine.Snapshot) int {
		return slices.IndexFunc(runs, func(other *engine.Snapshot) bool { return trace.SameObjective(run, other) })
	}
	best := func(run *engine.Snapshot) models.Value {
		if !hasBest(run) {
			return math.MaxInt64
		}
		return run.BestValue
	}
	order := []int{0, 1, 2, 3}[:len(runs)]
	slices.SortStableFunc(order, func(i, j int) int {
		a, b := runs[i], runs[j]
		aFound, _ := foundAt(a)
		bFound, _ := foundAt(b)
		return cmp.Or(cmp.Compare(group(a), group(b)), cmp.Compare(best(a), best(b)), cmp.Compare(aFound, bFound))
	})
	return order
}

func drawStandings(s *Scene, b box) {
	th := s.Theme
	runs := s.Frame.Lanes
	order := ranking(runs)
	names := trace.Names(runs)
	mixed := slices.ContainsFunc(runs, func(run *engine.Snapshot) bool { return !sharesObjective(s, run) })
	gapHeading := "gap"
	if reference := s.Reference(s.Run()); reference != nil && reference.Kind == models.LowerBound {
		gapHeading = "on bound"
	}
	columns := []struct {
		heading string
		cell    func(*engine.Snapshot) string
	}{
		{"best", func(run *engine.Snapshot) string {
			if !hasBest(run) {
				return "–"
			}
			return run.Decimal(run.BestValue)
		}},
		{"objective", func(run *engine.Snapshot) string {
			if !mixed {
				return ""
			}
			return run.Problem.Objective().String()
		}},
		{gapHeading, func(run *engine.Snapshot) string { return gapText(s, run) }},
		{"found at", foundText},
		{"evaluations", func(run *engine.Snapshot) string { return text.Count(run.Evaluations) }},
		{"state", stopText},
	}
	// The headings stand in the border, after the tabs.
	tabs := b.header.Area().X - b.Area().X
	x := tabs - 1
	for y, lane := range order {
		row := b.wide.Row(y)
		if lane == s.Lane {
			th.Cursor(row)
		}
		row.Text(1, 0, " "+strconv.Itoa(lane+1)+" ", th.Badge(th.Series(lane).Fg))
		x = max(x, b.Text(4, y, canvas.Fit(names[lane].String(), b.W/2), th.Series(lane).Strong()))
		b.spots.offer(LaneSpot, row, lane)
	}
	for i, column := range columns {
		width := 0
		for _, run := range runs {
			width = max(width, canvas.Width(column.cell(run)))
		}
		left := x + 2
		if width == 0 || left+max(width, len(column.heading)) > b.W {
			continue
		}
		x = min(left+max(width, len(column.heading)), b.W)
		b.header.Right(x+1-tabs, 0, " "+column.heading+" ", th.Muted)
		for y, lane := range order {
			b.Sub(left, y, x-left, 1).Right(x-left, 0, column.cell(runs[lane]), canvas.Style{Fg: th.Text.Fg, Bold: i == 0})
		}
	}
	legend := []chart.Entry{keyEntry(th, "1-"+strconv.Itoa(len(runs)), "steer a lane"), keyEntry(th, "x", "close it")}
	if work := unequalWork(runs); work != "" {
		legend = slices.Insert(legend, 0, chart.Entry{Sample: "unequal work:", Style: th.Warn.Strong(), Label: work})
	}
	b.legend(legend...)
}
