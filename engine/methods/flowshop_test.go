package methods

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"strings"
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/testkit/enumeration"
	"tabuloom/internal/testkit/flowtest"
)

var flowObjectives = []string{"sumC", "Cmax"}

func TestFlowShopMethodsEqualEnumeration(t *testing.T) {
	for seed := range uint64(80) {
		in := flowtest.Awkward(rand.New(rand.NewPCG(seed, 3)), 7)
		for _, objective := range flowObjectives {
			problem := flowtest.Problem(t, in, objective)
			want := enumeration.Optimum(problem)
			if end := flowSolve(t, problem, "exact", engine.Settings{"start": "random"}, engine.Limits{}); end.BestValue != want || end.Stopped != engine.StopOptimal {
				t.Errorf("seed %d, %s: exact stops as %s at %d, want %d", seed, objective, end.Stopped, end.BestValue, want)
			}
			if end := flowSolve(t, problem, "auto", nil, engine.Limits{Steps: 1500}); end.BestValue != want {
				t.Errorf("seed %d, %s: auto ends at %d, want %d", seed, objective, end.BestValue, want)
			}
		}
	}
}

func TestFlowShopExactRefusesTwentyJobs(t *testing.T) {
	if _, err := exact.For(flowTa001(t, "sumC")); err == nil || !strings.Contains(err.Error(), "flow shops of up to") {
		t.Errorf("got %v", err)
	}
}

// The values are Pan and Ruiz's best flowtime of ta071, and its optimal makespan.
func TestBeamReachesPublishedValues(t *testing.T) {
	for objective, target := range map[string]float64{"sumC": 298385, "Cmax": 5770} {
		problem := flowtest.Problem(t, flowtest.Taillard(100, 10, 1539989115), objective)
		if end := flowSolve(t, problem, "beam", nil, engine.Limits{Evaluations: 3e7, Target: &target}); end.Stopped != engine.StopTarget {
			t.Errorf("%s: %d, want %v", objective, end.BestValue, target)
		}
	}
}

// flowFingerprint sums up runs on shops that fit the lanes, and on some that do not.
func flowFingerprint(t *testing.T) string {
	var runs strings.Builder
	for seed := range uint64(12) {
		in := flowtest.Awkward(rand.New(rand.NewPCG(seed, 4)), 80)
		for _, objective := range flowObjectives {
			for _, method := range []string{"auto", "beam", "pan-ruiz-iga"} {
				end := flowSolve(t, flowtest.Problem(t, in, objective), method, nil, engine.Limits{Steps: 300})
				fmt.Fprintln(&runs, seed, objective, method, end.Evaluations, end.Best, end.Current, end.Partial)
			}
		}
	}
	return runs.String()
}

func TestFlowShopRunsAreTheSameWithoutAVX2(t *testing.T) {
	const off = "cpu.avx2=off"
	runs := flowFingerprint(t)
	if os.Getenv("GODEBUG") == off {
		if flowShopOf(flowTa001(t, "sumC")).Vector {
			t.Error("the vector path is still chosen")
		}
		fmt.Print(runs)
		return
	}
	again := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
	again.Env = append(os.Environ(), "GODEBUG="+off)
	plain, err := again.Output()
	if err != nil {
		t.Fatalf("%v\n%s", err, plain)
	}
	for line := range strings.Lines(runs) {
		if !strings.Contains(string(plain), line) {
			t.Errorf("the plain path has no run %s", line)
		}
	}
}

func BenchmarkFlowShop(b *testing.B) {
	for _, method := range []string{"pan-ruiz-iga", "beam"} {
		for _, objective := range flowObjectives {
			b.Run(method+"/"+objective, func(b *testing.B) {
				problem := flowtest.Problem(b, flowtest.Taillard(100, 20, 450926852), objective)
				b.ReportAllocs()
				flowSolve(b, problem, method, nil, engine.Limits{Evaluations: int64(b.N)})
			})
		}
	}
}
