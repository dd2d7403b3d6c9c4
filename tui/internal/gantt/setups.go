package gantt

import (
	"tabuloom/internal/export/trace"
	"tabuloom/tui/internal/canvas"
)

const setupGlyph = '╳'

// setupInk is the same for all setups: a changeover belongs to no one job.
func (d *drawing) setupInk() canvas.Style {
	switch th := d.Theme; {
	case d.plain() || !th.Blends():
		return canvas.Style{Fg: th.Muted.Fg, Bg: th.Base.Bg}
	default:
		return th.Muted.On(th.Dim(th.Faint.Fg, 0.35))
	}
}

// setupSpan is where the setup before a slot begins and ends, in cells.
func (d *drawing) setupSpan(slot int) (from, to float64) {
	start := float64(d.plan.Schedule[slot].Start[d.component]) + d.shift(slot)
	return d.x(start - float64(d.plan.Setups[slot])), d.x(start)
}

func (d *drawing) setupBars(slots []int) (bars []bar) {
	if d.plan.Setups == nil {
		return nil
	}
	ink := d.setupInk()
	for _, slot := range slots {
		if d.plan.Setups[slot] > 0 {
			b := bar{colour: ink.Bg, ink: ink, job: -1, setup: true}
			b.from, b.to = d.setupSpan(slot)
			bars = append(bars, b)
		}
	}
	return bars
}

// cross fills the cells of a setup. One that is too short to have any keeps its sliver of colour.
func (d *drawing) cross(c canvas.Canvas, b bar) {
	first, end := b.cells(c.W)
	for x := first; x < end; x++ {
		if !d.plain() || c.Blank(x, 0, 1) {
			c.Sub(x, 0, 1, c.H).Fill(setupGlyph, b.ink)
		}
	}
}

// explainSetups also gives their total.
func (d *drawing) explainSetups() {
	if d.plan.Setups != nil {
		d.explain("╳╳", d.setupInk(), "setups "+trace.Time(d.in, d.plan.SetupTime))
	}
}

// sprinkleSetups is for setups that are too short to draw. It crosses a cell each
// time that they have added up to one, so the crosses take their share of the row.
func (d *drawing) sprinkleSetups(c canvas.Canvas, shares []float64, machines int) {
	owed := 0.5
	for x, share := range shares {
		owed += share / float64(machines)
		if owed >= 1 {
			owed--
			c.Sub(x, 0, 1, c.H).Fill(setupGlyph, d.setupInk())
		}
	}
}
