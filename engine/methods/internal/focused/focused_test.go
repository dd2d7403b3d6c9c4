package focused

import (
	"math/rand/v2"
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/testkit/onemachinetest"
	_ "tabuloom/models/single"
)

func TestUndoesAFailedKick(t *testing.T) {
	shape := onemachinetest.Shape{Longest: 10, Tardiness: 0.4, Range: 0.6, Releases: 0.5}
	problem := onemachinetest.Problem(t, shape.Draw(rand.New(rand.NewPCG(5, 5)), 40), "sumF+Emax+Tmax")
	run, err := engine.NewRun(engine.Spec{Problem: problem, Method: Method, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	undoings := 0
	for step := range int64(2000) {
		if err := run.Seek(engine.AtStep(step)); err != nil {
			t.Fatal(err)
		}
		if now := run.Snapshot(); now.Last().Kind == undone {
			undoings++
			if now.CurrentValue != now.Last().Before {
				t.Fatalf("step %d: back at %d, want %d", step, now.CurrentValue, now.Last().Before)
			}
		}
	}
	if undoings == 0 {
		t.Error("no kick was undone")
	}
}
