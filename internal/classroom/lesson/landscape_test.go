package lesson

import (
	"strings"
	"testing"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/instances"
	"tabuloom/models"
)

func TestFiguresOfTheLandscape(t *testing.T) {
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	loaded, err := instances.Load("hills", instances.Options{})
	check(err)
	problem, err := models.NewProblem(loaded.Instance, "")
	check(err)
	method, err := methods.Find("descent")
	check(err)
	run, err := engine.NewRun(engine.Spec{Problem: problem, Method: method, Settings: engine.Settings{"neighbourhood": "insert"}, Seed: 1})
	check(err)
	defer run.Close()
	check(run.Advance(engine.End()))
	scope := pausedScope{scene: &Scene{opening: Position{run.Snapshot()}}, lanes: []*engine.Snapshot{run.Snapshot()}}
	for name, want := range map[string]float64{"valleys": 2, "valleys1": 2, "valley": 1, "floor": 3602, "pass": 3646} {
		if got, err := scope.lookUp(name); err != nil || got.number != want {
			t.Errorf("%s is %v (%v), want %v", name, got.number, err, want)
		}
	}
	if _, err := scope.lookUp("escape"); err == nil || !strings.Contains(err.Error(), "the best or the only valley") {
		t.Errorf("got %v", err)
	}
}
