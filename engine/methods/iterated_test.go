package methods

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/testkit/enumeration"
	"tabuloom/internal/testkit/flowtest"
	"tabuloom/models"
)

// flowSolve runs a method to its end, and checks the best sequence against the plain evaluation.
func flowSolve(t testing.TB, problem models.Problem, method string, settings engine.Settings, limits engine.Limits) *engine.Snapshot {
	t.Helper()
	definition, err := Find(method)
	if err != nil {
		t.Fatal(err)
	}
	end, err := engine.Solve(context.Background(), engine.Spec{Problem: problem, Method: definition, Settings: settings, Seed: 1, Limits: limits})
	if err != nil {
		t.Fatal(err)
	}
	if err := models.CheckSequence(problem, end.Best); err != nil {
		t.Fatalf("%s: %v", method, err)
	}
	if want := problem.Evaluate(end.Best); end.BestValue != want {
		t.Fatalf("%s claims %d for a sequence of %d", method, end.BestValue, want)
	}
	return end
}

func flowTa001(t testing.TB, objective string) models.Problem {
	return flowtest.Problem(t, flowtest.Taillard(20, 5, 873654221), objective)
}

func TestPanRuizMethodsReachTheOptimumOfTa001(t *testing.T) {
	optimum := 14033.0
	for _, method := range []string{"pan-ruiz-ils", "pan-ruiz-iga", "pan-ruiz-pils", "pan-ruiz-piga"} {
		if end := flowSolve(t, flowTa001(t, "sumC"), method, nil, engine.Limits{Steps: 2e6, Target: &optimum}); end.Stopped != engine.StopTarget {
			t.Errorf("%s ends at %d", method, end.BestValue)
		}
	}
	if end := flowSolve(t, flowTa001(t, "sumC"), "pan-ruiz-lr", nil, engine.Limits{}); end.BestValue != 14281 || end.CurrentValue != 14281 {
		t.Errorf("LR(4) ends at %d, want 14281", end.CurrentValue)
	}
}

func TestIteratedMethodsSolveAPlainProblemWithRepeatedJobs(t *testing.T) {
	in := flowtest.Taillard(4, 3, 12345678)
	want := enumeration.Optimum(flowtest.Problem(t, in, "Cmax")) // on three machines some permutation schedule is optimal
	in.Problem = models.JobShop
	problem, err := models.NewPlain(in, models.Objective{{Criterion: models.Cmax, Factor: 1}}, models.Earliest)
	if err != nil {
		t.Fatal(err)
	}
	for _, method := range []string{"ils", "iterated-greedy"} {
		for _, settings := range []engine.Settings{nil, {"population": "4"}, {"reach": "7", "descent": "rz"}} {
			if end := flowSolve(t, problem, method, settings, engine.Limits{Steps: 1500}); end.BestValue != want {
				t.Errorf("%s %v ends at %d, want %d", method, settings, end.BestValue, want)
			}
		}
	}
}

func TestIteratedRZEndsAtALocalOptimum(t *testing.T) {
	problem := flowTa001(t, "sumC")
	for steps := int64(1); ; steps++ {
		end := flowSolve(t, problem, "ils", nil, engine.Limits{Steps: steps})
		if end.Last().Kind != iteratedFirst {
			continue
		}
		solution := problem.NewSolution(end.Current)
		for k := range solution.Moves(models.Insert) {
			if move := solution.Move(models.Insert, k); solution.Try(move) < solution.Value() {
				t.Fatalf("%+v still improves", move)
			}
		}
		return
	}
}

func TestPoolDiversityFollowsThePaper(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var census poolCensus
	for range 100 {
		n, members := 2+random.IntN(6), make([]iteratedMember, 2+random.IntN(8))
		places, blocks := map[[2]int]bool{}, map[[2]int]bool{}
		for i := range members {
			members[i].sequence = random.Perm(n)
			for at, job := range members[i].sequence {
				if places[[2]int{at, job}] = true; at > 0 {
					blocks[[2]int{members[i].sequence[at-1], job}] = true
				}
			}
		}
		x := len(members)
		want := (float64(len(places)-n)/float64(n*min(n, x-1)) + float64(len(blocks)-n+1)/float64((n-1)*min(n-1, x-1))) / 2
		if got := census.diversity(members); math.Abs(got-want) > 1e-12 {
			t.Fatalf("%v: %v, want %v", members, got, want)
		}
	}
}

func TestPoolLosesDiversityOnlyToANewBest(t *testing.T) {
	problem, seen := flowTa001(t, "sumC"), map[*engine.StepKind]bool{}
	spec := engine.Spec{Problem: problem, Method: iteratedLocalSearch, Settings: engine.Settings{"population": "4"}, Seed: 1}
	run, err := engine.NewRun(spec)
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	var diversity float64
	for step := range int64(8000) {
		if err := run.Seek(engine.AtStep(step + 1)); err != nil {
			t.Fatal(err)
		}
		now := run.Snapshot()
		kind := now.Last().Kind
		if now.Gauge < diversity && kind != poolAspired && kind != poolJoined {
			t.Fatalf("step %d lowers the diversity: %s", step, now.Sentence(now.Last()))
		}
		diversity, seen[kind] = now.Gauge, true
	}
	for _, kind := range []*engine.StepKind{poolByValue, poolByAge, poolAspired, poolReplaced, poolTooWeak, poolTwin, poolTooAlike} {
		if !seen[kind] {
			t.Errorf("no step said %q", kind.Say)
		}
	}
}
