package tui

import (
	"sort"

	"tabuloom/models"
	"tabuloom/tui/internal/gantt"
)

// heldBar is an operation that the mouse has taken hold of.
type heldBar struct {
	*editor
	operation gantt.Operation
	base      *gantt.Plan // the schedule as it was when the drag began
	// over is the machine that the mouse was over last, or models.AnyMachine.
	over int
}

// dragging shows, as the mouse moves, the schedule that letting go would make. Times
// go by the chart that was clicked, and rows by the latest, since a click may resize it.
func (e *editor) dragging(operation gantt.Operation, clicked gantt.Map, latest func() gantt.Map) drag {
	held := &heldBar{editor: e, operation: operation, over: models.AnyMachine}
	return drag{
		move: func(x, y int) {
			if !e.editing() && !e.waiting.busy() {
				e.toggle()
			}
			first, end := latest().MachinesAt(y)
			e.waiting.then(func() { held.preview(clicked.TimeAt(x), first, end) })
		},
		end: func() {
			e.waiting.then(func() {
				if e.editing() && e.edit.Dragged != nil {
					e.commit(e.edit.Dragged)
				}
			})
		},
	}
}

// preview puts the bar at a time, in the row of the machines from first to before end.
func (h *heldBar) preview(time float64, first, end int) {
	if !h.editing() {
		return
	}
	h.base = h.base.For(h.runs.current().Problem, h.edit.History[len(h.edit.History)-1])
	h.notice.clear()
	slot := h.base.Find(h.operation)
	own, from := h.base.Place(slot)
	h.enter(own, first, end)
	to := h.base.Nearest(own, time, h.charts.Scenario.Component())
	var err error
	switch {
	// Where there are no choices, a hand that strays from the row still means to reorder.
	case h.over != own && (h.base.Traits.Choices || to == from):
		h.edit.Dragged, err = reassigned(h.base, slot, h.over, placeAt(h.base, h.over, time))
	case to != from:
		h.edit.Dragged, err = moved(h.base, slot, to)
	default:
		h.edit.Dragged = nil
	}
	if err != nil {
		h.edit.Dragged = nil
		h.refuse(err)
	}
}

// enter notes which of a row's machines is meant: the bar's own, or else one that it may take.
// Between rows, the last one stands.
func (h *heldBar) enter(own, first, end int) {
	if h.over == models.AnyMachine || own >= first && own < end {
		h.over = own
	}
	if first == end || own >= first && own < end {
		return
	}
	h.over = first
	for machine := end - 1; machine >= first; machine-- {
		if h.base.MayTake(h.operation, machine) {
			h.over = machine
		}
	}
}

// placeAt is the position on a machine before which all bars have their middles before a time.
func placeAt(plan *gantt.Plan, machine int, time float64) int {
	slots := plan.Machines[machine]
	return sort.Search(len(slots), func(position int) bool {
		slot := plan.Schedule[slots[position]]
		return float64(slot.Start[models.Modal]+slot.End[models.Modal])/2 > time
	})
}
