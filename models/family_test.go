package models_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/instances"
	"tabuloom/models"
	"tabuloom/models/internal/builtin"
)

// These tests extend tabuloom as another module would.

func load(t *testing.T, name, problem string) *models.Instance {
	t.Helper()
	loaded, err := instances.Load(name, instances.Options{Problem: problem})
	if err != nil {
		t.Fatal(err)
	}
	return loaded.Instance
}

func newProblem(t *testing.T, in *models.Instance, objective string) models.Problem {
	t.Helper()
	problem, err := models.NewProblem(in, objective)
	if err != nil {
		t.Fatal(err)
	}
	return problem
}

func solve(t *testing.T, problem models.Problem, name string, settings engine.Settings) *engine.Snapshot {
	t.Helper()
	method, err := methods.Find(name)
	if err != nil {
		t.Fatal(err)
	}
	spec := engine.Spec{Problem: problem, Method: method, Settings: settings, Seed: 1, Limits: engine.Limits{Steps: 300}}
	end, err := engine.Solve(t.Context(), spec)
	if err != nil {
		t.Fatal(err)
	}
	return end
}

func plainly(in *models.Instance, objective models.Objective) (models.Problem, error) {
	return models.NewPlain(in, objective, models.Earliest)
}

var originals = map[string]string{
	"workshop": models.Single, "deliveries": models.Single,
	"ta001": models.FlowShop,
	"ta01":  models.JobShop, "garage-fuzzy": models.JobShop,
}

func TestAFamilyLikeABuiltInOneRunsAsThatDoes(t *testing.T) {
	for name, like := range originals {
		// The grandchild comes first, as it may when packages register in init.
		models.Register(models.Family{Name: "grandchild", Like: "child"})
		models.Register(models.Family{Name: "child", Like: like})
		original := newProblem(t, load(t, name, ""), "")
		for _, family := range []string{"child", "grandchild"} {
			heir := newProblem(t, load(t, name, family), "")
			for _, method := range []string{"anneal", "tabu", "memetic", "auto"} {
				got, want := solve(t, heir, method, nil), solve(t, original, method, nil)
				if got.BestValue != want.BestValue || got.Evaluations != want.Evaluations || !slices.Equal(got.Best, want.Best) {
					t.Errorf("%s of %s, %s: got %d, want %d", family, name, method, got.BestValue, want.BestValue)
				}
			}
		}
	}
}

func TestAFamilyWithItsOwnProblemInheritsWhatASequenceLists(t *testing.T) {
	for name, like := range originals {
		models.Register(models.Family{Name: "plain", Like: like, New: plainly})
		original := newProblem(t, load(t, name, ""), "")
		best := solve(t, original, "tabu", nil)
		heir := newProblem(t, load(t, name, "plain"), "")
		if err := models.CheckSequence(heir, best.Best); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if got := heir.Evaluate(best.Best); got != best.BestValue {
			t.Errorf("%s: got %d, want %d", name, got, best.BestValue)
		}
	}
	models.Register(models.Family{Name: "plain", Like: models.JobShop, New: plainly, Lists: models.ListsJobs})
	if order := newProblem(t, load(t, "ta01", "plain"), "").Order(); len(order) != 15 {
		t.Errorf("a family that says that it lists jobs has a sequence of %d", len(order))
	}
}

func TestValidationIsInherited(t *testing.T) {
	errOdd := errors.New("an odd number of jobs")
	models.Register(models.Family{Name: "even", Like: models.FlowShop, New: plainly, Validate: func(in *models.Instance) error {
		if len(in.Jobs)%2 == 1 {
			return errOdd
		}
		return nil
	}})
	models.Register(models.Family{Name: "heir", Like: "even"})
	routed := load(t, "garage", "")
	routed.Problem = "heir"
	if _, err := models.NewProblem(routed, ""); err == nil || !strings.Contains(err.Error(), "make the problem jobshop") {
		t.Errorf("routes of their own: got %v", err)
	}
	odd := load(t, "ta001", "heir")
	odd.Jobs = odd.Jobs[:3]
	if _, err := models.NewProblem(odd, ""); !errors.Is(err, errOdd) {
		t.Errorf("three jobs: got %v", err)
	}
}

