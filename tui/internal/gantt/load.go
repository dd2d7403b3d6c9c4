package gantt

import (
	"slices"

	"tabuloom/internal/text"
	"tabuloom/tui/internal/canvas"
)

// load shades each cell by the share of its time in which the machines are busy.
func (d *drawing) load(c canvas.Canvas, first, end int) {
	busy := make([]float64, c.W)
	var setups []float64
	if d.plan.Setups != nil {
		setups = make([]float64, c.W)
	}
	slots := 0
	var jobs, pointed []int
	for _, slot := range d.marked {
		jobs = append(jobs, d.plan.Schedule[slot].Job)
	}
	if d.Selected != nil {
		jobs = append(jobs, d.Selected.Job)
	}
	for machine := first; machine < end; machine++ {
		visible := d.visible(machine)
		slots = max(slots, len(visible))
		for _, slot := range visible {
			from, to := d.span(slot)
			if x := int(from); from >= 0 && x < c.W && to <= float64(x+1) {
				busy[x] += to - from // as most are, within one cell
			} else {
				cover(busy, from, to)
			}
			if setups != nil {
				from, to = d.setupSpan(slot)
				cover(setups, from, to)
				cover(busy, from, to)
			}
			job := d.plan.Schedule[slot].Job
			selected := d.Selected != nil && d.Selected.Job == job
			if slices.Contains(jobs, job) && (selected || d.isMarked(slot)) && (machine == first || d.traits.movesOnMachines()) {
				pointed = append(pointed, slot)
			}
		}
	}
	for x, share := range busy {
		glyph, style := d.Theme.Shade(d.Theme.Accent.Fg, share/float64(end-first)-1e-9)
		c.Sub(x, 0, 1, c.H).Fill(glyph, style)
	}
	d.sprinkleSetups(c, setups, end-first)
	for _, slot := range pointed {
		c.Set(d.middle(slot), (c.H-1)/2, '◆', d.Theme.Badge(d.Theme.Job(d.plan.Schedule[slot].Job)))
	}
	if first > 0 {
		return
	}
	if d.traits.OneMachine && !d.traits.Releases && c.H > 1 {
		// Such a machine is never idle, so its shading needs no legend.
		d.Crowded = true
		words := " " + text.Count(int64(slots)) + " jobs: too many to draw "
		c.Text((c.W-len(words))/2, c.H-1, words, d.Theme.Badge(d.Theme.Accent.Fg))
		return
	}
	d.explain("░▒█", d.Theme.Accent, "how busy")
	if len(jobs) > 0 && d.Selected == nil && !d.traits.OneMachine {
		d.explain("◆", d.Theme.Text, "moved")
	}
	if d.crowded(slots) {
		d.Crowded = true
		d.explain("≈", d.Theme.Muted, text.Rounded(float64((slots+c.W/2)/max(c.W, 1)))+" jobs a column")
	}
}

// cover adds to each cell the share of it that lies between two places.
func cover(cells []float64, from, to float64) {
	for x := max(int(from), 0); x < len(cells) && float64(x) < to; x++ {
		cells[x] += max(min(to, float64(x+1))-max(from, float64(x)), 0)
	}
}
