package iteratedgreedy

import (
	"slices"
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/testkit/flowtest"
	_ "tabuloom/models/flowshop"
	_ "tabuloom/models/jobshop"
)

func TestSolvesAPlainProblemWithRepeatedJobs(t *testing.T) {
	problem, want := flowtest.RepeatedJobs(t)
	for _, settings := range []engine.Settings{nil, {"population": "4"}, {"reach": "7", "descent": "rz"}} {
		if end := flowtest.Solve(t, problem, Method, settings, engine.Limits{Steps: 1500}); end.BestValue != want {
			t.Errorf("%v ends at %d, want %d", settings, end.BestValue, want)
		}
	}
}

func TestLiftedJobsGoBackInTheirOrderWhereTheyCostLeast(t *testing.T) {
	problem := flowtest.Ta001(t, "sumC")
	var out []int
	putBack := 0
	for steps := range int64(60) {
		end := flowtest.Solve(t, problem, Method, engine.Settings{"descent": "none"}, engine.Limits{Steps: steps + 1})
		step := end.Last()
		switch step.Kind {
		case lifted:
			out = append(out, step.Move.Job)
		case reinserted:
			if step.Move.Job != out[0] || step.After != slices.Min(end.View.Insertion.Values) {
				t.Fatalf("with %v out: %s", out, end.Sentence(step))
			}
			out = out[1:]
			putBack++
		}
		if !slices.Equal(end.View.Insertion.Lifted, out) {
			t.Fatalf("the view has %v out, want %v", end.View.Insertion.Lifted, out)
		}
	}
	if putBack == 0 {
		t.Error("no job was put back")
	}
}
