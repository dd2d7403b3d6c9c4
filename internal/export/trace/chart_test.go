package trace

import (
	"fmt"
	"slices"
	"testing"

	"tabuloom/engine"
	"tabuloom/models"
)

// improving is a run of some steps with new bests at pairs of step and value.
func improving(t *testing.T, steps int64, pairs ...float64) *engine.Snapshot {
	run := at(t, start(t, "descent"), 0)
	run.Steps, run.Evaluations = steps, steps
	for pair := range slices.Chunk(pairs, 2) {
		run.Curve.Bests = append(run.Curve.Bests, engine.Point{Steps: int64(pair[0]), Evaluations: int64(pair[0]), Value: pair[1]})
	}
	return run
}

func TestLogAxesAreChosenWhereLinearOnesWouldSquash(t *testing.T) {
	optimum := &models.Reference{Value: 100, Kind: models.Optimal}
	steady := improving(t, 1000, 1, 500, 300, 400, 600, 300, 900, 200)
	converged := improving(t, 1000, 1, 500, 10, 110, 500, 101, 900, 100)
	plan := func(run *engine.Snapshot, reference *models.Reference, scale Scale) Chart {
		return NewChart([]*engine.Snapshot{run}, 0, reference, Scales{scale, scale})
	}
	for _, c := range []Chart{plan(steady, optimum, Auto), plan(converged, optimum, Linear)} {
		if c.LogSteps || c.Gap != nil {
			t.Errorf("log steps %v, gap %+v", c.LogSteps, c.Gap)
		}
	}
	for _, c := range []Chart{plan(converged, optimum, Auto), plan(steady, optimum, Log)} {
		if !c.LogSteps || c.Gap == nil || c.Height(100) != 0 || c.Height(150) != 50 || c.Gap.Most != 400 {
			t.Errorf("log steps %v, gap %+v", c.LogSteps, c.Gap)
		}
	}
	for _, reference := range []*models.Reference{nil, {Value: 10, Kind: models.LowerBound}, {Value: 105, Kind: models.BestKnown}} {
		if gap := plan(converged, reference, Log).Gap; gap.Base != 100 || gap.BaseName() != "best found" || gap.Least != 1 {
			t.Errorf("beside %+v the gap is %+v", reference, gap)
		}
	}
	c := plan(improving(t, 9, 1, 30, 5, 0), &models.Reference{Kind: models.Optimal}, Log)
	if c.Height(30) != 30 || c.Gap.Label("30") != "+30" {
		t.Errorf("the gap to 0 is %+v", c.Gap)
	}

	converged.Cycle = engine.Cycle{BackAt: 950, Length: 6}
	if plan(converged, optimum, Auto).LogSteps {
		t.Error("a log axis smears the cycle")
	}

	ended := improving(t, 50, 1, 500, 50, 300)
	ended.Stopped = engine.StopFinished
	if !NewChart([]*engine.Snapshot{steady, ended}, 0, nil, Scales{}).LogSteps {
		t.Error("a lane that ended early is left in the corner")
	}
}

func TestALogAxisHasTheFirstStepsOfALongRun(t *testing.T) {
	run := start(t, "anneal")
	early := at(t, run, 60).Curve.Buckets
	buckets := NewChart([]*engine.Snapshot{at(t, run, 20_000)}, 0, nil, Scales{Steps: Log}).Buckets(0)
	if !slices.Equal(buckets[:len(early)], early) || buckets[len(buckets)-1].Steps != 20_000 {
		t.Fatalf("the buckets run from %+v to %+v", buckets[0], buckets[len(buckets)-1])
	}
	for i, bucket := range buckets[1:] {
		if length := bucket.Steps - buckets[i].Steps; length < 1 || length > max(bucket.Steps/16, 1) {
			t.Fatalf("%d steps end at %d", length, bucket.Steps)
		}
	}
}

func TestQuickNudgesAreOneMark(t *testing.T) {
	run := start(t, "anneal schedule=constant temperature=30")
	for i, value := range []string{"37.5", "46.9", "58.6", "73"} {
		set(t, run, int64(200+9*i), "temperature", value)
	}
	set(t, run, 235, "temperature", "1")
	set(t, run, 900, "temperature", "0.5")
	got := NewChart([]*engine.Snapshot{run.Snapshot()}, 0, nil, Scales{}).Marks(0, 1000)
	want := []Mark{{900, "temperature 1 → 0.5"}, {235, "temperature 73 → 1"}, {200, "temperature 30 → 73"}}
	if !slices.Equal(got, want) {
		t.Errorf("the marks are %v", got)
	}
}

func TestLanesAreNamedByWhatDiffers(t *testing.T) {
	for _, test := range []struct {
		lanes        []string
		whole, brief string
	}{
		{[]string{"anneal temperature=5", "tabu"}, "[anneal tabu]", " [anneal tabu]"},
		{[]string{"tabu tenure=2", "tabu tenure=9"}, "[tabu tenure=2 tabu tenure=9]", "tenure [2 9]"},
		{[]string{"tabu tenure=2", "anneal", "tabu tenure=9"}, "[tabu tenure=2 anneal tabu tenure=9]", " [tabu 2 anneal tabu 9]"},
		{
			[]string{"tabu tenure=2 sample=5", "tabu tenure=9 sample=6"},
			"[tabu tenure=2 sample=5 tabu tenure=9 sample=6]", "tenure, sample [2, 5 9, 6]",
		},
		{[]string{"tabu", "tabu"}, "[tabu tabu copy of 1]", " [tabu tabu copy of 1]"},
	} {
		var lanes []*engine.Snapshot
		for _, lane := range test.lanes {
			lanes = append(lanes, at(t, start(t, lane), 5))
		}
		names := Names(lanes)
		heading, brief := Brief(names)
		if fmt.Sprint(names) != test.whole || fmt.Sprint(heading, " ", brief) != test.brief {
			t.Errorf("%q are named %v, and briefly %q %q", test.lanes, names, heading, brief)
		}
	}
}
