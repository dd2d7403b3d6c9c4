package methods

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"tabuloom/engine"
	"tabuloom/instances"
	"tabuloom/internal/testkit/enumeration"
	"tabuloom/internal/testkit/onemachinetest"
	"tabuloom/internal/testkit/publicdata"
	"tabuloom/models"
)

func TestOneMachineAutoFindsTheOptimumOfSmallProblems(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for round := range 200 {
		problem := onemachinetest.Awkward(t, random, 1+random.IntN(11))
		optimum := solveOneMachine(t, problem, exact, 1, engine.Limits{}).BestValue
		target := models.Units(problem, optimum)
		for _, method := range []*engine.Definition{auto, focusedMethod} {
			end := solveOneMachine(t, problem, method, 1, engine.Limits{Evaluations: 2e6, Target: &target})
			if end.BestValue != optimum || problem.Evaluate(end.Best) != optimum {
				t.Fatalf("round %d, %v: %s ends at %d, want %d", round, problem.Objective(), method.Name, end.BestValue, optimum)
			}
		}
	}
}

func TestOneMachineSearchesGoOnWithOneOrTwoJobs(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for range 100 {
		problem := unbounded{onemachinetest.Awkward(t, random, 1+random.IntN(2)).(oneMachineProblem)}
		if end := solveOneMachine(t, problem, auto, 1, engine.Limits{Evaluations: 300}); end.BestValue != enumeration.Optimum(problem) {
			t.Fatalf("%v: ends at %d", problem.Objective(), end.BestValue)
		}
	}
}

func TestFocusedSearchUndoesAFailedKick(t *testing.T) {
	shape := onemachinetest.Shape{Longest: 10, Tardiness: 0.4, Range: 0.6, Releases: 0.5}
	problem := onemachinetest.Problem(t, shape.Draw(rand.New(rand.NewPCG(5, 5)), 40), "sumF+Emax+Tmax")
	run, err := engine.NewRun(engine.Spec{Problem: problem, Method: focusedMethod, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	undone := 0
	for step := range int64(2000) {
		if err := run.Seek(engine.AtStep(step)); err != nil {
			t.Fatal(err)
		}
		if now := run.Snapshot(); now.Last().Kind == focusUndone {
			undone++
			if now.CurrentValue != now.Last().Before {
				t.Fatalf("step %d: back at %d, want %d", step, now.CurrentValue, now.Last().Before)
			}
		}
	}
	if undone == 0 {
		t.Error("no kick was undone")
	}
}

func TestDynasearchFindsEveryOptimumOfWt40(t *testing.T) {
	path := publicdata.Path(t, "orlib", "wt40.txt")
	for k := 1; k <= 125; k++ {
		loaded, err := instances.Load(fmt.Sprint(path, ":", k), instances.Options{})
		if err != nil {
			t.Fatal(err)
		}
		problem, err := models.NewProblem(loaded.Instance, "")
		if err != nil {
			t.Fatal(err)
		}
		reference, _ := instances.Reference(loaded.Instance, problem.Objective())
		optimum := reference.Value
		end := solveOneMachine(t, problem, dynasearchMethod, 1, engine.Limits{Evaluations: 1e8, Target: &optimum})
		if float64(end.BestValue) != optimum || float64(problem.LowerBound()) > optimum {
			t.Errorf("instance %d: ends at %d with bound %d, optimum %v", k, end.BestValue, problem.LowerBound(), optimum)
		}
	}
}
