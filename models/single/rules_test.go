package single

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"tabuloom/internal/testkit/onemachinetest"
	"tabuloom/models"
)

func build(p models.Problem, name string) models.Sequence {
	at := slices.IndexFunc(p.Rules(), func(rule models.Rule) bool { return rule.Name == name })
	return p.Rules()[at].Build(nil, func(models.Sequence, int) {})
}

// checkGreedy fails unless each job had the least score of those left at its time.
func checkGreedy(t *testing.T, p models.Problem, rule string, score func(job *models.Job, now float64) []float64) {
	t.Helper()
	jobs := p.Instance().Jobs
	sequence := build(p, rule)
	if err := models.CheckSequence(p, sequence); err != nil {
		t.Fatal(err)
	}
	var now float64
	for k, slot := range p.Schedule(sequence) {
		for _, other := range sequence[k:] {
			if slices.Compare(score(&jobs[other], now), score(&jobs[slot.Job], now)) < 0 {
				t.Fatalf("%s puts job %d in position %d, though %d is ahead of it", rule, slot.Job, k, other)
			}
		}
		now = float64(slot.End[models.Modal])
	}
}

func TestRulesFollowTheirFormulas(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for round := range 60 {
		reach := []float64{0.5, 0.9, 2}[round%3]
		shape := onemachinetest.Shape{Longest: 20, Tardiness: 0.2 * float64(1+round%3), Range: 0.4, Releases: float64(round%4) / 3}
		p := onemachinetest.Problem(t, shape.Draw(random, 60), "sumWT")
		meanWork := float64(totalWork(p.(*problem).costs.Jobs)) / 60
		for rule, score := range map[string]func(p, w, d, r, now float64) []float64{
			"edd":       func(p, w, d, r, now float64) []float64 { return []float64{d} },
			"spt":       func(p, w, d, r, now float64) []float64 { return []float64{p} },
			"swpt":      func(p, w, d, r, now float64) []float64 { return []float64{p / w, d} },
			"srt":       func(p, w, d, r, now float64) []float64 { return []float64{r} },
			"mst":       func(p, w, d, r, now float64) []float64 { return []float64{d - p} },
			"slack":     func(p, w, d, r, now float64) []float64 { return []float64{d - r - p} },
			"prtf":      func(p, w, d, r, now float64) []float64 { return []float64{2*max(now, r) + p, max(now, r), d} },
			"ready-spt": func(p, w, d, r, now float64) []float64 { return []float64{max(now, r), p / w, d} },
			"ready-edd": func(p, w, d, r, now float64) []float64 { return []float64{max(now, r), d} },
			"au": func(p, w, d, r, now float64) []float64 {
				now = max(now, r)
				return []float64{now, -float64(float32(w / p * math.Exp(-max(d-now-p, 0)/(reach*meanWork))))}
			},
		} {
			checkGreedy(t, p, rule, func(job *models.Job, now float64) []float64 {
				return score(float64(job.Work()), float64(job.Weight), float64(job.Due), float64(job.Release), now)
			})
		}
	}
}

// Without release dates a rule solves each of these, and the bound knows it.
func TestBoundMeetsTheRulesThatAreOptimal(t *testing.T) {
	optimalRules := map[string]string{
		"sumC": "spt", "sumWC": "swpt", "Tmax": "edd", "Emax": "mst", "sumU": "moore", "Cmax": "listed",
	}
	random := rand.New(rand.NewPCG(5, 5))
	for range 20 {
		jobs := onemachinetest.Shape{Longest: 20, Tardiness: 0.4, Range: 0.8}.Draw(random, 40)
		for objective, rule := range optimalRules {
			p := onemachinetest.Problem(t, jobs, objective)
			if bound, value := p.LowerBound(), p.Evaluate(build(p, rule)); bound != value {
				t.Errorf("%s: bound %d, but %s gives %d", objective, bound, rule, value)
			}
		}
	}
}
