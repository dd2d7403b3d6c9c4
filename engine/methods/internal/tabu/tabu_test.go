package tabu

import (
	"slices"
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/testkit/runtest"
	"tabuloom/models"
)

// movesOnOrders is the steps between the start and the end, on an instance of 30 jobs.
func movesOnOrders(t *testing.T, settings ...string) []engine.Step {
	moments, _ := runtest.Trace(t, runtest.Spec(t, Method, runtest.Problem(t, "orders"), settings...), 1e6)
	var steps []engine.Step
	for _, moment := range moments[1 : len(moments)-1] {
		steps = append(steps, moment.Step)
	}
	return steps
}

func TestTabuMovesAreMadeOnlyByAspiration(t *testing.T) {
	steps := movesOnOrders(t, "start=au", "neighbourhood=swap", "sample=n", "improvement=first", "aspiration=entry", "iterations=2*n*n")
	aspirations := 0
	for i, step := range steps {
		tabu := false
		for _, earlier := range steps[max(i-7, 0):i] {
			if step.Kind != diversified && (earlier.Move.Job == step.Move.Job || earlier.Move.Job == step.Move.Other) {
				tabu = true
				if step.After >= earlier.After {
					t.Fatalf("move %d: %+v despite %+v", i, step, earlier)
				}
			}
		}
		if tabu != (step.Kind == aspired) {
			t.Fatalf("move %d is tabu: %v, but is told as %s", i, tabu, step.Kind.Name)
		}
		if tabu {
			aspirations++
		}
	}
	if len(steps) != 2*30*30 || aspirations == 0 {
		t.Errorf("%d iterations, %d by aspiration", len(steps), aspirations)
	}
}

func TestFlatMovesLeadToAFarOne(t *testing.T) {
	flat, far := 0, 0
	for _, step := range movesOnOrders(t, "diversify=3", "iterations=200") {
		betweenTheEnds := step.Move.From < 30/4 && step.Move.To >= 30-30/4
		if (flat == 3) != (step.Kind == diversified) || flat == 3 && !betweenTheEnds {
			t.Fatalf("after %d flat moves: %s %+v", flat, step.Kind.Name, step.Move)
		}
		if flat == 3 {
			flat = 0
			far++
		}
		flat++
		if step.After != step.Before {
			flat = 0
		}
	}
	if far == 0 {
		t.Error("no far move was made")
	}
}

func TestAFarMoveOnBitsCallsAJobLate(t *testing.T) {
	far := 0
	for _, step := range movesOnOrders(t, "neighbourhood=flip", "diversify=1", "iterations=200") {
		if step.Kind == diversified {
			far++
			if step.Move.Kind != models.Flip || callsEarly(step.Move) {
				t.Fatalf("the far move is %+v", step.Move)
			}
		}
	}
	if far == 0 {
		t.Error("no far move was made")
	}
}

func TestTheMoveMadeIsTheBestThatTheScreenMarksAsAllowed(t *testing.T) {
	run, err := engine.NewRun(runtest.Spec(t, Method, runtest.Problem(t, "orders"), "neighbourhood=adjacent", "diversify=0"))
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	var allowed []models.Value
	for step := int64(1); step <= 300; step++ {
		if err := run.Advance(engine.AtStep(step)); err != nil {
			t.Fatal(err)
		}
		if made := run.Snapshot().Last(); step > 1 && (made.After != slices.Min(allowed) || int(made.A-made.B) != len(allowed)) {
			t.Fatalf("step %d is %+v, with these allowed: %v", step, made, allowed)
		}
		allowed = nil
		for _, neighbour := range run.Survey().Neighbours {
			if neighbour.Mark != engine.Tabu {
				allowed = append(allowed, neighbour.Value)
			}
		}
	}
}

func TestABlockedSearchWaitsForAnEntryToExpire(t *testing.T) {
	steps := movesOnOrders(t, "neighbourhood=insert", "tenure=40", "aspiration=none", "diversify=0", "iterations=42")
	for i, step := range steps {
		// Each of the 30 jobs moves once, and the first is free again 40 iterations after its move.
		if want := i >= 30 && i <= 40; (step.Kind == blocked) != want {
			t.Errorf("iteration %d is told as %s", i+1, step.Kind.Name)
		}
	}
}

func TestAnEntryOnAMachineProtectsOnlyItsOwnJobsThere(t *testing.T) {
	arc := models.Move{Kind: models.Critical, Machine: 1, Job: 2, Other: 3}
	shift := models.Move{Kind: models.Block, Machine: 1, Job: 2, Other: 3}
	for _, row := range []struct {
		made, next models.Move
		forbidden  bool
	}{
		{arc, models.Move{Kind: models.Critical, Machine: 1, Job: 3, Other: 2}, true},
		{arc, models.Move{Kind: models.Critical, Machine: 0, Job: 3, Other: 2}, false},
		{arc, models.Move{Kind: models.Critical, Machine: 1, Job: 2, Other: 4}, false},
		{shift, models.Move{Kind: models.Block, Machine: 1, Job: 2, Other: 4}, true},
	} {
		if got := (&entry{move: row.made}).protectsOrder(&row.next); got != row.forbidden {
			t.Errorf("after %+v, %+v is forbidden: %v", row.made, row.next, got)
		}
	}
}

func TestIntensifyingAsideLeavesThePathAlone(t *testing.T) {
	problem := runtest.Problem(t, "orders")
	path := func(intensify string) (moves []models.Move, best models.Value) {
		spec := runtest.Spec(t, Method, problem, "sample=n", "aspiration=entry", "iterations=200", "intensify="+intensify)
		moments, end := runtest.Trace(t, spec, 1e6)
		for _, m := range moments {
			if m.Step.Kind.Name != "intensified" && m.Step.Kind.Verdict == engine.Taken {
				moves = append(moves, m.Step.Move)
			}
		}
		return moves, end.BestValue
	}
	plain, plainBest := path("off")
	aside, asideBest := path("aside")
	onward, _ := path("onward")
	if !slices.Equal(plain, aside) || asideBest > plainBest {
		t.Errorf("aside keeps the path: %v; it finds %d against %d", slices.Equal(plain, aside), asideBest, plainBest)
	}
	if slices.Equal(plain, onward) {
		t.Error("onward keeps the path")
	}
}

func TestAGrowingSampleGoesFromTenToAThird(t *testing.T) {
	steps := movesOnOrders(t, "grow=true", "iterations=200", "diversify=0")
	const all = 30 * 29 / 2
	rising := slices.IsSortedFunc(steps, func(a, b engine.Step) int { return int(a.A - b.A) })
	if first, last := steps[0].A, steps[len(steps)-1].A; !rising || first != 10 || last != all/3 {
		t.Errorf("from %v to %v; rising: %v", first, last, rising)
	}
}

func TestTeachingInstancesGetTheTextbookSearch(t *testing.T) {
	for _, name := range []string{"workshop", "orders", "print-shop", "garage", "repairs", "presses", "toolroom"} {
		spec := runtest.Spec(t, Method, runtest.Problem(t, name))
		spec.Limits.Steps = 50
		today := runtest.Solve(t, spec)
		spec.Method = Method.AsOf(1)
		if first := runtest.Solve(t, spec); today.Evaluations != first.Evaluations || !slices.Equal(today.Current, first.Current) {
			t.Errorf("%s: %d evaluations to %v, want %d to %v", name, today.Evaluations, today.Current, first.Evaluations, first.Current)
		}
	}
}
