package relinking

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/testkit/jobtest"
	"tabuloom/models"
	_ "tabuloom/models/jobshop"
)

func newRun(t *testing.T, problem models.Problem, settings engine.Settings) *engine.Run {
	t.Helper()
	run, err := engine.NewRun(engine.Spec{Problem: problem, Method: Method, Seed: 1, Settings: settings})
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
		settings := engine.Settings{"patience": "8", "population": "3", "horizon": "1", "start": "random"}
		run := newRun(t, jobtest.Problem(t, in), settings)
		if err := run.Apply(engine.Change{Kind: engine.ContinueChange}); err != nil {
			t.Fatal(err)
		}
		for step := int64(1); step < 400; step += 23 {
			if err := run.Advance(engine.AtStep(step)); err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
			now := run.Snapshot()
			if want := jobtest.Value(in, now.Current); now.Steps != step || now.CurrentValue != want {
				t.Fatalf("seed %d, step %d of %d: the value is %d, that of its schedule %d", seed, now.Steps, step, now.CurrentValue, want)
			}
		}
	}
}

// jobOrder says that one job precedes another on a machine.
type jobOrder struct{ machine, first, second int }

func ordersOf(schedule models.Schedule) map[jobOrder]bool {
	orders := map[jobOrder]bool{}
	for i, first := range schedule {
		for _, second := range schedule[i+1:] {
			if first.Machine == second.Machine {
				orders[jobOrder{first.Machine, first.Job, second.Job}] = true
			}
		}
	}
	return orders
}

// The orders reversed are worked out here from the schedules alone.
func TestNoOrderComesBackWithinItsTenure(t *testing.T) {
	const shortest = 6
	problem := jobtest.ClassicProblem(t, 2, 8, 6, false)
	run := newRun(t, problem, engine.Settings{"tenure": strconv.Itoa(shortest), "patience": "100000"})
	reversedAt := map[jobOrder]int64{}
	var before map[jobOrder]bool
	marked := 0
	for step := int64(1); step < 500; step++ {
		if err := run.Advance(engine.AtStep(step)); err != nil {
			t.Fatal(err)
		}
		now := run.Snapshot()
		after := ordersOf(problem.Schedule(now.Current))
		for old := range before {
			if after[old] {
				continue
			}
			reversedAt[old] = step
			at, found := reversedAt[jobOrder{old.machine, old.second, old.first}]
			if found && step-at <= shortest && now.Last().Kind == moved {
				t.Fatalf("step %d undoes step %d", step, at)
			}
		}
		before = after
		if step > 1 && now.View.Tabu.Entries[0].Remaining < shortest {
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
	run := newRun(t, jobtest.ClassicProblem(t, 1, 10, 10, false), engine.Settings{"patience": "20"})
	for _, size := range []int{5, 12, 2} {
		if err := run.Apply(engine.Change{Kind: engine.ParameterChange, Name: "population", Value: strconv.Itoa(size)}); err != nil {
			t.Fatal(err)
		}
		if err := run.Advance(engine.End().Or(func(m engine.Moment) bool { return m.Step.Kind == picked })); err != nil {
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
			problem := jobtest.ClassicProblem(b, 1, 15, 15, fuzzy)
			spec := engine.Spec{Problem: problem, Method: Method, Limits: engine.Limits{Steps: int64(b.N)}}
			end, err := engine.Solve(b.Context(), spec)
			if err != nil {
				b.Fatal(err)
			}
			jobtest.CheckBest(b, problem, end.Best, end.BestValue)
		})
	}
}
