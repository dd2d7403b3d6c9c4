// Package flowtest has the flow shops, and the checked run, that several packages' tests share.
package flowtest

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/testkit/enumeration"
	"tabuloom/models"
)

// Instance makes a flow shop, asking for its times machine by machine.
func Instance(jobs, machines int, time func() int64) *models.Instance {
	in := &models.Instance{
		Problem:     models.FlowShop,
		Jobs:        make([]models.Job, jobs),
		Machines:    make([]string, machines),
		TimeScale:   1,
		WeightScale: 1,
	}
	for k := range machines {
		for j := range in.Jobs {
			in.Jobs[j].Weight = 1
			operation := models.Operation{Machine: k, Duration: models.Crisp(time())}
			in.Jobs[j].Operations = append(in.Jobs[j].Operations, operation)
		}
	}
	return in
}

// Taillard is the flow shop that Taillard's (1993) generator makes from a seed.
func Taillard(jobs, machines int, seed int64) *models.Instance {
	return Instance(jobs, machines, func() int64 {
		seed = seed * 16807 % math.MaxInt32
		return 1 + seed*99/math.MaxInt32
	})
}

// Awkward draws a flow shop that may have a single job or machine, releases,
// zero durations, decimal places, or times too large for vector lanes.
func Awkward(random *rand.Rand, mostJobs int) *models.Instance {
	longest := []int64{2, 10, 100, 100, 3000, 1e5, 3e6, 1e12}[random.IntN(8)]
	in := Instance(1+random.IntN(mostJobs), 1+random.IntN(11), func() int64 { return random.Int64N(longest) })
	in.TimeScale = []int64{1, 100}[random.IntN(2)]
	if random.IntN(3) == 0 {
		for j := range in.Jobs {
			in.Jobs[j].Release = random.Int64N(longest * int64(len(in.Jobs)))
		}
	}
	return in
}

// Problem is models.NewProblem for an instance that must be valid.
func Problem(t testing.TB, in *models.Instance, objective string) models.Problem {
	t.Helper()
	problem, err := models.NewProblem(in, objective)
	if err != nil {
		t.Fatal(err)
	}
	return problem
}

// Objectives are the two for which a flow shop has a kernel.
var Objectives = []string{"sumC", "Cmax"}

// Ta001 is the first of Taillard's flow shops, with 20 jobs and 5 machines.
func Ta001(t testing.TB, objective string) models.Problem {
	t.Helper()
	return Problem(t, Taillard(20, 5, 873654221), objective)
}

// Solve runs a method to its end, and checks the best sequence against the plain evaluation.
func Solve(
	t testing.TB, problem models.Problem, method *engine.Definition, settings engine.Settings, limits engine.Limits,
) *engine.Snapshot {
	t.Helper()
	spec := engine.Spec{Problem: problem, Method: method, Settings: settings, Seed: 1, Limits: limits}
	end, err := engine.Solve(context.Background(), spec)
	if err != nil {
		t.Fatal(err)
	}
	if err := models.CheckSequence(problem, end.Best); err != nil {
		t.Fatalf("%s: %v", method.Name, err)
	}
	if want := problem.Evaluate(end.Best); end.BestValue != want {
		t.Fatalf("%s claims %d for a sequence of %d", method.Name, end.BestValue, want)
	}
	return end
}

// RepeatedJobs is a small job shop on the plain path, whose sequences repeat
// each job, with its optimal makespan.
func RepeatedJobs(t testing.TB) (models.Problem, models.Value) {
	t.Helper()
	in := Taillard(4, 3, 12345678)
	// On three machines some permutation schedule is optimal.
	optimum := enumeration.Optimum(Problem(t, in, "Cmax"))
	in.Problem = models.JobShop
	problem, err := models.NewPlain(in, models.Objective{{Criterion: models.Cmax, Factor: 1}}, models.Earliest)
	if err != nil {
		t.Fatal(err)
	}
	return problem, optimum
}
