package course

import (
	"cmp"
	"context"
	"time"

	"tabuloom/engine"
)

// Extent is how much of a run there is to be seen.
type Extent struct {
	Steps, Evaluations float64
	// Endless says that the run has no end of its own. The extent then holds all its new bests, with room to spare.
	Endless bool
	// TooLong says that it may not be seen whole even at full speed.
	TooLong bool
	// Known says that looking for longer would tell no more.
	Known bool

	firstSteps []int64 // the evaluations at each
}

// Scout makes a copy of the run at full speed, for at most the time allowed, to
// see how far it goes. The copy takes the same steps, since a Spec decides them.
func Scout(ctx context.Context, spec engine.Spec, allowed time.Duration) Extent {
	for _, change := range spec.Changes {
		if change.Kind == engine.ContinueChange { // it keeps the pace with which it came to its end
			return Extent{Steps: float64(change.Step), Evaluations: float64(change.Evaluations), Endless: true, Known: true}
		}
	}
	run, err := engine.NewRun(spec)
	if err != nil {
		return Extent{Known: true}
	}
	defer run.Close()
	ctx, stop := context.WithTimeout(ctx, allowed)
	defer stop()
	const sample = 3000 // steps
	var firstSteps []int64
	err = run.AdvanceContext(ctx, engine.AtStep(sample).Or(func(moment engine.Moment) bool {
		firstSteps = append(firstSteps, moment.Evaluations)
		return false
	}))
	if cmp.Or(err, run.AdvanceContext(ctx, engine.End())) != nil {
		return Extent{Known: true} // the run on the screen will meet the same fault, and report it
	}
	extent := extentOf(run.Snapshot(), allowed)
	extent.firstSteps = firstSteps
	return extent
}

// extentOf judges by how far a run has come in some time.
func extentOf(run *engine.Snapshot, took time.Duration) Extent {
	const leastEndless = 1000 // steps
	steps := max(float64(run.Steps), 1)
	upTo := func(end float64) Extent {
		return Extent{Steps: end, Evaluations: float64(run.Evaluations) * end / steps}
	}
	if run.Stopped != "" {
		extent := upTo(steps)
		extent.Known = true
		return extent
	}
	lastBest := steps
	if bests := run.Curve.Bests; len(bests) > 0 {
		lastBest = float64(bests[len(bests)-1].Steps)
	}
	limits := run.Spec.Limits
	endless := !run.Method.Finishes && limits.Steps == 0 && limits.Evaluations == 0 && limits.Time == 0 && limits.Stall == 0
	if endless && 2*lastBest <= steps {
		extent := upTo(max(2*lastBest, leastEndless))
		extent.Endless = true
		extent.Known = 100*lastBest <= steps
		return extent
	}
	extent := upTo(steps * seconds / took.Seconds())
	extent.Endless = endless
	extent.TooLong = true
	return extent
}
