package engine

import (
	"slices"
	"time"

	"tabuloom/models"
)

// Snapshot is a run at one step. It never changes, so any goroutine may read it.
type Snapshot struct {
	// Spec leads here: it is the run as it began, with all its changes, those
	// that lie ahead too.
	Spec Spec
	// Problem, Method and Settings are those now in force.
	Problem  models.Problem
	Method   *Definition
	Settings Settings
	// Params are the parameters as they stand, Given as they were set, and
	// Factors the factors of an objective with several criteria.
	Params, Given, Factors []ParamValue

	Steps, Evaluations int64
	Elapsed            time.Duration
	Counters           map[string]int64
	Stopped            StopReason

	// Begun is false until the method has a complete schedule. Until then
	// Current and Best are stand-ins.
	Begun                   bool
	Current, Best           models.Sequence
	CurrentValue, BestValue models.Value
	// Partial, if not nil, is an unfinished sequence to show in place of Current.
	Partial models.Sequence

	// AtBound says that the best meets the problem's lower bound, and so is optimal.
	AtBound bool
	// Cycle is set while a method that MayCycle does.
	Cycle Cycle

	// Trail has the last few steps, newest first.
	Trail     []Step
	Gauge     float64
	View      View
	Curve     Curve
	Timeline  Timeline
	TradeOffs []TradeOff
	// Opening has the first of the Curve's steps again, in buckets that are
	// shorter the earlier they are, for a log axis. A run file does not keep it.
	Opening []Bucket
	// Survey is set while Live is paused, if it was asked for.
	Survey *Survey
	// Winner is set by SolveWith on several workers: the best one's own snapshot.
	Winner *Snapshot

	// The run's history, for a Retracer to start from.
	origin      *Search
	checkpoints []*Search
}

// Last is the last step. Its Kind is nil if there is none to tell of.
func (s *Snapshot) Last() Step {
	if len(s.Trail) == 0 {
		return Step{}
	}
	return s.Trail[0]
}

// Again is a new run with the objective, method and settings now in force.
func (s *Snapshot) Again() Spec {
	return Spec{
		Problem: s.Problem, Method: s.Method, Settings: s.Settings,
		Seed: s.Spec.Seed, Worker: s.Spec.Worker, Limits: s.Spec.Limits, From: s.Spec.From,
	}
}

// Snapshot copies the run as it stands.
func (r *Run) Snapshot() *Snapshot {
	s := r.search
	snapshot := &Snapshot{
		Spec: r.spec, Problem: s.Problem, Method: s.definition, Settings: s.settings,
		Params: s.paramValues(), Factors: factorValues(s.Problem.Objective()),
		Steps: s.steps, Evaluations: s.evaluations, Elapsed: r.clock.spent, Stopped: s.budget.stopped,
		Counters: map[string]int64{}, Begun: s.begun,
		Current: slices.Clone(s.Current.Sequence()), CurrentValue: s.Current.Value(),
		Best: slices.Clone(s.best), BestValue: s.bestValue, Partial: slices.Clone(s.partial),
		Gauge: s.Gauge, Curve: s.record.curve.clone(), Timeline: r.history.frontier, TradeOffs: slices.Clone(s.record.front),
		AtBound: s.atBound(), Cycle: s.cycle(), origin: r.history.origin, checkpoints: slices.Clone(r.history.checkpoints),
	}
	snapshot.Timeline.Steps = max(snapshot.Timeline.Steps, r.spec.Reached)
	snapshot.Curve.Buckets = s.withOpenBucket(snapshot.Curve.Buckets)
	snapshot.Opening = slices.Clip(s.record.opening)
	snapshot.Given = slices.Clone(snapshot.Params)
	for i := range snapshot.Given {
		snapshot.Given[i].Value = s.resolved[i]
	}
	for _, counter := range s.definition.Counters {
		snapshot.Counters[counter.Name] = counter.Count(s)
	}
	for back := range min(s.steps, trailLength) {
		if step := s.trail[(s.steps-back)&(trailLength-1)]; step.Kind != nil {
			snapshot.Trail = append(snapshot.Trail, step)
		}
	}
	if len(s.best) == 0 {
		snapshot.Best = s.withMachines(completed(s.partial, snapshot.Current))
		snapshot.BestValue = s.Problem.NewSolution(snapshot.Best).Value()
	}
	if inspector, ok := s.method.(Inspector); ok && r.failure == nil {
		inspector.Inspect(s, &snapshot.View)
	}
	return snapshot
}

// completed is a partial sequence followed by what it lacks of a complete one.
func completed(partial, complete models.Sequence) models.Sequence {
	placed := make([]int, len(complete))
	for _, entry := range partial {
		placed[models.JobOf(entry)]++
	}
	sequence := slices.Clone(partial)
	for _, job := range complete.Jobs() {
		placed[job]--
		if placed[job] < 0 {
			sequence = append(sequence, job)
		}
	}
	return sequence
}
