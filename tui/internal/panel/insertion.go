package panel

import (
	"fmt"
	"slices"

	"tabuloom/engine"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
)

func insertionPanel() *panel {
	return &panel{
		name:    "insertion",
		zone:    methodZone,
		title:   titled("Insertion"),
		applies: func(s *Scene) bool { return s.Run().View.Insertion != nil },
		heights: tall(5, 9),
		draw:    drawInsertion,
	}
}

func drawInsertion(s *Scene, b box) {
	th := s.Theme
	run := s.Run()
	in := s.instance()
	view := run.View.Insertion
	x := b.Text(0, 0, "lifted ", th.Muted)
	for _, job := range view.Lifted {
		x = b.Text(x, 0, " "+in.JobLabel(job)+" ", th.Badge(th.Job(job)))
		if x > b.W {
			break
		}
		x++
	}
	if len(view.Lifted) == 0 {
		b.Text(x, 0, "none", th.Faint)
	}
	if len(view.Values) == 0 {
		b.Below(1).Centre("Each job goes back where it costs least.", th.Muted)
		return
	}
	chosen := min(max(view.Chosen-view.First, 0), len(view.Values)-1)
	b.Spans(0, 1, span("trying ", th.Muted), span(" "+in.JobLabel(view.Job)+" ", th.Badge(th.Job(view.Job))))
	drawPositions(s, b.Below(2), view, chosen)
	place := fmt.Sprintf("at %d: %s", view.First+chosen+1, run.Decimal(view.Values[chosen]))
	b.legend(chart.Entry{Sample: "▼", Style: th.Good, Label: place},
		chart.Entry{Sample: "▄▆", Style: th.Accent, Label: "cost"})
}

// drawPositions draws what each position costs. Positions that share a column
// show the least.
func drawPositions(s *Scene, c canvas.Canvas, view *engine.Insertion, chosen int) {
	th := s.Theme
	values := view.Values
	const gutter = len("+12.3k ")
	columns := c.Sub(gutter, 0, c.W, c.H-1)
	shown := max(min(len(values), columns.W), 1)
	pitch := min(columns.W/shown, 4)
	costs := make([]models.Value, shown)
	for i := range costs {
		costs[i] = slices.Min(values[i*len(values)/shown : (i+1)*len(values)/shown])
	}
	least, most := slices.Min(costs), slices.Max(costs)
	c.Right(gutter-1, 0, "+"+chart.Short(models.Units(s.Run().Problem, most-least)), th.Muted)
	if columns.H > 1 {
		c.Right(gutter-1, columns.H-1, "least", th.Muted)
	}
	for i, cost := range costs {
		from, to := i*len(values)/shown, (i+1)*len(values)/shown
		share, style := 0.02, th.Accent
		if most > least {
			share += 0.98 * float64(cost-least) / float64(most-least)
		}
		isChosen := chosen >= from && chosen < to
		if isChosen {
			style = th.Good
		}
		for x := i * pitch; x < i*pitch+max(pitch-1, 1); x++ {
			chart.Column(columns, x, share, style)
		}
		if isChosen {
			columns.Set(i*pitch, max(columns.H-2, 0), '▼', th.Good)
		}
	}
	axis := c.Sub(0, c.H-1, max(gutter+shown*pitch, gutter+2), 1)
	axis.Right(gutter-1, 0, "place", th.Muted)
	chart.Ruler(axis, gutter, th, chart.Axis{Low: float64(view.First) + 0.6, High: float64(view.First+len(values)) + 0.6, Whole: true})
}
