package cli

import (
	"testing"

	"tabuloom/engine/methods"
	"tabuloom/instances"
	"tabuloom/models"
)

// The optima were found by an enumeration that shares no code with exact.
func TestTheTeachingInstancesHaveTheOptimaOfTheDocs(t *testing.T) {
	const evaluations = 200_000 // what an experiment spends on a proof
	for name, optimum := range map[string]float64{
		"paint": 79, "canteen": 48, "repairs": 21, "presses": 27, "printers": 17, "laundry": 36, "toolroom": 24,
	} {
		loaded, err := instances.Load(name, instances.Options{})
		if err != nil {
			t.Fatal(err)
		}
		problem, err := models.NewProblem(loaded.Instance, "")
		if err != nil {
			t.Fatal(err)
		}
		if found := methods.Reference(t.Context(), problem, evaluations); found.Kind != models.Optimal || found.Value != optimum {
			t.Errorf("%s: %+v, want the optimum %v", name, found, optimum)
		}
	}
}
