package engine_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"tabuloom/engine"
)

func TestRetracedStepsAreThoseOfTheRunWhateverWasDoneToIt(t *testing.T) {
	for _, method := range []string{"descent", "anneal", "tabu", "genetic", "memetic", "iterated-greedy", "auto"} {
		for _, instance := range []string{"bakery", "print-shop", "garage"} {
			t.Run(method+"/"+instance, func(t *testing.T) { steerAndRetrace(t, specWith(method, instance, "")) })
		}
	}
}

func steerAndRetrace(t *testing.T, spec engine.Spec) {
	random := rand.New(rand.NewPCG(1, uint64(len(t.Name()))))
	run := must(engine.NewRun(spec))
	defer run.Close()
	retracer := engine.Retracer{Candidates: true}
	defer retracer.Close()
	made := map[int64]string{}
	note := func(m engine.Moment) bool {
		made[m.Steps] = fmt.Sprint(m.Step, m.NewBest, m.Cycle)
		return false
	}
	for range 20 {
		run.CheckpointSoon()
		at := run.Snapshot()
		err := run.Advance(engine.AtStep(at.Steps + 30).Or(note))
		if random.IntN(2) == 0 {
			err = errors.Join(err, run.Seek(engine.AtStep(1+random.Int64N(run.Snapshot().Steps))))
		}
		if random.IntN(2) == 0 {
			err = errors.Join(err, run.Apply(randomChange(random, run.Snapshot())))
		}
		at = run.Snapshot()
		next := 1 + random.Int64N(at.Timeline.Steps)
		err = errors.Join(err, retracer.Retrace(t.Context(), at, next, at.Timeline.Steps, func(step *engine.Retraced) error {
			if got := fmt.Sprint(step.Step, step.NewBest, step.Cycle); step.Number != next || got != made[next] {
				return fmt.Errorf("step %d is %s, and was %s", step.Number, got, made[next])
			}
			next++
			return nil
		}))
		if err != nil || next != at.Timeline.Steps+1 || outcome(run.Snapshot()) != outcome(at) {
			t.Fatalf("retraced up to step %d of %d: %v", next-1, at.Timeline.Steps, err)
		}
	}
}

func TestRunsShareTheirStepsUpToAChange(t *testing.T) {
	spec := specOf("anneal", "workshop")
	run := must(engine.NewRun(spec))
	defer run.Close()
	at := func(step int64) *engine.Snapshot {
		if err := run.Seek(engine.AtStep(step)); err != nil {
			t.Fatal(err)
		}
		return run.Snapshot()
	}
	late, early := at(50), at(20)
	if err := run.Apply(engine.Change{Kind: engine.ParameterChange, Name: "temperature", Value: "1"}); err != nil {
		t.Fatal(err)
	}
	if same, changed, other := late.SharedSteps(early), late.SharedSteps(at(30)), late.SharedSteps(solve(spec)); same != math.MaxInt64 ||
		changed != 20 || other != 0 {
		t.Errorf("it shares %d steps with itself, %d with another future, and %d with another run", same, changed, other)
	}
}

func TestRetracingEndsWithItsContextOrItsRun(t *testing.T) {
	end := solve(specOf("descent", "workshop"))
	var retracer engine.Retracer
	defer retracer.Close()
	ctx, cancel := context.WithCancel(t.Context())
	err := retracer.Retrace(ctx, end, 1, end.Steps, func(*engine.Retraced) error {
		cancel()
		return nil
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("when cancelled: %v", err)
	}
	if retracer.Retrace(t.Context(), end, end.Steps, end.Steps+1, func(*engine.Retraced) error { return nil }) == nil {
		t.Error("there is a step after the last")
	}
}
