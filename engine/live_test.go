package engine_test

import (
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"tabuloom/engine"
	"tabuloom/models"
)

// watcher reads a Live's frames.
type watcher struct {
	*engine.Live
	frame *engine.Frame
}

func watch(t testing.TB, specs ...engine.Spec) *watcher {
	w := &watcher{Live: must(engine.NewLive(specs...))}
	t.Cleanup(func() { w.Close() })
	w.frame = <-w.Frames()
	return w
}

// after waits until a command has had its effect.
func (w *watcher) after(ticket engine.Ticket) *engine.Frame {
	for w.frame.Handled < ticket || w.frame.Seeking {
		w.frame = <-w.Frames()
	}
	return w.frame
}

func (w *watcher) pausedAfter(ticket engine.Ticket) *engine.Frame {
	for w.after(ticket); !w.frame.Paused || w.frame.Seeking; {
		w.frame = <-w.Frames()
	}
	return w.frame
}

func TestAWatchedRunEndsAsTheHeadlessOneDoes(t *testing.T) {
	for seed, name := range []string{"anneal", "tabu", "genetic", "threshold"} {
		random := rand.New(rand.NewPCG(uint64(seed), 1))
		spec := specOf(name, "orders")
		spec.Limits.Evaluations = 60_000
		w := watch(t, spec)
		for range 60 {
			switch at := w.frame.Lanes[0]; random.IntN(7) {
			case 0:
				w.after(w.SetSpeed([]float64{50, 1e4, 1e5}[random.IntN(3)]))
			case 1:
				at = w.after(w.Pause()).Lanes[0]
				if at.Stopped == "" {
					w.after(w.Resume())
				}
			case 2:
				w.after(w.Seek(0, random.Int64N(at.Steps+30)))
			case 3:
				w.Nudge(0, at.Params[random.IntN(2)].Name, 1-2*random.IntN(2))
			default:
				w.Step(1 - 2*random.IntN(2))
			}
		}
		w.SetSpeed(engine.Unlimited)
		end := w.after(w.Pause()).Lanes[0]
		if end.Stopped == "" {
			end = w.pausedAfter(w.Resume()).Lanes[0]
		}
		spec.Changes = end.Spec.Changes
		if headless := solve(spec); outcome(headless) != outcome(end) || len(spec.Changes) == 0 {
			t.Errorf("%s after %d changes\nwatched:  %.200s\nheadless: %.200s", name, len(spec.Changes), outcome(end), outcome(headless))
		}
	}
}

func TestNoStepIsLostToFastKeys(t *testing.T) {
	w := watch(t, specOf("anneal", "orders"))
	var last engine.Ticket
	for i := range 300 {
		last = w.Step([]int{1, 1, 1, -1, -1}[i%5])
	}
	if steps := w.after(last).Lanes[0].Steps; steps != 60 {
		t.Errorf("at step %d, want 60", steps)
	}
}

func TestAForkHasTheSamePastAndItsOwnFuture(t *testing.T) {
	w := watch(t, specOf("anneal", "orders"))
	w.Seek(0, 500)
	lanes := w.after(w.Fork(0)).Lanes
	if len(lanes) != 2 || outcome(lanes[0]) != outcome(lanes[1]) {
		t.Fatal("the branches differ at the fork")
	}
	w.after(w.Apply(1, engine.Change{Kind: engine.ParameterChange, Name: "temperature", Value: "0"}))
	lanes = w.after(w.Seek(0, 1000)).Lanes
	alone := watch(t, specOf("anneal", "orders"))
	if outcome(lanes[0]) != outcome(alone.after(alone.Seek(0, 1000)).Lanes[0]) {
		t.Error("the change reached the other branch")
	}
	if lanes[1].Evaluations != lanes[0].Evaluations || lanes[1].CurrentValue == lanes[0].CurrentValue {
		t.Errorf("%.80s\n%.80s", outcome(lanes[0]), outcome(lanes[1]))
	}
}

