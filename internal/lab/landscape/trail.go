package landscape

import (
	"context"
	"math"
	"slices"

	"tabuloom/engine"
	"tabuloom/models"
)

// Trail is schedules that a run has stood at, oldest first: all the recent ones,
// and ever fewer back to its start. Its methods never change it.
type Trail []Visit

// Visit is a schedule, and a step at which the run stood there.
type Visit struct {
	Step     int64
	Sequence models.Sequence
}

const mostVisits = 64

// To is the trail of a run that has now come to a snapshot, on or back.
func (t Trail) To(run *engine.Snapshot) Trail {
	for len(t) > 0 && t[len(t)-1].Step > run.Steps {
		t = t[:len(t)-1]
	}
	if !run.Begun || len(t) > 0 && slices.Equal(t[len(t)-1].Sequence, run.Current) {
		return t
	}
	t = append(slices.Clip(t), Visit{run.Steps, run.Current})
	if len(t) <= mostVisits {
		return t
	}
	drop, least := 1, math.Inf(1)
	for i := 1; i < len(t)-Recent; i++ {
		if gap := float64(t[i+1].Step-t[i-1].Step) / math.Sqrt(float64(run.Steps-t[i].Step+1)); gap < least {
			drop, least = i, gap
		}
	}
	return slices.Delete(t, drop, drop+1)
}

// Recent is how many of the last visits are never thinned out.
const Recent = 16

// Retrace replays a run for its trail, which so does not depend on how it was watched.
func Retrace(ctx context.Context, run *engine.Snapshot) (Trail, error) {
	spec := run.Spec
	spec.Reached = max(spec.Reached, run.Steps)
	replay, err := engine.NewRun(spec)
	if err != nil {
		return nil, err
	}
	defer replay.Close()
	var trail Trail
	for step := int64(1); step <= run.Steps; step += max(min((run.Steps-step)/24, step/4), 1) {
		if err := replay.AdvanceContext(ctx, engine.AtStep(step)); err != nil {
			return nil, err
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		trail = trail.To(replay.Snapshot())
	}
	if !slices.Equal(replay.Snapshot().Current, run.Current) {
		trail = nil // the run is a record of another revision of its method
	}
	return trail.To(run), nil
}
