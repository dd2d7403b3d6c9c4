package tabu

import (
	"slices"
	"strings"
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/testkit/runtest"
	"tabuloom/models"
)

func TestPinedosExample(t *testing.T) {
	problem := runtest.Problem(t, "testdata/pinedo-tabu.csv")
	spec := runtest.Spec(t, Method, problem, "neighbourhood=adjacent", "forbid=pair", "tenure=2", "aspiration=none")
	spec.From = models.Sequence{1, 0, 3, 2}
	moments, end := runtest.Trace(t, spec, 5)
	var values []float64
	for _, moment := range moments {
		values = append(values, moment.Current)
	}
	if want := []float64{500, 436, 460, 440, 408}; !slices.Equal(values, want) {
		t.Errorf("the values are %v, want %v", values, want)
	}
	list := end.View.Tabu
	if list.Heading != "may not swap" || len(list.Entries) != 2 || list.Entries[0].Label != "1 and 4" || list.Entries[1].Brief != "(1,2)" {
		t.Errorf("the list is %+v", list)
	}
	if said := end.Sentence(end.Last()); !strings.Contains(said, "swapping 4 and 1 back is now tabu") {
		t.Errorf("the last step is told as %q", said)
	}
}

// orderFor is the order of jobs in which a move's positions count.
func orderFor(problem models.Problem, sequence models.Sequence, move models.Move) (order []int) {
	if !move.Kind.OnMachine() {
		return sequence
	}
	for _, slot := range problem.Schedule(sequence) {
		if slot.Machine == move.Machine {
			order = append(order, slot.Job)
		}
	}
	return order
}

// undoes is the rule worked out from the orders before and after a move.
func undoes(rule string, made, move models.Move, before, after []int) bool {
	if made.Machine != move.Machine {
		return false
	}
	if rule == "position" {
		return before[made.From] != made.Job && after[made.From] == made.Job
	}
	inOrder := func(order []int) bool { return slices.Index(order, made.Job) < slices.Index(order, made.Other) }
	if move.Kind == models.Swap || move.Kind == models.Adjacent {
		return samePair(&made, &move)
	}
	return inOrder(before) != inOrder(after)
}

func TestTheRulesForbidWhatTheySayAndAlwaysTheWayBack(t *testing.T) {
	for _, c := range []string{
		"workshop adjacent", "workshop swap", "workshop insert", "workshop mixed", "print-shop insert",
		"garage full", "garage reduced", "garage n7", "garage-fuzzy n7",
	} {
		for _, rule := range []string{"pair", "position"} {
			t.Run(c+" "+rule, func(t *testing.T) {
				instance, kind, _ := strings.Cut(c, " ")
				problem := runtest.Problem(t, instance)
				checkMarks(t, rule, runtest.Spec(t, Method, problem,
					"neighbourhood="+kind, "forbid="+rule, "tenure=3", "aspiration=none", "diversify=0", "start=random"))
			})
		}
	}
}

func checkMarks(t *testing.T, rule string, spec engine.Spec) {
	spec.PastBound = true
	run, err := engine.NewRun(spec)
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	var previous models.Sequence
	forbidden := 0
	for step := int64(1); step <= 60; step++ {
		if err := run.Advance(engine.AtStep(step)); err != nil {
			t.Fatal(err)
		}
		at, survey := run.Snapshot(), run.Survey()
		for _, neighbour := range survey.Neighbours {
			move, next := neighbour.Move, survey.After(neighbour.Move)
			before, after := orderFor(spec.Problem, at.Current, move), orderFor(spec.Problem, next, move)
			want := slices.ContainsFunc(at.Trail[:min(3, len(at.Trail))], func(made engine.Step) bool {
				return made.Kind.Verdict == engine.Taken && undoes(rule, made.Move, move, before, after)
			})
			last := at.Last()
			goesBack := last.Kind.Verdict == engine.Taken && last.Move.Machine == move.Machine &&
				slices.Equal(after, orderFor(spec.Problem, previous, move))
			if isTabu := neighbour.Mark == engine.Tabu; isTabu != want || goesBack && !isTabu {
				t.Fatalf("after step %d, %+v is tabu: %v; it goes back: %v; the last steps: %+v", step, move, isTabu, goesBack, at.Trail)
			}
			if want {
				forbidden++
			}
		}
		previous = at.Current
	}
	if forbidden == 0 {
		t.Error("nothing was forbidden")
	}
}

func TestAFlipForbidsItsJobWhateverTheRule(t *testing.T) {
	byJob := movesOnOrders(t, "neighbourhood=flip", "iterations=50")
	if !slices.Equal(byJob, movesOnOrders(t, "neighbourhood=flip", "iterations=50", "forbid=position")) {
		t.Error("the steps differ")
	}
}
