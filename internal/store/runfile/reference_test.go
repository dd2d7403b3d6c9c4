package runfile

import (
	"testing"

	"tabuloom/engine"
	"tabuloom/instances"
	"tabuloom/models"
)

func TestAProvedOptimumStaysTrueWhenItIsPublished(t *testing.T) {
	loaded, err := instances.Load("ta01", instances.Options{})
	check(t, err)
	problem, err := models.NewProblem(loaded.Instance, "")
	check(t, err)
	for value, isTrue := range map[float64]bool{1231: true, 1232: false} {
		claimed := models.Reference{Value: value, Kind: models.Optimal, Source: "proved by exact"}
		if _, err := confirmReference(t.Context(), claimed, &engine.Snapshot{Problem: problem}); (err == nil) != isTrue {
			t.Errorf("an optimum of %v gives %v", value, err)
		}
	}
}
