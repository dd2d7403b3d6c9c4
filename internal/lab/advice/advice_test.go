package advice_test

import (
	"strings"
	"testing"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/instances"
	"tabuloom/internal/lab/advice"
	"tabuloom/models"
)

func specOf(t *testing.T, instance, method string, settings engine.Settings) engine.Spec {
	t.Helper()
	loaded, err := instances.Load(instance, instances.Options{})
	if err != nil {
		t.Fatal(err)
	}
	problem, err := models.NewProblem(loaded.Instance, "")
	if err != nil {
		t.Fatal(err)
	}
	definition, err := methods.Find(method)
	if err != nil {
		t.Fatal(err)
	}
	return engine.Spec{Problem: problem, Method: definition, Settings: settings, Seed: 1, Limits: engine.Limits{Evaluations: 100_000}}
}

func solve(t *testing.T, spec engine.Spec) *engine.Snapshot {
	t.Helper()
	end, err := engine.Solve(t.Context(), spec)
	if err != nil {
		t.Fatal(err)
	}
	return end
}

var wasted = []struct{ method, parameter, value, symptom, way string }{
	{"anneal", "temperature", "0.01", "Frozen for the last 80% of its steps", "raise"},
	{"anneal", "cooling", "0.3", "Cooled too fast", "raise"},
	{"anneal", "temperature", "1e7", "of worse moves at the end", "lower"},
	{"threshold", "threshold", "0.5", "Frozen for the last 80% of its steps", "raise"},
	{"tabu", "tenure", "0", "A cycle of", "raise"},
	{"tabu", "tenure", "200", "", "lower"},
	{"genetic", "mutation", "0", "copies of one schedule", "raise"},
	{"ils", "lambda", "1000", "of worse moves at the end", "lower"},
}

// The advice has to be right too: to follow it makes the runs better.
func TestAWastedRunIsNamedAndTheAdviceHelps(t *testing.T) {
	for _, c := range wasted {
		t.Run(c.method+" "+c.parameter+"="+c.value, func(t *testing.T) {
			var before, after models.Value
			seeds := uint64(3)
			if c.method == "tabu" { // where it ends is much a matter of luck
				seeds = 12
			}
			for seed := range seeds {
				spec := specOf(t, "ta011", c.method, engine.Settings{c.parameter: c.value})
				if c.method == "ils" { // it solves 20 jobs however it is set, and a round takes many evaluations
					spec = specOf(t, "ta031", c.method, spec.Settings)
					spec.Limits.Evaluations = 4_000_000
				}
				spec.Seed = seed + 1
				end := solve(t, spec)
				before += end.BestValue
				got := advice.For(end, nil)
				remedy := c.way + " " + c.parameter + "; try "
				if got == nil || !strings.Contains(got.Symptom, c.symptom) || !strings.Contains(got.String(), remedy) {
					t.Fatalf("seed %d: the advice is %v", spec.Seed, got)
				}
				if len(got.String()) > 74 {
					t.Errorf("%q is more than a line", got)
				}
				spec.Settings = engine.Settings{c.parameter: got.Try}
				after += solve(t, spec).BestValue
			}
			if after >= before {
				t.Errorf("following it takes the values from %d to %d", before, after)
			}
		})
	}
}

func TestTheDefaultIsNotOfferedIfItLiesTheOtherWay(t *testing.T) {
	spec := specOf(t, "ta001", "anneal", engine.Settings{"temperature": "100", "cooling": "0.95", "levels": "2000", "length": "50"})
	got := advice.For(solve(t, spec), nil)
	if got == nil || !strings.HasSuffix(got.String(), ": raise cooling.") {
		t.Errorf("the advice is %v", got)
	}
}

func TestDefaultsAreLeftInPeace(t *testing.T) {
	names := strings.Fields("descent anneal threshold tabu memetic ils vns grasp ant-colony random-walk")
	for _, instance := range []string{"orders", "ta001", "ta031"} {
		for _, method := range names {
			if got := advice.For(solve(t, specOf(t, instance, method, nil)), nil); got != nil {
				t.Errorf("%s on %s: %v", method, instance, got)
			}
		}
	}
}

func TestAChangeOrTheOptimumEndsTheAdvice(t *testing.T) {
	spec := specOf(t, "orders", "anneal", engine.Settings{"temperature": "0.01"})
	end := solve(t, spec)
	if advice.For(end, nil) == nil {
		t.Fatal("a cold run gets no advice")
	}
	reached := &models.Reference{Value: models.Units(end.Problem, end.BestValue), Kind: models.Optimal}
	if got := advice.For(end, reached); got != nil {
		t.Errorf("at the optimum: %v", got)
	}
	spec.Changes = []engine.Change{{Kind: engine.ParameterChange, Step: end.Steps - 100, Name: "temperature", Value: "0.02"}}
	if got := advice.For(solve(t, spec), nil); got != nil {
		t.Errorf("100 steps after a change: %v", got)
	}
}

func TestARunThatWillCoolIsNotCalledHot(t *testing.T) {
	for schedule, wanted := range map[string]bool{"geometric": false, "constant": true} {
		spec := specOf(t, "ta011", "anneal", engine.Settings{"temperature": "5000", "schedule": schedule})
		run, err := engine.NewRun(spec)
		if err != nil {
			t.Fatal(err)
		}
		defer run.Close()
		if err := run.Advance(engine.AtStep(3000)); err != nil {
			t.Fatal(err)
		}
		if got := advice.For(run.Snapshot(), nil); (got != nil) != wanted {
			t.Errorf("early in a %s schedule: %v", schedule, got)
		}
	}
}
