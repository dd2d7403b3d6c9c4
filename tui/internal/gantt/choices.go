package gantt

import (
	"math"
	"slices"
	"strings"

	"tabuloom/internal/export/trace"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
)

// MayTake reports whether an operation can be done on a machine.
func (p *Plan) MayTake(operation Operation, machine int) bool {
	options := p.in.Jobs[operation.Job].Options(operation.Index)
	return slices.ContainsFunc(options, func(option models.Operation) bool { return option.Machine == machine })
}

const offerGlyph = '›'

// offered reports whether the selected operation has a choice, and may take one of some machines.
func (d *drawing) offered(first, end int) bool {
	for machine := first; machine < end && d.traits.Choices && d.selectedSlot >= 0; machine++ {
		if d.plan.MayTake(*d.Selected, machine) {
			return true
		}
	}
	return false
}

// endsWidth is the margin in which parallel machines say when they end.
func (d *drawing) endsWidth() int {
	if !d.traits.Parallel || len(d.in.Machines) > d.c.H {
		return 0
	}
	width := max(len("ends"), d.timeWidth())
	if d.in.Clock.Start != "" {
		width = max(len(d.in.Moment(0)), len(d.in.Moment(1)), len(d.in.Moment(d.in.TimeScale)))
	}
	return width + 1
}

// writeEnd writes that time, and picks out the makespan where it counts.
func (d *drawing) writeEnd(y, machine int) {
	var end int64
	if slots := d.plan.Machines[machine]; len(slots) > 0 {
		end = d.plan.Schedule[slots[len(slots)-1]].End[d.component]
	}
	style := d.Theme.Text
	if d.counts(models.Cmax) && end == d.plan.Makespan[d.component] {
		style = d.Theme.Badge(d.Theme.Warn.Fg)
	}
	d.c.Right(d.c.W, y, trace.Moment(d.in, end), style)
}

// headEnds names that margin: above the first machine if there is a line, and else at the end of the axis.
func (d *drawing) headEnds(top int) {
	if top > 0 {
		d.c.Right(d.c.W, top-1, "ends", d.Theme.Muted)
	} else {
		d.afterAxis = "ends"
	}
}

// changingRows reports whether a slot's bar is on its way from another machine's row.
func (d *drawing) changingRows(slot int) bool {
	before, sliding := d.before[d.plan.OperationOf(slot)]
	return sliding && before.Machine != d.plan.Schedule[slot].Machine
}

// drawChangingRows draws such bars over all else, between their two rows.
func (d *drawing) drawChangingRows(top, pitch, thickness int) {
	for slot, s := range d.plan.Schedule {
		if d.changingRows(slot) {
			from := float64(d.before[d.plan.OperationOf(slot)].Machine)
			y := top + int(math.Round((from+(float64(s.Machine)-from)*d.Slid)*float64(pitch)))
			d.strip(d.bars.Sub(0, y, d.bars.W, thickness), []bar{d.makeBar(slot)})
		}
	}
}

func changesMachine(move models.Move) bool {
	return !move.Kind.OnMachine() && int(move.Origin) != move.Machine
}

// findReassigned marks the operation that a move gives another machine, or on parallel machines any move's jobs.
func (d *drawing) findReassigned(move models.Move) {
	machine := int(move.Origin)
	if d.Mark.Made {
		machine = move.Machine
	}
	// A job may visit a machine twice. The move says where the visit meant was, and what it now precedes.
	meant := func(slot int) bool {
		if !d.Mark.Made {
			return slot == move.From
		}
		_, position := d.plan.Place(slot)
		if after := d.plan.Machines[machine][position+1:]; len(after) > 0 {
			return move.To != move.From && d.plan.Schedule[after[0]].Job == move.Other
		}
		return move.To == move.From
	}
	for _, slot := range d.plan.Courses()[move.Job].Slots {
		if d.traits.Parallel || d.plan.Schedule[slot].Machine == machine && (d.marked == nil || meant(slot)) {
			d.marked = []int{slot}
		}
	}
	if d.traits.Parallel && move.Kind != models.NoMove && move.Kind.String() != reassign && move.Other != move.Job {
		d.marked = append(d.marked, d.plan.Courses()[move.Other].Slots...)
	}
}

// reassign names the kind of move that changes one operation's machine, and moves no other.
const reassign = "reassign"

// reassignment words the marked move by the machine at its other end.
func (d *drawing) reassignment() string {
	way := "to " + d.in.MachineLabel(d.Mark.Move.Machine)
	if d.Mark.Made {
		way = "from " + d.in.MachineLabel(int(d.Mark.Move.Origin))
	}
	return strings.Replace(d.Mark.Word, reassign, way, 1)
}

// pointAt puts an arrow over a marked bar, with the word for the move beside it.
func (d *drawing) pointAt(line canvas.Canvas, slot int, word string) {
	x := d.middle(slot)
	line.Set(x, 0, '▼', d.Mark.Style)
	d.wordBeside(line, x, x, word)
}
