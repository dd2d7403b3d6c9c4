package pool_test

import (
	"slices"
	"testing"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/ils"
	"tabuloom/engine/methods/internal/part/pool"
	"tabuloom/internal/testkit/flowtest"
	_ "tabuloom/models/flowshop"
)

func TestLosesDiversityOnlyToANewBest(t *testing.T) {
	problem := flowtest.Ta001(t, "sumC")
	spec := engine.Spec{Problem: problem, Method: ils.Method, Settings: engine.Settings{"population": "4"}, Seed: 1}
	run, err := engine.NewRun(spec)
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	var diversity float64
	seen := map[*engine.StepKind]bool{}
	for step := range int64(8000) {
		if err := run.Seek(engine.AtStep(step + 1)); err != nil {
			t.Fatal(err)
		}
		now := run.Snapshot()
		kind := now.Last().Kind
		if now.Gauge < diversity && !slices.Contains(pool.MayLowerDiversity, kind) {
			t.Fatalf("step %d lowers the diversity: %s", step, now.Sentence(now.Last()))
		}
		diversity = now.Gauge
		seen[kind] = true
	}
	for _, kind := range pool.OfAFullPopulation {
		if !seen[kind] {
			t.Errorf("no step said %q", kind.Say)
		}
	}
}
