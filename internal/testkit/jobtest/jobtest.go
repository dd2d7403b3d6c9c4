// Package jobtest makes job shops for tests, and solves tiny ones by enumeration.
package jobtest

import (
	"math"
	"math/rand/v2"
	"testing"

	"tabuloom/models"
)

// Example is the 3×2 fuzzy shop of González Rodríguez et al. (2009).
func Example() *models.Instance {
	in := empty(2)
	for _, route := range [][]models.Operation{
		{{Machine: 0, Duration: models.Time{3, 4, 7}}, {Machine: 1, Duration: models.Time{1, 2, 3}}},
		{{Machine: 1, Duration: models.Time{4, 5, 6}}, {Machine: 0, Duration: models.Time{2, 3, 4}}},
		{{Machine: 1, Duration: models.Time{1, 2, 6}}, {Machine: 0, Duration: models.Time{1, 2, 4}}},
	} {
		in.Jobs = append(in.Jobs, models.Job{Weight: 1, Operations: route})
	}
	return in
}

func empty(machines int) *models.Instance {
	return &models.Instance{Name: "test", Problem: models.JobShop, Machines: make([]string, machines), TimeScale: 1, WeightScale: 1}
}

// Classic is a shop in which each job visits each machine once.
func Classic(random *rand.Rand, jobs, machines int, fuzzy bool) *models.Instance {
	in := empty(machines)
	for range jobs {
		job := models.Job{Weight: 1}
		for _, machine := range random.Perm(machines) {
			modal := 1 + random.Int64N(99)
			duration := models.Crisp(modal)
			if fuzzy {
				duration[models.Low] -= random.Int64N(modal/4 + 1)
				duration[models.High] += random.Int64N(modal/4 + 1)
			}
			job.Operations = append(job.Operations, models.Operation{Machine: machine, Duration: duration})
		}
		in.Jobs = append(in.Jobs, job)
	}
	return in
}

// Awkward is a shop of up to that many jobs and operations a job. By chance it
// has zero durations, revisited and unused machines, releases, fuzzy times, a
// decimal scale and huge times.
func Awkward(random *rand.Rand, jobs, length int) *models.Instance {
	in := empty(1 + random.IntN(length+1))
	fuzzy := random.IntN(2) == 0
	released := random.IntN(3) == 0
	longest := []int64{2, 4, 20, 1 << 44}[random.IntN(4)]
	in.TimeScale = []int64{1, 100}[random.IntN(2)]
	for range 1 + random.IntN(jobs) {
		job := models.Job{Weight: 1}
		if released {
			job.Release = random.Int64N(3 * longest)
		}
		for range 1 + random.IntN(length) {
			duration := models.Crisp(random.Int64N(longest))
			if fuzzy {
				duration[models.Low] = random.Int64N(duration[models.Modal] + 1)
				duration[models.High] += random.Int64N(longest)
			}
			job.Operations = append(job.Operations, models.Operation{Machine: random.IntN(len(in.Machines)), Duration: duration})
		}
		in.Jobs = append(in.Jobs, job)
	}
	return in
}

// Problem makes the instance's problem, whose family must be registered.
func Problem(t testing.TB, in *models.Instance) models.Problem {
	t.Helper()
	problem, err := models.NewProblem(in, "")
	if err != nil {
		t.Fatal(err)
	}
	return problem
}

// ClassicProblem is the problem of the Classic shop that a seed gives.
func ClassicProblem(t testing.TB, seed uint64, jobs, machines int, fuzzy bool) models.Problem {
	t.Helper()
	return Problem(t, Classic(rand.New(rand.NewPCG(seed, 0)), jobs, machines, fuzzy))
}

// CheckBest fails the test unless a sequence is complete, and its plain schedule has the value given.
func CheckBest(t testing.TB, problem models.Problem, best models.Sequence, value models.Value) {
	t.Helper()
	if err := models.CheckSequence(problem, best); err != nil {
		t.Fatal(err)
	}
	if want := Value(problem.Instance(), best); value != want {
		t.Fatalf("the best is given as %d, but its schedule has %d", value, want)
	}
}

// Value works a sequence's value out from its plain schedule.
func Value(in *models.Instance, sequence models.Sequence) models.Value {
	return models.Measure(in, models.Earliest(in, sequence))[models.Cmax]
}

// Optimum is the least value of all sequences.
func Optimum(in *models.Instance) models.Value {
	best := models.Value(math.MaxInt64)
	size := in.Operations()
	done := make([]int, len(in.Jobs)) // how many operations of each job are in the sequence
	var extend func(models.Sequence)
	extend = func(sequence models.Sequence) {
		if len(sequence) == size {
			best = min(best, Value(in, sequence))
		}
		for j := range done {
			if done[j] == len(in.Jobs[j].Operations) {
				continue
			}
			// Neighbours on different machines commute: one of their orders is enough.
			if last := len(sequence) - 1; last >= 0 && sequence[last] > j {
				other := sequence[last]
				if in.Jobs[other].Operations[done[other]-1].Machine != in.Jobs[j].Operations[done[j]].Machine {
					continue
				}
			}
			done[j]++
			extend(append(sequence, j))
			done[j]--
		}
	}
	extend(make(models.Sequence, 0, size))
	return best
}
