package trace

import (
	"math"
	"strings"
	"testing"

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

// start opens a run of "method name=value …" on the bakery.
func start(t *testing.T, lane string) *engine.Run {
	t.Helper()
	loaded, err := instances.Load("bakery", instances.Options{})
	check(t, err)
	problem, err := models.NewProblem(loaded.Instance, "sumC+Tmax")
	check(t, err)
	words := strings.Fields(lane)
	method, err := methods.Find(words[0])
	check(t, err)
	settings, err := engine.ParseSettings(words[1:])
	check(t, err)
	run, err := engine.NewRun(engine.Spec{Problem: problem, Method: method, Settings: settings, Seed: 1, Limits: engine.Limits{Steps: 1e6}})
	check(t, err)
	t.Cleanup(run.Close)
	return run
}

func at(t *testing.T, run *engine.Run, step int64) *engine.Snapshot {
	t.Helper()
	check(t, run.Seek(engine.AtStep(step)))
	return run.Snapshot()
}

func set(t *testing.T, run *engine.Run, step int64, name, value string) {
	t.Helper()
	at(t, run, step)
	check(t, run.Apply(engine.Change{Kind: engine.ParameterChange, Name: name, Value: value}))
}

func TestOnlyValuesOfTheObjectiveInForceAreKept(t *testing.T) {
	// The later changes fall at the end of a bucket, and inside one.
	for _, step := range []int64{1, 7, 1024, 1501} {
		run := start(t, "anneal")
		set(t, run, step, "sumC", "20")
		set(t, run, step, "sumC", "50")
		for _, now := range []int64{step, step + 1, step + 3000, step - 1, step + 2} {
			snapshot := at(t, run, now)
			past := Of(snapshot)
			best := models.Units(snapshot.Problem, snapshot.BestValue)
			if now > 0 && past.Bests[len(past.Bests)-1].Value != best {
				t.Errorf("change at %d, step %d: the bests %v do not end on %v", step, now, past.Bests, best)
			}
			// The factors are so far apart that a value tells which one it was judged by.
			judge := func(value float64) {
				if value < best/2 || value > 5*best {
					t.Fatalf("change at %d, step %d: %v is kept beside a best of %v", step, now, value, best)
				}
			}
			for _, point := range past.Known {
				judge(point.Value)
			}
			for _, bucket := range past.Buckets() {
				judge(bucket.Low)
				judge(bucket.High)
			}
			if found := past.Found(past.Known); now >= step && len(found) > 0 && found[0].Steps <= step {
				t.Errorf("change at %d: %v counts as found", step, found[0])
			}
		}
	}
}

func TestAGaugeIsItsParameterAtEveryStep(t *testing.T) {
	lanes := []string{"anneal temperature=30", "anneal", "threshold threshold=30", "threshold", "anneal starts=2 levels=2 length=3"}
	for _, lane := range lanes {
		run := start(t, lane)
		name := run.Snapshot().Method.Gauge
		for step := range int64(20) {
			if step == 15 {
				set(t, run, step, name, "77")
			}
			snapshot := at(t, run, step)
			for _, param := range snapshot.Params {
				if param.Name == name && !math.IsNaN(param.Value) && snapshot.Gauge != param.Value {
					t.Errorf("%s, step %d: the gauge shows %v for %v", lane, step, snapshot.Gauge, param.Value)
				}
			}
			for _, point := range Gauge(snapshot) {
				if point.Value == 0 {
					t.Errorf("%s: the gauge's past has a 0 at step %d", lane, point.Steps)
				}
			}
		}
	}
}

func TestAGaugeKeepsATrueZeroButNotAnotherMethodsPast(t *testing.T) {
	run := start(t, "anneal temperature=0")
	set(t, run, 10, "temperature", "500")
	if history := Gauge(at(t, run, 20)); history[0].Value != 0 || history[0].Steps > 2 {
		t.Errorf("the past begins with %v", history[0])
	}
	genetic, err := methods.Find("genetic")
	check(t, err)
	check(t, run.Apply(engine.Change{Kind: engine.MethodChange, Method: genetic}))
	history := Gauge(at(t, run, 300))
	if len(history) == 0 || history[0].Steps <= 20 || history[0].Value > 1 {
		t.Errorf("the diversity's past is %v", history)
	}
}
