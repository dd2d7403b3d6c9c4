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
	relaxed.Traits.critical = false // a path needs every machine's order
	for slot, setup := range relaxed.Setups {
		if relaxed.isOpen(relaxed.Schedule[slot].Machine) {
			relaxed.SetupTime -= setup
			relaxed.Setups[slot] = 0
		}
	}
	return relaxed
}

func (p *Plan) isOpen(machine int) bool { return p.relaxation != nil && p.relaxation.Open[machine] }

// openMachine stacks the operations that overlap, as far as there are lines.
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
	d.explain("faded", d.Theme.Muted, "no order yet")
	for y, line := range lines {
		d.clashingStrip(c.Row(y), d.makeBars(line))
	}
}

// clashingStrip marks the cells that several bars claim, and labels only the bars that are clear of them.
func (d *drawing) clashingStrip(c canvas.Canvas, bars []bar) {
	claims := make([]int, c.W)
	for _, b := range bars {
		first, end := b.cells(c.W)
		for x := first; x < end; x++ {
			claims[x]++
		}
	}
	for i := range bars {
		if first, end := bars[i].cells(c.W); first < end && slices.Max(claims[first:end]) > 1 {
			bars[i].job = -1
		}
	}
	d.strip(c, bars)
	for x, count := range claims {
		if count > 1 {
			c.Set(x, 0, '×', d.Theme.Badge(d.Theme.Warn.Fg))
			d.explain("××", d.Theme.Badge(d.Theme.Warn.Fg), "jobs clash")
		}
	}
}
