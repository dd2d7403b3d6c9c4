package remote

import (
	"bytes"
	"context"
	"io"
	"sync/atomic"

	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/tui/internal/dialog"
)

// decode has Bubble Tea make keys and gestures of the bytes, until the context ends.
func decode(ctx context.Context, from io.Reader, to chan<- tea.Msg) {
	r := &relay{ctx: ctx, from: from, to: to}
	program := tea.NewProgram(r, tea.WithContext(ctx), tea.WithInput(r), tea.WithOutput(io.Discard),
		tea.WithoutRenderer(), tea.WithoutSignalHandler())
	_, _ = program.Run() // the server sees for itself when a connection ends
}

// relay is both that program's input and its model.
type relay struct {
	ctx  context.Context
	from io.Reader
	to   chan<- tea.Msg
	// pending is the bytes read since the last message, all of which Bubble Tea keeps.
	pending atomic.Int64
}

var pasteEnd = []byte("\x1b[201~")

// Read cuts a paste short once it is too long to be taken.
func (r *relay) Read(p []byte) (int, error) {
	const slack = 4096
	if r.pending.Load() <= dialog.MostPasted+slack {
		n, err := r.from.Read(p)
		r.pending.Add(int64(n))
		return n, err
	}
	for seen := []byte(nil); !bytes.Contains(seen, pasteEnd); {
		n, err := r.from.Read(p)
		if err != nil {
			return 0, err
		}
		seen = append(seen[max(len(seen)-len(pasteEnd), 0):], p[:n]...)
	}
	r.pending.Store(0)
	return copy(p, pasteEnd), nil
}

func (*relay) Init() tea.Cmd { return nil }
func (*relay) View() string  { return "" }

// Update passes fast typing on a key at a time, so that each can be made to wait.
func (r *relay) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	r.pending.Store(0)
	switch msg := msg.(type) {
	case tea.MouseMsg:
		r.pass(msg)
	case tea.KeyMsg:
		if msg.Type != tea.KeyRunes || msg.Paste || len(msg.Runes) < 2 {
			r.pass(msg)
			break
		}
		for _, typed := range msg.Runes {
			r.pass(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{typed}})
		}
	}
	return r, nil
}

func (r *relay) pass(msg tea.Msg) {
	select {
	case r.to <- msg:
	case <-r.ctx.Done():
	}
}
