package assignment

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"tabuloom/engine"
	"tabuloom/internal/text"
	"tabuloom/models"
)

// Leap makes a run again as far as its last edit, and tells of the first that moves more than one job. The screen
// makes none such, but a file could pass any schedule off as one of its few edits. Without a limit on those, it is nil.
func (r *Rules) Leap(ctx context.Context, saved *engine.Snapshot) (leap, err error) {
	spec := Past(saved)
	changes := spec.Changes
	for len(changes) > 0 && changes[len(changes)-1].Kind != engine.ScheduleChange {
		changes = changes[:len(changes)-1]
	}
	if r == nil || r.Edits <= 0 || len(changes) == 0 {
		return nil, nil
	}
	spec.Changes = nil
	if spec.Limits.Time > 0 {
		spec.Limits.Time = math.MaxInt64 // what the clock did is among the changes
	}
	run, err := engine.NewRun(spec)
	if err != nil {
		return nil, err
	}
	defer run.Close()
	for _, change := range changes {
		if err := cmp.Or(run.AdvanceContext(ctx, engine.AtStep(change.Step)), ctx.Err()); err != nil {
			return nil, err
		}
		// One that names its view is refused for that.
		if change.Kind == engine.ScheduleChange && change.Value == "" && !withinReach(run.Snapshot(), change.Sequence) {
			return fmt.Errorf("an edit moves one job, but that at step %s moves several", text.Count(change.Step)), nil
		}
		if err := run.Apply(change); err != nil {
			return nil, err
		}
	}
	return nil, nil
}

// withinReach reports whether one move leads to a sequence, from a schedule that the screen can show.
func withinReach(run *engine.Snapshot, edited models.Sequence) bool {
	shown := []models.Sequence{run.Current, run.Best}
	if !run.Begun {
		shown = append(shown, run.Problem.Order())
	}
	// A problem that chooses machines itself may shift many jobs for one move in the sequence.
	return slices.ContainsFunc(shown, func(before models.Sequence) bool {
		return oneJobApart(placesIn(before), placesIn(edited)) ||
			oneJobApart(placesOnMachines(run.Problem, before), placesOnMachines(run.Problem, edited))
	})
}

// place is a job's, in a list of them.
type place struct{ job, where int }

func placesIn(sequence models.Sequence) (places []place) {
	for _, entry := range sequence {
		places = append(places, place{models.JobOf(entry), int(entry)})
	}
	return places
}

func placesOnMachines(problem models.Problem, sequence models.Sequence) (places []place) {
	for _, slot := range problem.Schedule(sequence) {
		places = append(places, place{slot.Job, slot.Machine})
	}
	slices.SortStableFunc(places, func(a, b place) int { return a.where - b.where })
	return places
}

// oneJobApart reports whether two lists of one length are the same without some job. That is in the first place that differs.
func oneJobApart(a, b []place) bool {
	sameWithout := func(job int) bool {
		isIts := func(p place) bool { return p.job == job }
		return slices.Equal(slices.DeleteFunc(slices.Clone(a), isIts), slices.DeleteFunc(slices.Clone(b), isIts))
	}
	for i := range a {
		if a[i] != b[i] {
			return sameWithout(a[i].job) || sameWithout(b[i].job)
		}
	}
	return true
}
