package tui

import (
	"slices"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/picker"
)

// singly parts the keys of fast typing, which arrive as one message.
func singly(msg tea.KeyMsg) (all []tea.KeyMsg) {
	if msg.Type != tea.KeyRunes || msg.Paste || len(msg.Runes) < 2 {
		return []tea.KeyMsg{msg}
	}
	for _, r := range msg.Runes {
		all = append(all, keyNamed(string(r)))
	}
	return all
}

func (m *model) typed(msg tea.KeyMsg) {
	for i, one := range singly(msg) {
		if i > 0 {
			m.settle()
		}
		m.pressed(one)
	}
}

// pressed gives a key to whatever has the keyboard.
func (m *model) pressed(msg tea.KeyMsg) {
	typing := m.overlays.dialog != nil || m.parameters.input != nil
	// Quitting does not wait for the runs, unless other keys came first.
	stuck := (m.waiting.busy() || m.screen.tooSmall()) && len(m.waiting.keys) == 0
	if msg.Type == tea.KeyCtrlC || stuck && !typing && key.Matches(msg, keys.Quit) {
		m.commands.add(tea.Quit)
		return
	}
	if m.waiting.busy() {
		m.waiting.keys = append(m.waiting.keys, msg)
		return
	}
	m.notice.clear()
	switch {
	case key.Matches(msg, keys.Suspend):
		m.commands.add(tea.Suspend)
	case m.overlays.dialog != nil:
		m.commands.add(m.overlays.dialog.Update(host{m}, msg))
	case m.parameters.input != nil:
		m.parameters.typeValue(msg)
	case msg.Paste && m.homework.rules == nil:
		picker.Paste(host{m}, msg, nil)
	case m.overlays.guide == nil:
		m.act(msg)
	case !m.overlays.guide.Key(host{m}, msg):
		m.act(msg)
		m.waiting.holdKeys() // the next key is to meet the page as this one leaves it
	}
}

// act does what a key does on the workbench itself.
func (m *model) act(msg tea.KeyMsg) {
	if err := m.homework.checkDoor(msg, m.runs.current(), m.rows.list() != nil); err != nil {
		m.notice.warn(err)
		return
	}
	if key.Matches(msg, keys.Lane) {
		m.lanes.choose(int(msg.Runes[0] - '1'))
		return
	}
	for _, a := range slices.Concat(m.editor.actions(), m.rows.actions(), actions(m)) {
		if key.Matches(msg, a.binding) {
			a.do(keys.Sign(a.binding, msg.String()))
			return
		}
	}
}

// pointed gives a gesture to whatever has the mouse.
func (m *model) pointed(msg tea.MouseMsg) {
	switch {
	case m.overlays.dialog != nil:
		m.commands.add(m.overlays.dialog.Update(host{m}, msg))
	case msg.Action == tea.MouseActionMotion:
		m.mouse.move(msg.X, msg.Y)
	case msg.Action == tea.MouseActionRelease:
		m.mouse.release()
	case m.waiting.busy():
	case tea.MouseEvent(msg).IsWheel():
		m.mouse.wheel(msg)
	case msg.Button == tea.MouseButtonLeft:
		m.notice.clear()
		m.parameters.input = nil
		m.mouse.press(msg.X, msg.Y)
	}
}

// keyNamed makes the key with one of Bubble Tea's names, or "space".
func keyNamed(name string) tea.KeyMsg {
	if name == "space" || name == " " {
		return tea.KeyMsg{Type: tea.KeySpace, Runes: []rune{' '}}
	}
	for kind := tea.KeyF20; kind <= tea.KeyBackspace && len(name) > 1; kind++ {
		if kind != tea.KeyRunes && kind.String() == name {
			return tea.KeyMsg{Type: kind}
		}
	}
	return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(name)}
}
