package tui

import (
	"fmt"
	"slices"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/gantt"
	"tabuloom/tui/internal/help"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/methodpicker"
	"tabuloom/tui/internal/panel"
)

// action is what a key does. Sign tells the two keys of a pair apart.
type action struct {
	binding key.Binding
	do      func(sign int)
}

func (m *model) act(msg tea.KeyMsg) {
	if key.Matches(msg, keys.Lane) {
		m.SetLane(int(msg.Runes[0] - '1'))
		return
	}
	for _, a := range slices.Concat(m.editActions(), m.listActions(), m.actions()) {
		if key.Matches(msg, a.binding) {
			a.do(keys.Sign(a.binding, msg.String()))
			return
		}
	}
}

func (m *model) actions() []action {
	s := &m.scene
	return []action{
		{keys.Pause, func(int) { m.Send((*engine.Live).Toggle) }},
		{keys.Step, m.step},
		{keys.Best, m.toBest},
		{keys.Speed, m.changeSpeed},
		{keys.Restart, m.restart},
		{keys.Scrub, m.scrub},
		{keys.Ends, func(sign int) { m.seek(int64(max(sign, 0)) * m.Snapshot().Timeline.Steps) }},
		{keys.ToChange, func(sign int) { m.jump(panel.ChangePoints(m.Snapshot()), sign, "change") }},
		{keys.ToNewStart, func(sign int) { m.jump(m.Snapshot().Timeline.Restarts, sign, "fresh start") }},

		{keys.Choose, m.chooseParam},
		{keys.Nudge, m.nudge},
		{keys.Enter, m.beginTyping},

		{keys.Method, func(int) { m.Show(methodpicker.New(m, false)) }},
		{keys.Race, func(int) { m.Show(methodpicker.New(m, true)) }},
		{keys.Instance, func(int) { openInstances(m) }},
		{keys.Lessons, func(int) { openLessons(m) }},
		{keys.Sweep, func(int) { openSweep(m) }},
		{keys.Save, func(int) { openSave(m) }},
		{keys.Fork, m.fork},
		{keys.Drop, m.drop},

		{keys.Focus, m.moveFocus},
		{keys.Zoom, func(int) { s.Zoomed = !s.Zoomed }},
		{keys.Code, func(int) { m.toggle(panel.Code, "This method has no pseudo-code.") }},
		{keys.Neighbours, m.toggleNeighbours},
		{keys.TradeOffs, func(int) {
			m.toggle(panel.TradeOffs, "Trade-offs need several criteria, as with --objective sumC+Tmax.")
		}},
		{keys.Theme, func(int) { s.Theme = s.Theme.Next() }},

		{keys.ShowBest, func(int) { s.ShowBest = !s.ShowBest }},
		{keys.Job, m.selectJob},
		{keys.Rows, func(int) { s.ByMachine = !s.ByMachine }},
		{keys.Scenario, m.nextScenario},
		{keys.Magnify, func(sign int) { *m.window() = m.window().Zoom(1.25+0.75*float64(sign), 0.5) }},
		{keys.Pan, func(sign int) { *m.window() = m.window().Pan(float64(sign) / 4) }},
		{keys.Whole, func(int) { s.Time, s.Steps = chart.Window{}, chart.Window{} }},
		{keys.Edit, m.toggleEditing},

		{keys.Help, func(int) { m.Show(&help.Dialog{}) }},
		{keys.Back, m.back},
		{keys.Quit, func(int) { m.Go(tea.Quit) }},
	}
}

var speeds = []float64{1, 2, 5, 10, 30, 100, 300, 1e3, 1e4, 1e5, 1e6, engine.Unlimited}

func (m *model) changeSpeed(sign int) {
	at, exact := slices.BinarySearch(speeds, m.speed)
	if exact || sign < 0 {
		at += sign
	}
	m.SetSpeed(speeds[min(max(at, 0), len(speeds)-1)])
}

// restart begins every lane again as it is now set, and runs unless the user had paused.
func (m *model) restart(sign int) {
	m.then(func() {
		var specs []engine.Spec
		stopped := true
		for _, run := range m.Frame().Lanes {
			spec := run.Again()
			if sign < 0 {
				spec.Seed++
			}
			specs, stopped = append(specs, spec), stopped && run.Stopped != ""
		}
		running := !m.Frame().Paused || stopped
		if m.scene.Stale != nil {
			m.Notice("This run's method has changed. Press m to start one on its instance.")
		} else if err := m.Open(specs...); err != nil {
			m.Warn(err)
		} else if running {
			m.Send((*engine.Live).Resume)
		}
	})
}

func (m *model) fork(int) {
	lanes := len(m.Frame().Lanes)
	m.Send(func(live *engine.Live) engine.Ticket { return live.Fork(m.Lane()) })
	m.then(func() {
		if len(m.Frame().Lanes) > lanes {
			m.SetLane(lanes)
			m.scene.Raise(panel.Standings)
			m.Notice(fmt.Sprintf("Forked. Change a parameter or the method (m) of lane %d, then press space.", lanes+1))
		}
	})
}

func (m *model) drop(int) {
	if !m.scene.Racing() {
		m.Notice("This is the only lane. Press q to quit.")
		return
	}
	m.stopEditing()
	m.Send(func(live *engine.Live) engine.Ticket { return live.Drop(m.Lane()) })
	m.surveyed = -1 // as the engine has it now
	m.then(nil)
}

func (m *model) nextScenario(int) {
	if !m.Snapshot().Problem.Instance().IsFuzzy() {
		m.Notice("Scenarios need fuzzy durations: open a fuzzy job shop, or use --fuzzify.")
		return
	}
	m.scene.Scenario = (m.scene.Scenario + 1) % gantt.Scenarios
}
