// Package runtest runs a method on a named instance, for the tests of methods and their parts.
package runtest

import (
	"math"
	"testing"

	"tabuloom/engine"
	"tabuloom/instances"
	"tabuloom/models"
	_ "tabuloom/models/flexible" // the families of the named instances
	_ "tabuloom/models/flowshop"
	_ "tabuloom/models/jobshop"
	_ "tabuloom/models/single"
)

// Problem is a built-in instance under its own objective.
func Problem(t testing.TB, name string) models.Problem {
	t.Helper()
	loaded, err := instances.Load(name, instances.Options{})
	if err != nil {
		t.Fatal(err)
	}
	problem, err := models.NewProblem(loaded.Instance, "")
	if err != nil {
		t.Fatal(err)
	}
	return problem
}

// Spec is a run with seed 1, and settings such as "tenure=7".
func Spec(t testing.TB, method *engine.Definition, problem models.Problem, settings ...string) engine.Spec {
	t.Helper()
	parsed, err := engine.ParseSettings(settings)
	if err != nil {
		t.Fatal(err)
	}
	return engine.Spec{Problem: problem, Method: method, Settings: parsed, Seed: 1}
}

// Set is the user's change of a parameter after a step.
func Set(step int64, name, value string) engine.Change {
	return engine.Change{Kind: engine.ParameterChange, Step: step, Name: name, Value: value}
}

// Solve runs to the end.
func Solve(t testing.TB, spec engine.Spec) *engine.Snapshot {
	t.Helper()
	end, err := engine.Solve(t.Context(), spec)
	if err != nil {
		t.Fatal(err)
	}
	return end
}

// Trace runs to the end, or to the given step, and returns every step.
func Trace(t testing.TB, spec engine.Spec, steps int64) ([]engine.Moment, *engine.Snapshot) {
	t.Helper()
	run, err := engine.NewRun(spec)
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	var moments []engine.Moment
	keep := func(moment engine.Moment) bool {
		moments = append(moments, moment)
		return false
	}
	if err := run.Advance(engine.AtStep(steps).Or(keep)); err != nil {
		t.Fatal(err)
	}
	return moments, run.Snapshot()
}

// Within calls a test of a part as the one iteration of a method that lists the
// given parameters. The test has a goroutine of its own, so it must not call t.Fatal.
func Within(t testing.TB, instance string, params []*engine.Param, settings []string, test func(*engine.Search)) []engine.Moment {
	t.Helper()
	method := &engine.Definition{Name: "test", Params: params, New: func() engine.Method { return once(test) }}
	moments, end := Trace(t, Spec(t, method, Problem(t, instance), settings...), math.MaxInt64)
	if end.Last().Kind != tested {
		t.Fatalf("the run stopped in the middle of the test: %s", end.Stopped)
	}
	return moments[:len(moments)-1]
}

var tested = &engine.StepKind{Name: "tested"}

type once func(*engine.Search)

func (test once) Iterate(s *engine.Search) {
	test(s)
	s.Finish(engine.Step{Kind: tested})
}

func (test once) Clone() engine.Method { return test }

// Nearly reports whether two numbers differ by no more than rounding.
func Nearly(got, want float64) bool { return math.Abs(got-want) <= 1e-9*math.Abs(want) }
