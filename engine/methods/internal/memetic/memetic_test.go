package memetic

import (
	"strconv"
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/testkit/jobtest"
	_ "tabuloom/models/jobshop"
)

func TestEveryClimbEndsAtALocalOptimum(t *testing.T) {
	problem := jobtest.ClassicProblem(t, 3, 6, 5, true)
	for _, kind := range []string{"reduced", "n7", "insert"} {
		for _, way := range climbing.Choices {
			run, err := engine.NewRun(engine.Spec{Problem: problem, Method: Method, Seed: 1,
				Settings: engine.Settings{"neighbourhood": kind, "climbing": way, "population": "2", "effort": "1000000"}})
			if err != nil {
				t.Fatal(err)
			}
			defer run.Close()
			for range 4 {
				if err := run.Advance(engine.End().Or(func(m engine.Moment) bool { return m.Step.Kind == localOptimum })); err != nil {
					t.Fatal(err)
				}
				value := run.Snapshot().CurrentValue
				marked := 0
				for _, neighbour := range run.Survey().Neighbours {
					if neighbour.Value < value {
						t.Fatalf("%s, %s: %+v beats %d", kind, way, neighbour, value)
					}
					if neighbour.Mark == engine.Discarded {
						marked++
					}
				}
				if kind == "reduced" && marked == 0 || kind == "insert" && marked > 0 {
					t.Errorf("%s, %s: %d neighbours are marked as discarded", kind, way, marked)
				}
			}
		}
	}
}

func TestThePopulationFollowsItsParameter(t *testing.T) {
	run, err := engine.NewRun(engine.Spec{Problem: jobtest.ClassicProblem(t, 1, 10, 10, false), Method: Method, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	for _, size := range []int{7, 25, 2} {
		if err := run.Apply(engine.Change{Kind: engine.ParameterChange, Name: "population", Value: strconv.Itoa(size)}); err != nil {
			t.Fatal(err)
		}
		if err := run.Advance(engine.End().Or(func(m engine.Moment) bool { return m.Step.Kind == generationBegun })); err != nil {
			t.Fatal(err)
		}
		if now := run.Snapshot(); len(now.View.Population.Members) != size || now.Gauge <= 0 {
			t.Errorf("%d members of %d, with diversity %v", len(now.View.Population.Members), size, now.Gauge)
		}
	}
}
