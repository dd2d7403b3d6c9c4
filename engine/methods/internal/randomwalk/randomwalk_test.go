package randomwalk

import (
	"fmt"
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/testkit/flowtest"
	"tabuloom/internal/testkit/runtest"
)

func TestEveryOrderIsMetEquallyOften(t *testing.T) {
	problem := flowtest.Problem(t, flowtest.Taillard(3, 4, 1), "sumC")
	for _, setting := range []string{"sampling=false", "sampling=true"} {
		spec := runtest.Spec(t, Method, problem, setting)
		spec.PastBound = true
		run, err := engine.NewRun(spec)
		if err != nil {
			t.Fatal(err)
		}
		defer run.Close()
		met := map[string]int{}
		for step := range int64(1200) {
			if err := run.Advance(engine.AtStep(step + 1)); err != nil {
				t.Fatal(err)
			}
			met[fmt.Sprint(run.Snapshot().Current)]++
		}
		for _, times := range met {
			if len(met) != 6 || times < 150 || times > 250 {
				t.Fatalf("%s: %v", setting, met)
			}
		}
	}
}

func TestTheHistogramCountsTheLastValues(t *testing.T) {
	for steps, want := range map[int64]float64{1: 0, 2: 1, 41: 40, 900: 500} {
		_, end := runtest.Trace(t, runtest.Spec(t, Method, runtest.Problem(t, "orders")), steps)
		counted := 0.0
		for _, bar := range end.View.Bars.Bars {
			counted += bar.Value
		}
		if counted != want || end.Evaluations != steps {
			t.Errorf("after %d steps: %v values, and %d evaluations", steps, counted, end.Evaluations)
		}
	}
}
