package tui

import (
	"errors"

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
	homework  *homework

	edit *panel.Edit // nil unless the user is editing
	step int64       // the step of the run at which they are
	// since is the last command from before they began.
	since engine.Ticket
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
		{keys.Assign, e.assign},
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
	if err := e.homework.checkChange(run, engine.Change{Kind: engine.ScheduleChange}); err != nil {
		e.notice.warn(err)
		return
	}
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
	e.since = e.runs.sent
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

// stopIfRunMoved also stops once an edit has been refused, so that the run's own schedule is shown again.
func (e *editor) stopIfRunMoved() {
	if e.runs.settled() && (!e.runs.frame.Paused || e.runs.current().Steps != e.step || e.runs.refused > e.since) {
		e.stop()
	}
}

// shift moves the selected operation a place later or earlier on its machine.
func (e *editor) shift(sign int) {
	plan := e.plan()
	slot := plan.Find(*e.charts.Selected)
	_, position := plan.Place(slot)
	e.attempt(moved(plan, slot, position+sign))
}

// assign moves it to the next or the previous machine that it may take.
func (e *editor) assign(sign int) {
	plan := e.plan()
	e.attempt(onNextMachine(plan, plan.Find(*e.charts.Selected), sign))
}

func (e *editor) attempt(sequence models.Sequence, err error) {
	if err != nil {
		e.refuse(err)
	} else {
		e.commit(sequence)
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
