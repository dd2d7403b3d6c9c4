package engine

import (
	"context"
	"math"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"tabuloom/internal/reuse/turn"
)

// Solve runs to the end and returns the last snapshot. Without limits it uses
// the method's own. If the context ends first, so does the run, as StopInterrupted.
func Solve(ctx context.Context, spec Spec) (*Snapshot, error) { return SolveWith(ctx, spec, 1) }

// SolveWith is Solve on several cores. Each worker is a run of its own, with its
// own random numbers and an equal share of the steps or evaluations allowed. The
// snapshot is the best worker's, with the steps, evaluations and counters of all;
// its Spec leads to that worker's run alone.
func SolveWith(ctx context.Context, spec Spec, workers int) (*Snapshot, error) {
	began := time.Now()
	method, err := spec.Method.For(spec.Problem)
	if err != nil {
		return nil, err
	}
	if spec.Limits == (Limits{}) {
		spec.Limits = method.OwnLimits(spec.Problem.Instance())
	}
	specs := spec.Split(workers)
	ends := make([]*Snapshot, len(specs))
	failures := make([]error, len(specs))
	var team team
	team.enough.Store(math.MaxInt64)
	var wait sync.WaitGroup
	for i := range specs {
		wait.Go(func() {
			defer turn.Survive(&failures[i])
			ends[i], failures[i] = team.work(ctx, specs[i], began)
		})
	}
	wait.Wait()
	for _, failure := range failures {
		if failure != nil {
			return nil, failure
		}
	}
	return merge(ends, time.Since(began)), nil
}

// Split shares a run among workers, never more than it has steps or evaluations.
func (spec Spec) Split(workers int) []Spec {
	count := max(min(int64(workers), orNever(spec.Limits.Steps), orNever(spec.Limits.Evaluations)), 1)
	specs := make([]Spec, count)
	for i := range count {
		specs[i] = spec
		specs[i].Worker += int(i)
		specs[i].Limits.Steps = (spec.Limits.Steps + count - 1 - i) / count
		specs[i].Limits.Evaluations = (spec.Limits.Evaluations + count - 1 - i) / count
	}
	return specs
}

// team lets workers stop each other without the clock choosing the winner.
type team struct {
	// enough is the fewest evaluations in which a worker reached the target or
	// the optimum. The others go on until they have had as many.
	enough atomic.Int64
}

func (t *team) work(ctx context.Context, spec Spec, began time.Time) (*Snapshot, error) {
	r, err := newRun(spec, new(atomic.Bool), false)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	r.clock.spent = time.Since(began)
	err = r.drive(ctx, func(Goal) bool {
		if enough := t.enough.Load(); enough < math.MaxInt64 {
			return r.advance(AtEvaluations(enough + 1))
		}
		return r.advance(End())
	}, End())
	end := r.Snapshot()
	for enough := t.enough.Load(); end.succeeded() && end.Evaluations < enough; enough = t.enough.Load() {
		t.enough.CompareAndSwap(enough, end.Evaluations)
	}
	if end.Stopped == "" {
		end.Stopped = StopInterrupted
	}
	return end, err
}

func (s *Snapshot) succeeded() bool { return s.Stopped == StopTarget || s.Stopped == StopOptimal }

func merge(ends []*Snapshot, elapsed time.Duration) *Snapshot {
	own := slices.MinFunc(ends, func(a, b *Snapshot) int {
		switch {
		case a.succeeded() && b.succeeded():
			return int(a.Evaluations - b.Evaluations)
		case a.succeeded():
			return -1
		case b.succeeded():
			return 1
		}
		return int(a.BestValue - b.BestValue)
	})
	winner := *own
	if len(ends) > 1 {
		winner.Winner = own
	}
	winner.Steps = 0
	winner.Evaluations = 0
	winner.Elapsed = elapsed
	winner.Counters = map[string]int64{}
	for _, end := range ends {
		winner.Steps += end.Steps
		winner.Evaluations += end.Evaluations
		for name, count := range end.Counters {
			winner.Counters[name] += count
		}
	}
	return &winner
}
