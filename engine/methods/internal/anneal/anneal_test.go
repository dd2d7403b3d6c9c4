package anneal

import (
	"math"
	"testing"

	"tabuloom/engine"
	"tabuloom/instances"
	"tabuloom/internal/testkit/runtest"
	"tabuloom/models"
)

func onOrders(t *testing.T, settings ...string) engine.Spec {
	return runtest.Spec(t, Method, runtest.Problem(t, "orders"), settings...)
}

func TestTemperatureFollowsItsScheduleAndItsPlan(t *testing.T) {
	for name, temperatures := range map[string][]float64{
		"geometric": {80, 40, 20, 10, 5},
		"linear":    {80, 60, 40, 20, 0},
		"constant":  {80, 80, 80, 80, 80},
	} {
		spec := onOrders(t, "schedule="+name, "temperature=80", "cooling=0.5", "levels=5", "length=10")
		moments, _ := runtest.Trace(t, spec, 1000)
		_, early := runtest.Trace(t, spec, 4)
		for level, want := range temperatures {
			got := moments[1+10*level].Gauge
			planned := early.View.Cooling.Plan[level].Value
			if !runtest.Nearly(got, want) || !runtest.Nearly(planned, want) {
				t.Errorf("%s, level %d: %v, planned %v, want %v", name, level, got, planned, want)
			}
		}
		if len(moments) != 52 {
			t.Errorf("%s: %d steps for a start, 50 moves and an end", name, len(moments))
		}
	}
}

func TestTheAcceptanceScheduleIsThePapers(t *testing.T) {
	const levels, length = 6, 100
	moments, _ := runtest.Trace(t, onOrders(t, "schedule=acceptance", "levels=6", "length=100"), 1000)
	for level := range levels {
		chance := 0.99 * math.Pow(0.001/0.99, float64(level)/(levels-1))
		want := -0.01 * moments[length*level].Best / math.Log(chance)
		if got := moments[1+length*level].Gauge; !runtest.Nearly(got, want) {
			t.Errorf("level %d: %v, want %v", level+1, got, want)
		}
	}
}

func TestWorseMovesAreTakenAsOftenAsTheyShouldBe(t *testing.T) {
	moments, _ := runtest.Trace(t, onOrders(t, "schedule=constant", "temperature=200"), 10_000)
	var expected, taken float64
	for _, m := range moments {
		if rise := float64(m.Step.After - m.Step.Before); rise > 0 && m.Step.Kind.Verdict != engine.NoVerdict {
			expected += math.Exp(-rise / 200)
			if m.Step.Kind.Verdict == engine.Taken {
				taken++
			}
		}
	}
	if expected < 500 || math.Abs(taken-expected) > 4*math.Sqrt(expected) {
		t.Errorf("%v were taken, %v expected", taken, expected)
	}
}

func TestAFlatSampleStillGivesATemperature(t *testing.T) {
	in, err := instances.Generate("crauwels", 1, map[string]float64{"jobs": 6})
	if err != nil {
		t.Fatal(err)
	}
	for j := range in.Jobs {
		in.Jobs[j] = in.Jobs[0]
	}
	problem, err := models.NewProblem(in, "sumC")
	if err != nil {
		t.Fatal(err)
	}
	spec := runtest.Spec(t, Method, problem)
	spec.Changes = []engine.Change{{Kind: engine.ContinueChange}}
	if _, end := runtest.Trace(t, spec, 5); !(end.Gauge > 0 && end.Gauge < math.Inf(1)) {
		t.Errorf("the temperature is %v", end.Gauge)
	}
}

func TestSettingTheTemperatureReheatsEvenAFinishedRun(t *testing.T) {
	spec := onOrders(t, "levels=3", "length=10", "temperature=1")
	spec.Changes = []engine.Change{runtest.Set(32, "temperature", "500")}
	moments, _ := runtest.Trace(t, spec, 1000)
	if len(moments) != 63 || moments[31].Stopped == "" || moments[32].Gauge != 500 {
		t.Errorf("%d steps", len(moments))
	}
}

func TestANewStartIsAsHotAsTheFirst(t *testing.T) {
	moments, _ := runtest.Trace(t, onOrders(t, "starts=2", "levels=2", "length=10", "temperature=80", "cooling=0.5"), 1000)
	if cooled, anew := moments[20].Gauge, moments[22].Gauge; !moments[21].Step.Kind.Restart || cooled != 40 || anew != 80 {
		t.Errorf("%v before the step %s, and %v after it", cooled, moments[21].Step.Kind.Name, anew)
	}
}

func TestFittedLevelsFillALimit(t *testing.T) {
	spec := onOrders(t, "levels=4", "length=1", "temperature=80", "cooling=0.5")
	spec.Limits.Steps = 400
	moments, _ := runtest.Trace(t, spec, 1000)
	for level, want := range []float64{80, 40, 20, 10} {
		if first, last := moments[100*level+1].Gauge, moments[100*level+99].Gauge; first != want || last != want {
			t.Errorf("level %d goes from %v to %v, want %v", level+1, first, last, want)
		}
	}
}
