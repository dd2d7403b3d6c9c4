package gantt

import (
	"fmt"
	"slices"

	"tabuloom/tui/internal/canvas"
)

// drawShop draws the machines, and under them the critical blocks and the due dates if there are lines for those.
func (d *drawing) drawShop() {
	whole := d.c
	d.c = d.c.Sub(0, 0, d.c.W, d.c.H-d.under.jobRows-d.under.due)
	labels, margin := canvas.Width(d.Name.Text), d.endsWidth()
	var table costTable
	if d.under.jobRows > 0 {
		table = d.costTable()
		labels, margin = max(labels, d.jobLabelsWidth()), max(margin, table.width())
	}
	blocks := d.hasLineForBlocks()
	if blocks {
		d.c = d.c.Sub(0, 0, d.c.W, d.c.H-1)
		labels = max(labels, len(blocksLabel))
	}
	if len(d.in.Machines) > d.c.H {
		d.drawGroups(labels)
	} else {
		d.drawMachines(labels, margin)
	}
	d.extend(whole)
	if blocks {
		d.blocksRow(whole.Row(d.bottom))
		d.bottom++
	}
	if d.under.jobRows > 0 {
		d.label(d.bottom, "job", d.Theme.Muted)
		d.jobRows(d.bottom+1, 1, table)
	} else if d.under.due > 0 {
		d.dueLines(d.bottom, d.under.due)
	}
	d.bottom += d.under.jobRows + d.under.due
}

// drawMachines gives each machine as many lines as there is room for. Its labels are at least so wide.
func (d *drawing) drawMachines(labels, margin int) {
	machines := len(d.in.Machines)
	for machine := 0; d.Name.Text == "" && machine < machines; machine++ {
		labels = max(labels, canvas.Width(d.in.MachineLabel(machine)))
	}
	d.frame(labels, margin)

	uncertain := d.Scenario == Uncertain && d.traits.Fuzzy
	top := 0
	if d.c.H > machines && !d.Brief || uncertain && d.c.H > 2*machines {
		top = 1 // a line for the move
	}
	pitch := min((d.c.H-top+1)/machines, 6)
	// In a job shop the last machine too needs the line under it.
	if pitch == 1 || (uncertain || d.traits.HasBlocks()) && pitch*machines > d.c.H-top {
		pitch = max((d.c.H-top)/machines, 1)
	}
	thickness := max(pitch-1, 1)
	if uncertain {
		thickness = max(pitch-2, 1)
	}
	top += max(d.c.H-top-machines*pitch, 0) / 2
	d.bottom = min(top+machines*pitch, d.c.H)
	var bracketed []int
	for machine := range machines {
		y := top + machine*pitch
		middle := y + (thickness-1)/2
		d.nameRow(middle, machine, machine+1, MachineLabel(d.in, machine, d.gutter-1))
		if d.traits.Parallel {
			d.writeEnd(middle, machine)
		}
		lines := d.lines(y, thickness, machineRow(machine))
		switch dense := d.machine(lines, machine); {
		case dense:
		case uncertain:
			d.uncertainty(machine, y, thickness, pitch)
		case pitch > 1:
			bracketed = append(bracketed, machine)
		}
	}
	if d.traits.Parallel {
		d.headEnds(top)
	}
	if !d.Brief && !uncertain {
		d.showMove(top, pitch)
	}
	for _, machine := range bracketed {
		d.blocksUnder(d.bars.Row(top+machine*pitch+thickness), machine)
	}
	if d.traits.Choices && d.before != nil {
		d.drawChangingRows(top, pitch, thickness)
	}
}

// nameRow names the row of the machines from one to before an end.
func (d *drawing) nameRow(y, machine, end int, name string) {
	style := d.Theme.Muted
	if d.traits.movesOnMachines() && len(d.marked) > 0 && d.plan.Schedule[d.marked[0]].Machine == machine {
		style = d.Mark.Style.Strong()
	}
	if d.offered(machine, end) {
		style = d.Theme.Accent.Strong()
		d.c.Set(d.gutter-1, y, offerGlyph, style)
	}
	if d.Name.Text == "" {
		d.label(y, name, style)
	} else if machine == 0 {
		d.label(y, d.Name.Text, d.Name.Style)
	}
}

