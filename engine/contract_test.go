package engine_test

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"regexp"
	"slices"
	"testing"

	"go.uber.org/goleak"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/instances"
	"tabuloom/models"
)

// The tests in this file hold every registered method to what the engine asks of it.

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func problemNamed(name, objective string, jobs int) models.Problem {
	in := *must(instances.Load(name, instances.Options{})).Instance
	in.Jobs = in.Jobs[:min(jobs, len(in.Jobs))]
	return must(models.NewProblem(&in, objective))
}

func specOf(method, instance string) engine.Spec {
	return engine.Spec{Problem: problemNamed(instance, "", 1000), Method: must(methods.Find(method)), Seed: 1}
}

// laterInstances have what the first release did not: setups, a shop's due dates, or a choice of machines.
var laterInstances = []string{"paint", "canteen", "repairs", "presses", "printers", "laundry", "toolroom"}

func isLater(problem models.Problem) bool {
	return slices.Contains(laterInstances, problem.Instance().Name)
}

func everyPair(t *testing.T, test func(*testing.T, engine.Spec)) {
	problems := map[string]models.Problem{"print-shop/Cmax": problemNamed("print-shop", "Cmax", 100)}
	for _, name := range []string{"workshop", "deliveries", "bakery", "print-shop", "garage", "garage-fuzzy"} {
		for _, jobs := range []int{1, 2, 100} {
			problems[fmt.Sprintf("%s/%d", name, jobs)] = problemNamed(name, "", jobs)
		}
	}
	for _, name := range laterInstances {
		problems[name] = problemNamed(name, "", 100)
	}
	problems["presses/1"] = problemNamed("presses", "", 1)
	problems["laundry/2"] = problemNamed("laundry", "sumC", 2)
	for _, method := range methods.All() {
		for name, problem := range problems {
			// A preset is only other settings of a method, which the tests change anyway.
			if _, err := method.For(problem); err == nil && !(isPreset(method) && isLater(problem)) {
				t.Run(method.Name+"/"+name, func(t *testing.T) { test(t, engine.Spec{Problem: problem, Method: method, Seed: 7}) })
			}
		}
	}
}

// outcome is all of a snapshot that a run's Spec must decide.
func outcome(s *engine.Snapshot) string {
	var params []string
	for _, value := range s.Params {
		params = append(params, value.String())
	}
	return fmt.Sprint(s.Steps, s.Evaluations, s.Stopped, s.Counters, params, s.Current, s.Best, s.BestValue, s.Partial,
		s.Sentence(s.Last()), s.Curve, s.TradeOffs)
}

func randomChange(random *rand.Rand, at *engine.Snapshot) engine.Change {
	switch values := slices.Concat(at.Params, at.Factors); {
	case at.Stopped != "" && random.IntN(2) == 0:
		return engine.Change{Kind: engine.ContinueChange}
	case len(values) == 0 || random.IntN(8) == 0:
		order := at.Problem.Order()
		if random.IntN(2) == 0 {
			order = slices.Clone(at.Best) // with its machines, which a shuffle may leave on operations that cannot take them
		}
		order.Shuffle(random)
		return engine.Change{Kind: engine.ScheduleChange, Sequence: order}
	default:
		value := values[random.IntN(len(values))]
		change := engine.Change{Kind: engine.ParameterChange, Name: value.Name, Value: value.Nudged(1 - 2*random.IntN(2))}
		if random.IntN(2) == 0 {
			change.Value = value.At(random.Float64()*1.2 - 0.2)
		}
		return change
	}
}

var unfilled = regexp.MustCompile(`[{}#]|\[\[|NaN`)

func checkSnapshot(t *testing.T, at *engine.Snapshot) {
	t.Helper()
	for _, pair := range []struct {
		sequence models.Sequence
		value    models.Value
	}{{at.Best, at.BestValue}, {at.Current, at.CurrentValue}} {
		if err := models.CheckSequence(at.Problem, pair.sequence); err != nil || at.Problem.Evaluate(pair.sequence) != pair.value {
			t.Fatalf("step %d: %v is no schedule of value %d (%v)", at.Steps, pair.sequence, pair.value, err)
		}
	}
	if at.BestValue < at.Problem.LowerBound() || at.Begun && at.BestValue > at.CurrentValue {
		t.Fatalf("step %d: best %d, current %d, bound %d", at.Steps, at.BestValue, at.CurrentValue, at.Problem.LowerBound())
	}
	words := at.Sentence(at.Last())
	if at.Last().Kind != nil && words == "" {
		t.Fatalf("the step %q has no sentence", at.Last().Kind.Name)
	}
	for _, line := range at.Code() {
		words += "\n" + line.Text
	}
	if unfilled.MatchString(words) {
		t.Fatalf("step %d is not all put in words:\n%s", at.Steps, words)
	}
}

