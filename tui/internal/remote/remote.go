// Package remote works a terminal at the far end of a connection. Bubble Tea's own
// renderer would not do for a class: it writes whole lines, draws after every
// message, and waits for a connection that has stalled.
package remote

import (
	"context"
	"io"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
)

const (
	enter = ansi.SetModeAltScreenSaveCursor + ansi.HideCursor + ansi.ResetModeAutoWrap +
		ansi.SetModeBracketedPaste + ansi.SetModeMouseButtonEvent + ansi.SetModeMouseExtSgr
	leave = ansi.ResetModeMouseExtSgr + ansi.ResetModeMouseButtonEvent + ansi.ResetModeBracketedPaste +
		ansi.SetModeAutoWrap + ansi.ResetStyle + ansi.ShowCursor + ansi.ResetModeAltScreenSaveCursor
)

// partingTime is what the last write gets.
const partingTime = time.Second

// Link is a terminal that has been taken over.
type Link struct {
	// Input has its keys and gestures.
	Input <-chan tea.Msg
	// Ready has a value when the terminal has taken all that it was sent. One Write may follow each.
	Ready <-chan struct{}

	output chan string
	closed chan struct{}
}

// Open takes the terminal over until the context ends. It calls fail if the connection does.
func Open(ctx context.Context, terminal io.ReadWriter, fail func(error)) *Link {
	input, ready := make(chan tea.Msg), make(chan struct{}, 1)
	l := &Link{Input: input, Ready: ready, output: make(chan string, 1), closed: make(chan struct{})}
	go decode(ctx, terminal, input)
	write := func(text string) {
		if _, err := io.WriteString(terminal, text); err != nil {
			fail(err)
		}
	}
	go func() {
		defer close(l.closed)
		defer write(leave)
		for text := enter; ctx.Err() == nil; {
			write(text)
			ready <- struct{}{}
			select {
			case text = <-l.output:
			case <-ctx.Done():
			}
		}
	}()
	return l
}

// Write does not wait.
func (l *Link) Write(text string) { l.output <- text }

// Wait gives the terminal a moment to be put back as it was, once the context has ended.
func (l *Link) Wait() {
	select {
	case <-l.closed:
	case <-time.After(partingTime):
	}
}
