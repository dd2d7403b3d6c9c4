package tui

import (
	"context"
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine"
	"tabuloom/models"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/theme"
)

// The model is the dialog.Host of the screens that plug into it. The methods
// are explained there; those on the runs are in runs.go, and Reveal in focus.go.

func (m *model) Context() context.Context     { return m.ctx }
func (m *model) Theme() *theme.Theme          { return m.scene.Theme }
func (m *model) Size() (width, height int)    { return m.width, m.height }
func (m *model) Frame() *engine.Frame         { return m.scene.Frame }
func (m *model) Lane() int                    { return m.scene.Lane }
func (m *model) Snapshot() *engine.Snapshot   { return m.scene.Run() }
func (m *model) Reference() *models.Reference { return m.scene.Reference(m.scene.Run()) }
func (m *model) Notice(message string)        { m.notice = notice{text: message} }
func (m *model) Press(name string)            { m.act(keyNamed(name)) }

func (m *model) Warn(err error) {
	m.notice = notice{text: strings.ReplaceAll(err.Error(), "\n", "; "), warning: true}
}

func (m *model) SetLane(lane int) {
	if lanes := len(m.Frame().Lanes); lane < 0 || lane >= lanes {
		m.Notice(fmt.Sprintf("There is no lane %d. Press f to fork the run, or M to race it.", lane+1))
		return
	}
	if lane != m.scene.Lane {
		m.stopEditing()
		m.scene.Lane, m.scene.Input, m.scene.Before = lane, nil, nil
	}
}

func (m *model) Choose(parameter string) {
	if at := slices.IndexFunc(m.scene.Params(), func(p engine.ParamValue) bool { return p.Name == parameter }); at >= 0 {
		m.scene.Param = at
	}
}

func (m *model) Go(command tea.Cmd) {
	if command != nil {
		m.commands = append(m.commands, command)
	}
}

func (m *model) Show(d dialog.Dialog) {
	m.Close()
	m.dialog, m.drag = d, drag{}
}

func (m *model) Close() {
	closer, closes := m.dialog.(dialog.Closer)
	if m.dialog = nil; closes {
		closer.Close()
	}
}

func (m *model) Dock(guide dialog.Guide) {
	closer, closes := m.guide.(dialog.Closer)
	if m.guide = guide; closes {
		closer.Close()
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
