package methods

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/testkit/jobtest"
	"tabuloom/models"
)

func TestRelinkingFindsTheOptimaThatExactProves(t *testing.T) {
	for seed := range uint64(40) {
		random := rand.New(rand.NewPCG(seed, 9))
		problem := jobtest.Problem(t, jobtest.Awkward(random, 6, 5))
		if seed < 8 {
			problem = classicJobShop(t, seed, 6, 6, seed%2 == 0)
		}
		optimum := solveJobShop(t, engine.Spec{Problem: problem, Method: jobExactMethod}).BestValue
		target := models.Units(problem, optimum)
		end := solveJobShop(t, engine.Spec{Problem: problem, Method: auto, Seed: seed, Limits: engine.Limits{Steps: 50_000, Target: &target}})
		if end.BestValue != optimum {
			t.Errorf("seed %d: auto gives %d, exact %d", seed, end.BestValue, optimum)
		}
	}
}

func TestRelinkingIsCloseOnPublicShops(t *testing.T) {
	for name, optimum := range map[string]float64{"ft10": 930, "orb07": 397, "la21": 1046} {
		problem, target := publicJobShop(t, "jobshop", name), 1.01*optimum
		end := solveJobShop(t, engine.Spec{Problem: problem, Method: auto, Seed: 1, Limits: engine.Limits{Steps: 400_000, Target: &target}})
		if got := models.Units(problem, end.BestValue); got < optimum || got > target {
			t.Errorf("%s: %v, where the optimum is %v", name, got, optimum)
		}
	}
}

func newRelinkingRun(t *testing.T, problem models.Problem, settings engine.Settings) *engine.Run {
	t.Helper()
	run, err := engine.NewRun(engine.Spec{Problem: problem, Method: relinkingMethod, Seed: 1, Settings: settings})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(run.Close)
	return run
}

// A continued run goes on past its lower bound, where there may be no move at all.
func TestRelinkingKeepsItsValuesTrueInAwkwardShops(t *testing.T) {
	for seed := range uint64(150) {
		in := jobtest.Awkward(rand.New(rand.NewPCG(seed, 4)), 7, 6)
		run := newRelinkingRun(t, jobtest.Problem(t, in), engine.Settings{"patience": "8", "population": "3", "horizon": "1", "start": "random"})
		if err := run.Apply(engine.Change{Kind: engine.ContinueChange}); err != nil {
			t.Fatal(err)
		}
		for step := int64(1); step < 400; step += 23 {
			if err := run.Advance(engine.AtStep(step)); err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
			if now := run.Snapshot(); now.Steps != step || now.CurrentValue != jobtest.Value(in, now.Current) {
				t.Fatalf("seed %d, step %d of %d: the value is %d, that of its schedule %d", seed, now.Steps, step, now.CurrentValue, jobtest.Value(in, now.Current))
			}
		}
	}
}

// The orders reversed are worked out here from the schedules alone.
func TestNoOrderComesBackWithinItsTenure(t *testing.T) {
	const tenure = 6
	problem := classicJobShop(t, 2, 8, 6, false)
	run := newRelinkingRun(t, problem, engine.Settings{"tenure": strconv.Itoa(tenure), "patience": "100000"})
	reversedAt, was, marked := map[[3]int]int64{}, map[[3]int]bool{}, 0
	for step := int64(1); step < 500; step++ {
		if err := run.Advance(engine.AtStep(step)); err != nil {
			t.Fatal(err)
		}
		now, orders := run.Snapshot(), map[[3]int]bool{}
		schedule := problem.Schedule(now.Current)
		for i, first := range schedule {
			for _, second := range schedule[i+1:] {
				if first.Machine == second.Machine {
					orders[[3]int{first.Machine, first.Job, second.Job}] = true
				}
			}
		}
		for order := range was {
			if at, found := reversedAt[[3]int{order[0], order[2], order[1]}]; !orders[order] {
				if reversedAt[order] = step; found && step-at <= tenure && now.Last().Kind == blockMoved {
					t.Fatalf("step %d undoes step %d", step, at)
				}
			}
		}
		if was = orders; step > 1 && now.View.Tabu.Entries[0].Remaining < tenure {
			t.Fatalf("step %d: the newest entry is %+v", step, now.View.Tabu.Entries[0])
		}
		if slices.ContainsFunc(run.Survey().Neighbours, func(n engine.Neighbour) bool { return n.Mark == engine.Tabu }) {
			marked++
		}
	}
	if marked < 250 {
		t.Errorf("neighbours were marked tabu at only %d steps", marked)
	}
}

func TestTheEliteFollowTheirParameter(t *testing.T) {
	run := newRelinkingRun(t, classicJobShop(t, 1, 10, 10, false), engine.Settings{"patience": "20"})
	for _, size := range []int{5, 12, 2} {
		if err := run.Apply(engine.Change{Kind: engine.ParameterChange, Name: "population", Value: strconv.Itoa(size)}); err != nil {
			t.Fatal(err)
		}
		if err := run.Advance(engine.End().Or(func(m engine.Moment) bool { return m.Step.Kind == relinkPicked })); err != nil {
			t.Fatal(err)
		}
		members := run.Snapshot().View.Population.Members
		parents := slices.DeleteFunc(slices.Clone(members), func(m engine.Member) bool { return !m.Parent })
		if len(members) != size || len(parents) != 2 {
			t.Errorf("%d members of %d, with %d parents", len(members), size, len(parents))
		}
	}
}

func BenchmarkRelinkingMove(b *testing.B) {
	for name, fuzzy := range map[string]bool{"crisp": false, "fuzzy": true} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			solveJobShop(b, engine.Spec{Problem: classicJobShop(b, 1, 15, 15, fuzzy), Method: relinkingMethod, Limits: engine.Limits{Steps: int64(b.N)}})
		})
	}
}
