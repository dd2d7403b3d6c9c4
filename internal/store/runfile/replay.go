package runfile

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"tabuloom/engine"
)

var errInterrupted = errors.New("the replay was interrupted, so nothing is verified")

// Replay makes the run again up to the step where it was saved, and reports the
// first thing in which it differs from the file.
func (file *File) Replay(ctx context.Context) (*engine.Snapshot, error) {
	if file.Stale != nil {
		return nil, file.Stale
	}
	saved := file.Snapshot
	began := time.Now()
	run, err := engine.NewRun(saved.Spec)
	if err != nil {
		return nil, err
	}
	defer run.Close()
	if err := run.AdvanceContext(ctx, engine.AtStep(saved.Steps)); err != nil {
		return nil, err
	}
	again := run.Snapshot()
	if ctx.Err() != nil && again.Steps < saved.Steps {
		return nil, errInterrupted
	}
	if what := cmp.Or(difference(saved, again), otherRecord(saved, again)); what != "" {
		return nil, fmt.Errorf("the replay does not match the file: %s. The file was edited, or is not from this tabuloom", what)
	}
	again.Elapsed = time.Since(began)
	if again.Stopped == "" {
		again.Stopped = engine.StopInterrupted
	}
	if file.Reference != nil {
		found, err := confirmReference(ctx, *file.Reference, again)
		if err != nil {
			return nil, err
		}
		file.Reference = &found
	}
	return again, nil
}

func difference(saved, again *engine.Snapshot) string {
	switch {
	case again.Steps != saved.Steps:
		return fmt.Sprintf("it stops at step %d, not %d", again.Steps, saved.Steps)
	case again.Problem.Objective().String() != saved.Problem.Objective().String():
		return fmt.Sprintf("it ends under the objective %s, not %s", again.Problem.Objective(), saved.Problem.Objective())
	case again.BestValue != saved.BestValue:
		return fmt.Sprintf("its best value is %s, not %s", again.Decimal(again.BestValue), saved.Decimal(saved.BestValue))
	case again.Evaluations != saved.Evaluations:
		return fmt.Sprintf("it makes %d evaluations, not %d", again.Evaluations, saved.Evaluations)
	case !slices.Equal(again.Best, saved.Best) || !slices.Equal(again.Current, saved.Current):
		return "it ends with other schedules"
	case !slices.Equal(again.Curve.Bests, saved.Curve.Bests) || !slices.EqualFunc(again.Curve.Buckets, saved.Curve.Buckets, sameValues):
		return "it has another curve"
	}
	return ""
}

// otherRecord compares what the file tells of a run that took the same steps.
func otherRecord(saved, again *engine.Snapshot) string {
	stopped := func(run *engine.Snapshot) engine.StopReason { return cmp.Or(run.Stopped, engine.StopInterrupted) }
	switch {
	case stopped(again) != stopped(saved):
		return fmt.Sprintf("it stops as %s, not as %s", stopped(again), stopped(saved))
	case again.Method.Name != saved.Method.Name || !maps.Equal(again.Settings, saved.Settings):
		return "it ends with another method or other settings"
	case !slices.Equal(again.Curve.Restarts, saved.Curve.Restarts):
		return "it has other restarts"
	}
	// A method may gain counters, so only those of the file are compared.
	for _, name := range slices.Sorted(maps.Keys(saved.Counters)) {
		if again.Counters[name] != saved.Counters[name] {
			return fmt.Sprintf("it counts %d %s, not %d", again.Counters[name], name, saved.Counters[name])
		}
	}
	for i, told := range saved.Spec.Changes {
		if made := again.Spec.Changes[i]; made.Was != told.Was || made.Evaluations != told.Evaluations {
			return fmt.Sprintf("its change at step %d replaces %q after %d evaluations, not %q after %d",
				made.Step, made.Was, made.Evaluations, told.Was, told.Evaluations)
		}
	}
	return ""
}

// sameValues leaves the gauge out: its last digit may differ between processors.
func sameValues(a, b engine.Bucket) bool {
	a.Gauge = b.Gauge
	return a == b
}
