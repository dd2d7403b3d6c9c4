package engine

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"sync/atomic"

	"tabuloom/internal/reuse/turn"
	"tabuloom/models"
)

// Retracer makes a run's steps again, to tell of each in full. It has a run of its
// own, so the one that it retraces is neither changed nor held up. It keeps its
// place between calls, serves one caller at a time, and must be closed.
type Retracer struct {
	// Candidates asks for Retraced.Candidates.
	Candidates bool

	run   *Run
	of    *Snapshot
	tried []Neighbour // in this step, up to one more than mostCandidates
	gauge float64     // when the last of them was tried
}

// mostCandidates is how many neighbours still count as few.
const mostCandidates = 12

// Retraced is one step and the run just after it, before any change made there.
// It and its slices are valid only while it is being visited, and are not to be written.
type Retraced struct {
	Number  int64
	Step    Step
	Problem models.Problem
	Method  *Definition
	// Changes are those made just before the step, as Spec.Net tells them.
	Changes []Change
	// Iteration is the method's counter "iterations" before the step, or -1 if it has none.
	Iteration int64
	// Candidates are the neighbours that the step tried, if they are few.
	Candidates []Neighbour

	// Begun, Current and Partial are as in a Snapshot. BestValue means nothing unless HasBest.
	Begun, HasBest, NewBest bool
	Current, Partial        models.Sequence
	CurrentValue, BestValue models.Value
	// Gauge is the one by which a neighbour was judged, if one was: a method may cool after that.
	Gauge float64
	// Cycle and AtBound are as in a Snapshot.
	Cycle   Cycle
	AtBound bool

	run *Run
}

// View is what the method shows of its insides.
func (step *Retraced) View() View {
	var view View
	if inspector, ok := step.run.search.method.(Inspector); ok {
		inspector.Inspect(step.run.search, &view)
	}
	return view
}

// Sentence says what the step did and why.
func (step *Retraced) Sentence() string { return step.run.Snapshot().Sentence(step.Step) }

// Close ends the method's goroutine.
func (t *Retracer) Close() {
	if t.run != nil {
		t.run.Close()
		t.run = nil
		t.of = nil
	}
}

// Retrace visits the steps from first to last of a snapshot's run. They count
// from 1, and may lie ahead of the snapshot as far as its Timeline goes.
func (t *Retracer) Retrace(ctx context.Context, of *Snapshot, first, last int64, visit func(*Retraced) error) error {
	if err := t.takeUp(of, first); err != nil {
		return err
	}
	r := t.run
	if err := r.drive(ctx, r.seek, AtStep(first-1)); err != nil {
		return err
	}
	r.search.retracer = t
	defer func() { r.search.retracer = nil }()
	worker := turn.Begin(ctx)
	defer worker.End()
	for number := first; number <= last; number++ {
		worker.Yield()
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := t.step(number, visit); err != nil {
			return err
		}
	}
	return nil
}

// takeUp readies a run with the snapshot's past, and with its checkpoint before a step.
func (t *Retracer) takeUp(of *Snapshot, step int64) error {
	if t.run == nil || t.of.SharedSteps(of) < math.MaxInt64 {
		t.Close()
		run, err := newRun(of.Spec, new(atomic.Bool), true)
		if err != nil {
			return err
		}
		t.run = run
	}
	t.of = of
	t.run.spec.Reached = math.MaxInt64 // the clock has no say
	for _, checkpoint := range slices.Backward(of.checkpoints) {
		if checkpoint.steps < step-1 {
			t.run.history.adopt(checkpoint, step)
			break
		}
	}
	return nil
}

func (t *Retracer) step(number int64, visit func(*Retraced) error) error {
	r := t.run
	s := r.search
	t.tried = t.tried[:0]
	step := Retraced{Number: number, Changes: changesAt(r.spec.Changes[:s.changes], number-1), run: r}
	if len(step.Changes) > 0 {
		past := r.spec
		past.Changes = past.Changes[:s.changes]
		step.Changes = changesAt(past.Net().Changes, number-1)
	}
	step.Iteration = -1
	if at := slices.IndexFunc(s.definition.Counters, func(c *Counter) bool { return c.Name == "iterations" }); at >= 0 {
		step.Iteration = s.definition.Counters[at].Count(s)
	}
	marked := t.survey()
	var visitErr error
	visited := false
	r.advance(AtStep(number).Or(func(moment Moment) bool {
		t.fill(&step, moment, marked)
		visitErr = visit(&step)
		visited = true
		return true
	}))
	switch {
	case r.failure != nil:
		return r.failure
	case !visited || s.steps != number:
		return fmt.Errorf("made again, the run ends at step %d, and has no step %d", s.steps, number)
	}
	return visitErr
}

