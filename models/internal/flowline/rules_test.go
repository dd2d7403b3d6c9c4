package flowline_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"tabuloom/internal/testkit/flowtest"
	"tabuloom/internal/testkit/onemachinetest"
	"tabuloom/models"
	"tabuloom/models/internal/priority"
)

func build(t *testing.T, p models.Problem, name string) models.Sequence {
	t.Helper()
	at := slices.IndexFunc(p.Rules(), func(rule models.Rule) bool { return rule.Name == name })
	if at < 0 {
		t.Fatalf("there is no rule %s", name)
	}
	return p.Rules()[at].Build(rand.New(rand.NewPCG(1, 1)), func(models.Sequence, int) {})
}

func TestEveryRuleBuildsASequence(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 6))
	for range 150 {
		jobs := 1 + random.IntN(10)
		for _, p := range []models.Problem{
			flowtest.AwkwardLine(t, random, jobs),
			onemachinetest.Awkward(t, random, jobs),
			flowtest.Problem(t, flowtest.Awkward(random, jobs), "Cmax"),
		} {
			names := []string{"edd", "spt", "lpt", "swpt", "srt", "mst", "cr", "au", "atcs", "neh"}
			for _, rule := range p.Rules() {
				names = append(names, rule.Name)
			}
			for _, name := range names {
				if err := models.CheckSequence(p, build(t, p, name)); err != nil {
					t.Fatalf("%s: %v", name, err)
				}
			}
		}
	}
}

func TestRulesFollowTheirFormulas(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	for round := range 12 {
		const jobs = 15
		machines := 1 + round%3
		in := flowtest.Instance(jobs, machines, func() int64 { return 1 + random.Int64N(30) })
		var work float64
		for j := range in.Jobs {
			job := &in.Jobs[j]
			job.Due, job.HasDue, job.Weight, job.Release = random.Int64N(400), true, 1+random.Int64N(9), random.Int64N(1+int64(round%2)*400)
			work += float64(job.Work())
		}
		flowtest.AddSetups(in, random, models.AnyMachine, 20, true)
		problem := flowtest.Problem(t, in, "sumWT")
		scales, m := priority.NewApparentCost(in, priority.MeansOf(in)), float64(machines)
		for rule, score := range map[string]func(p, w, d, s, now float64) float64{
			"cr":  func(p, w, d, s, now float64) float64 { return (d - now) / p },
			"sst": func(p, w, d, s, now float64) float64 { return s },
			"au":  func(p, w, d, s, now float64) float64 { return -w / p * math.Exp(-max(d-p-now, 0)/(2*work/jobs)) },
			"atcs": func(p, w, d, s, now float64) float64 {
				return -w / p * math.Exp(-max(d-p-now, 0)/(m*scales.SlackScale)) * math.Exp(-s/(m*scales.SetupScale))
			},
		} {
			sequence := build(t, problem, rule)
			schedule, before, now := problem.Schedule(sequence), models.NoJob, int64(0)
			for at, chosen := range sequence {
				firstRelease := slices.MinFunc(sequence[at:], func(a, b int) int { return int(in.Jobs[a].Release - in.Jobs[b].Release) })
				now = max(now, in.Jobs[firstRelease].Release)
				scoreOf := func(j int) float64 {
					job := &in.Jobs[j]
					if job.Release > now {
						return math.Inf(1)
					}
					setup := m * float64(in.Setup(0, before, j))
					return score(float64(job.Work()), float64(job.Weight), float64(job.Due), setup, float64(now))
				}
				for _, other := range sequence[at:] {
					if scoreOf(other) < scoreOf(chosen)-1e-9*math.Abs(scoreOf(other)) {
						t.Fatalf("round %d: %s puts job %d in position %d, though %d is ahead of it", round, rule, chosen, at, other)
					}
				}
				before, now = chosen, schedule[at*machines].End[models.Modal]
			}
		}
	}
}

func TestSortingRulesFollowTheirKeys(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 8))
	in := flowtest.Instance(30, 3, func() int64 { return random.Int64N(30) })
	for j := range in.Jobs {
		job := &in.Jobs[j]
		job.Due, job.HasDue, job.Weight, job.Release = random.Int64N(400), true, 1+random.Int64N(4), random.Int64N(400)
	}
	for rule, key := range map[string]func(*models.Job) int64{
		"edd":  func(job *models.Job) int64 { return job.Due },
		"spt":  func(job *models.Job) int64 { return job.Work() },
		"lpt":  func(job *models.Job) int64 { return -job.Work() },
		"swpt": func(job *models.Job) int64 { return 12 * job.Work() / job.Weight },
		"srt":  func(job *models.Job) int64 { return job.Release },
		"mst":  func(job *models.Job) int64 { return job.Due - job.Work() },
	} {
		sequence := build(t, flowtest.Problem(t, in, "sumWT"), rule)
		if !slices.IsSortedFunc(sequence, func(a, b int) int { return int(key(&in.Jobs[a]) - key(&in.Jobs[b])) }) {
			t.Errorf("%s gives %v", rule, sequence)
		}
	}
}
