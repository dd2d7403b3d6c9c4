package panel

import (
	"fmt"

	"tabuloom/models"
	"tabuloom/tui/internal/chart"
)

func criteriaPanel() *panel {
	return &panel{
		name:    "criteria",
		zone:    measuresZone,
		title:   titled("Criteria"),
		applies: func(s *Scene) bool { return len(s.Run().Problem.Objective()) > 1 },
		heights: func(s *Scene, _ int) (least, best int) {
			terms := len(s.Run().Problem.Objective())
			return terms, 2 * terms
		},
		draw: drawCriteria,
	}
}

// drawCriteria shows what each criterion, times its factor, adds to the schedule on the screen.
func drawCriteria(s *Scene, b box) {
	th := s.Theme
	in := s.instance()
	objective := s.Run().Problem.Objective()
	criteria := s.Plan().Criteria()
	total := 0.0
	part := func(term models.Term) float64 {
		return term.Factor * float64(criteria[term.Criterion]) / float64(in.CriterionScale(term.Criterion))
	}
	for _, term := range objective {
		total += part(term)
	}
	pitch := min(max(b.H/len(objective), 1), 3)
	for i, term := range objective {
		y := i * pitch
		share := part(term) / max(total, 1e-300)
		x := b.Spans(0, y, span(fmt.Sprintf("%-5s ", term.Criterion), th.Series(i).Strong()), span(number(term.Factor)+" × ", th.Muted),
			span(criterionText(s, criteria, term.Criterion), th.Text))
		percent := fmt.Sprintf("%.0f%%", 100*share)
		track := b.Row(y + 1)
		if pitch == 1 {
			track = b.Sub(max(x+1, 20), y, b.W, 1)
		}
		track.Right(track.W, 0, percent, th.Text.Strong())
		chart.Track(track.Sub(0, 0, track.W-5, 1), share, th.Series(i), th.Faint)
	}
	b.legend(chart.Entry{Label: "factor × value, share"})
}
