package methods

import (
	"math"
	"slices"
	"testing"

	"tabuloom/engine"
	"tabuloom/instances"
	"tabuloom/models"
)

// traced runs to the end, or to the given step, and returns every step.
func traced(t *testing.T, spec engine.Spec, steps int64) ([]engine.Moment, *engine.Snapshot) {
	t.Helper()
	run, err := engine.NewRun(spec)
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	var moments []engine.Moment
	if err := run.Advance(engine.AtStep(steps).Or(func(m engine.Moment) bool { moments = append(moments, m); return false })); err != nil {
		t.Fatal(err)
	}
	return moments, run.Snapshot()
}

func nearly(a, b float64) bool { return math.Abs(a-b) <= 1e-9*math.Abs(b) }

func TestDescentEndsAtALocalOptimum(t *testing.T) {
	for _, instance := range []string{"orders", "deliveries", "print-shop", "garage-fuzzy"} {
		problem := namedProblem(t, instance)
		for _, kind := range problem.Neighbourhoods() {
			for _, improvement := range []string{"first", "best"} {
				end := solved(t, namedSpec(t, "descent", problem, "neighbourhood="+kind.String(), "improvement="+improvement))
				if kind == models.Flip {
					continue // the string, which decides the neighbours, is not in the sequence
				}
				for solution, k := problem.NewSolution(end.Current), 0; k < solution.Moves(kind); k++ {
					if move := solution.Move(kind, k); solution.Try(move) < end.BestValue {
						t.Errorf("%s, %s improvement: %+v is still better", instance, improvement, move)
					}
				}
			}
		}
	}
}

func TestTemperatureFollowsItsScheduleAndItsPlan(t *testing.T) {
	problem := namedProblem(t, "orders")
	for name, want := range map[string][]float64{"geometric": {80, 40, 20, 10, 5}, "linear": {80, 60, 40, 20, 0}, "constant": {80, 80, 80, 80, 80}} {
		spec := namedSpec(t, "anneal", problem, "schedule="+name, "temperature=80", "cooling=0.5", "levels=5", "length=10")
		moments, _ := traced(t, spec, 1000)
		_, early := traced(t, spec, 4)
		for level, heat := range want {
			if got, planned := moments[1+10*level].Gauge, early.View.Cooling.Plan[level].Value; !nearly(got, heat) || !nearly(planned, heat) {
				t.Errorf("%s, level %d: %v, planned %v, want %v", name, level, got, planned, heat)
			}
		}
		if len(moments) != 52 {
			t.Errorf("%s: %d steps for a start, 50 moves and an end", name, len(moments))
		}
	}
}

func TestTheAcceptanceScheduleIsThePapers(t *testing.T) {
	const levels, length = 6, 100
	moments, _ := traced(t, namedSpec(t, "anneal", namedProblem(t, "orders"), "schedule=acceptance", "levels=6", "length=100"), 1000)
	for level := range levels {
		chance := 0.99 * math.Pow(0.001/0.99, float64(level)/(levels-1))
		best := moments[length*level].Best
		if got, want := moments[1+length*level].Gauge, -0.01*best/math.Log(chance); !nearly(got, want) {
			t.Errorf("level %d: %v, want %v", level+1, got, want)
		}
	}
}

