// Package onemachinetest makes one-machine problems for tests and benchmarks.
package onemachinetest

import (
	"math/rand/v2"
	"strings"
	"testing"

	"tabuloom/internal/ability"
	"tabuloom/models"
)

// Job is a job with a due date.
func Job(work, weight, due, release int64) models.Job {
	operations := []models.Operation{{Duration: models.Crisp(work)}}
	return models.Job{Release: release, Due: due, HasDue: true, Weight: weight, Operations: operations}
}

// Problem puts jobs under an objective.
func Problem(t testing.TB, jobs []models.Job, objective string) models.Problem {
	t.Helper()
	return scaled(t, jobs, objective, 1)
}

func scaled(t testing.TB, jobs []models.Job, objective string, scale int64) models.Problem {
	t.Helper()
	in := &models.Instance{Problem: models.Single, Jobs: jobs, Machines: []string{""}, TimeScale: scale, WeightScale: scale}
	problem, err := models.NewProblem(in, objective)
	if err != nil {
		t.Fatal(err)
	}
	return problem
}

// Unbounded hides a problem's lower bound, which would end many runs before they search.
func Unbounded(problem models.Problem) models.Problem {
	return unbounded{problem, problem.(ability.OneMachine)}
}

type unbounded struct {
	models.Problem
	ability.OneMachine
}

func (unbounded) LowerBound() models.Value { return -1 }

// Shape describes the random instances of the literature. Durations go up to
// Longest and weights up to 10; the rest are shares of the total work.
type Shape struct {
	Longest                    int64
	Tardiness, Range, Releases float64
}

// Draw makes n jobs of that shape.
func (s Shape) Draw(random *rand.Rand, n int) []models.Job {
	jobs := make([]models.Job, n)
	work := 0.0
	for j := range jobs {
		jobs[j] = Job(1+random.Int64N(s.Longest), 1+random.Int64N(10), 0, 0)
		work += float64(jobs[j].Work())
	}
	for j := range jobs {
		jobs[j].Due = int64(work * (1 - s.Tardiness + s.Range*(random.Float64()-0.5)))
		jobs[j].Release = int64(work * s.Releases * random.Float64())
	}
	return jobs
}

// Awkward draws a problem under any objective, at times with releases, missing
// or negative due dates, zero durations, weights and factors, decimals or huge times.
func Awkward(t testing.TB, random *rand.Rand, n int) models.Problem {
	t.Helper()
	shape := Shape{
		Longest:   2 + random.Int64N(30),
		Tardiness: random.Float64(),
		Range:     1.5 * random.Float64(),
		Releases:  float64(random.IntN(2)) * 1.3 * random.Float64(),
	}
	jobs := shape.Draw(random, n)
	gaps := random.IntN(2) == 0
	stretch := int64(1)
	scale := int64(1)
	switch random.IntN(6) {
	case 0:
		stretch = 1e10 / int64(n*n)
	case 1:
		scale = 100
	}
	rarely := func() bool { return gaps && random.IntN(6) == 0 }
	for j, job := range jobs {
		work := job.Work()
		if rarely() {
			work = 0
		}
		if rarely() {
			job.Weight = 0
		}
		jobs[j] = Job(work*stretch, job.Weight, job.Due*stretch, job.Release*stretch)
		jobs[j].HasDue = !rarely()
	}
	terms := make([]string, 1+random.IntN(4))
	for i := range terms {
		factor := []string{"", "", "", "3*", "2.5*", "20*", "0*"}[random.IntN(7)]
		terms[i] = factor + models.Criterion(random.IntN(len(models.Criteria{}))).String()
	}
	usual := []string{"sumWT", "2*sumT", "sumF+Emax", "sumC+Tmax+Vmax"}
	if pick := random.IntN(3 * len(usual)); pick < len(usual) {
		terms = usual[pick : pick+1]
	}
	return scaled(t, jobs, strings.Join(terms, "+"), scale)
}
