package turn

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"
	"time"
)

// member is two parties, so that a sweep does not hold up the run on its own screen.
type member struct{ foreground, background Party }

type memberKey struct{}

// Join returns the context of a new member of the pool.
func (pool *Pool) Join(ctx context.Context) context.Context {
	return context.WithValue(ctx, memberKey{}, &member{Party{pool: pool}, Party{pool: pool}})
}

func memberOf(ctx context.Context) *member {
	m, _ := ctx.Value(memberKey{}).(*member)
	return m
}

// Shared reports whether the context is that of a pool's member.
func Shared(ctx context.Context) bool { return memberOf(ctx) != nil }

// Cores is how many goroutines it pays to keep busy.
func Cores(ctx context.Context) int {
	if Shared(ctx) {
		return 1
	}
	return runtime.GOMAXPROCS(0)
}

// Foreground is the party of the runs on the screen, or nil if they need not take turns.
func Foreground(ctx context.Context) *Party {
	if m := memberOf(ctx); m != nil {
		return &m.foreground
	}
	return nil
}

// Queue lets one member at a time do work that takes much memory, and cannot be cut into turns.
func Queue(ctx context.Context) (leave func(), err error) {
	m := memberOf(ctx)
	if m == nil {
		return func() {}, nil
	}
	select {
	case m.background.pool.queue <- struct{}{}:
		return func() { <-m.background.pool.queue }, nil
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// Worker is a goroutine that works in the background. The nil Worker never waits.
type Worker struct {
	party   *Party
	callOff <-chan struct{}
	end     func() // of the turn that it has, if any
	until   time.Time
}

// Begin returns a worker, which is to Yield before it works and often after that, and must End.
func Begin(ctx context.Context) *Worker {
	if m := memberOf(ctx); m != nil {
		return &Worker{party: &m.background, callOff: ctx.Done()}
	}
	return nil
}

// Yield waits for the next turn if this one is over, or until the context ends.
func (w *Worker) Yield() {
	if w != nil && !time.Now().Before(w.until) {
		w.End()
		w.end, _ = w.party.Take(w.callOff)
		w.until = time.Now().Add(Length)
	}
}

// AtMost cuts a stretch of work down to a turn.
func (w *Worker) AtMost(stretch time.Duration) time.Duration {
	if w != nil {
		return min(stretch, Length)
	}
	return stretch
}

// End gives up the turn.
func (w *Worker) End() {
	if w != nil && w.end != nil {
		w.end()
		w.end = nil
	}
}

// MostBytes is about the memory that one of a member's runs may hold. Past that it fails with ErrTooLarge.
const MostBytes = 32 << 20

var ErrTooLarge = errors.New("this run needs more memory than a class allows: lower its population, width or memory")

// Survive, when deferred, makes a panic an error. A goroutine needs it, or one
// member's fault ends the process for all.
func Survive(failure *error) {
	if cause := recover(); cause != nil {
		*failure = fmt.Errorf("tabuloom failed: %v\n%s", cause, debug.Stack())
	}
}

// Discreet is an error as the context's member may see it: without a stack trace, which has the server's paths.
func Discreet(ctx context.Context, err error) error {
	if err != nil && Shared(ctx) {
		if words, _, traced := strings.Cut(err.Error(), "\ngoroutine "); traced {
			return errors.New(words)
		}
	}
	return err
}
