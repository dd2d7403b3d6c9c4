// Package ledger keeps an experiment's runs in memory, as a results file does on
// disk: none is done twice, and all can be written out.
package ledger

import (
	"context"
	"io"
	"slices"
	"time"

	"tabuloom/engine/experiment"
	"tabuloom/internal/reuse/turn"
)

// Ledger only grows, so a copy may be read while the original goes on.
type Ledger struct {
	plans []experiment.Plan
	Runs  []experiment.Result
}

// Run does those of the plan's runs that it lacks. They are kept even if it is cut short.
func (l *Ledger) Run(ctx context.Context, plan experiment.Plan, watch func(experiment.Progress)) (*experiment.Results, error) {
	l.plans = append(slices.Clip(l.plans), plan)
	l.Runs = slices.Clip(l.Runs)
	return plan.Run(ctx, experiment.Options{Known: l.Runs, Watch: func(progress experiment.Progress) {
		if progress.Last != nil {
			l.Runs = append(l.Runs, *progress.Last)
		}
		watch(progress)
	}})
}

// Write makes a results file.
func (l Ledger) Write(w io.Writer) error { return experiment.Write(w, l.plans, l.Runs) }

// TimeFor is how long so many more runs like these would take.
func (l Ledger) TimeFor(ctx context.Context, runs int) time.Duration {
	var seconds float64
	for _, run := range l.Runs {
		seconds += run.Seconds
	}
	return time.Duration(seconds / float64(max(len(l.Runs), 1)*turn.Cores(ctx)) * float64(runs) * float64(time.Second))
}
