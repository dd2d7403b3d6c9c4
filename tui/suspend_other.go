//go:build !unix

package tui

import (
	"context"

	tea "github.com/charmbracelet/bubbletea"
)

// suspender has nothing to do where there is no job control.
type suspender struct{ ctx context.Context }

func (*suspender) watch(*tea.Program) (stop func()) { return func() {} }

func (*suspender) filter(_ tea.Model, msg tea.Msg) tea.Msg { return msg }
