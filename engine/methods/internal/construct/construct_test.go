package construct

import (
	"slices"
	"testing"

	"tabuloom/internal/testkit/runtest"
	"tabuloom/models"
)

func TestEveryRulePlacesEachJobInAStepOfItsOwn(t *testing.T) {
	problem := runtest.Problem(t, "orders")
	for _, rule := range problem.Rules()[1:] { // all but the random one
		moments, end := runtest.Trace(t, runtest.Spec(t, Method, problem, "start="+rule.Name), 1e6)
		placed := 0
		want := rule.Build(nil, func(models.Sequence, int) { placed++ })
		if !slices.Equal(end.Best, want) || end.Last().After != problem.Evaluate(want) {
			t.Errorf("%s gives %v at %d, want %v", rule.Name, end.Best, end.Last().After, want)
		}
		if len(moments) != placed+1 || end.Last().Kind != built || end.Evaluations != 1 {
			t.Errorf("%s: %d steps and %d evaluations for %d jobs", rule.Name, len(moments), end.Evaluations, placed)
		}
	}
}
