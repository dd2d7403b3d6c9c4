package tui

import (
	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine"
	"tabuloom/tui/internal/gantt"
	"tabuloom/tui/internal/guide"
	"tabuloom/tui/internal/help"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/methodpicker"
	"tabuloom/tui/internal/panel"
	"tabuloom/tui/internal/picker"
	"tabuloom/tui/internal/saver"
)

// action is what a key does. Sign tells the two keys of a pair apart.
type action struct {
	binding key.Binding
	do      func(sign int)
}

// actions ties the keys to the parts of the workbench.
func actions(m *model) []action {
	h := host{m}
	charts := &m.charts
	return []action{
		{keys.Pause, func(int) { m.runs.send((*engine.Live).Toggle) }},
		{keys.Step, func(sign int) {
			if m.timeline.step(sign) {
				m.board.Row = 0
			}
		}},
		{keys.Best, m.timeline.toBest},
		{keys.Speed, m.pace.change},
		{keys.AutoSpeed, func(int) { m.pace.fix(0) }},
		{keys.Restart, func(sign int) { m.lanes.restart(sign < 0) }},
		{keys.From, func(int) { picker.AskOrder(h) }},
		{keys.Scrub, m.timeline.scrub},
		{keys.Ends, func(sign int) { m.timeline.seek(int64(max(sign, 0)) * m.timeline.end()) }},
		{keys.ToChange, func(sign int) { m.timeline.jump(panel.ChangePoints(m.runs.current()), sign, "change") }},
		{keys.ToNewStart, func(sign int) { m.timeline.jump(m.runs.current().Timeline.Restarts, sign, "fresh start") }},

		{keys.Choose, m.parameters.move},
		{keys.Nudge, m.parameters.nudge},
		{keys.Enter, func(int) { m.parameters.beginTyping() }},

		{keys.Method, func(int) { h.Show(methodpicker.New(h, false)) }},
		{keys.Race, func(int) { h.Show(methodpicker.New(h, true)) }},
		{keys.Instance, func(int) { picker.Show(h) }},
		{keys.Lessons, func(int) { guide.ShowList(h) }},
		{keys.Task, func(int) { m.showTask() }},
		{keys.OwnRun, func(int) { m.takeBack() }},
		{keys.Sweep, func(int) { m.shelf.Show(h, m.pace.scout.end(h.Lane())) }},
		{keys.Tune, func(int) { m.shelf.ShowRaceForm(h, m.pace.scout.end(h.Lane())) }},
		{keys.Save, func(int) { saver.Show(h) }},
		{keys.Fork, func(int) { m.lanes.fork() }},
		{keys.Drop, func(int) { m.lanes.drop() }},

		{keys.Focus, m.focus.move},
		{keys.Zoom, func(int) { m.board.Zoomed = !m.board.Zoomed }},
		{keys.Code, func(int) { m.focus.toggle(panel.Code, "This method has no pseudo-code.") }},
		{keys.Neighbours, func(int) { toggleNeighbours(&m.focus, &m.runs, &m.waiting) }},
		{keys.TradeOffs, func(int) {
			m.focus.toggle(panel.TradeOffs, "Trade-offs need several criteria, as with --objective sumC+Tmax.")
		}},
		{keys.Landscape, func(int) { m.focus.toggle(panel.Landscape, "") }},
		{keys.Table, func(int) { m.focus.toggle(panel.Table, "A run that is only a record has no steps to list.") }},
		{keys.Rules, func(int) { m.focus.toggle(panel.Rules, "A run that is only a record cannot go on from a rule.") }},
		{keys.Theme, func(int) { m.screen.theme = m.screen.theme.Next() }},

		{keys.ShowBest, func(int) { charts.ShowBest = !charts.ShowBest }},
		{keys.Job, m.selection.nextJob},
		{keys.Rows, func(int) { charts.ByMachine = !charts.ByMachine }},
		{keys.Scenario, func(int) {
			if m.runs.current().Problem.Instance().IsFuzzy() {
				charts.Scenario = (charts.Scenario + 1) % gantt.Scenarios
			} else {
				m.notice.say("Scenarios need fuzzy durations: open a fuzzy job shop, or use --fuzzify.")
			}
		}},
		{keys.Magnify, func(sign int) { *m.focus.window() = m.focus.window().Zoom(1.25+0.75*float64(sign), 0.5) }},
		{keys.Pan, func(sign int) { *m.focus.window() = m.focus.window().Pan(float64(sign) / 4) }},
		{keys.Log, func(sign int) { m.notice.say(panel.ToggleScale(m.scene(), charts, sign > 0)) }},
		{keys.Whole, func(int) { charts.ResetAxes() }},
		{keys.Edit, func(int) { m.editor.toggle() }},

		{keys.Explain, func(int) { h.Show(help.Explain(m.board, m.scene)) }},
		{keys.Help, func(int) { h.Show(&help.Dialog{}) }},
		{keys.Back, func(int) { m.focus.back() }},
		{keys.Quit, func(int) { m.commands.add(tea.Quit) }},
	}
}

// toggleNeighbours also pauses, since only a paused run has its neighbours looked at.
func toggleNeighbours(f *focus, r *runs, w *waiting) {
	if f.toggle(panel.Neighbours, "A run that is only a record has no neighbours to look at.") {
		r.send((*engine.Live).Pause)
		r.survey(f.inView(panel.Neighbours))
		w.holdKeys()
	}
}
