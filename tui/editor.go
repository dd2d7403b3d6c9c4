package tui

import (
	"cmp"
	"errors"
	"slices"

	"tabuloom/engine"
	"tabuloom/models"
	"tabuloom/tui/internal/gantt"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/panel"
)

// editor changes the schedule by hand.
type editor struct {
	runs      *runs
	waiting   *waiting
	notice    *notice
	board     *panel.Board
	charts    *panel.Charts
	selection *selection
	plan      func() *gantt.Plan

	edit *panel.Edit // nil unless the user is editing
	step int64       // the step of the run at which they are
}

func (e *editor) editing() bool { return e.edit != nil }

// actions take keys from the rest of the workbench while the user edits.
func (e *editor) actions() []action {
	if !e.editing() {
		return nil
	}
	return []action{
		{keys.Along, e.selection.along},
		{keys.Across, e.selection.across},
		{keys.Shift, e.shift},
		{keys.Undo, func(int) { e.undo() }},
		{keys.CarryOn, func(int) {
			e.stop()
			e.runs.send((*engine.Live).Resume)
		}},
	}
}

func (e *editor) toggle() {
	if e.editing() {
		e.stop()
		return
	}
	e.runs.send((*engine.Live).Pause)
	if e.runs.live != nil {
		e.waiting.then(e.begin)
	}
}

// begin takes up the schedule of the paused run.
func (e *editor) begin() {
	run := e.runs.current()
	sequence, value := run.Current, run.CurrentValue
	if !run.Begun { // the chart shows the jobs as listed
		sequence = run.Problem.Order()
		value = run.Problem.Evaluate(sequence)
	}
	if e.charts.ShowBest {
		sequence, value = run.Best, run.BestValue
	}
	e.edit = &panel.Edit{History: []models.Sequence{sequence}, Began: value}
	e.step = run.Steps
	e.board.Zoomed = e.board.Zoomed && e.board.Focus() == panel.Schedule
	e.board.Lower(e.board.Focus())
	e.board.SetFocus(panel.Schedule)
	e.board.Raise(panel.Schedule)
	if e.charts.Selected == nil {
		e.selection.selectSlot(0)
	}
}

func (e *editor) stop() {
	if e.editing() {
		e.edit = nil
		e.charts.Selected = nil
	}
}

func (e *editor) stopIfRunMoved() {
	if e.runs.settled() && (!e.runs.frame.Paused || e.runs.current().Steps != e.step) {
		e.stop()
	}
}

// shift moves the selected operation a place later or earlier on its machine.
func (e *editor) shift(sign int) {
	plan := e.plan()
	slot := plan.Find(*e.charts.Selected)
	_, position := plan.Place(slot)
	if sequence, err := moved(plan, slot, position+sign); err != nil {
		e.refuse(err)
	} else {
		e.commit(sequence)
	}
}

// dragging shows, as the mouse moves, the schedule that letting go would make.
func (e *editor) dragging(operation gantt.Operation, chart gantt.Map) drag {
	var base *gantt.Plan // the schedule as it was when the drag began
	preview := func(x int) {
		if !e.editing() {
			return
		}
		if base == nil {
			base = gantt.NewPlan(e.runs.current().Problem, e.edit.Sequence())
		}
		e.notice.clear()
		e.edit.Dragged = nil
		slot := base.Find(operation)
		machine, from := base.Place(slot)
		to := base.Nearest(machine, chart.TimeAt(x), e.charts.Scenario.Component())
		if to == from {
			return
		}
		if sequence, err := moved(base, slot, to); err != nil {
			e.refuse(err)
		} else {
			e.edit.Dragged = sequence
		}
	}
	return drag{
		move: func(x int) {
			if !e.editing() && !e.waiting.busy() {
				e.toggle()
			}
			e.waiting.then(func() { preview(x) })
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

func (e *editor) refuse(reason error) { e.notice.warn(errors.New("Refused: " + reason.Error() + ".")) }

func (e *editor) commit(sequence models.Sequence) {
	e.edit.History = append(e.edit.History, sequence)
	e.edit.Dragged = nil
	e.runs.setSchedule(sequence)
	e.selection.selectSlot(e.plan().Find(*e.charts.Selected))
}

func (e *editor) undo() {
	if len(e.edit.History) == 1 {
		e.notice.say("There is nothing to undo.")
		return
	}
	e.edit.History = e.edit.History[:len(e.edit.History)-1]
	e.edit.Dragged = nil
	e.runs.setSchedule(e.edit.Sequence())
}

// moved is the plan's sequence with a slot at another position on its machine.
func moved(plan *gantt.Plan, slot, to int) (models.Sequence, error) {
	machine, from := plan.Place(slot)
	switch {
	case to < 0:
		return nil, errors.New("it is the first on its machine already")
	case to >= len(plan.Machines[machine]):
		return nil, errors.New("it is the last on its machine already")
	}
	if problem, ok := plan.Problem.(models.Rearrangeable); ok {
		return problem.Rearrange(plan.Sequence, machine, from, to)
	}
	job, other := plan.Schedule[slot].Job, plan.Machines[machine][to]
	if plan.Schedule[other].Job == job {
		return nil, errors.New("a job's operations keep their order")
	}
	return carried(plan.Sequence, entryOf(plan, slot), entryOf(plan, other)), nil
}

// carried is the sequence with an entry moved past another. Entries of the same job
// on the way go along, or one of them would take its place.
func carried(sequence models.Sequence, from, to int) models.Sequence {
	job := sequence[from]
	sequence = slices.Clone(sequence)
	direction := cmp.Compare(to, from)
	for at := to - direction; at != from-direction; at -= direction {
		if sequence[at] == job {
			sequence.Shift(at, to)
		}
	}
	return sequence
}

// entryOf is the position in the plan's sequence that stands for a slot.
func entryOf(plan *gantt.Plan, slot int) int {
	operation := plan.OperationOf(slot)
	at := slices.Index(plan.Sequence, operation.Job)
	if plan.Traits.OwnOrders {
		for range operation.Index {
			at += 1 + slices.Index(plan.Sequence[at+1:], operation.Job)
		}
	}
	return at
}
