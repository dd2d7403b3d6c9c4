package turn

import (
	"context"
	"testing"
	"testing/synctest"
	"time"
)

// hog works until its context ends, and adds up for how long.
func hog(ctx context.Context, worked *time.Duration) {
	worker := Begin(ctx)
	defer worker.End()
	for worker.Yield(); ctx.Err() == nil; worker.Yield() {
		time.Sleep(Length)
		*worked += Length
	}
}

func TestMembersGetEqualPartsAndALightOneGoesFirst(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		pool := NewPool(1)
		ctx, stop := context.WithCancel(t.Context())
		worked := make([]time.Duration, 22)
		greedy := pool.Join(ctx)
		for i := range worked {
			if i < 3 {
				go hog(greedy, &worked[i])
			} else {
				go hog(pool.Join(ctx), &worked[i])
			}
		}
		light := Foreground(pool.Join(ctx))
		for range 40 {
			time.Sleep(100 * time.Millisecond)
			asked := time.Now()
			end, _ := light.Take(nil)
			if waited := time.Since(asked); waited > Length {
				t.Errorf("a light party waited %v", waited)
			}
			end()
		}
		stop()
		time.Sleep(2 * Length)
		synctest.Wait()
		for _, part := range append(worked[3:], worked[0]+worked[1]+worked[2]) {
			if part < 190*time.Millisecond || part > 220*time.Millisecond {
				t.Fatalf("20 members shared 4 s as %v; the first three are one", worked)
			}
		}
	})
}

func TestATurnThatNeverEndsHoldsNobodyUp(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		pool := NewPool(1)
		Foreground(pool.Join(t.Context())).Take(nil)
		other := Foreground(pool.Join(t.Context()))
		calledOff := make(chan struct{})
		close(calledOff)
		if _, taken := other.Take(calledOff); taken {
			t.Error("two turns at once on one core")
		}
		began := time.Now()
		end, _ := other.Take(nil)
		end()
		if time.Since(began) != overdue {
			t.Errorf("waited %v", time.Since(began))
		}
	})
}
