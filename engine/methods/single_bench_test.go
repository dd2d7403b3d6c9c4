package methods_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/instances"
	"tabuloom/internal/testkit/onemachinetest"
	"tabuloom/models"
)

// Run these with -benchtime 1x.

// Each names a generator of instances, and begins the names of the paper's presets.
var criteriaPapers = []string{"al-nuaimi", "al-zuwaini"}

// bestOfPresets runs each of a paper's presets to its own end.
func bestOfPresets(b *testing.B, paper string, problem models.Problem) float64 {
	best := math.Inf(1)
	for _, name := range methods.Names() {
		if strings.HasPrefix(name, paper) {
			end := solveOneMachine(b, problem, name, 1, engine.Limits{})
			best = min(best, models.Units(problem, end.BestValue))
		}
	}
	return best
}

// criteriaProblem is the k-th of a series that goes through the paper's settings.
func criteriaProblem(b *testing.B, family string, jobs, k int) models.Problem {
	b.Helper()
	settings := map[string]float64{
		"jobs": float64(jobs),
		"tf":   float64(1+(k+k/5)%5) / 5,
		"rdd":  float64(1+(3*k+2+k/25)%5) / 5,
	}
	if family == "al-zuwaini" {
		settings["alpha"] = []float64{0.125, 0.25, 0.5, 0.75, 1}[k%5]
	}
	in, err := instances.Generate(family, uint64(k+1), settings)
	if err != nil {
		b.Fatal(err)
	}
	problem, err := models.NewProblem(in, "")
	if err != nil {
		b.Fatal(err)
	}
	return problem
}

// BenchmarkOneMachineAutoAgainstExact gives auto a second to reach the optimum.
func BenchmarkOneMachineAutoAgainstExact(b *testing.B) {
	for _, paper := range criteriaPapers {
		b.Run(paper, func(b *testing.B) {
			var proving, finding []time.Duration
			missed := 0
			for b.Loop() {
				for k := range 50 {
					problem := criteriaProblem(b, paper, 20, k)
					proof := solveOneMachine(b, problem, "exact", 1, engine.Limits{})
					target := models.Units(problem, proof.BestValue)
					proving = append(proving, proof.Elapsed)
					for seed := range uint64(3) {
						end := solveOneMachine(b, problem, "auto", seed+1, engine.Limits{Time: time.Second, Target: &target})
						finding = append(finding, end.Elapsed)
						if end.BestValue != proof.BestValue {
							missed++
						}
					}
				}
			}
			b.ReportMetric(float64(missed), "missed")
			reportSpread(b, "exact", proving)
			reportSpread(b, "auto", finding)
		})
	}
}

// BenchmarkOneMachineAutoAgainstPresets gives auto a second to match the best of
// a paper's presets.
func BenchmarkOneMachineAutoAgainstPresets(b *testing.B) {
	for _, paper := range criteriaPapers {
		for _, size := range []struct{ jobs, count int }{{50, 50}, {100, 25}, {500, 10}, {2000, 5}, {23000, 2}} {
			b.Run(fmt.Sprint(paper, "/", size.jobs), func(b *testing.B) {
				var matching []time.Duration
				worse := 0
				for b.Loop() {
					for k := range size.count {
						problem := criteriaProblem(b, paper, size.jobs, k)
						target := bestOfPresets(b, paper, problem)
						end := solveOneMachine(b, problem, "auto", 1, engine.Limits{Time: time.Second, Target: &target})
						matching = append(matching, end.Elapsed)
						if models.Units(problem, end.BestValue) > target {
							worse++
						}
					}
				}
				b.ReportMetric(float64(worse), "worse")
				reportSpread(b, "auto", matching)
			})
		}
	}
}

// BenchmarkOneMachineExact proves 100 problems of a size, under random objectives.
func BenchmarkOneMachineExact(b *testing.B) {
	for _, jobs := range []int{12, 20} {
		b.Run(fmt.Sprint(jobs), func(b *testing.B) {
			var proving []time.Duration
			for b.Loop() {
				random := rand.New(rand.NewPCG(1, 3))
				for range 100 {
					problem := onemachinetest.Awkward(b, random, jobs)
					proving = append(proving, solveOneMachine(b, problem, "exact", 1, engine.Limits{}).Elapsed)
				}
			}
			reportSpread(b, "exact", proving)
		})
	}
}

// BenchmarkOneMachineExactAtItsWorst has the problems in which waiting can pay.
func BenchmarkOneMachineExactAtItsWorst(b *testing.B) {
	var proving []time.Duration
	for b.Loop() {
		random := rand.New(rand.NewPCG(1, 4))
		for k := range 10 {
			jobs := onemachinetest.Shape{Longest: 100, Tardiness: 0.2, Range: 0.8, Releases: 0.8}.Draw(random, 20)
			problem := onemachinetest.Problem(b, jobs, []string{"sumF+10*Emax", "sumU+Emax"}[k%2])
			proving = append(proving, solveOneMachine(b, problem, "exact", 1, engine.Limits{}).Elapsed)
		}
	}
	reportSpread(b, "exact", proving)
}

func reportSpread(b *testing.B, name string, times []time.Duration) {
	slices.Sort(times)
	b.ReportMetric(times[len(times)/2].Seconds()*1e3, name+"-median-ms")
	b.ReportMetric(times[len(times)-1].Seconds()*1e3, name+"-worst-ms")
}
