package panel

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"tabuloom/engine"
	"tabuloom/internal/text"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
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

// drawStandings ranks the lanes by their best, and equals by who got there first.
func drawStandings(s *Scene, b box) {
	th := s.Theme
	runs := s.Frame.Lanes
	foundAt := func(run *engine.Snapshot) int64 {
		if len(run.Curve.Bests) == 0 {
			return run.Evaluations
		}
		return run.Curve.Bests[len(run.Curve.Bests)-1].Evaluations
	}
	order := []int{0, 1, 2, 3}[:len(runs)]
	best := func(run *engine.Snapshot) float64 {
		if !hasBest(run) {
			return math.Inf(1)
		}
		return models.Units(run.Problem, run.BestValue)
	}
	slices.SortStableFunc(order, func(i, j int) int {
		return cmp.Or(cmp.Compare(best(runs[i]), best(runs[j])), cmp.Compare(foundAt(runs[i]), foundAt(runs[j])))
	})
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
		{gapHeading, func(run *engine.Snapshot) string { return gapText(s, run) }},
		{"settings", func(run *engine.Snapshot) string { return differences(s, run) }},
		{"found at", func(run *engine.Snapshot) string { return text.Count(foundAt(run)) }},
		{"evaluations", func(run *engine.Snapshot) string { return text.Count(run.Evaluations) }},
		{"state", func(run *engine.Snapshot) string { return string(run.Stopped) }},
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
		x = max(x, b.Text(4, y, runs[lane].Method.Name, th.Series(lane).Strong()))
		b.spots.offer(LaneSpot, row, lane)
	}
	for i, column := range columns {
		width := 0
		for _, run := range runs {
			width = max(width, canvas.Width(column.cell(run)))
		}
		left := x + 2
		if width == 0 || left+max(width, len(column.heading)) > b.W && (column.heading != "settings" || b.W-left < 12) {
			continue
		}
		x = min(left+max(width, len(column.heading)), b.W)
		b.header.Right(x+1-tabs, 0, " "+column.heading+" ", th.Muted)
		for y, lane := range order {
			b.Sub(left, y, x-left, 1).Right(x-left, 0, column.cell(runs[lane]), canvas.Style{Fg: th.Text.Fg, Bold: i == 0})
		}
	}
	b.legend(keyEntry(th, "1-"+strconv.Itoa(len(runs)), "steer a lane"), keyEntry(th, "x", "close it"))
}

// differences lists what sets a lane apart from the others of its method.
func differences(s *Scene, run *engine.Snapshot) string {
	found := map[string]string{}
	for _, other := range s.Frame.Lanes {
		if other.Method.Name != run.Method.Name {
			continue
		}
		theirs := slices.Concat(other.Factors, other.Given)
		for i, value := range slices.Concat(run.Factors, run.Given) {
			if i < len(theirs) && value.String() != theirs[i].String() {
				found[value.Name] = value.String()
			}
		}
		if other.Spec.Worker != run.Spec.Worker {
			found["worker"] = strconv.Itoa(run.Spec.Worker + 1)
		}
		if other.Spec.Seed != run.Spec.Seed {
			found["seed"] = strconv.FormatUint(run.Spec.Seed, 10)
		}
	}
	var words []string
	for _, name := range slices.Sorted(maps.Keys(found)) {
		words = append(words, name+"="+found[name])
	}
	return strings.Join(words, " ")
}
