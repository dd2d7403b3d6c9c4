// Package flowtest has the flow shops and the oracle that several packages' tests share.
package flowtest

import (
	"math"
	"math/rand/v2"
	"testing"

	"tabuloom/models"
)

// Instance makes a flow shop, asking for its times machine by machine.
func Instance(jobs, machines int, time func() int64) *models.Instance {
	in := &models.Instance{Problem: models.FlowShop, Jobs: make([]models.Job, jobs), Machines: make([]string, machines), TimeScale: 1, WeightScale: 1}
	for k := range machines {
		for j := range in.Jobs {
			in.Jobs[j].Weight = 1
			in.Jobs[j].Operations = append(in.Jobs[j].Operations, models.Operation{Machine: k, Duration: models.Crisp(time())})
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
