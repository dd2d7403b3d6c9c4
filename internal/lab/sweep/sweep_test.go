package sweep

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"go.uber.org/goleak"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/internal/lab/ledger"
	"tabuloom/internal/testkit/onemachinetest"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func annealing(t *testing.T) engine.Spec {
	method, err := methods.Find("anneal")
	if err != nil {
		t.Fatal(err)
	}
	jobs := onemachinetest.Shape{Longest: 100, Tardiness: 0.6, Range: 0.4}.Draw(rand.New(rand.NewPCG(1, 0)), 20)
	problem := onemachinetest.Problem(t, jobs, "sumWT")
	return engine.Spec{Problem: problem, Method: method, Seed: 5, Settings: engine.Settings{"schedule": "constant"}}
}

func finish(t *testing.T, sweep Sweep, earlier ledger.Ledger) (last *State) {
	t.Helper()
	if err := sweep.Check(); err != nil {
		t.Fatal(err)
	}
	sweep.Run(t.Context(), earlier, func(state *State) { last = state })
	return last
}

func TestFindsThatARandomWalkIsWorse(t *testing.T) {
	spec := annealing(t)
	axes := []Axis{{Name: "temperature", Levels: []string{"1e9", "10"}}, {Name: "neighbourhood", Levels: []string{"swap", "insert"}}}
	last := finish(t, Sweep{Spec: spec, Axes: axes, Evaluations: 2000, Seeds: 6}, ledger.Ledger{})
	if !last.Finished || last.Err != nil || last.Done != 24 || last.Cells[last.Best].Settings["temperature"] != "10" ||
		!last.At(0, 1).Worse || last.At(1, 0).Worse || !strings.Contains(last.Verdict, "2 of the other 3") {
		t.Fatalf("got %+v", last)
	}
	spec.Settings = engine.Settings{"schedule": "constant", "temperature": "1e9", "neighbourhood": "insert"}
	spec.Limits.Evaluations = 2000
	var mean float64
	for ; spec.Seed < 11; spec.Seed++ {
		end, _ := engine.Solve(t.Context(), spec)
		mean += float64(end.BestValue) / 6
	}
	if cell := last.At(0, 1); math.Abs(cell.Mean-mean) > 1e-6 || cell.Low >= mean || cell.High <= mean {
		t.Errorf("got %+v, want a mean of %v", cell, mean)
	}
}

func TestStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	endless := Sweep{Spec: annealing(t), Axes: []Axis{{Name: "temperature", Levels: []string{"1", "2"}}}, Evaluations: 1e15}
	var last *State
	endless.Run(ctx, ledger.Ledger{}, func(state *State) {
		last = state
		cancel()
	})
	if !last.Finished || last.Err != nil || last.Best != -1 {
		t.Errorf("got %+v", last)
	}
}

func TestARoundAxisHasAutoAndSingleDigits(t *testing.T) {
	heat := engine.ParamValue{Param: engine.Real("heat", engine.Auto, 0, 1e9, "").Slider(0.1, 1e4), Value: math.NaN()}
	if got := strings.Join(RoundAxisOf(heat, 5).Levels, " "); got != "auto 0.1 2 30 600 10000" {
		t.Errorf("got %v", got)
	}
	heat.Value = 41.7
	if got := strings.Join(RoundAxisOf(heat, 5).Levels, " "); got != "0.1 2 41.7 600 10000" {
		t.Errorf("got %v", got)
	}
}

func TestAxesHoldThePresentValue(t *testing.T) {
	size := engine.ParamValue{Param: engine.Int("size", "7", 0, 100, "").Slider(0, 40), Value: 7}
	if got := AxisOf(size, 5).Levels; !slices.Equal(got, []string{"0", "7", "20", "30", "40"}) {
		t.Errorf("got %v", got)
	}
	size.High = 2
	size.Value = 1
	if got := AxisOf(size, 9).Levels; !slices.Equal(got, []string{"0", "1", "2"}) {
		t.Errorf("a short range gives %v", got)
	}
}