// changesAt is the end of a list that goes no further than the step.
func changesAt(changes []Change, step int64) []Change {
	first := len(changes)
	for first > 0 && changes[first-1].Step == step {
		first--
	}
	return changes[first:]
}

// survey has the marks of the next step's neighbours, which a method gives only between steps.
func (t *Retracer) survey() []Neighbour {
	const mostSurveyed = 200 // Survey does not look at the clock for so few
	s := t.run.search
	if _, marks := s.method.(Marker); !marks || !t.Candidates || s.Current.Clone().Moves(s.Neighbourhood()) > mostSurveyed {
		return nil
	}
	return t.run.Survey().Neighbours
}

// try is Search.Try while a step is retraced.
func (t *Retracer) try(s *Search, move models.Move) models.Value {
	value := s.Current.Try(move)
	t.gauge = s.Gauge
	if len(t.tried) <= mostCandidates {
		t.tried = append(t.tried, Neighbour{Move: move, Value: value})
	}
	return value
}

func (t *Retracer) fill(step *Retraced, moment Moment, marked []Neighbour) {
	s := t.run.search
	step.Step = moment.Step
	step.Problem = s.Problem
	step.Method = s.definition
	step.Begun = s.begun
	step.HasBest = len(s.best) > 0
	step.NewBest = moment.NewBest
	step.Current, step.CurrentValue = s.Current.Sequence(), s.Current.Value()
	step.Partial = s.partial
	step.BestValue = s.bestValue
	step.Cycle = moment.Cycle
	step.AtBound = s.atBound()
	step.Gauge = s.Gauge
	if len(t.tried) > 0 {
		step.Gauge = t.gauge
	}
	_, marks := s.method.(Marker)
	if !t.Candidates || len(t.tried) > mostCandidates || marks && marked == nil {
		return
	}
	for i, tried := range t.tried {
		if at := slices.IndexFunc(marked, func(n Neighbour) bool { return n.Move == tried.Move }); at >= 0 {
			t.tried[i].Mark = marked[at].Mark
		}
	}
	step.Candidates = t.tried
}

// SharedSteps is how many steps two snapshots' runs are known to have in common:
// up to the first change that only one has, or math.MaxInt64 if there is none.
func (s *Snapshot) SharedSteps(other *Snapshot) int64 {
	if s != other && (s.origin == nil || s.origin != other.origin) {
		return 0
	}
	ours, theirs := s.Spec.Changes, other.Spec.Changes
	same := 0
	for same < min(len(ours), len(theirs)) && sameChange(&ours[same], &theirs[same]) {
		same++
	}
	shared := int64(math.MaxInt64)
	for _, changes := range [][]Change{ours, theirs} {
		if same < len(changes) {
			shared = min(shared, changes[same].Step)
		}
	}
	return shared
}

func sameRun(a, b Spec) bool {
	return a.Problem == b.Problem && a.Method == b.Method && maps.Equal(a.Settings, b.Settings) && a.Seed == b.Seed &&
		a.Worker == b.Worker && a.Limits == b.Limits && slices.Equal(a.From, b.From) && a.PastBound == b.PastBound &&
		slices.EqualFunc(a.Changes, b.Changes, func(a, b Change) bool { return sameChange(&a, &b) })
}

func sameChange(a, b *Change) bool {
	return a == b || a.Kind == b.Kind && a.Step == b.Step && a.Name == b.Name && a.Value == b.Value &&
		a.Method == b.Method && maps.Equal(a.Settings, b.Settings) && slices.Equal(a.Sequence, b.Sequence) &&
		a.Progress == b.Progress && a.Length == b.Length
}

// adopt adds a checkpoint of another run with the same past.
func (h *history) adopt(checkpoint *Search, now int64) {
	if at, found := h.find(checkpoint.steps); !found {
		h.checkpoints = slices.Insert(h.checkpoints, at, checkpoint)
	}
	for len(h.checkpoints) > checkpoint.checkpointsAllowed() {
		h.thin(now)
	}
}
