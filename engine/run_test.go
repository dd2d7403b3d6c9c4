package engine_test

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/models"
)

func solve(spec engine.Spec) *engine.Snapshot { return must(engine.Solve(context.Background(), spec)) }

func TestLimitsStopTheRunAndSayWhy(t *testing.T) {
	target := 1e9
	for reason, limits := range map[engine.StopReason]engine.Limits{
		engine.StopSteps: {Steps: 70_000}, engine.StopEvaluations: {Evaluations: 500}, engine.StopTarget: {Target: &target},
		engine.StopTime: {Time: time.Millisecond}, engine.StopFinished: {},
	} {
		spec := specOf("anneal", "orders")
		spec.Limits = limits
		end := solve(spec)
		missed := limits.Steps > 0 && end.Steps != limits.Steps || limits.Evaluations > 0 && end.Evaluations != limits.Evaluations
		if end.Stopped != reason || missed {
			t.Errorf("%+v: stopped for %q after %d steps and %d evaluations", limits, end.Stopped, end.Steps, end.Evaluations)
		}
	}
}

func TestACancelledRunGivesASchedule(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	end := must(engine.Solve(ctx, specOf("tabu", "garage")))
	checkSnapshot(t, end)
	if end.Stopped != engine.StopInterrupted {
		t.Errorf("stopped for %q", end.Stopped)
	}
}

func TestARunUnderATimeLimitReplays(t *testing.T) {
	spec := specOf("anneal", "orders")
	spec.Limits.Time = 60 * time.Millisecond
	end := solve(spec)
	run := must(engine.NewRun(end.Spec))
	defer run.Close()
	if err := run.Advance(engine.End()); err != nil {
		t.Fatal(err)
	}
	if again := run.Snapshot(); outcome(again) != outcome(end) {
		t.Errorf("solved:   %.200s\nreplayed: %.200s", outcome(end), outcome(again))
	}
}

func TestWorkersShareTheBudgetAndRepeat(t *testing.T) {
	spec := specOf("anneal", "orders")
	spec.Limits.Evaluations = 3001
	first, second := must(engine.SolveWith(context.Background(), spec, 3)), must(engine.SolveWith(context.Background(), spec, 3))
	if outcome(first) != outcome(second) || first.Evaluations != 3001 {
		t.Errorf("%.100s\n%.100s", outcome(first), outcome(second))
	}
	var values []models.Value
	for _, share := range spec.Split(3) {
		values = append(values, solve(share).BestValue)
	}
	if first.BestValue != slices.Min(values) {
		t.Errorf("the team has %d, its workers %v", first.BestValue, values)
	}
}

func TestTheCurveIsBoundedAndKeepsExtremesAndBests(t *testing.T) {
	spec := specOf("anneal", "orders")
	spec.Limits.Steps = 50_000
	run := must(engine.NewRun(spec))
	defer run.Close()
	var moments []engine.Moment
	for step := int64(0); step < spec.Limits.Steps; step += 250 {
		run.CheckpointSoon()
		keep := func(m engine.Moment) bool {
			moments = append(moments, m)
			return false
		}
		if err := run.Advance(engine.AtStep(step + 250).Or(keep)); err != nil {
			t.Fatal(err)
		}
	}
	curve := run.Snapshot().Curve
	if count := len(curve.Buckets); count < 256 || count > 512 || run.Checkpoints() > 48 {
		t.Errorf("%d buckets, %d checkpoints", count, run.Checkpoints())
	}
	var bests []engine.Point
	for _, bucket := range curve.Buckets {
		low, high := math.Inf(1), math.Inf(-1)
		for ; len(moments) > 0 && moments[0].Steps <= bucket.Steps; moments = moments[1:] {
			m := moments[0]
			low, high = min(low, m.Current), max(high, m.Current)
			if m.NewBest {
				bests = append(bests, engine.Point{Steps: m.Steps, Evaluations: m.Evaluations, Value: m.Best})
			}
		}
		if bucket.Low != low || bucket.High != high {
			t.Fatalf("%+v should reach from %v to %v", bucket, low, high)
		}
	}
	if len(moments) > 0 || !slices.Equal(bests, curve.Bests) {
		t.Errorf("%d steps are in no bucket; %d of %d bests are kept", len(moments), len(curve.Bests), len(bests))
	}
}

