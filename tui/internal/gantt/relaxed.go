package gantt

import (
	"slices"

	"tabuloom/engine"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
)

// Relaxed is the plan of a schedule in which some machines have no order yet:
// this one, which may be nil, if it is that already.
func (p *Plan) Relaxed(problem models.Problem, sequence models.Sequence, relaxation *engine.Relaxation) *Plan {
	if p != nil && p.relaxation == relaxation {
		return p
	}
	relaxed := newPlan(problem, sequence, relaxation.Schedule, Traits{})
	relaxed.relaxation = relaxation
	for slot, setup := range relaxed.Setups {
		if relaxed.isOpen(relaxed.Schedule[slot].Machine) {
			relaxed.SetupTime -= setup
			relaxed.Setups[slot] = 0
		}
	}
	return relaxed
}

func (p *Plan) isOpen(machine int) bool { return p.relaxation != nil && p.relaxation.Open[machine] }

// openMachine stacks the operations that overlap, as far as there are lines. On
// the last line it marks where more are left.
func (d *drawing) openMachine(c canvas.Canvas, machine int) {
	lines := make([][]int, c.H)
	for _, slot := range d.plan.Machines[machine] {
		start := d.plan.Schedule[slot].Start[models.Modal]
		free := slices.IndexFunc(lines, func(line []int) bool {
			return len(line) == 0 || d.plan.Schedule[line[len(line)-1]].End[models.Modal] <= start
		})
		if free < 0 {
			free = c.H - 1
		}
		lines[free] = append(lines[free], slot)
	}
	for y, line := range lines {
		d.strip(c.Row(y), d.makeBars(line))
	}
	d.explain("pale", d.Theme.Muted, "no order yet")

	jobs := make([]int, c.W)
	for _, b := range d.makeBars(lines[c.H-1]) {
		first, end := b.cells(c.W)
		for x := first; x < end; x++ {
			jobs[x]++
		}
	}
	for x, count := range jobs {
		if count < 2 {
			continue
		}
		style := d.Theme.Badge(d.Theme.Warn.Fg)
		glyph := '·'
		if x == 0 || jobs[x-1] != count {
			glyph = rune("0123456789+"[min(count+c.H-1, 10)])
		}
		c.Set(x, c.H-1, glyph, style)
		d.explain("2··", style, "jobs at once")
	}
}
