package ledger

import (
	"context"
	"errors"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"tabuloom/engine"
	"tabuloom/engine/experiment"
	"tabuloom/engine/methods"
	"tabuloom/internal/testkit/runtest"
)

func planOf(t *testing.T, evaluations string, seeds ...uint64) experiment.Plan {
	method, err := methods.Find("tabu")
	if err != nil {
		t.Fatal(err)
	}
	tabu := experiment.Contender{Method: method, Budget: experiment.Budget{Evaluations: evaluations}}
	return experiment.Plan{
		Instances:  []experiment.Instance{{Name: "ta001", Problem: runtest.Problem(t, "ta001")}},
		Contenders: tabu.Cross(experiment.Factor{Name: "sample", Levels: []string{"2", "300"}}),
		Seeds:      seeds,
	}
}

func unwatched(experiment.Progress) {}

func TestNoRunIsDoneTwiceAndAllCanBeReadBack(t *testing.T) {
	var l Ledger
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := l.Run(ctx, planOf(t, "1e9", 1), unwatched); !errors.Is(err, context.Canceled) || len(l.Runs) > 0 {
		t.Fatalf("a plan that was cut short gives %v and %v", err, l.Runs)
	}
	l = Ledger{}
	l.Run(t.Context(), planOf(t, "900", 1, 2), unwatched)
	before := l
	results, err := l.Run(t.Context(), planOf(t, "900", 1, 2, 3), unwatched)
	if err != nil || len(results.Runs) != 6 || len(l.Runs) != 6 || len(before.Runs) != 4 {
		t.Fatalf("%v, with %d runs after %d", err, len(l.Runs), len(before.Runs))
	}
	file, err := os.Create(filepath.Join(t.TempDir(), "results.jsonl"))
	if err != nil {
		t.Fatal(err)
	}
	if err := errors.Join(l.Write(file), file.Close()); err != nil {
		t.Fatal(err)
	}
	read, err := experiment.Read(file.Name())
	if err != nil || !reflect.DeepEqual(read.Runs, results.Runs) || read.Gaps() != nil {
		t.Errorf("read %+v, %v; want %+v", read, err, results.Runs)
	}
}

func TestAStageIsWhatTheRunsHadReachedByThen(t *testing.T) {
	var l Ledger
	plan := planOf(t, "30000", 1, 2, 3)
	l.Run(t.Context(), plan, unwatched)
	alone := planOf(t, "30000", 4)
	alone.Contenders = alone.Contenders[:1]
	l.Run(t.Context(), alone, unwatched) // counts for nothing, since the other setting lacks this seed
	stages := l.Stages([]string{"sample=2", "sample=300"}, 30_000)
	if len(stages) != 5 || stages[0].Leader() != 0 || stages[4].Leader() != 1 || stages[4].Place(0) != 2 {
		t.Fatalf("a small sample is to lead at first, and a large one at last: %+v", stages)
	}
	for _, stage := range stages {
		// The curve keeps one best in each twentieth of a tenfold, so it may lag by that much.
		late, early := meanAfter(t, plan, float64(stage.Evaluations)*1.03), meanAfter(t, plan, float64(stage.Evaluations)/1.13)
		if got := stage.Means[1]; got < late-1e-6 || got > early+1e-6 {
			t.Errorf("at %d the mean is %v, not from %v to %v", stage.Evaluations, got, late, early)
		}
	}
}

// meanAfter is that of the second setting, from the engine's own record of every new best.
func meanAfter(t *testing.T, plan experiment.Plan, evaluations float64) (mean float64) {
	for _, seed := range plan.Seeds {
		spec, _ := plan.Contenders[1].Spec(plan.Instances[0], seed)
		end, err := engine.Solve(t.Context(), spec)
		if err != nil {
			t.Fatal(err)
		}
		best := math.Inf(1)
		for _, point := range end.Curve.Bests {
			if float64(point.Evaluations) <= evaluations {
				best = point.Value
			}
		}
		mean += best / float64(len(plan.Seeds))
	}
	return mean
}
