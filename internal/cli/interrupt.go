package cli

import (
	"context"
	"errors"
	"os"
	"strings"
)

var errInterrupted = failed(errors.New("interrupted"))

// interruptibly gives up on reading when the context ends. A read from a terminal
// or a pipe cannot be called off, so it is left behind for the process's exit.
func interruptibly[T any](ctx context.Context, read func() (T, error)) (T, error) {
	type outcome struct {
		value T
		err   error
	}
	done := make(chan outcome, 1)
	go func() {
		value, err := read()
		done <- outcome{value, err}
	}()
	select {
	case o := <-done:
		return o.value, o.err
	case <-ctx.Done():
		var none T
		return none, errInterrupted
	}
}

// readNamed is interruptibly for the user's own input, which may be slow to come.
// What goes by a name is there at once, so that a run still gives a schedule.
func readNamed[T any](ctx context.Context, name string, read func() (T, error)) (T, error) {
	if _, err := os.Stat(name); err != nil && name != "-" && !strings.Contains(name, ":") {
		return read()
	}
	return interruptibly(ctx, read)
}
