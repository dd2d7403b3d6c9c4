package panel

import (
	"cmp"
	"fmt"
	"slices"

	"tabuloom/engine"
	"tabuloom/internal/text"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
)

var neighboursPanel = &panel{
	name:    Neighbours,
	title:   titled("Neighbourhood"),
	applies: func(s *Scene) bool { return s.Stale == nil },
	heights: func(s *Scene, width int) (least, best int) {
		// The heat map would like a line a job.
		if lines := len(s.instance().Jobs) + 1; width >= heatMapWidth {
			return min(max(lines, 7), 13), min(max(lines, 12), 21)
		}
		return 7, 12
	},
	draw: drawNeighbours,
}

// Ranked is the neighbours of the paused run, the best first.
func (s *Scene) Ranked() []engine.Neighbour {
	if survey := s.Run().Survey; survey != s.surveyed {
		if s.surveyed, s.ranked = survey, nil; survey != nil {
			s.ranked = slices.Clone(survey.Neighbours)
			slices.SortStableFunc(s.ranked, func(a, b engine.Neighbour) int { return cmp.Compare(a.Value, b.Value) })
		}
	}
	return s.ranked
}

// Neighbour is the chosen one, while their panel has the focus.
func (s *Scene) Neighbour() (engine.Neighbour, bool) {
	if s.Focus != Neighbours || len(s.Ranked()) == 0 {
		return engine.Neighbour{}, false
	}
	return s.ranked[min(s.Row, len(s.ranked)-1)], true
}

var markWords = map[engine.Mark]string{engine.Tabu: "tabu", engine.Aspiring: "aspires", engine.Discarded: "discarded"}

func drawNeighbours(s *Scene, b box) {
	th, run, ranked := s.Theme, s.Run(), s.Ranked()
	switch {
	case run.Survey == nil && s.Frame.Paused:
		b.Centre("Looking at the neighbours…", th.Muted)
		return
	case run.Survey == nil:
		b.Centre("Pause with space to see every move from here.", th.Muted)
		return
	case len(ranked) == 0:
		b.Centre("No move leads from here: the neighbourhood is empty.", th.Warn)
		return
	}
	list := b.wide
	legend := []chart.Entry{{Sample: "↑↓", Style: th.Accent.Strong(), Label: "preview"}, {Sample: "enter", Style: th.Accent.Strong(), Label: "apply"}}
	if s.Focus != Neighbours {
		legend = []chart.Entry{{Sample: "v", Style: th.Accent.Strong(), Label: "choose a move"}}
	}
	if kind := run.Survey.Kind; b.W >= heatMapWidth && (kind == models.Swap || kind == models.Insert || kind == models.Mixed) {
		list = b.wide.Sub(0, 0, max(39, b.W*2/5), b.H)
		legend = append(legend, s.drawHeatMap(b.Sub(list.W+1, 0, b.W, b.H))...)
	}
	s.drawRanking(list)
	b.legend(legend...)
}

// surveyVerdict says in a line whether there is a way down from here.
func (s *Scene) surveyVerdict() (string, canvas.Style) {
	run, ranked := s.Run(), s.Ranked()
	better, _ := slices.BinarySearchFunc(ranked, run.CurrentValue, func(n engine.Neighbour, value models.Value) int { return cmp.Compare(n.Value, value) })
	count := text.Count(int64(len(ranked)))
	switch {
	case len(ranked) < run.Survey.Size:
		return fmt.Sprintf("%s better, in %s of %s moves", text.Count(int64(better)), count, chart.Short(float64(run.Survey.Size))), s.Theme.Text
	case better == 0:
		return fmt.Sprintf("Local optimum: none of %s is better", count), s.Theme.Warn
	}
	return fmt.Sprintf("%s of %s %s moves are better", text.Count(int64(better)), count, run.Survey.Kind), s.Theme.Good
}

// drawRanking lists the moves around the chosen one. The canvas has a column for the cursor.
func (s *Scene) drawRanking(c canvas.Canvas) {
	th, run, ranked := s.Theme, s.Run(), s.Ranked()
	verdict, style := s.surveyVerdict()
	c.Text(1, 0, verdict, style.Strong())
	chosen := min(s.Row, len(ranked)-1)
	first := firstShown(chosen, len(ranked), c.H-1)
	shown := ranked[first:min(first+max(c.H-1, 0), len(ranked))]
	changes, values, marks := 0, 0, 0
	for _, n := range shown {
		changes, values = max(changes, len(signed(run, n.Value-run.CurrentValue))), max(values, len(run.Decimal(n.Value)))
		marks = max(marks, len(markWords[n.Mark]))
	}
	for i, n := range shown {
		row, change := c.Sub(0, i+1, min(c.W, 60), 1), n.Value-run.CurrentValue
		s.spot(RowSpot, row, first+i)
		if first+i == chosen && s.Focus == Neighbours {
			th.Cursor(row)
		}
		x := row.W
		if row.W-changes-values-marks >= 22 {
			row.Right(x, 0, run.Decimal(n.Value), th.Muted)
			x -= values + 1
		}
		row.Right(x, 0, signed(run, change), s.changeStyle(change).Strong())
		x = row.Right(x-changes-1, 0, markWords[n.Mark], th.Warn)
		row.Sub(1, 0, x-2, 1).Text(0, 0, n.Move.Describe(s.instance()), th.Text)
	}
}
