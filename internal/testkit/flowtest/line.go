package flowtest

import (
	"math/rand/v2"
	"strings"
	"testing"

	"tabuloom/models"
)

// AddSetups gives the machine, or all, a table of times below the longest. They
// keep to no triangle inequality.
func AddSetups(in *models.Instance, random *rand.Rand, machine int, longest int64, withFirst bool) {
	draw := func() (times []int64) {
		for range in.Jobs {
			times = append(times, random.Int64N(longest))
		}
		return times
	}
	table := models.SetupTable{Machine: machine}
	for range in.Jobs {
		table.Between = append(table.Between, draw())
	}
	if withFirst {
		table.First = draw()
	}
	in.Setups = append(in.Setups, table)
}

// AwkwardLine draws a problem for the general path: one machine with setups, or a
// flow shop with setups or another objective than sumC and Cmax. At times it has
// releases, missing or negative due dates, zero durations, weights and factors,
// groups, first setups, machines with and without tables, decimals or huge times.
func AwkwardLine(t testing.TB, random *rand.Rand, jobs int) models.Problem {
	t.Helper()
	longest := []int64{2, 5, 30, 100, 1e9}[random.IntN(5)]
	in := Instance(jobs, 1+random.IntN(2)*random.IntN(6), func() int64 { return random.Int64N(longest) })
	scale := []int64{1, 1, 100}[random.IntN(3)]
	in.TimeScale, in.WeightScale = scale, scale
	horizon := longest * int64(jobs+len(in.Machines))
	latestRelease := random.Int64N(2) * random.Int64N(horizon)
	groups := random.IntN(2) * (1 + random.IntN(jobs))
	for j := range in.Jobs {
		job := &in.Jobs[j]
		job.Release, job.Weight = random.Int64N(latestRelease+1), random.Int64N(6)
		job.Due, job.HasDue = random.Int64N(horizon)-longest/2, random.IntN(8) > 0
		if groups > 0 {
			job.Group = 1 + random.IntN(groups)
		}
	}
	objective := awkwardObjective(random)
	if len(in.Machines) == 1 || objective == "sumC" || objective == "Cmax" || random.IntN(3) > 0 {
		addAwkwardSetups(in, random, 1+longest*[]int64{0, 1, 2, 8}[random.IntN(4)]/2)
	}
	if len(in.Machines) == 1 {
		in.Problem = models.Single
	}
	return Problem(t, in, objective)
}

func addAwkwardSetups(in *models.Instance, random *rand.Rand, longest int64) {
	for machine := range in.Machines {
		if random.IntN(2) == 0 {
			AddSetups(in, random, machine, longest, random.IntN(2) == 0)
		}
	}
	if !in.HasSetups() || random.IntN(2) == 0 {
		AddSetups(in, random, models.AnyMachine, longest, random.IntN(2) == 0)
	}
}

func awkwardObjective(random *rand.Rand) string {
	criterion := func() string { return models.Criterion(random.IntN(len(models.Criteria{}))).String() }
	switch random.IntN(8) {
	case 0:
		return []string{"Cmax", "3*Cmax"}[random.IntN(2)]
	case 1, 2, 3, 4:
		return criterion()
	}
	terms := make([]string, 2+random.IntN(3))
	for i := range terms {
		terms[i] = []string{"", "", "3*", "2.5*", "20*", "0*"}[random.IntN(6)] + criterion()
	}
	return strings.Join(terms, "+")
}