func TestARaceGoesByEqualEvaluations(t *testing.T) {
	w := watch(t, specOf("anneal", "orders"), specOf("tabu", "orders"))
	w.StopWhen(0, func(m engine.Moment) bool { return m.Steps == 5000 })
	frame := w.pausedAfter(w.Resume())
	const tabuIteration = 30 * 29 / 2
	lead := frame.Lanes[1].Evaluations - frame.Lanes[0].Evaluations
	if frame.Hits != 1 || frame.Lanes[0].Steps != 5000 || lead < 0 || lead >= tabuIteration {
		t.Errorf("%d hits, at step %d, with tabu ahead by %d", frame.Hits, frame.Lanes[0].Steps, lead)
	}
	w.Step(1)
	if back := w.after(w.Step(-1)); outcome(back.Lanes[0]) != outcome(frame.Lanes[0]) || outcome(back.Lanes[1]) != outcome(frame.Lanes[1]) {
		t.Error("a step on and a step back lead elsewhere")
	}
}

func TestNextBestAndContinue(t *testing.T) {
	w := watch(t, specOf("descent", "orders"))
	for want := 1; want <= 3; want++ {
		at := w.pausedAfter(w.NextBest(0)).Lanes[0]
		if bests := at.Curve.Bests; len(bests) != want || bests[want-1].Steps != at.Steps {
			t.Fatalf("at step %d with the bests %v", at.Steps, bests)
		}
	}
	stuck := w.pausedAfter(w.Resume()).Lanes[0]
	survey := w.after(w.Survey(0, true)).Lanes[0].Survey
	for _, neighbour := range survey.Neighbours {
		if neighbour.Value < stuck.CurrentValue || stuck.Problem.Evaluate(survey.After(neighbour.Move)) != neighbour.Value {
			t.Fatalf("%+v at the local optimum %d", neighbour, stuck.CurrentValue)
		}
	}
	w.StopWhen(0, func(m engine.Moment) bool { return m.Step.Kind.Restart })
	if on := w.pausedAfter(w.Resume()).Lanes[0]; stuck.Stopped != engine.StopFinished || on.Stopped != "" || len(on.Curve.Restarts) != 1 {
		t.Errorf("stopped for %q, then for %q after %d restarts", stuck.Stopped, on.Stopped, len(on.Curve.Restarts))
	}
}

// countingProblem's solutions count the moves that are made in them.
type countingProblem struct {
	models.Problem
	moves *atomic.Int64
}

type countingSolution struct {
	models.Solution
	moves *atomic.Int64
}

func (p countingProblem) NewSolution(sequence models.Sequence) models.Solution {
	return countingSolution{p.Problem.NewSolution(sequence), p.moves}
}

func (s countingSolution) Clone() models.Solution {
	return countingSolution{s.Solution.Clone(), s.moves}
}

func (s countingSolution) Apply(move models.Move) {
	s.moves.Add(1)
	s.Solution.Apply(move)
}

func TestALaneThatInheritsNeedNotReplay(t *testing.T) {
	moves := new(atomic.Int64)
	spec := specOf("random-walk", "orders")
	spec.Problem = countingProblem{spec.Problem, moves}
	spec.Limits.Steps = 1 << 40
	first := watch(t, spec)
	first.after(first.Seek(0, 1000))
	first.after(first.Apply(0, engine.Change{Kind: engine.ScheduleChange, Sequence: spec.Problem.Order()}))
	for first.frame.Lanes[0].Elapsed < 100*time.Millisecond { // which is several checkpoints, on any machine
		first.after(first.Seek(0, 2*first.frame.Lanes[0].Steps))
	}
	first.after(first.Seek(0, 2*first.frame.Lanes[0].Steps))
	lanes, made := first.frame.Lanes, moves.Swap(0)
	heir := watch(t, lanes[0].Spec)
	heir.Inherit(lanes)
	heir.after(heir.Seek(0, lanes[0].Steps))
	if again := moves.Load(); again >= made {
		t.Errorf("%d moves of %d were made again", again, made)
	}
	for _, step := range []int64{lanes[0].Steps + 50, 500} {
		want, got := first.after(first.Seek(0, step)).Lanes[0], heir.after(heir.Seek(0, step)).Lanes[0]
		if !slices.Equal(got.Current, want.Current) || got.BestValue != want.BestValue || got.Evaluations != want.Evaluations {
			t.Errorf("at step %d the heir has %v, and the first %v", step, got.Current, want.Current)
		}
	}
	spec.Seed++
	if stranger := watch(t, spec); stranger.after(stranger.Inherit(lanes)).Refusal == nil {
		t.Error("another run has inherited")
	}
}
