package marking

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"runtime/metrics"
	"strings"
	"time"

	"tabuloom/internal/reuse/turn"
)

const mostMemory = 1 << 30

var errMemory = errors.New("it takes more than 1 GB of memory to check: try it alone, with tabuloom replay")

// bounded does some work on a file that nobody vouches for. It gives up when the time or the
// memory runs out, and turns a panic into an error of one line.
func bounded[Result any](ctx context.Context, options Options, work func(context.Context) (Result, error)) (Result, error) {
	patience := cmp.Or(options.Patience, DefaultPatience)
	slow := fmt.Errorf("it is not checked after %v, and may be endless: if it is only long, give a higher --patience", patience)
	ctx, stop := context.WithTimeoutCause(ctx, patience, slow)
	defer stop()
	var result, none Result
	var failure error
	done := make(chan struct{})
	go func() {
		defer close(done)
		defer turn.Survive(&failure)
		result, failure = work(ctx)
	}()
	if err := watch(ctx, done, cmp.Or(options.memory, mostMemory)); err != nil {
		// Work that does not end when it is told is left behind.
		const grace = time.Second
		stop()
		select {
		case <-done:
		case <-time.After(grace):
		}
		return none, err
	}
	if failure != nil {
		cause, _, _ := strings.Cut(cmp.Or(context.Cause(ctx), failure).Error(), "\n")
		return none, errors.New(shortened(cause))
	}
	return result, nil
}

// watch returns nil once the work is done, or else why it is not to go on.
func watch(ctx context.Context, done <-chan struct{}, memory uint64) error {
	look := time.NewTicker(25 * time.Millisecond)
	defer look.Stop()
	for {
		select {
		case <-done:
			return nil
		case <-ctx.Done():
			return context.Cause(ctx)
		case <-look.C:
			if heapBytes() <= memory {
				continue
			}
			runtime.GC()
			if heapBytes() > memory {
				return errMemory
			}
		}
	}
}

func heapBytes() uint64 {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

// shortened keeps words that a file has a say in from filling the table.
func shortened(words string) string {
	const longest = 300
	if runes := []rune(words); len(runes) > longest {
		return string(runes[:longest]) + "…"
	}
	return words
}
