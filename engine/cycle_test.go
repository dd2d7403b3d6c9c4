package engine_test

import (
	"fmt"
	"strings"
	"testing"

	"tabuloom/engine"
	"tabuloom/models"
)

// scheduleKey is the same for two sequences just if they give each machine the same order.
func scheduleKey(problem models.Problem, sequence models.Sequence) string {
	orders := map[int][]int{}
	for _, slot := range problem.Schedule(sequence) {
		orders[slot.Machine] = append(orders[slot.Machine], slot.Job)
	}
	return fmt.Sprint(orders)
}

func specWith(method, instance, settings string) engine.Spec {
	spec := specOf(method, instance)
	spec.Settings = must(engine.ParseSettings(strings.Fields(settings)))
	spec.PastBound = true
	return spec
}

// snapshots has one for each step, under its number.
func snapshots(t *testing.T, spec engine.Spec, steps int64) []*engine.Snapshot {
	run := must(engine.NewRun(spec))
	defer run.Close()
	all := []*engine.Snapshot{run.Snapshot()}
	for step := int64(1); step <= steps && all[step-1].Stopped == ""; step++ {
		if err := run.Advance(engine.AtStep(step)); err != nil {
			t.Fatal(err)
		}
		all = append(all, run.Snapshot())
	}
	return all
}

func TestARunIsBackWhereItsCycleSays(t *testing.T) {
	for _, c := range []string{
		"workshop neighbourhood=adjacent", "workshop neighbourhood=flip", "print-shop neighbourhood=insert",
		"print-shop neighbourhood=mixed forbid=pair", "print-shop neighbourhood=swap intensify=aside starts=2 iterations=60",
		"garage neighbourhood=n7", "garage neighbourhood=full aspiration=entry", "garage-fuzzy neighbourhood=reduced intensify=onward",
	} {
		instance, settings, _ := strings.Cut(c, " ")
		cycling := 0
		for variant := range 8 {
			spec := specWith("tabu", instance, fmt.Sprintf("%s tenure=%d", settings, variant%4))
			spec.Seed = uint64(variant)
			spec.Changes = []engine.Change{{Kind: engine.ScheduleChange, Step: 100, Sequence: spec.Problem.Order()}}
			all := snapshots(t, spec, 160)
			key := func(step int64) string { return scheduleKey(spec.Problem, all[step].Current) }
			for _, at := range all {
				cycle := at.Cycle
				if cycle.Length == 0 {
					continue
				}
				cycling++
				lapBefore := at.Steps - cycle.Length
				if at.Stopped != "" {
					lapBefore--
				}
				if cycle.BackAt > lapBefore || key(cycle.BackAt) != key(at.Steps) || key(lapBefore) != key(at.Steps) {
					t.Fatalf("%s, variant %d: step %d is not in the cycle %+v", c, variant, at.Steps, cycle)
				}
			}
		}
		if cycling == 0 {
			t.Errorf("%s: no cycle was noticed", c)
		}
	}
}

func TestACycleIsNoticedAfterItsSecondLapHoweverTheRunGotThere(t *testing.T) {
	spec := specWith("tabu", "print-shop", "neighbourhood=adjacent tenure=0 diversify=0")
	all := snapshots(t, spec, 60)
	back := int64(3)
	for scheduleKey(spec.Problem, all[back].Current) != scheduleKey(spec.Problem, all[back-2].Current) {
		back++
	}
	if got := all[back+3].Cycle; got != (engine.Cycle{BackAt: back - 1, Length: 2}) || all[back].Cycle.Length > 0 {
		t.Errorf("it first comes back at step %d, and three steps on it has the cycle %+v", back, got)
	}
	run := must(engine.NewRun(spec))
	defer run.Close()
	for _, step := range []int64{5, back + 1, 60, back + 3, back + 2, 33} {
		run.CheckpointSoon()
		if err := run.Seek(engine.AtStep(step)); err != nil || run.Snapshot().Cycle != all[step].Cycle {
			t.Errorf("step %d has the cycle %+v, and had %+v (%v)", step, run.Snapshot().Cycle, all[step].Cycle, err)
		}
	}
}

func TestUndoingMovesByChanceIsNoCycle(t *testing.T) {
	spec := specWith("anneal", "workshop", "temperature=1000")
	spec.Problem = problemNamed("workshop", "", 3)
	for _, at := range snapshots(t, spec, 300) {
		if at.Cycle.Length > 0 {
			t.Fatalf("step %d has the cycle %+v", at.Steps, at.Cycle)
		}
	}
}

func TestOnlyAnExactMethodStopsAtTheBoundOfARunThatGoesPastIt(t *testing.T) {
	for _, c := range []struct {
		method    string
		pastBound bool
		want      engine.StopReason
	}{
		{"tabu", false, engine.StopOptimal}, {"tabu", true, engine.StopSteps}, {"exact", true, engine.StopOptimal},
	} {
		spec := specOf(c.method, "workshop")
		spec.Problem = problemNamed("workshop", "sumC", 6)
		spec.PastBound = c.pastBound
		spec.Limits.Steps = 100
		if end := solve(spec); end.Stopped != c.want || !end.AtBound {
			t.Errorf("%+v: it stops as %s at step %d; at the bound: %v", c, end.Stopped, end.Steps, end.AtBound)
		}
	}
}
