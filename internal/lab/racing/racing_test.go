package racing

import (
	"cmp"
	"errors"
	"hash/fnv"
	"math"
	"math/rand/v2"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"tabuloom/engine"
	"tabuloom/engine/experiment"
	"tabuloom/engine/methods"
	"tabuloom/internal/testkit/runtest"
)

func taskOf(t *testing.T, method string, runs int, tuned ...string) Task {
	t.Helper()
	definition, err := methods.Find(method)
	if err != nil {
		t.Fatal(err)
	}
	shop := []experiment.Instance{{Name: "ta001", Problem: runtest.Problem(t, "ta001")}}
	task := Task{
		Start: experiment.Contender{Name: method, Method: definition, Budget: experiment.Budget{Evaluations: "1500"}},
		Train: shop, Test: shop, Runs: runs, Seed: 1,
	}
	for _, name := range tuned {
		task.Tuned = append(task.Tuned, experiment.Factor{Name: name})
	}
	return task
}

func begin(t *testing.T, task Task) *Race {
	t.Helper()
	race, err := New(task)
	if err != nil {
		t.Fatal(err)
	}
	return race
}

func finish(t *testing.T, race *Race, run Runner) *Verdict {
	t.Helper()
	for !race.Over() {
		if err := race.Step(run); err != nil {
			t.Fatal(err)
		}
	}
	verdict, err := race.Judge(run)
	if err != nil {
		t.Fatal(err)
	}
	return verdict
}

// simulated stands in for the solver: a run's value is a known mean plus noise of its own.
func simulated(mean func(engine.Settings) float64) Runner {
	return func(plan experiment.Plan) (*experiment.Results, error) {
		results := &experiment.Results{}
		for _, contender := range plan.Contenders {
			name := fnv.New64()
			name.Write([]byte(contender.Name))
			for _, seed := range plan.Seeds {
				noise := 10 * rand.New(rand.NewPCG(name.Sum64(), seed)).ExpFloat64() // skewed, as a search's results are
				value := mean(contender.Settings) + noise
				results.Runs = append(results.Runs, experiment.Result{Contender: contender.Name, Seed: seed, Value: value})
			}
		}
		return results, nil
	}
}

// bowl is lowest at a tenure of 30 with mixed moves. Nothing else matters.
func bowl(settings engine.Settings) float64 {
	tenure, _ := strconv.ParseFloat(cmp.Or(settings["tenure"], "7"), 64)
	value := 1000 + 40*math.Abs(math.Log((tenure+1)/31))
	if settings["neighbourhood"] != "mixed" {
		value += 30
	}
	return value
}

func TestItFindsTheBottomOfABowlAndSaysWhatMattered(t *testing.T) {
	blamedWrongly := 0
	for seed := range uint64(6) {
		task := taskOf(t, "tabu", 600, "tenure", "neighbourhood", "aspiration", "forbid", "sample")
		task.Seed = 1000 * seed
		race := begin(t, task)
		verdict := finish(t, race, simulated(bowl))
		if got := bowl(verdict.Winner.Settings); got > 1010 || race.State().Used > task.Runs {
			t.Errorf("seed %d: %v has %.0f after %d runs; the bottom is 1000", seed, verdict.Changes, got, race.State().Used)
		}
		truth := 100 * (bowl(nil) - bowl(verdict.Winner.Settings)) / verdict.StartMean
		if !verdict.Gain.Sure() || math.Abs(verdict.Gain.Mean-truth) > 1 {
			t.Errorf("seed %d: %s The truth is %.2f%%.", seed, verdict.Conclusion(), truth)
		}
		said := verdict.WhatMattered()
		second := verdict.Effects[1]
		if !strings.HasPrefix(said, "What mattered: tenure") || !second.Matters() || second.Name != "neighbourhood" {
			t.Errorf("seed %d: %s", seed, said)
		}
		if slices.ContainsFunc(verdict.Effects[2:], Effect.Matters) {
			blamedWrongly++
		}
	}
	if blamedWrongly > 1 {
		t.Errorf("%d of 6 verdicts name a parameter that has no effect", blamedWrongly)
	}
}

func TestEveryOptionIsTriedBeforeAnyComesAgain(t *testing.T) {
	race := begin(t, taskOf(t, "tabu", 600, "start"))
	rules := slices.Sorted(slices.Values(race.space.dimensions[0].Options))
	for range 3 {
		var drawn []string
		for range rules {
			drawn = append(drawn, race.space.near(race.random, nil, nil, 0)["start"])
		}
		slices.Sort(drawn)
		if !slices.Equal(drawn, rules) {
			t.Errorf("drew %v of %v", drawn, rules)
		}
	}
}

