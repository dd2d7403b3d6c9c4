package panel

import (
	"fmt"
	"slices"
	"strconv"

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
	for _, job := range slices.Compact(slices.Clone(view.Lifted)) {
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
	if view.Places != nil {
		at := view.Places[chosen]
		place = fmt.Sprintf("%s, place %d: %s", in.MachineLabel(at.Machine), at.Position+1, run.Decimal(view.Values[chosen]))
	}
	b.legend(chart.Entry{Sample: "▼", Style: th.Good, Label: place},
		chart.Entry{Sample: "▄▆", Style: th.Accent, Label: "cost"})
}

// drawPositions draws what each position costs. Positions that share a column
// show the least.
func drawPositions(s *Scene, c canvas.Canvas, view *engine.Insertion, chosen int) {
	th := s.Theme
	values := view.Values
	cost := func(value models.Value) float64 { return models.Units(s.Run().Problem, value) }
	costs := chart.Axis{Low: cost(slices.Min(values)), High: cost(slices.Max(values)), Whole: s.Run().Problem.Scale() == 1}
	columns := chart.Upright(c.Sub(0, 0, c.W, c.H-1), len("place "), th, costs)
	gutter := c.W - columns.W
	shown := max(min(len(values), columns.W), 1)
	pitch := min(columns.W/shown, 4)
	for i := range shown {
		from, to := i*len(values)/shown, (i+1)*len(values)/shown
		least := cost(slices.Min(values[from:to]))
		style := th.Accent
		isChosen := chosen >= from && chosen < to
		if isChosen {
			style = th.Good
		}
		for x := i * pitch; x < i*pitch+max(pitch-1, 1); x++ {
			columns.Column(x, least, style)
		}
		if isChosen {
			pointAt(columns, i*pitch+(pitch-1)/3, least, th.Good)
		}
	}
	axis := c.Sub(0, c.H-1, gutter+shown*pitch, 1)
	if view.Places != nil {
		axis.Right(gutter-1, 0, "on", th.Muted)
		nameMachines(s, c.Sub(gutter, c.H-1, c.W, 1), view.Places, func(i int) int { return i * shown / len(values) * pitch })
		return
	}
	axis.Right(gutter-1, 0, "place", th.Muted)
	first := float64(view.First) + 0.6 // a little past the half, as a column has its gap on the right
	chart.Ruler(axis, gutter, th, chart.Axis{Low: first, High: first + float64(len(values)), Whole: true})
}

// nameMachines writes each machine under the first of its places, as far as there is room before the next.
func nameMachines(s *Scene, line canvas.Canvas, places []engine.Place, columnOf func(index int) int) {
	end := line.W
	for i, place := range slices.Backward(places) {
		if i > 0 && places[i-1].Machine == place.Machine {
			continue
		}
		x := columnOf(i)
		name := s.instance().MachineLabel(place.Machine)
		if canvas.Width(name) >= end-x {
			name = strconv.Itoa(place.Machine + 1)
		}
		line.Set(x, 0, '└', s.Theme.Muted)
		if canvas.Width(name) < end-x {
			line.Text(x+1, 0, name, s.Theme.Text)
		}
		end = x
	}
}