func TestObjectivesAreInheritedOnlyWithTheProblem(t *testing.T) {
	models.Register(models.Family{
		Name: "narrow", Title: "narrow shop", Like: models.FlowShop, New: plainly, Objectives: []models.Criterion{models.SumC, models.Cmax},
	})
	narrow, _ := models.FindFamily("narrow")
	for _, family := range []models.Family{
		{Name: "fast", Like: "narrow"},
		{Name: "fast", Like: "narrow", New: narrow.New},
	} {
		models.Register(family)
		const want = "a narrow shop does not take the objective sumT: use sumC or Cmax"
		if _, err := models.NewProblem(load(t, "ta001", "fast"), "sumT"); err == nil || err.Error() != want {
			t.Errorf("got %v", err)
		}
	}
	models.Register(models.Family{Name: "plain", Like: "narrow", New: plainly})
	newProblem(t, load(t, "ta001", "plain"), "sumT+Emax")
}

func TestAFamilyThatIgnoresSetupsIsRefusedThem(t *testing.T) {
	withoutSetups := func(in *models.Instance, sequence models.Sequence) models.Schedule {
		bare := *in
		bare.Setups = nil
		return models.Earliest(&bare, sequence)
	}
	hasty := func(in *models.Instance, objective models.Objective) (models.Problem, error) {
		return models.NewPlain(in, objective, withoutSetups)
	}
	models.Register(models.Family{Name: "hasty", Like: models.FlowShop, New: hasty})
	models.Register(models.Family{Name: "patient", Like: models.FlowShop, New: plainly})
	in := load(t, "ta001", "hasty")
	newProblem(t, in, "")
	// The listed order needs no setup: only going back to the first group does.
	for j := range in.Jobs {
		in.Jobs[j].Group = 1 + j/10
	}
	in.Setups = []models.SetupTable{{Machine: models.AnyMachine, Between: [][]int64{{0, 0}, {5, 0}}}}
	if _, err := models.NewProblem(in, ""); err == nil || !strings.Contains(err.Error(), "a hasty leave no room for setups") {
		t.Errorf("got %v", err)
	}
	in.Problem = "patient"
	newProblem(t, in, "")
}

func TestAFamilyThatCannotBeMadeSaysSo(t *testing.T) {
	models.Register(models.Family{Name: "hen", Like: "egg"})
	models.Register(models.Family{Name: "egg", Like: "hen"})
	if _, err := models.NewProblem(load(t, "workshop", "hen"), ""); err == nil || !strings.Contains(err.Error(), "give its Family a New") {
		t.Errorf("got %v", err)
	}
}

func TestAUsersFamilyReplacesABuiltInOneWhicheverComesFirst(t *testing.T) {
	theirs := func(name string) models.Family { return models.Family{Name: name, Title: "theirs"} }
	builtin.Register(models.Family{Name: "early"})
	models.Register(theirs("early"))
	models.Register(theirs("late"))
	builtin.Register(models.Family{Name: "late"})
	for _, name := range []string{"early", "late"} {
		if family, _ := models.FindFamily(name); family.Title != "theirs" {
			t.Errorf("%s is the built-in one", name)
		}
	}
	if names := models.FamilyNames(); len(slices.Compact(slices.Sorted(slices.Values(names)))) != len(names) {
		t.Errorf("a name stands twice in %v", names)
	}
}

var reversal = models.RegisterMove(models.MoveDefinition{
	Name: "reverse",
	Describe: func(move models.Move, in *models.Instance) string {
		return fmt.Sprintf("Reverse %s to %s", in.JobLabel(move.Job), in.JobLabel(move.Other))
	},
	Count:     func(s models.Sequence) int { return max(len(s)-3, 0) },
	Positions: func(_ models.Sequence, k int) (from, to int) { return k, k + 3 },
	Apply:     func(s models.Sequence, move models.Move) { slices.Reverse(s[move.From : move.To+1]) },
})

