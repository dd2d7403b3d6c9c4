package threshold

import (
	"math"
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/testkit/runtest"
	"tabuloom/models"
)

func TestThresholdsFallBetweenThePapersShares(t *testing.T) {
	spec := runtest.Spec(t, Method, runtest.Problem(t, "orders"), "levels=20", "first-share=0.02", "last-share=0.0001")
	moments, end := runtest.Trace(t, spec, 1e6)
	start := moments[0].Current
	if !runtest.Nearly(moments[1].Gauge, 0.02*start) || !runtest.Nearly(end.Gauge, 0.0001*start) {
		t.Errorf("from %v to %v, for a start at %v", moments[1].Gauge, end.Gauge, start)
	}
	for i := 2; i < len(moments)-1; i++ {
		step := moments[i].Step
		if within := float64(step.After-step.Before) <= moments[i-1].Gauge; within != (step.Kind.Verdict == engine.Taken) {
			t.Fatalf("under %v: %+v", moments[i-1].Gauge, step)
		}
	}
}

func TestOnAutoThresholdsFollowTheSizeOfAMove(t *testing.T) {
	for _, name := range []string{"orders", "ta001", "ta01"} {
		problem := runtest.Problem(t, name)
		spec := runtest.Spec(t, Method, problem, "levels=5", "length=10", "start=listed", "neighbourhood=insert")
		moments, end := runtest.Trace(t, spec, 1e6)
		start := problem.NewSolution(problem.Order())
		var total, changes float64
		for k := range start.Moves(models.Insert) {
			if delta := start.Try(start.Move(models.Insert, k)) - start.Value(); delta != 0 {
				total += math.Abs(models.Units(problem, delta))
				changes++
			}
		}
		first, quarter := moments[1].Gauge, total/changes/4
		if first < quarter/1.5 || first > quarter*1.5 || !runtest.Nearly(end.Gauge, first*4/50) {
			t.Errorf("%s: from %v to %v, where a quarter of the mean change is %v", name, first, end.Gauge, quarter)
		}
	}
}

func TestAThresholdSetByHandFallsFromThereAsPlanned(t *testing.T) {
	spec := runtest.Spec(t, Method, runtest.Problem(t, "orders"), "levels=4", "length=10", "last-share=0.0001")
	spec.Changes = []engine.Change{runtest.Set(15, "threshold", "5000")}
	moments, _ := runtest.Trace(t, spec, 1000)
	_, early := runtest.Trace(t, spec, 16)
	second, third, last := moments[19].Gauge, moments[29].Gauge, moments[39].Gauge
	if second != 5000 || !runtest.Nearly(third/second, last/third) || !runtest.Nearly(last, 0.0001*moments[0].Current) {
		t.Errorf("the last three levels have %v, %v and %v", second, third, last)
	}
	for i, want := range []engine.Point{{Steps: 16, Value: second}, {Steps: 21, Value: third}, {Steps: 31, Value: last}} {
		if got := early.View.Cooling.Plan[i]; got.Steps != want.Steps || !runtest.Nearly(got.Value, want.Value) {
			t.Errorf("planned %+v, want %+v", got, want)
		}
	}
}

func TestAThresholdBelowTheLastOneDoesNotRise(t *testing.T) {
	spec := runtest.Spec(t, Method, runtest.Problem(t, "orders"), "threshold=2", "last-share=0.5", "levels=4", "length=10")
	if end := runtest.Solve(t, spec); end.Gauge != 2 {
		t.Errorf("it ends at %v", end.Gauge)
	}
}
