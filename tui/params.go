package tui

import (
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine"
	"tabuloom/tui/internal/panel"
	"tabuloom/tui/internal/theme"
)

// param is the chosen parameter, which is brought into view. It reports false
// if the method has none.
func (m *model) param() (engine.ParamValue, bool) {
	params := m.scene.Params()
	if len(params) == 0 {
		m.Notice(m.Snapshot().Method.Name + " has no parameters.")
		return engine.ParamValue{}, false
	}
	m.scene.Raise(panel.Parameters)
	return params[min(m.scene.Param, len(params)-1)], true
}

func (m *model) chooseParam(sign int) {
	if _, ok := m.param(); ok {
		count := len(m.scene.Params())
		m.scene.Param = (m.scene.Param + sign + count) % count
	}
}

func (m *model) nudge(sign int) {
	if param, ok := m.param(); ok {
		m.Send(func(live *engine.Live) engine.Ticket { return live.Nudge(m.Lane(), param.Name, sign) })
	}
}

func (m *model) set(name, value string) {
	m.apply(engine.Change{Kind: engine.ParameterChange, Name: name, Value: value})
}

func (m *model) beginTyping(int) {
	if param, ok := m.param(); ok {
		input := theme.NewInput()
		input.Placeholder, input.CharLimit = param.String(), 80
		m.scene.Input, m.scene.Zoomed = &input, m.scene.Zoomed && m.scene.Focus == panel.Parameters
	}
}

func (m *model) typeValue(msg tea.KeyMsg) {
	input := m.scene.Input
	switch msg.Type {
	case tea.KeyEsc:
		m.scene.Input = nil
	case tea.KeyEnter:
		m.scene.Input = nil
		if param, ok := m.param(); ok && strings.TrimSpace(input.Value()) != "" {
			m.set(param.Name, strings.TrimSpace(input.Value()))
		}
	default:
		*input, _ = input.Update(msg)
	}
}
