package ils

import (
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/testkit/flowtest"
	"tabuloom/models"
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

func TestFirstDescentEndsAtALocalOptimum(t *testing.T) {
	problem := flowtest.Ta001(t, "sumC")
	for steps := range int64(1000) {
		end := flowtest.Solve(t, problem, Method, nil, engine.Limits{Steps: steps + 1})
		if end.Last().Kind.Name != "optimum" {
			continue
		}
		solution := problem.NewSolution(end.Current)
		for k := range solution.Moves(models.Insert) {
			if move := solution.Move(models.Insert, k); solution.Try(move) < solution.Value() {
				t.Fatalf("%+v still improves", move)
			}
		}
		return
	}
	t.Fatal("the descent does not end")
}
