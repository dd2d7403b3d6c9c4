package panel

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"tabuloom/engine"
	"tabuloom/internal/text"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
)

var standingsPanel = &panel{
	name:    Standings,
	title:   titled("Standings"),
	applies: (*Scene).Racing,
	heights: func(s *Scene, _ int) (least, best int) { return len(s.Frame.Lanes) + 1, len(s.Frame.Lanes) + 1 },
	draw:    drawStandings,
}

// drawStandings ranks the lanes by their best, and equals by who got there first.
func drawStandings(s *Scene, b box) {
	th, runs := s.Theme, s.Frame.Lanes
	foundAt := func(run *engine.Snapshot) int64 {
		if len(run.Curve.Bests) == 0 {
			return run.Evaluations
		}
		return run.Curve.Bests[len(run.Curve.Bests)-1].Evaluations
	}
	order := []int{0, 1, 2, 3}[:len(runs)]
	slices.SortStableFunc(order, func(i, j int) int {
		return cmp.Or(cmp.Compare(models.Units(runs[i].Problem, runs[i].BestValue), models.Units(runs[j].Problem, runs[j].BestValue)),
			cmp.Compare(foundAt(runs[i]), foundAt(runs[j])))
	})
	columns := []struct {
		heading string
		cell    func(*engine.Snapshot) string
	}{
		{"best", func(run *engine.Snapshot) string { return run.Decimal(run.BestValue) }},
		{"gap", s.gap},
		{"found at", func(run *engine.Snapshot) string { return text.Count(foundAt(run)) }},
		{"evaluations", func(run *engine.Snapshot) string { return text.Count(run.Evaluations) }},
		{"state", func(run *engine.Snapshot) string { return string(run.Stopped) }},
	}
	names := len("method")
	for _, run := range runs {
		names = max(names, canvas.Width(run.Method.Name))
	}
	head := min(b.H-len(runs), 1) // the headings give way to a lane
	b.Text(4, head-1, "method", th.Muted)
	for y, lane := range order {
		row := b.wide.Row(y + head)
		if lane == s.Lane {
			th.Cursor(row)
		}
		row.Text(1, 0, " "+strconv.Itoa(lane+1)+" ", th.Badge(th.Series(lane).Fg))
		row.Text(5, 0, runs[lane].Method.Name, th.Series(lane).Strong())
		s.spot(LaneSpot, row, lane)
	}
	x := 4 + names
	for i, column := range columns {
		width := 0
		for _, run := range runs {
			width = max(width, canvas.Width(column.cell(run)))
		}
		if width == 0 || x+max(width, len(column.heading))+2 > b.W {
			continue
		}
		x += max(width, len(column.heading)) + 2
		b.Right(x, head-1, column.heading, th.Muted)
		for y, lane := range order {
			b.Right(x, y+head, column.cell(runs[lane]), canvas.Style{Fg: th.Text.Fg, Bold: i == 0})
		}
	}
	for y, lane := range order {
		if differences := s.differences(lane); differences != "" && b.W-x > 10 {
			b.Text(x+2, head-1, "settings", th.Muted)
			b.Text(x+2, y+head, differences, th.Warn)
		}
	}
	key := th.Accent.Strong()
	b.legend(chart.Entry{Sample: "1-" + strconv.Itoa(len(runs)), Style: key, Label: "steer a lane"}, chart.Entry{Sample: "x", Style: key, Label: "close it"})
}

// differences lists what sets a lane apart from the others of its method.
func (s *Scene) differences(lane int) string {
	run, found := s.Frame.Lanes[lane], map[string]string{}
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