func TestWhereNothingMattersItSeldomClaimsAGain(t *testing.T) {
	const tries = 100
	claims, changed := 0, 0
	for try := range uint64(tries) {
		task := taskOf(t, "tabu", 80, "tenure", "sample")
		task.Seed = 1000 * try
		verdict := finish(t, begin(t, task), simulated(func(engine.Settings) float64 { return 1000 }))
		if verdict.Gain.Sure() {
			claims++
		}
		changed += min(len(verdict.Changes), 1)
	}
	t.Logf("%d gains claimed in %d tries, of which %d ended with other settings", claims, tries, changed)
	if claims > tries/10 || changed < tries/2 {
		t.Fail()
	}
}

func TestARaceIsTheSameForAnyWorkersAndAfterAnInterruption(t *testing.T) {
	task := taskOf(t, "anneal", 80)
	with := func(options experiment.Options) Runner {
		return func(plan experiment.Plan) (*experiment.Results, error) { return plan.Run(t.Context(), options) }
	}
	want := finish(t, begin(t, task), with(experiment.Options{Workers: 1}))

	stored := experiment.Options{Workers: 3, File: filepath.Join(t.TempDir(), "race.jsonl")}
	cut := begin(t, task)
	for range 3 {
		if err := cut.Step(with(stored)); err != nil {
			t.Fatal(err)
		}
	}
	found := 0
	stored.Watch = func(progress experiment.Progress) {
		if progress.Last == nil {
			found += progress.Done
		}
	}
	if got := finish(t, begin(t, task), with(stored)); !reflect.DeepEqual(got, want) || found != cut.State().Used {
		t.Errorf("got %+v with %d runs from the file, want %+v with %d", got, found, want, cut.State().Used)
	}
}

func TestAFailedStepCanBeTriedAgain(t *testing.T) {
	task := taskOf(t, "tabu", 120, "tenure", "neighbourhood")
	want := finish(t, begin(t, task), simulated(bowl))
	race := begin(t, task)
	for !race.Over() {
		race.Step(func(experiment.Plan) (*experiment.Results, error) { return nil, errors.New("called off") })
		if !race.Over() {
			race.Step(simulated(bowl))
		}
	}
	if got := finish(t, race, simulated(bowl)); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestParametersThatDoNotApplyAreLeftOut(t *testing.T) {
	tuned := func(task Task) (names []string) {
		for _, param := range begin(t, task).State().Tuned {
			names = append(names, param.Name)
		}
		return names
	}
	if names := tuned(taskOf(t, "genetic", 100)); slices.Contains(names, "sections") || !slices.Contains(names, "crossover") {
		t.Errorf("a flow shop has no bit strings, but these are tuned: %v", names)
	}
	if names := tuned(taskOf(t, "anneal", 100, "first-chance", "levels")); !slices.Equal(names, []string{"levels"}) {
		t.Errorf("first-chance needs another schedule, but these are tuned: %v", names)
	}
	if names := tuned(taskOf(t, "anneal", 100, "first-chance", "schedule")); len(names) != 2 {
		t.Errorf("these are tuned: %v", names)
	}
	if _, err := New(taskOf(t, "anneal", 100, "first-chance")); err == nil {
		t.Error("there is nothing to tune, and no error")
	}
}

func TestTheUserPinsAddsAndStops(t *testing.T) {
	run := simulated(bowl)
	race := begin(t, taskOf(t, "tabu", 400, "tenure", "neighbourhood"))
	for range 4 {
		race.Step(run)
	}
	if race.Pin("tenure", "many") == nil || race.Add(engine.Settings{"colour": "red"}) == nil {
		t.Error("a bad value is taken")
	}
	if err := race.Pin("tenure", "2"); err != nil {
		t.Fatal(err)
	}
	for range 8 {
		race.Step(run)
	}
	state := race.State()
	if slices.ContainsFunc(state.Entries[:state.Racing], func(e Entry) bool { return e.Changes["tenure"] != "2" }) {
		t.Errorf("the pin does not hold: %+v", state.Entries[:state.Racing])
	}
	own := engine.Settings{"tenure": "30", "neighbourhood": "mixed"}
	if err := race.Add(own); err != nil {
		t.Fatal(err)
	}
	race.Step(run)
	race.Stop()
	if verdict := finish(t, race, run); !reflect.DeepEqual(verdict.Changes, own) || race.State().Entries[0].Origin != Own {
		t.Errorf("the winner is %v", verdict.Changes)
	}
}
