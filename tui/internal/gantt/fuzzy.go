package gantt

import (
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
)

// uncertainty slants each bar: its low times run along its upper edge and its
// high times along the lower. Without lines to spare, it shades the idle cells
// that a bar may reach.
func (d *drawing) uncertainty(machine, y, thickness, pitch int) {
	if pitch == 1 || y == 0 {
		d.reach(d.bars.Sub(0, y, d.bars.W, thickness), machine)
		return
	}
	none := make([]canvas.Colour, d.bars.W)
	above := none
	if pitch == 2 && machine > 0 {
		above = d.edge(machine-1, models.High) // the two share a line
	}
	d.halves(d.bars.Row(y-1), above, d.edge(machine, models.Low))
	d.halves(d.bars.Row(y+thickness), d.edge(machine, models.High), none)
	d.explain("▄", d.Theme.Muted, "above: if all is quick")
	d.explain("▀", d.Theme.Muted, "below: if all is slow")
}

// edge is the colours of a machine's cells in one scenario.
func (d *drawing) edge(machine, component int) []canvas.Colour {
	slots := d.visible(machine)
	bars := make([]bar, len(slots))
	for i, slot := range slots {
		s := &d.plan.Schedule[slot]
		colour := d.Theme.Faded(s.Job)
		if !d.inBackground(slot) {
			colour = d.Theme.Dim(d.Theme.Job(s.Job), 0.25)
		}
		bars[i] = bar{
			from:   d.x(float64(s.Start[component])),
			to:     d.x(float64(s.End[component])),
			colour: colour,
		}
	}
	return d.sample(bars)
}

func (d *drawing) reach(c canvas.Canvas, machine int) {
	slots := d.visible(machine)
	taken := make([]bool, c.W)
	for _, slot := range slots {
		from, to := d.span(slot)
		for x := max(int(from), 0); x < c.W && float64(x) < to; x++ {
			taken[x] = true
		}
	}
	for _, slot := range slots {
		s := &d.plan.Schedule[slot]
		first, end := bar{from: d.x(float64(s.Start[models.Low])), to: d.x(float64(s.End[models.High]))}.cells(c.W)
		for x := first; x < end; x++ {
			if !taken[x] {
				c.Set(x, (c.H-1)/2, '┄', canvas.Ink(d.Theme.Job(s.Job)))
			}
		}
	}
	d.explain("┄", d.Theme.Text, "may reach")
}