// machine draws a machine's slots, and reports whether they were too many to tell apart.
func (d *drawing) machine(c canvas.Canvas, machine int) (dense bool) {
	slots := d.visible(machine)
	dense = d.crowded(len(slots))
	switch {
	case dense:
		d.load(c, machine, machine+1)
	case d.plan.isOpen(machine):
		d.openMachine(c, machine)
	default:
		if d.traits.Choices && d.before != nil {
			slots = slices.DeleteFunc(slices.Clone(slots), d.changingRows)
		}
		d.explainCritical()
		d.strip(c, d.makeBars(slots))
	}
	return dense
}

func (d *drawing) crowded(slots int) bool {
	if d.plan.Setups != nil {
		slots *= 2 // bars
	}
	return 2*slots > 3*d.bars.W
}

// drawGroups is for more machines than lines: two to a line in their jobs'
// colours if that can be done, and otherwise the load of several together.
func (d *drawing) drawGroups(labels int) {
	machines := len(d.in.Machines)
	groups := d.c.H
	d.frame(max(labels, len(fmt.Sprintf("M%d-%d", machines-1, machines))), 0)
	// Half a line has no room for a setup's crosses.
	paired := machines <= 2*groups && !d.plain() && d.plan.Setups == nil && !d.crowded(len(d.visible(0)))
	if paired {
		groups = (machines + 1) / 2
	}
	if d.Name.Text != "" {
		d.frame(labels, 0)
	}
	d.Grouped = true
	d.bottom = (d.c.H + groups) / 2
	for group := range groups {
		first, end := group*machines/groups, (group+1)*machines/groups
		if paired {
			first, end = 2*group, min(2*group+2, machines)
		}
		y := (d.c.H-groups)/2 + group
		name := fmt.Sprintf("M%d", first+1)
		if end > first+1 {
			name += fmt.Sprintf("–%d", end)
		}
		d.nameRow(y, first, end, name)
		if line := d.lines(y, 1, row{first, end, -1}); paired {
			d.pair(line, first, end)
		} else {
			d.load(line, first, end)
		}
	}
}

// pair draws two machines in the upper and the lower half of a line.
func (d *drawing) pair(line canvas.Canvas, first, end int) {
	halves := [2][]canvas.Colour{}
	for machine := first; machine < first+2; machine++ {
		colours := make([]canvas.Colour, line.W)
		if machine < end {
			colours = d.sample(d.makeBars(d.visible(machine)))
		}
		halves[machine-first] = colours
	}
	d.halves(line, halves[0], halves[1])
	if d.Selected == nil && d.Theme.Blends() {
		d.explainCritical()
	}
	d.explain("▀▄", d.Theme.Muted, "two machines a line")
	if slot := d.selectedSlot; slot >= 0 && d.plan.Schedule[slot].Machine/2 == first/2 {
		line.Set(d.middle(slot), 0, '◆', d.Theme.Badge(d.Theme.Job(d.Selected.Job)))
	}
}

// sample is the colour in the middle of each cell, or none.
func (d *drawing) sample(bars []bar) []canvas.Colour {
	colours := make([]canvas.Colour, d.bars.W)
	for _, b := range bars {
		first, end := b.cells(d.bars.W)
		for x := first; x < end; x++ {
			colours[x] = b.colour
		}
	}
	return colours
}

func (d *drawing) halves(line canvas.Canvas, upper, lower []canvas.Colour) {
	for x := range line.W {
		switch {
		case upper[x] != 0 && lower[x] != 0 && d.plain():
			line.Set(x, 0, '▒', canvas.Ink(upper[x]))
		case upper[x] != 0:
			line.Set(x, 0, '▀', canvas.Style{Fg: upper[x], Bg: lower[x]})
		case lower[x] != 0:
			line.Set(x, 0, '▄', canvas.Ink(lower[x]))
		}
	}
}
