package gantt

import (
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

// findMarked finds the slots of the move, on its machine or else on the first.
func (d *drawing) findMarked() {
	if d.Mark == nil || len(d.plan.Schedule) == 0 {
		return
	}
	move := d.Mark.Move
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
	if d.Selected != nil && d.plan.OperationOf(slot) == *d.Selected {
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

// arc joins the marked slots on the line above them. An insertion that has been
// made is shown as an arrow from where the job was.
func (d *drawing) arc(line canvas.Canvas) {
	if len(d.marked) == 0 {
		return
	}
	mark := d.Mark
	moved, other := d.middle(d.marked[0]), d.middle(d.marked[len(d.marked)-1])
	inserted := mark.Move.Kind == models.Insert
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
	left, right = max(left, 0), min(right, line.W-1)
	switch size := canvas.Width(mark.Word); {
	case mark.Word == "":
	case size+4 <= right-left:
		line.Text((left+right-size-1)/2, 0, " "+mark.Word+" ", mark.Style.Strong())
	case right+2+size <= line.W:
		line.Text(right+2, 0, mark.Word, mark.Style.Strong())
	case left > size:
		line.Right(left-1, 0, mark.Word, mark.Style.Strong())
	}
}

// findCritical marks the critical path of the scenario, or under uncertainty of all three.
func (d *drawing) findCritical() {
	for component, path := range d.plan.CriticalPaths() {
		if d.Scenario != Uncertain && component != d.component {
			continue
		}
		if d.critical == nil && len(path) > 0 {
			d.critical = map[int]bool{}
		}
		for _, slot := range path {
			d.critical[slot] = true
		}
	}
}

// markCritical draws a line through a critical bar. The lines of a block join up.
func (d *drawing) markCritical(c canvas.Canvas, b bar, first, end int) {
	line := '━'
	if d.plain() {
		line = '▓'
	}
	c.Sub(d.claim(c, b, first, end-first), (c.H-1)/2, end-first, 1).Fill(line, b.ink)
	d.explain(string([]rune{line, line}), d.Theme.Text, "critical")
}

// blocks brackets, on the line under a machine, each run of critical slots.
func (d *drawing) blocks(line canvas.Canvas, machine int) {
	path := d.plan.CriticalPaths()[d.component]
	for first := 0; first < len(path); {
		end := first + 1
		for end < len(path) && d.plan.Schedule[path[end]].Machine == d.plan.Schedule[path[first]].Machine {
			end++
		}
		if end-first > 1 && d.plan.Schedule[path[first]].Machine == machine {
			from, _ := d.span(min(path[first], path[end-1]))
			_, to := d.span(max(path[first], path[end-1]))
			left, right := bar{from: from, to: to}.cells(line.W)
			if bracket := line.Sub(left, 0, right-left, 1); bracket.W >= 2 {
				bracket.Fill('─', d.Theme.Warn)
				bracket.Set(0, 0, '└', d.Theme.Warn)
				bracket.Set(bracket.W-1, 0, '┘', d.Theme.Warn)
				d.explain("└┘", d.Theme.Warn, "block")
			}
		}
		first = end
	}
}
