package cli

import (
	"context"
	"errors"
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
