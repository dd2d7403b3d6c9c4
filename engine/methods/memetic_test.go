package methods

import (
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/testkit/jobtest"
	"tabuloom/models"
)

// memeticPath runs gonzalez-ma to its end, with a chance to meddle after every
// few steps. It returns every child bred and move taken.
func memeticPath(t *testing.T, problem models.Problem, settings engine.Settings, meddle func(*engine.Run)) ([]engine.Step, *engine.Snapshot) {
	t.Helper()
	run, err := engine.NewRun(engine.Spec{Problem: problem, Method: gonzalezPreset(), Settings: settings, Seed: 7})
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	var path []engine.Step
	for stopped := false; !stopped; {
		err := run.Advance(engine.End().Or(func(m engine.Moment) bool {
			if stopped = m.Stopped != ""; !stopped && (m.Step.Kind == climbTook || m.Step.Kind == memeticBred) {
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
			problem = classicJobShop(t, seed, 8, 6, seed > 0)
		}
		base := engine.Settings{"population": "6", "generations": "4", "climbing": climbKind.Choices[seed%2]}
		want, wantEnd := memeticPath(t, problem, base, nil)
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
					if err := run.Apply(engine.Change{Kind: engine.ParameterChange, Name: words[0], Value: words[1+random.IntN(2)]}); err != nil {
						t.Fatal(err)
					}
				}
			}
			got, end := memeticPath(t, problem, settings, meddle)
			if !slices.Equal(got, want) || !slices.Equal(end.Best, wantEnd.Best) || !reflect.DeepEqual(end.View.Population, wantEnd.View.Population) {
				t.Fatalf("seed %d: %v (switched mid-run: %t) takes another path", seed, settings, meddle != nil)
			}
			if c := end.Counters; c["generated"] != c["discarded"]+c["evaluated"] || meddle == nil && settings["bound"] == "false" && c["discarded"] > 0 {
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
	with := solveJobShop(t, engine.Spec{Problem: problem, Method: gonzalezPreset(), Seed: 1, Settings: settings})
	without := solveJobShop(t, engine.Spec{Problem: problem, Method: gonzalezPreset(), Seed: 1, Settings: plain})
	if with.BestValue != without.BestValue || 4*with.Evaluations > without.Evaluations {
		t.Errorf("%d in %d evaluations, against %d in %d", with.BestValue, with.Evaluations, without.BestValue, without.Evaluations)
	}
	return float64(with.Counters["evaluated"]) / float64(without.Counters["evaluated"])
}

func TestGonzalezEvaluatesAQuarterAtMost(t *testing.T) {
	small := engine.Settings{"population": "20", "generations": "10"}
	checkNeighboursSaved(t, classicJobShop(t, 1, 10, 10, true), small)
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
	end := solveJobShop(t, engine.Spec{Problem: jobtest.Problem(t, in), Method: gonzalezPreset(), Seed: 1})
	if sentence := end.Sentence(end.Last()); end.Stopped != engine.StopOptimal || end.BestValue != jobtest.Optimum(in) || !strings.Contains(sentence, "is optimal") {
		t.Errorf("stopped at %d with %q", end.BestValue, sentence)
	}
}

func TestEveryClimbEndsAtALocalOptimum(t *testing.T) {
	problem := classicJobShop(t, 3, 6, 5, true)
	for _, kind := range []string{"reduced", "n7", "insert"} {
		for _, climbing := range climbKind.Choices {
			run, err := engine.NewRun(engine.Spec{Problem: problem, Method: memeticMethod, Seed: 1,
				Settings: engine.Settings{"neighbourhood": kind, "climbing": climbing, "population": "2", "effort": "1000000"}})
			if err != nil {
				t.Fatal(err)
			}
			defer run.Close()
			for range 4 {
				if err := run.Advance(engine.End().Or(func(m engine.Moment) bool { return m.Step.Kind == climbSummit })); err != nil {
					t.Fatal(err)
				}
				value, discarded := run.Snapshot().CurrentValue, 0
				for _, neighbour := range run.Survey().Neighbours {
					if neighbour.Value < value {
						t.Fatalf("%s, %s: %+v beats %d", kind, climbing, neighbour, value)
					}
					if neighbour.Mark == engine.Discarded {
						discarded++
					}
				}
				if kind == "reduced" && discarded == 0 || kind == "insert" && discarded > 0 {
					t.Errorf("%s, %s: %d neighbours are marked as discarded", kind, climbing, discarded)
				}
			}
		}
	}
}

func TestTheMemeticPopulationFollowsItsParameter(t *testing.T) {
	run, err := engine.NewRun(engine.Spec{Problem: classicJobShop(t, 1, 10, 10, false), Method: memeticMethod, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	for _, size := range []int{7, 25, 2} {
		if err := run.Apply(engine.Change{Kind: engine.ParameterChange, Name: "population", Value: strconv.Itoa(size)}); err != nil {
			t.Fatal(err)
		}
		if err := run.Advance(engine.End().Or(func(m engine.Moment) bool { return m.Step.Kind == memeticGeneration })); err != nil {
			t.Fatal(err)
		}
		if now := run.Snapshot(); len(now.View.Population.Members) != size || now.Gauge <= 0 {
			t.Errorf("%d members of %d, with diversity %v", len(now.View.Population.Members), size, now.Gauge)
		}
	}
}