func TestASteeredRunEndsAsItsReplayDoes(t *testing.T) {
	everyPair(t, func(t *testing.T, spec engine.Spec) {
		random := rand.New(rand.NewPCG(uint64(len(t.Name())), uint64(len(spec.Method.Summary))))
		if random.IntN(3) == 0 {
			spec.Limits.Evaluations = 3000
		}
		run := must(engine.NewRun(spec))
		defer run.Close()
		at := run.Snapshot()
		for range 30 {
			var err error
			run.CheckpointSoon()
			switch random.IntN(10) {
			case 0, 1:
				err = run.Seek(engine.AtStep(max(at.Steps-1-random.Int64N(40), 0)))
			case 2, 3, 4:
				err = run.Apply(randomChange(random, at))
			case 5:
				run.Survey()
				err = run.Advance(engine.AtStep(at.Steps + 1))
			default:
				err = run.Advance(engine.AtStep(at.Steps + random.Int64N(120)))
			}
			if err != nil {
				t.Fatal(err)
			}
			at = run.Snapshot()
			checkSnapshot(t, at)
		}
		replay := must(engine.NewRun(at.Spec))
		defer replay.Close()
		if err := replay.Advance(engine.AtStep(at.Steps)); err != nil {
			t.Fatal(err)
		}
		again := replay.Snapshot()
		if outcome(again) != outcome(at) || !reflect.DeepEqual(again.View, at.View) {
			t.Errorf("after %.400s\nsteered:  %.200s\nreplayed: %.200s", fmt.Sprint(at.Spec.Changes), outcome(at), outcome(again))
		}
	})
}

func TestEveryStepHasItsLineOfPseudoCode(t *testing.T) {
	everyPair(t, func(t *testing.T, spec engine.Spec) {
		run := must(engine.NewRun(spec))
		defer run.Close()
		seen := map[*engine.StepKind]bool{}
		for {
			if err := run.Advance(engine.AtStep(1500).Or(func(m engine.Moment) bool { return !seen[m.Step.Kind] })); err != nil {
				t.Fatal(err)
			}
			at := run.Snapshot()
			if seen[at.Last().Kind] {
				return
			}
			seen[at.Last().Kind] = true
			checkSnapshot(t, at)
			if !slices.ContainsFunc(at.Code(), func(line engine.CodeLine) bool { return line.Current }) {
				t.Errorf("no line is labelled %q, for the step %q", at.Last().Kind.Line, at.Last().Kind.Name)
			}
		}
	})
}

func TestEveryMethodCanTakeOverARun(t *testing.T) {
	everyPair(t, func(t *testing.T, spec engine.Spec) {
		successor := spec.Method
		spec.Method = must(methods.Find("anneal"))
		spec.Changes = []engine.Change{{Kind: engine.ContinueChange}, {Kind: engine.MethodChange, Step: 50, Method: successor}}
		run := must(engine.NewRun(spec))
		defer run.Close()
		if err := run.Advance(engine.AtStep(300)); err != nil {
			t.Fatal(err)
		}
		end := run.Snapshot()
		checkSnapshot(t, end)
		if end.Method.Name != successor.Name || end.Steps <= 50 {
			t.Errorf("%s is running at step %d", end.Method.Name, end.Steps)
		}
	})
}

func TestGeneralMethodsSuitEveryProblem(t *testing.T) {
	general := []string{"descent", "anneal", "threshold", "tabu", "genetic", "memetic", "ils", "iterated-greedy", "exact", "auto",
		"vns", "grasp", "ant-colony", "random-walk"}
	names := append([]string{"workshop", "deliveries", "bakery", "print-shop", "garage", "garage-fuzzy"}, laterInstances...)
	for _, method := range general {
		for _, instance := range names {
			if err := specOf(method, instance).Check(); err != nil {
				t.Errorf("%s: %v", instance, err)
			}
		}
	}
}
