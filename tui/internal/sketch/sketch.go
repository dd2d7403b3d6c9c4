// Package sketch fills a dialog's spare room with a still Gantt chart.
package sketch

import (
	"slices"

	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/gantt"
	"tabuloom/tui/internal/theme"
)

// Sketch remembers the plan that it drew last. The zero value is ready for use.
type Sketch struct{ plan *gantt.Plan }

// Draw shows a sequence under a title, unless it is too large for the canvas or
// would make the dialog slow.
func (s *Sketch) Draw(th *theme.Theme, c canvas.Canvas, title string, problem models.Problem, sequence models.Sequence) {
	const mostOperations = 10_000
	if problem.Instance().Operations() > mostOperations {
		return
	}
	s.plan = s.plan.For(problem, sequence)
	least, better := s.plan.Traits.Heights(s.plan.Traits.Dated)
	if c.H < least+2 {
		return
	}
	height := min(slices.Max(append(better, least)), c.H-2)
	c.Text(0, 0, title, th.Muted)
	drawn := gantt.Chart{Plan: s.plan, Theme: th.For(problem.Instance())}.Draw(c.Sub(0, 1, c.W, height))
	chart.Legend(c.Row(height+1), th.Muted, drawn.Legend...)
}
