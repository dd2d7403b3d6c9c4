package methods_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"strings"
	"testing"

	"golang.org/x/sys/cpu"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/internal/testkit/enumeration"
	"tabuloom/internal/testkit/flowtest"
	"tabuloom/models"
)

// solveFlowShop runs a method of the catalogue with its defaults.
func solveFlowShop(t testing.TB, problem models.Problem, name string, limits engine.Limits) *engine.Snapshot {
	t.Helper()
	return flowtest.Solve(t, problem, builtIn(t, name), nil, limits)
}

func TestFlowShopAutoEqualsEnumeration(t *testing.T) {
	for seed := range uint64(80) {
		in := flowtest.Awkward(rand.New(rand.NewPCG(seed, 3)), 7)
		for _, objective := range flowtest.Objectives {
			problem := flowtest.Problem(t, in, objective)
			want := enumeration.Optimum(problem)
			if end := solveFlowShop(t, problem, "auto", engine.Limits{Steps: 1500}); end.BestValue != want {
				t.Errorf("seed %d, %s: auto ends at %d, want %d", seed, objective, end.BestValue, want)
			}
		}
	}
}

func TestFlowShopExactRefusesTwentyJobs(t *testing.T) {
	exact, err := methods.Find("exact")
	if err != nil {
		t.Fatal(err)
	}
	_, err = exact.For(flowtest.Ta001(t, "sumC"))
	if err == nil || !strings.Contains(err.Error(), "flow shops of up to") {
		t.Errorf("got %v", err)
	}
}

func TestPanRuizMethodsReachTheOptimumOfTa001(t *testing.T) {
	optimum := 14033.0
	for _, method := range []string{"pan-ruiz-ils", "pan-ruiz-iga", "pan-ruiz-pils", "pan-ruiz-piga"} {
		end := solveFlowShop(t, flowtest.Ta001(t, "sumC"), method, engine.Limits{Steps: 2e6, Target: &optimum})
		if end.Stopped != engine.StopTarget {
			t.Errorf("%s ends at %d", method, end.BestValue)
		}
	}
}

// flowFingerprint sums up runs on shops that fit the lanes, and on some that do not.
func flowFingerprint(t *testing.T) string {
	var runs strings.Builder
	for seed := range uint64(12) {
		in := flowtest.Awkward(rand.New(rand.NewPCG(seed, 4)), 80)
		for _, objective := range flowtest.Objectives {
			for _, method := range []string{"auto", "beam", "pan-ruiz-iga"} {
				end := solveFlowShop(t, flowtest.Problem(t, in, objective), method, engine.Limits{Steps: 300})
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
		if cpu.X86.HasAVX2 {
			t.Error("the vector path is still open")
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
		for _, objective := range flowtest.Objectives {
			b.Run(method+"/"+objective, func(b *testing.B) {
				problem := flowtest.Problem(b, flowtest.Taillard(100, 20, 450926852), objective)
				b.ReportAllocs()
				solveFlowShop(b, problem, method, engine.Limits{Evaluations: int64(b.N)})
			})
		}
	}
}