func TestAChangeInThePastStartsANewFuture(t *testing.T) {
	run := must(engine.NewRun(specOf("anneal", "orders")))
	defer run.Close()
	heat := func(value string) error {
		return run.Apply(engine.Change{Kind: engine.ParameterChange, Name: "temperature", Value: value})
	}
	for _, err := range []error{run.Advance(engine.AtStep(200)), heat("5"), run.Advance(engine.AtStep(400)), run.Seek(engine.AtStep(100))} {
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := heat("-1"); err == nil || !strings.Contains(err.Error(), "from 0 to") {
		t.Errorf("a negative temperature gave %v", err)
	}
	if at := run.Snapshot(); at.Timeline.Steps != 400 || len(at.Spec.Changes) != 1 {
		t.Errorf("going back, or a refused change, lost the future: %d steps, %v", at.Timeline.Steps, at.Spec.Changes)
	}
	if err := heat("9"); err != nil {
		t.Fatal(err)
	}
	if at := run.Snapshot(); at.Timeline.Steps != 100 || len(at.Spec.Changes) != 1 || at.Spec.Changes[0].Step != 100 {
		t.Errorf("the old future is still there: %d steps, %v", at.Timeline.Steps, at.Spec.Changes)
	}
}

func TestAFactorChangeJudgesTheBestAnew(t *testing.T) {
	run := must(engine.NewRun(specOf("tabu", "bakery")))
	defer run.Close()
	if err := run.Advance(engine.AtStep(100)); err != nil {
		t.Fatal(err)
	}
	before := run.Snapshot()
	if err := run.Apply(engine.Change{Kind: engine.ParameterChange, Name: "Tmax", Value: "2.5"}); err != nil {
		t.Fatal(err)
	}
	after := run.Snapshot()
	checkSnapshot(t, after)
	if got := after.Problem.Objective().String(); got != "sumC+2.5*Tmax+Vmax" || after.BestValue > after.Problem.Evaluate(before.Best) {
		t.Errorf("%s, best %d", got, after.BestValue)
	}
	for i, a := range after.TradeOffs {
		for _, b := range after.TradeOffs[:i] {
			worse := func(x, y engine.TradeOff) bool {
				return slices.ContainsFunc(after.Problem.Objective(), func(term models.Term) bool {
					return x.Criteria[term.Criterion] > y.Criteria[term.Criterion]
				})
			}
			if !worse(a, b) || !worse(b, a) {
				t.Errorf("one of %v and %v dominates", a.Criteria, b.Criteria)
			}
		}
	}
	if len(after.TradeOffs) < 2 {
		t.Errorf("%d trade-offs", len(after.TradeOffs))
	}
}

func TestAChangeThatMeetsALimitStopsTheRunAtTheNextStep(t *testing.T) {
	spec, target := specOf("anneal", "bakery"), 100.0
	spec.Limits.Target = &target
	// No bucket ends near there, so nothing else makes the run look at its limits.
	spec.Changes = []engine.Change{{Kind: engine.ParameterChange, Step: 5001, Name: "sumC", Value: "0"}}
	if end := solve(spec); end.Stopped != engine.StopTarget || end.Steps != 5002 {
		t.Errorf("stopped for %q at step %d", end.Stopped, end.Steps)
	}
}

type scripted func(*engine.Search)

func (m scripted) Iterate(s *engine.Search) { m(s) }
func (m scripted) Clone() engine.Method     { return m }

func TestAFaultyMethodIsAnError(t *testing.T) {
	for want, method := range map[string]scripted{
		"reports no step": func(*engine.Search) {},
		"oops":            func(*engine.Search) { panic("oops") },
	} {
		spec := specOf("anneal", "workshop")
		spec.Method = &engine.Definition{Name: "faulty", New: func() engine.Method { return method }}
		if _, err := engine.Solve(context.Background(), spec); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestSettings(t *testing.T) {
	spec := specOf("crauwels-ts-p", "orders")
	spec.Settings, spec.Limits.Steps = engine.Settings{"starts": "n/6", "tenure": "2n"}, 1
	got := map[string]string{}
	for _, value := range solve(spec).Given {
		got[value.Name] = value.String()
	}
	if got["starts"] != "5" || got["tenure"] != "60" || got["iterations"] != "360" {
		t.Errorf("on 30 jobs: %v", got)
	}
	spec.Method = must(methods.Find("tabu"))
	for setting, want := range map[string]string{
		"tenur=3": "did you mean tenure", "tenure=2.5": "whole number from 0",
		"tenure=lots": "neither a number", "tenure=NaN": "not allowed",
		"tenure=1/0": "neither a number", "tenure=": "neither a number",
		"neighbourhood=swop": "did you mean swap", "tenure=auto": "neither a number",
	} {
		spec.Settings = must(engine.ParseSettings([]string{setting}))
		if err := spec.Check(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", setting, err, want)
		}
	}
}