func TestARegisteredKindOfMoveWorksOnEveryProblem(t *testing.T) {
	if reversal.String() != "reverse" || reversal.OnMachine() {
		t.Fatalf("%v is on a machine: %v", reversal, reversal.OnMachine())
	}
	for name, like := range originals {
		models.Register(models.Family{Name: "reversible", Like: like, Moves: []models.MoveKind{reversal}})
		original := newProblem(t, load(t, name, ""), "")
		problem := newProblem(t, load(t, name, "reversible"), "")
		order := problem.Order()
		solution := problem.NewSolution(order)
		solution.Apply(solution.Move(reversal, 1))
		slices.Reverse(order[1:5])
		if !slices.Equal(solution.Sequence(), order) || solution.Value() != original.Evaluate(order) {
			t.Errorf("%s: got %v at %d", name, solution.Sequence(), solution.Value())
		}
		for _, method := range []string{"descent", "anneal", "threshold", "tabu"} {
			end := solve(t, problem, method, engine.Settings{"neighbourhood": "reverse"})
			reversed := slices.ContainsFunc(end.Trail, func(step engine.Step) bool {
				return strings.Contains(end.Sentence(step), "Reverse ")
			})
			if !reversed || end.BestValue != original.Evaluate(end.Best) {
				t.Errorf("%s, %s: ends at %d with %q", name, method, end.BestValue, end.Sentence(end.Last()))
			}
		}
	}
}

func TestAKindOfMoveLeavesTheRestOfAFamilyAsItWas(t *testing.T) {
	for name, like := range originals {
		models.Register(models.Family{Name: "reversible", Like: like, Moves: []models.MoveKind{reversal}})
		original := newProblem(t, load(t, name, ""), "")
		problem := newProblem(t, load(t, name, "reversible"), "")
		_, hadPaths := original.(models.Graphed)
		_, hasPaths := problem.(models.Graphed)
		if hasPaths != hadPaths || problem.LowerBound() != original.LowerBound() || len(problem.Rules()) != len(original.Rules()) {
			t.Errorf("%s has lost its critical paths, its bound or its rules", name)
		}
		for _, method := range methods.All() {
			if _, err := method.For(problem); err != nil {
				continue
			}
			end := solve(t, problem, method.Name, nil)
			if end.BestValue != original.Evaluate(end.Best) {
				t.Errorf("%s, %s: the best is not at %d", name, method.Name, end.BestValue)
			}
		}
		for _, method := range []string{"anneal", "tabu"} {
			if got, want := solve(t, problem, method, nil), solve(t, original, method, nil); !slices.Equal(got.Best, want.Best) {
				t.Errorf("%s, %s: got %d, want %d", name, method, got.BestValue, want.BestValue)
			}
		}
	}
}

func TestARegisteredKindReplacesTheUsualOneOfItsName(t *testing.T) {
	own := models.RegisterMove(models.MoveDefinition{Name: "swap"})
	models.Register(models.Family{Name: "own-swap", Like: models.Single, Moves: []models.MoveKind{own}})
	kinds := newProblem(t, load(t, "workshop", "own-swap"), "").Neighbourhoods()
	if !slices.Contains(kinds, own) || slices.Contains(kinds, models.Swap) {
		t.Errorf("got %d", kinds)
	}
}

func TestAKindThatNobodyRegisteredHasWords(t *testing.T) {
	ninth := models.Move{Kind: models.Block + 1, Other: 1}
	if words := ninth.Describe(load(t, "ta001", "")); words != "Move 1 and 2 by move-9" || ninth.Kind.OnMachine() {
		t.Errorf("got %q, on a machine: %v", words, ninth.Kind.OnMachine())
	}
}
