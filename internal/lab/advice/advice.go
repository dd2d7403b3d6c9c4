// Package advice notices a run that is plainly wasted, and names the parameter to change.
// It goes by what a run shows of itself, and not by its method's name.
package advice

import (
	"fmt"
	"math"
	"slices"

	"tabuloom/engine"
	"tabuloom/models"
)

// Advice is one line for the user.
type Advice struct {
	Symptom string
	// Parameter is the one to change, and Raise says which way.
	Parameter string
	Raise     bool
	// Try is the parameter's default, if that lies this way. A setting that is out by
	// a factor of a thousand is not mended by a nudge.
	Try string
}

func (a Advice) String() string {
	way := "lower"
	if a.Raise {
		way = "raise"
	}
	if a.Try != "" {
		return fmt.Sprintf("%s: %s %s; try %s.", a.Symptom, way, a.Parameter, a.Try)
	}
	return fmt.Sprintf("%s: %s %s.", a.Symptom, way, a.Parameter)
}

// For judges what a run has done since the user last changed it. It returns nil if nothing is
// plainly wrong, or if the best has reached the reference, which may be nil.
func For(run *engine.Snapshot, reference *models.Reference) *Advice {
	if run.Winner != nil {
		run = run.Winner
	}
	if !run.Begun || run.AtBound || reference != nil && reference.Gap(run.Problem, run.BestValue) <= 0 {
		return nil
	}
	judged := sinceLastChange(run)
	for _, symptom := range []func(stretch) *Advice{cycling, mostlyTabu, frozen, stillHot, copies} {
		if found := symptom(judged); found != nil && found.Parameter != "" {
			found.Try = defaultTowards(run, found.Parameter, found.Raise)
			return found
		}
	}
	return nil
}

// defaultTowards is a parameter's default, or "" if to take it would not be to raise, or to lower, what was given.
func defaultTowards(run *engine.Snapshot, name string, raise bool) string {
	given := run.Given[slices.IndexFunc(run.Given, func(p engine.ParamValue) bool { return p.Name == name })]
	switch {
	case math.IsNaN(given.Value):
		return ""
	case given.Default == engine.Auto:
		return engine.Auto
	}
	in := run.Problem.Instance()
	standard, err := engine.Formula(given.Default, map[string]float64{"n": float64(len(in.Jobs)), "m": float64(len(in.Machines))})
	if err != nil || raise && standard <= given.Value || !raise && standard >= given.Value {
		return ""
	}
	return given.Default
}

// stretch is a run's steps after an earlier one.
type stretch struct {
	run   *engine.Snapshot
	after int64
}

func sinceLastChange(run *engine.Snapshot) stretch {
	s := stretch{run: run}
	for _, change := range run.Spec.Changes {
		if change.Step <= run.Steps && change.Label() != "" {
			s.after = change.Step
		}
	}
	return s
}

func (s stretch) steps() int64 { return s.run.Steps - s.after }

// last is that share of the steps, at their end.
func (s stretch) last(share float64) stretch {
	return stretch{s.run, s.run.Steps - int64(share*float64(s.steps()))}
}

// buckets are those of the curve that lie wholly within the stretch.
func (s stretch) buckets() []engine.Bucket {
	all := s.run.Curve.Buckets
	before := slices.IndexFunc(all, func(bucket engine.Bucket) bool { return bucket.Steps >= s.after })
	if s.after == 0 || before < 0 {
		return all
	}
	return all[before+1:]
}

func (s stretch) hasNewBest() bool {
	bests := s.run.Curve.Bests
	return len(bests) > 0 && bests[len(bests)-1].Steps > s.after
}

func (s stretch) hasRestart() bool {
	restarts := s.run.Curve.Restarts
	return len(restarts) > 0 && restarts[len(restarts)-1].Steps > s.after
}

// uphill counts the worse moves that were judged, and those that were taken.
func (s stretch) uphill() (worse, taken int64) {
	for _, bucket := range s.buckets() {
		worse += bucket.Worse
		taken += bucket.WorseTaken
	}
	return worse, taken
}

// inUse is the first of these parameters that the method has, and that has an effect. It may be none.
func (s stretch) inUse(names ...string) string {
	for _, name := range names {
		if slices.ContainsFunc(s.run.Params, func(p engine.ParamValue) bool { return p.Name == name && !p.Unused }) {
			return name
		}
	}
	return ""
}
