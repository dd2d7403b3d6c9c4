package tui

import (
	"tabuloom/engine"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/panel"
)

// rows works the list of the panel in focus, whichever panel that is.
type rows struct {
	board    *panel.Board
	runs     *runs
	timeline *timeline
	waiting  *waiting
	notice   *notice
	scene    func() *panel.Scene
}

// list is nil if the panel has none.
func (r *rows) list() panel.List { return r.board.ListOf(r.board.Focus()) }

// actions take the parameters' keys while there is a list.
func (r *rows) actions() []action {
	list := r.list()
	if list == nil {
		return nil
	}
	actions := []action{
		{keys.Choose, r.move},
		{keys.Enter, func(int) { r.waiting.then(func() { r.take(list) }) }},
	}
	if long, ok := list.(panel.Scroller); ok {
		actions = append(actions,
			action{keys.Page, func(sign int) { r.board.Row = long.Scroll(r.scene(), 0, sign) }},
			action{keys.Ends, func(sign int) { r.board.Row = long.Scroll(r.scene(), sign*list.Rows(r.scene()), 0) }})
	}
	return actions
}

func (r *rows) move(sign int) {
	if long, ok := r.list().(panel.Scroller); ok {
		r.board.Row = long.Scroll(r.scene(), sign, 0)
		return
	}
	last := r.list().Rows(r.scene()) - 1
	r.board.Row = max(min(min(r.board.Row, last)+sign, last), 0)
}

// take takes the run where the chosen row leads.
func (r *rows) take(list panel.List) {
	choice, whyNot := list.Choice(r.scene())
	switch {
	case whyNot != "":
		r.notice.say(whyNot)
	case choice.Sequence == nil:
		r.timeline.seek(choice.Step)
	default:
		r.runs.send((*engine.Live).Pause)
		r.runs.apply(engine.Change{Kind: engine.ScheduleChange, Sequence: choice.Sequence, Value: r.board.Focus()})
	}
	if choice.NewRows {
		r.board.Row = 0
	}
}
