package gantt

import (
	"fmt"
	"slices"

	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
)

// Mark is a move to point out. A Move of no kind marks its Job alone.
type Mark struct {
	Move models.Move
	// Made says that the plan shows the schedule after the move.
	Made  bool
	Word  string
	Style canvas.Style
}

// findSelected finds the selected slot, and says which of its job's operations it is.
func (d *drawing) findSelected() {
	d.selectedSlot = -1
	if d.Selected == nil {
		return
	}
	d.selectedSlot = d.plan.Find(*d.Selected)
	if operations := len(d.in.Jobs[d.Selected.Job].Operations); operations > 1 {
		name := canvas.Fit(d.in.JobLabel(d.Selected.Job), 12)
		if isNumber(name) {
			name = "job " + name
		}
		d.explain(name, d.Theme.Badge(d.Theme.Job(d.Selected.Job)), fmt.Sprintf("operation %d of %d", d.Selected.Index+1, operations))
	}
	if d.offered(0, len(d.in.Machines)) {
		d.explain(string(offerGlyph), d.Theme.Accent.Strong(), "may take it")
	}
}

// findMarked finds the slots of the move, on its machine or else on the first.
func (d *drawing) findMarked() {
	if d.Mark == nil || len(d.plan.Schedule) == 0 {
		return
	}
	move := d.Mark.Move
	if d.traits.Choices && (d.traits.Parallel || changesMachine(move)) {
		d.findReassigned(move)
		return
	}
	machine := 0
	if move.Kind.OnMachine() {
		machine = move.Machine
	}
	slots := d.plan.Machines[machine]
	// A job may visit a machine twice, so the position decides which visit is meant.
	add := func(job, near int) {
		found := -1
		for at, slot := range slots {
			if d.plan.Schedule[slot].Job == job && (found < 0 || max(at-near, near-at) < max(found-near, near-found)) {
				found = at
			}
		}
		if found >= 0 {
			d.marked = append(d.marked, slots[found])
		}
	}
	if d.Mark.Made {
		move.From, move.To = move.To, move.From
	}
	switch {
	case d.traits.OwnOrders && !move.Kind.OnMachine():
	case move.Kind == models.NoMove || move.Kind == models.Flip:
		add(move.Job, 0)
	default:
		add(move.Job, move.From)
		add(move.Other, move.To)
	}
}

func (d *drawing) isMarked(slot int) bool {
	if slot == d.selectedSlot {
		return true
	}
	if d.traits.OwnOrders {
		return slices.Contains(d.marked, slot)
	}
	return slices.ContainsFunc(d.marked, func(m int) bool { return d.plan.Schedule[m].Job == d.plan.Schedule[slot].Job })
}

func (d *drawing) middle(slot int) int {
	from, to := d.span(slot)
	return int((from+to)/2+1) - 1
}

// showMove draws the move over its machine's row. Where rows touch, only the first has a line for that.
func (d *drawing) showMove(top, pitch int) {
	if len(d.marked) == 0 {
		return
	}
	above := func(slot int) canvas.Canvas { return d.bars.Row(top + d.plan.Schedule[slot].Machine*pitch - 1) }
	moved, other := d.marked[0], d.marked[len(d.marked)-1]
	machine := d.plan.Schedule[moved].Machine
	switch {
	case moved == other && changesMachine(d.Mark.Move) && d.traits.Choices:
		if machine == 0 || pitch > 1 {
			d.pointAt(above(moved), moved, d.reassignment())
		}
	case machine == d.plan.Schedule[other].Machine && (machine == 0 || pitch > 1):
		d.arc(above(moved))
	case pitch > 1:
		d.pointAt(above(moved), moved, d.Mark.Word)
		d.pointAt(above(other), other, "")
	}
}

// arc joins the marked slots on the line above them. An insertion that has been
// made is shown as an arrow from where the job was.
func (d *drawing) arc(line canvas.Canvas) {
	if len(d.marked) == 0 {
		return
	}
	mark := d.Mark
	moved, other := d.middle(d.marked[0]), d.middle(d.marked[len(d.marked)-1])
	inserted := mark.Move.Kind == models.Insert && !d.traits.Choices
	if slots := d.plan.Machines[0]; inserted && mark.Made && mark.Move.From < len(slots) {
		other = d.middle(slots[mark.Move.From])
	}
	left, right := min(moved, other), max(moved, other)
	if right < 0 || left >= line.W {
		return
	}
	stroke := '┄'
	if mark.Made {
		stroke = '─'
	}
	line.Sub(left, 0, right-left, 1).Fill(stroke, mark.Style)
	line.Set(left, 0, '╭', mark.Style)
	line.Set(right, 0, '╮', mark.Style)
	if left == right || inserted && mark.Made {
		line.Set(moved, 0, '▼', mark.Style)
	}
	d.wordBeside(line, max(left, 0), min(right, line.W-1), mark.Word)
}

// wordBeside writes a word between two columns, or else next to them.
func (d *drawing) wordBeside(line canvas.Canvas, left, right int, word string) {
	style := d.Mark.Style.Strong()
	switch size := canvas.Width(word); {
	case word == "":
	case size+4 <= right-left:
		line.Text((left+right-size-1)/2, 0, " "+word+" ", style)
	case right+2+size <= line.W:
		line.Text(right+2, 0, word, style)
	case left > size:
		line.Right(left-1, 0, word, style)
	}
}
