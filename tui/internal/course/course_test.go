package course

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/instances"
	"tabuloom/models"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func specOf(t *testing.T, instance, lane string) engine.Spec {
	t.Helper()
	loaded, err := instances.Load(instance, instances.Options{})
	check(t, err)
	problem, err := models.NewProblem(loaded.Instance, "")
	check(t, err)
	words := strings.Fields(lane)
	method, err := methods.Find(words[0])
	check(t, err)
	settings, err := engine.ParseSettings(words[1:])
	check(t, err)
	return engine.Spec{Problem: problem, Method: method, Settings: settings, Seed: 1}
}

// watch shows a run of a length on an imagined clock, and gives the speed at each of its seconds.
func watch(c Course, length float64) (speeds []float64) {
	const frames = 30
	for frame, steps := 0, 0.0; steps < length; frame++ {
		speed := c.Speed([]*engine.Snapshot{{Steps: int64(steps)}})
		if frame%frames == 0 || speed == engine.Unlimited {
			speeds = append(speeds, speed)
		}
		steps += speed / frames
	}
	return speeds
}

func TestARunOfAnyLengthBeginsSlowlyAndEndsInTime(t *testing.T) {
	for length := 45.0; length < 1e10; length *= 1.7 {
		speeds := watch(For([]Extent{{Steps: length}}), length)
		if len(speeds) < 42 || len(speeds) > 49 || speeds[0] > First || speeds[1] > 3*First {
			t.Errorf("%.0f steps take %d s, at %v", length, len(speeds), speeds)
		}
		for i := 1; i < len(speeds); i++ {
			if speeds[i] < speeds[i-1] {
				t.Errorf("%.0f steps slow down in second %d: %v", length, i, speeds)
			}
		}
	}
	if speeds := watch(For([]Extent{{Steps: 6}}), 5.9); len(speeds) != 6 {
		t.Errorf("six steps go at %v", speeds)
	}
}

// after is the extent that a scout would report, had it made so many steps in a second.
func after(t *testing.T, spec engine.Spec, steps int64) Extent {
	run, err := engine.NewRun(spec)
	check(t, err)
	defer run.Close()
	check(t, run.Advance(engine.AtStep(steps)))
	return extentOf(run.Snapshot(), time.Second)
}

func TestARunTooLongToBeSeenWholeComesToFullSpeed(t *testing.T) {
	for _, lane := range []string{"anneal", "iterated-greedy"} {
		speeds := watch(For([]Extent{after(t, specOf(t, "ta051", lane), 150)}), math.MaxInt32)
		if len(speeds) < 19 || len(speeds) > 24 || speeds[0] != First || speeds[len(speeds)-1] != engine.Unlimited {
			t.Errorf("%s goes at %v", lane, speeds)
		}
	}
}

func TestARunWithoutAnEndShowsItsNewBestsAndThenHoldsItsSpeed(t *testing.T) {
	extent := after(t, specOf(t, "workshop", "ils"), 20_000)
	if !extent.Endless || extent.TooLong || extent.Steps < 1000 || extent.Steps > 5000 {
		t.Fatalf("the extent is %+v", extent)
	}
	if speeds := watch(For([]Extent{extent}), 10*extent.Steps); speeds[len(speeds)-1] != speeds[25] {
		t.Errorf("it goes at %v", speeds)
	}
}

func TestARunThatIsContinuedKeepsItsPace(t *testing.T) {
	spec := specOf(t, "workshop", "anneal")
	before := Scout(t.Context(), spec, time.Hour)
	spec.Changes = []engine.Change{{Kind: engine.ContinueChange, Step: int64(before.Steps)}}
	if got := Scout(t.Context(), spec, time.Hour); got.Steps != before.Steps || got.Steps < 6000 {
		t.Errorf("%v steps become %v", before.Steps, got.Steps)
	}
}

func countsOf(t *testing.T, spec engine.Spec) (counts []int64) {
	run, err := engine.NewRun(spec)
	check(t, err)
	defer run.Close()
	check(t, run.Advance(engine.End().Or(func(moment engine.Moment) bool {
		counts = append(counts, moment.Evaluations)
		return false
	})))
	return counts
}

// A race steps to each count of evaluations that any lane has.
func TestARaceEndsInTime(t *testing.T) {
	for _, race := range []string{
		"anneal,tabu,genetic", "anneal,anneal cooling=0.8,anneal cooling=0.99",
		"tabu tenure=2,tabu tenure=7", "descent,anneal", "tabu,memetic",
	} {
		var extents []Extent
		var counts [][]int64 // each lane's evaluations at each of its steps
		for lane := range strings.SplitSeq(race, ",") {
			spec := specOf(t, "joinery", lane)
			extents = append(extents, Scout(t.Context(), spec, time.Hour))
			counts = append(counts, countsOf(t, spec))
		}
		c := For(extents)
		lanes := make([]*engine.Snapshot, len(counts))
		for i := range lanes {
			lanes[i] = &engine.Snapshot{}
		}
		var took float64
		for _, level := range slices.Compact(slices.Sorted(slices.Values(slices.Concat(counts...)))) {
			took += 1 / c.Speed(lanes)
			for i, lane := range lanes {
				for ; lane.Evaluations < level && int(lane.Steps) < len(counts[i]); lane.Steps++ {
					lane.Evaluations = counts[i][lane.Steps]
				}
			}
		}
		t.Logf("%s: %.0f s", race, took)
		if took < 36 || took > 54 {
			t.Errorf("%s takes %.0f s", race, took)
		}
	}
}