func TestWorseMovesAreTakenAsOftenAsTheyShouldBe(t *testing.T) {
	moments, _ := traced(t, namedSpec(t, "anneal", namedProblem(t, "orders"), "schedule=constant", "temperature=200"), 10_000)
	var expected, taken float64
	for _, m := range moments {
		if rise := float64(m.Step.After - m.Step.Before); rise > 0 && m.Step.Kind.Verdict != engine.NoVerdict {
			if expected += math.Exp(-rise / 200); m.Step.Kind.Verdict == engine.Taken {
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
	spec := namedSpec(t, "anneal", problem)
	spec.Changes = []engine.Change{{Kind: engine.ContinueChange}}
	if _, end := traced(t, spec, 5); !(end.Gauge > 0 && end.Gauge < math.Inf(1)) {
		t.Errorf("the temperature is %v", end.Gauge)
	}
}

func TestSettingTheTemperatureReheatsEvenAFinishedRun(t *testing.T) {
	spec := namedSpec(t, "anneal", namedProblem(t, "orders"), "levels=3", "length=10", "temperature=1")
	spec.Changes = []engine.Change{{Kind: engine.ParameterChange, Step: 32, Name: "temperature", Value: "500"}}
	if moments, _ := traced(t, spec, 1000); len(moments) != 63 || moments[31].Stopped == "" || moments[32].Gauge != 500 {
		t.Errorf("%d steps", len(moments))
	}
}

func TestThresholdsFallBetweenThePapersShares(t *testing.T) {
	moments, end := traced(t, namedSpec(t, "threshold", namedProblem(t, "orders"), "levels=20"), 1e6)
	if start := moments[0].Current; !nearly(moments[1].Gauge, 0.02*start) || !nearly(end.Gauge, 0.0001*start) {
		t.Errorf("from %v to %v, for a start at %v", moments[1].Gauge, end.Gauge, start)
	}
	for i := 2; i < len(moments)-1; i++ {
		step := moments[i].Step
		if within := float64(step.After-step.Before) <= moments[i-1].Gauge; within != (step.Kind.Verdict == engine.Taken) {
			t.Fatalf("under %v: %+v", moments[i-1].Gauge, step)
		}
	}
}

func TestAGivenLimitIsSharedAmongTheStarts(t *testing.T) {
	for _, method := range []string{"anneal", "tabu", "genetic"} {
		spec := namedSpec(t, method, namedProblem(t, "orders"), "starts=4")
		spec.Limits.Evaluations = 40_000
		restarts := solved(t, spec).Curve.Restarts
		if len(restarts) != 3 || math.Abs(float64(restarts[1].Evaluations-20_000)) > 1000 {
			t.Errorf("%s restarts at %v", method, restarts)
		}
	}
}

func TestIntensifyingAsideLeavesThePathAlone(t *testing.T) {
	path := func(intensify string) (moves []models.Move, best models.Value) {
		moments, end := traced(t, namedSpec(t, "tabu", namedProblem(t, "orders"), "sample=n", "aspiration=entry", "iterations=200", "intensify="+intensify), 1e6)
		for _, m := range moments {
			if m.Step.Kind != polished && m.Step.Kind.Verdict == engine.Taken {
				moves = append(moves, m.Step.Move)
			}
		}
		return moves, end.BestValue
	}
	plain, plainBest := path("off")
	aside, asideBest := path("aside")
	onward, _ := path("onward")
	if !slices.Equal(plain, aside) || slices.Equal(plain, onward) || asideBest > plainBest {
		t.Errorf("aside keeps the path: %v; onward keeps it: %v; %d against %d", slices.Equal(plain, aside), slices.Equal(plain, onward), asideBest, plainBest)
	}
}

func TestTabuMovesAreMadeOnlyByAspiration(t *testing.T) {
	moments, _ := traced(t, namedSpec(t, "crauwels-ts-p", namedProblem(t, "orders"), "intensify=off"), 1e6)
	var made []engine.Step
	seen := map[*engine.StepKind]int{}
	for _, m := range moments[1 : len(moments)-1] {
		tabu := false
		for _, earlier := range made[max(len(made)-7, 0):] {
			if m.Step.Kind != tabuDiversified && (earlier.Move.Job == m.Step.Move.Job || earlier.Move.Job == m.Step.Move.Other) {
				if tabu = true; m.Step.After >= earlier.After {
					t.Fatalf("step %d: %+v despite %+v", m.Steps, m.Step, earlier)
				}
			}
		}
		if tabu != (m.Step.Kind == tabuAspired) {
			t.Fatalf("step %d is tabu: %v, but is told as %s", m.Steps, tabu, m.Step.Kind.Name)
		}
		made = append(made, m.Step)
		seen[m.Step.Kind]++
	}
	if len(made) != 2*30*30 || seen[tabuAspired] == 0 {
		t.Errorf("%d iterations, %d by aspiration", len(made), seen[tabuAspired])
	}
}

func TestFlatMovesLeadToAFarOne(t *testing.T) {
	moments, _ := traced(t, namedSpec(t, "tabu", namedProblem(t, "orders"), "diversify=3", "iterations=200"), 1e6)
	flat, far := 0, 0
	for _, m := range moments[1 : len(moments)-1] {
		step := m.Step
		if (flat == 3) != (step.Kind == tabuDiversified) || flat == 3 && (step.Move.From >= 30/4 || step.Move.To < 30-30/4) {
			t.Fatalf("after %d flat moves: %s %+v", flat, step.Kind.Name, step.Move)
		}
		if flat == 3 {
			flat, far = 0, far+1
		}
		if flat++; step.After != step.Before {
			flat = 0
		}
	}
	if far == 0 {
		t.Error("no far move was made")
	}
}
