package remote

import (
	"context"
	"net"
	"testing"
	"testing/synctest"
	"time"
)

func TestAConnectionThatTakesNothingIsNotWaitedFor(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		near, far := net.Pipe()
		defer far.Close()
		ctx, fail := context.WithCancelCause(t.Context())
		began := time.Now()
		link := Open(ctx, near, fail)
		fail(nil)
		link.Wait()
		if time.Since(began) != partingTime {
			t.Errorf("it was waited for %v", time.Since(began))
		}
	})
}

func TestABudgetHoldsBytesAndSlowsFramesInACrowd(t *testing.T) {
	const span = time.Minute
	spend := func(due func(*Budget) time.Time, cost time.Duration, size, crowd int) (frames int) {
		var b Budget
		began := time.Now()
		for now := began; now.Sub(began) < span; now = later(now, due(&b)) {
			b.Drew(now, cost, size, crowd)
			frames++
		}
		return frames
	}
	if frames := spend((*Budget).AnswerDue, time.Millisecond, 10_000, 1); frames*10_000 > 60*60_000 {
		t.Errorf("a held key draws %d frames of 10 kB a minute", frames)
	}
	alone, crowded := spend((*Budget).FrameDue, time.Millisecond, 1000, 1), spend((*Budget).FrameDue, time.Millisecond, 1000, 200)
	if alone != 600 || crowded > 135 || crowded < 115 {
		t.Errorf("%d frames a minute alone, and %d among 200", alone, crowded)
	}
}
