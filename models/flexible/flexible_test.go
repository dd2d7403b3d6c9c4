package flexible

import (
	"fmt"
	"slices"
	"testing"

	"tabuloom/internal/ability"
	"tabuloom/models"
)

// identical makes parallel machines. A job is its duration, weight and due date.
func identical(machines int, jobs ...[3]int64) *models.Instance {
	in := &models.Instance{Problem: models.Parallel, Machines: make([]string, machines), TimeScale: 1, WeightScale: 1}
	for _, job := range jobs {
		var choices []models.Operation
		for m := range machines {
			choices = append(choices, models.Operation{Machine: m, Duration: models.Crisp(job[0])})
		}
		in.Jobs = append(in.Jobs, models.Job{
			Weight: job[1], Due: job[2], HasDue: true, Operations: choices[:1], Choices: [][]models.Operation{choices},
		})
	}
	return in
}

func problemOf(t *testing.T, in *models.Instance, objective string) models.Problem {
	t.Helper()
	problem, err := models.NewProblem(in, objective)
	if err != nil {
		t.Fatal(err)
	}
	return problem
}

func build(problem models.Problem, name string) models.Sequence {
	at := slices.IndexFunc(problem.Rules(), func(rule models.Rule) bool { return rule.Name == name })
	return problem.Rules()[at].Build(nil, func(models.Sequence, int) {})
}

func TestGrahamsWorstCaseForLPT(t *testing.T) {
	var jobs [][3]int64
	for _, duration := range []int64{4, 4, 4, 5, 5, 6, 6, 7, 7} {
		jobs = append(jobs, [3]int64{duration, 1, 0})
	}
	problem := problemOf(t, identical(4, jobs...), "Cmax")
	if got := problem.Evaluate(build(problem, "lpt")); got != 15 || problem.LowerBound() != 12 {
		t.Errorf("LPT gives %d and the bound is %d, want 15 and 12", got, problem.LowerBound())
	}
}

func TestListSchedulingTakesTheJobsInEachRulesOrder(t *testing.T) {
	problem := problemOf(t, identical(2, [3]int64{6, 4, 9}, [3]int64{2, 1, 8}, [3]int64{4, 1, 4}, [3]int64{9, 9, 10}), "sumWT")
	for name, want := range map[string]models.Sequence{
		"spt": {1, 2, 0, 3}, "lpt": {3, 0, 2, 1}, "swpt": {3, 0, 1, 2}, "edd": {2, 1, 0, 3},
		"srt": {0, 1, 2, 3}, "mst": {2, 3, 0, 1}, "cr": {2, 3, 0, 1}, "au": {3, 0, 1, 2},
	} {
		if got := build(problem, name); !slices.Equal(problem.Schedule(got), problem.Schedule(want)) {
			t.Errorf("%s gives %v, want %v", name, got.Jobs(), want)
		}
	}
}

func TestSetupRulesKeepAGroupTogether(t *testing.T) {
	in := identical(2, [3]int64{3, 1, 0}, [3]int64{4, 1, 0}, [3]int64{5, 1, 0}, [3]int64{6, 1, 0})
	for j, group := range []int{1, 2, 2, 1} {
		in.Jobs[j].Group = group
	}
	in.Setups = []models.SetupTable{{Machine: models.AnyMachine, Between: [][]int64{{0, 9}, {9, 0}}}}
	problem := problemOf(t, in, "sumWT")
	for _, name := range []string{"sst", "atcs"} {
		if got := build(problem, name).Jobs(); !slices.Equal(got, models.Sequence{0, 1, 3, 2}) {
			t.Errorf("%s gives %v", name, got)
		}
	}
}

func TestTheBoundCountsCrowdingUnderEveryCriterion(t *testing.T) {
	in := identical(2, slices.Repeat([][3]int64{{4, 2, 4}}, 4)...)
	// Two jobs end at 4 and two at 8.
	for objective, want := range map[string]models.Value{
		"Cmax": 8, "Tmax": 4, "Vmax": 4, "sumC": 24, "sumWC": 48, "sumF": 24, "sumT": 8, "sumWT": 16, "sumU": 2, "sumV": 8, "Emax": 0,
	} {
		if got := problemOf(t, in, objective).LowerBound(); got != want {
			t.Errorf("%s is bounded by %d, want %d", objective, got, want)
		}
	}
}

func presses(t *testing.T) (models.Problem, models.Sequence) {
	in := identical(2, [3]int64{1, 1, 0}, [3]int64{2, 1, 0}, [3]int64{3, 1, 0})
	in.Machines = []string{"Press A", "Press B", "Oven"}
	in.Jobs[0].Name, in.Jobs[1].Name, in.Jobs[2].Name = "Blue", "Red", "White"
	return problemOf(t, in, ""), models.Sequence{models.Assigned(0, 0), models.Assigned(1, 0), models.Assigned(2, 1)}
}

func TestTheUsualMovesAreTheTextbooks(t *testing.T) {
	problem, sequence := presses(t)
	solution, kind := problem.NewSolution(sequence), problem.Neighbourhoods()[0]
	var got []string
	for k := range solution.Moves(kind) {
		got = append(got, solution.Move(kind, k).Describe(problem.Instance()))
	}
	want := []string{
		"Swap Blue and Red on Press A", "Swap Blue on Press A with White on Press B", "Swap Red on Press A with White on Press B",
		"Move White from Press B to Press A, before Blue", "Move White from Press B to Press A, before Red",
		"Move White from Press B to the end of Press A",
		"Move Blue from Press A to Press B, before White", "Move Blue from Press A to the end of Press B",
		"Move Red from Press A to Press B, before White", "Move Red from Press A to the end of Press B",
		"Put Blue after Red on Press A",
	}
	if !slices.Equal(got, want) {
		t.Errorf("the moves are %q", got)
	}
}

func TestAReassignmentSaysWhyNot(t *testing.T) {
	problem, sequence := presses(t)
	for want, at := range map[string][4]int{
		"job Red cannot run on Oven, only on Press A or Press B": {1, 0, 2, 0},
		"Press B has no such position: choose one from 1 to 2":   {1, 0, 1, 2},
		"there is no machine 4: choose one from 1 to 3":          {1, 0, 3, 0},
		"there is no job 0: choose one from 1 to 3":              {-1, 0, 0, 0},
		"job Red has no operation 2: choose one from 1 to 1":     {1, 1, 0, 0},
	} {
		if _, err := problem.(ability.Reassigner).Reassign(sequence, at[0], at[1], at[2], at[3]); fmt.Sprint(err) != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
