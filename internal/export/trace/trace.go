// Package trace reads a run's history as a chart must show it: which values may
// share an axis, which axes suit them, and what changes and lanes are called. The
// screen and the exports both draw from it, so that they agree.
package trace

import (
	"math"
	"slices"
	"sort"

	"tabuloom/engine"
	"tabuloom/models"
)

// Trace is the part of a run that has the objective now in force. A run records
// each value as it was judged at the time, so those from before a factor changed
// cannot be compared with later ones.
type Trace struct {
	Run *engine.Snapshot
	// Since is the change that set the objective, or nil if the run began with it.
	Since *engine.Change
	// Bests begins, after such a change, with the best so far as it was judged anew.
	Bests []engine.Point
	// Known is Bests and, in a run that has gone back, those that lie ahead as far as step Until.
	Known []engine.Point
	Until int64
}

// Of is the trace of a run.
func Of(run *engine.Snapshot) Trace {
	t := Trace{Run: run, Until: max(run.Timeline.Steps, run.Steps)}
	known := run.Timeline.Bests
	for i, change := range run.Spec.Changes {
		if !ChangesObjective(run, change) {
			continue
		}
		if change.Step > run.Steps {
			t.Until = change.Step
			known = known[:firstAfter(known, change.Step-1)]
			break
		}
		t.Since = &run.Spec.Changes[i]
	}
	t.Bests = t.since(run.Curve.Bests)
	t.Known = t.since(known)
	if len(t.Known) < len(t.Bests) {
		t.Known = t.Bests
	}
	return t
}

// ChangesObjective reports whether a change of the run is to a factor.
func ChangesObjective(run *engine.Snapshot, change engine.Change) bool {
	named := func(term models.Term) bool { return term.Criterion.String() == change.Name }
	return change.Kind == engine.ParameterChange && slices.ContainsFunc(run.Problem.Objective(), named)
}

// SameObjective reports whether two runs' values can be compared.
func SameObjective(a, b *engine.Snapshot) bool {
	return slices.Equal(a.Problem.Objective(), b.Problem.Objective())
}

func firstAfter(points []engine.Point, step int64) int {
	return sort.Search(len(points), func(i int) bool { return points[i].Steps > step })
}

// since keeps, of the points at the step of the change, only the last.
func (t Trace) since(bests []engine.Point) []engine.Point {
	if t.Since == nil {
		return bests
	}
	first := firstAfter(bests, t.Since.Step)
	if first > 0 && bests[first-1].Steps == t.Since.Step {
		first--
	}
	return bests[first:]
}

// Found leaves out of Bests or Known the one that was only judged anew.
func (t Trace) Found(bests []engine.Point) []engine.Point {
	if t.Since == nil {
		return bests
	}
	return bests[firstAfter(bests, t.Since.Step):]
}

// Buckets are those with the objective in force.
func (t Trace) Buckets() []engine.Bucket { return t.own(t.Run.Curve.Buckets) }

func (t Trace) own(all []engine.Bucket) []engine.Bucket {
	if t.Since == nil {
		return all
	}
	first := bucketAfter(all, t.Since.Step)
	buckets := all[first:]
	if len(buckets) > 0 && (first == 0 || all[first-1].Steps < t.Since.Step) {
		// The change fell inside this one, so only its end is sure to be of the new objective.
		buckets = slices.Clone(buckets)
		buckets[0].Low, buckets[0].High = buckets[0].Current, buckets[0].Current
	}
	return buckets
}

func bucketAfter(buckets []engine.Bucket, step int64) int {
	return sort.Search(len(buckets), func(i int) bool { return buckets[i].Steps > step })
}

// isParameter reports whether the run's gauge is a parameter, as a temperature is.
func isParameter(run *engine.Snapshot) bool { return run.Method.Param(run.Method.Gauge) != nil }

// Gauge is the past of the method's gauge, from when it was first set. What an
// earlier method kept there is left out.
func Gauge(run *engine.Snapshot) (points []engine.Point) {
	buckets := run.Curve.Buckets
	for _, change := range run.Spec.Changes {
		if change.Kind == engine.MethodChange && change.Step <= run.Steps {
			buckets = buckets[bucketAfter(buckets, change.Step):]
		}
	}
	// A parameter is set by the second step, so a later 0 is a true one.
	setAtOnce := isParameter(run)
	points = make([]engine.Point, 0, len(buckets))
	for i, bucket := range buckets {
		isSet := bucket.Gauge != 0 || len(points) > 0 || setAtOnce && i > 0
		if isSet && !math.IsNaN(bucket.Gauge) && !math.IsInf(bucket.Gauge, 0) {
			points = append(points, engine.Point{Steps: bucket.Steps, Evaluations: bucket.Evaluations, Value: bucket.Gauge})
		}
	}
	return points
}
