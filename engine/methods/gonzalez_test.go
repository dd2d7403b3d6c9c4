package methods_test

import (
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/testkit/jobtest"
	"tabuloom/models"
)

// gonzalezPath runs gonzalez-ma to its end, with a chance to meddle after every
// few steps. It returns every child bred and move taken.
func gonzalezPath(
	t *testing.T, problem models.Problem, settings engine.Settings, meddle func(*engine.Run),
) ([]engine.Step, *engine.Snapshot) {
	t.Helper()
	run, err := engine.NewRun(engine.Spec{Problem: problem, Method: builtIn(t, "gonzalez-ma"), Settings: settings, Seed: 7})
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	var path []engine.Step
	for stopped := false; !stopped; {
		err := run.Advance(engine.End().Or(func(m engine.Moment) bool {
			stopped = m.Stopped != ""
			if !stopped && (m.Step.Kind.Name == "improved" || m.Step.Kind.Name == "bred") {
				m.Step.Move.Kind = models.NoMove
				path = append(path, m.Step)
			}
			return m.Steps%37 == 0
		}))
		if err != nil {
			t.Fatal(err)
		}
		if meddle != nil && !stopped {
			meddle(run)
		}
	}
	return path, run.Snapshot()
}

func TestTheThreeImprovementsLeaveThePathAsItWas(t *testing.T) {
	switches := [][3]string{{"neighbourhood", "full", "reduced"}, {"bound", "false", "true"}, {"reschedule", "full", "incremental"}}
	for seed := range uint64(24) {
		random := rand.New(rand.NewPCG(seed, 0))
		problem := jobtest.Problem(t, jobtest.Awkward(random, 9, 6))
		if seed < 4 {
			problem = jobtest.ClassicProblem(t, seed, 8, 6, seed > 0)
		}
		base := engine.Settings{"population": "6", "generations": "4", "climbing": []string{"simple", "steepest"}[seed%2]}
		want, wantEnd := gonzalezPath(t, problem, base, nil)
		if seed < 4 && len(want) < 30 {
			t.Fatalf("seed %d: a path of %d steps shows little", seed, len(want))
		}
		for combination := range 9 {
			settings := maps.Clone(base)
			for i, words := range switches {
				settings[words[0]] = words[1+combination>>i&1]
			}
			var meddle func(*engine.Run)
			if combination == 8 {
				meddle = func(run *engine.Run) {
					words := switches[random.IntN(3)]
					change := engine.Change{Kind: engine.ParameterChange, Name: words[0], Value: words[1+random.IntN(2)]}
					if err := run.Apply(change); err != nil {
						t.Fatal(err)
					}
				}
			}
			got, end := gonzalezPath(t, problem, settings, meddle)
			sameEnd := slices.Equal(end.Best, wantEnd.Best) && reflect.DeepEqual(end.View.Population, wantEnd.View.Population)
			if !slices.Equal(got, want) || !sameEnd {
				t.Fatalf("seed %d: %v (switched mid-run: %t) takes another path", seed, settings, meddle != nil)
			}
			neverBounded := meddle == nil && settings["bound"] == "false"
			if c := end.Counters; c["generated"] != c["discarded"]+c["evaluated"] || neverBounded && c["discarded"] > 0 {
				t.Fatalf("seed %d: %v counts %v", seed, settings, c)
			}
		}
	}
}

// checkNeighboursSaved compares the paper's MA(R+LB) with its MA.
func checkNeighboursSaved(t testing.TB, problem models.Problem, settings engine.Settings) (share float64) {
	t.Helper()
	plain := engine.Settings{"neighbourhood": "full", "bound": "false"}
	maps.Copy(plain, settings)
	with := solveJobShop(t, engine.Spec{Problem: problem, Method: builtIn(t, "gonzalez-ma"), Seed: 1, Settings: settings})
	without := solveJobShop(t, engine.Spec{Problem: problem, Method: builtIn(t, "gonzalez-ma"), Seed: 1, Settings: plain})
	if with.BestValue != without.BestValue || 4*with.Evaluations > without.Evaluations {
		t.Errorf("%d in %d evaluations, against %d in %d", with.BestValue, with.Evaluations, without.BestValue, without.Evaluations)
	}
	return float64(with.Counters["evaluated"]) / float64(without.Counters["evaluated"])
}

func TestGonzalezEvaluatesAQuarterAtMost(t *testing.T) {
	small := engine.Settings{"population": "20", "generations": "10"}
	checkNeighboursSaved(t, jobtest.ClassicProblem(t, 1, 10, 10, true), small)
	for _, name := range []string{"FT10_F", "LA24_F"} {
		t.Run(name, func(t *testing.T) { checkNeighboursSaved(t, publicJobShop(t, "fuzzy", name+".txt"), small) })
	}
}

func BenchmarkGonzalezAtFullSize(b *testing.B) {
	for _, name := range []string{"FT10_F", "LA24_F"} {
		b.Run(name, func(b *testing.B) {
			problem := publicJobShop(b, "fuzzy", name+".txt")
			for b.Loop() {
				b.ReportMetric(100*checkNeighboursSaved(b, problem, nil), "%evaluated")
			}
		})
	}
}

func TestAnEmptyNeighbourhoodEndsTheRunWithItsProof(t *testing.T) {
	in := jobtest.Example()
	in.Jobs[1].Operations = append(in.Jobs[1].Operations, models.Operation{Machine: 1, Duration: models.Time{40, 50, 60}})
	in.Jobs = in.Jobs[1:]
	end := solveJobShop(t, engine.Spec{Problem: jobtest.Problem(t, in), Method: builtIn(t, "gonzalez-ma"), Seed: 1})
	sentence := end.Sentence(end.Last())
	if end.Stopped != engine.StopOptimal || end.BestValue != jobtest.Optimum(in) || !strings.Contains(sentence, "is optimal") {
		t.Errorf("stopped at %d with %q", end.BestValue, sentence)
	}
}
