package engine_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/internal/testkit/flowtest"
	"tabuloom/internal/testkit/jobtest"
	"tabuloom/internal/testkit/onemachinetest"
	"tabuloom/models"
)

// told is a step with the run just before and just after it.
type told struct {
	engine.Step
	sentence      string
	before, after *engine.Snapshot
	// The neighbours of the schedule before the step, and after it.
	from, to *engine.Survey
	problem  models.Problem
}

func randomOneMachine(t *testing.T, random *rand.Rand, jobs int, mostRelease int64, objective string) models.Problem {
	list := make([]models.Job, jobs)
	for j := range list {
		due := random.Int64N(int64(jobs) * 300)
		list[j] = onemachinetest.Job(1+random.Int64N(999), 1+random.Int64N(9), due, random.Int64N(mostRelease+1))
	}
	return onemachinetest.Problem(t, list, objective)
}

func claimProblems(t *testing.T) []models.Problem {
	random := rand.New(rand.NewPCG(12, 1))
	return []models.Problem{
		randomOneMachine(t, random, 6, 0, "sumWT"),
		randomOneMachine(t, random, 6, 2000, "sumF+2.5*Emax"),
		randomOneMachine(t, random, 6, 0, "sumC+Tmax+Vmax"),
		randomOneMachine(t, random, 12, 0, "sumWT"),
		flowtest.Problem(t, flowtest.Taillard(6, 4, 7), "sumC"),
		flowtest.Problem(t, flowtest.Taillard(6, 5, 8), "Cmax"),
		jobtest.ClassicProblem(t, 2, 3, 3, false),
		jobtest.ClassicProblem(t, 3, 3, 3, true),
		problemNamed("garage", "", 100),
		problemNamed("garage-fuzzy", "", 100),
		problemNamed("paint", "", 5),
		problemNamed("repairs", "sumWC", 2),
		problemNamed("printers", "", 4),
		problemNamed("toolroom", "sumC", 3),
	}
}

// otherSettings gives half of the parameters another value, and keeps counts
// small so that a short run gets to its later stages.
func otherSettings(random *rand.Rand, spec engine.Spec) engine.Settings {
	run := must(engine.NewRun(spec))
	defer run.Close()
	settings := engine.Settings{}
	for _, value := range run.Snapshot().Params {
		if value.Kind == engine.IntKind {
			settings[value.Name] = value.At(random.Float64() / 4)
		} else if random.IntN(2) == 0 {
			settings[value.Name] = value.At(random.Float64())
		}
	}
	return settings
}

func TestEveryStepSaysWhatIsTrue(t *testing.T) {
	const steps, trials = 200, 4
	checked := map[string]int{}
	for _, problem := range claimProblems(t) {
		for _, method := range methods.All() {
			if _, err := method.For(problem); err != nil {
				continue
			}
			random := rand.New(rand.NewPCG(5, uint64(len(method.Name))))
			for trial := range uint64(trials) {
				spec := engine.Spec{Problem: problem, Method: method, Seed: trial}
				if isPreset(method) && (trial > 0 || isLater(problem)) || isLater(problem) && trial > 1 {
					break
				}
				if trial > 0 {
					spec.Settings = otherSettings(random, spec)
				}
				checkClaims(t, spec, steps, checked)
			}
		}
	}
	for _, spec := range rareCases(t) {
		checkClaims(t, spec, steps, checked)
	}
	for _, claim := range claims {
		if checked[claim.words] == 0 {
			t.Errorf("no run said %q", claim.words)
		}
	}
}

// rareCases say what the random settings seldom lead to.
func rareCases(t *testing.T) []engine.Spec {
	bestFirst := specOf("descent", "workshop")
	bestFirst.Settings = engine.Settings{"improvement": "best"}
	// Under these criteria dynasearch tries no far swaps, and it takes many jobs to have any.
	stepped := specOf("dynasearch", "workshop")
	stepped.Problem = randomOneMachine(t, rand.New(rand.NewPCG(1, 1)), 36, 0, "sumV+sumU")
	stepped.Settings = engine.Settings{"reach": "32"}
	asListed := specOf("shifting-bottleneck", "garage")
	asListed.Settings = engine.Settings{"next": "first"}
	noWayBack := specOf("tabu", "laundry")
	noWayBack.Settings = engine.Settings{"forbid": "position"}
	impatient := specOf("vns", "garage")
	impatient.Settings = engine.Settings{"patience": "1"}
	return []engine.Spec{
		specOf("auto", "paint"), specOf("exact", "paint"), specOf("exact", "canteen"), specOf("exact", "laundry"),
		specOf("iterated-greedy", "toolroom"), bestFirst, stepped, noWayBack, asListed, impatient,
	}
}

func isPreset(method *engine.Definition) bool {
	papers := []string{"crauwels-", "pan-ruiz-", "gonzalez-", "al-"}
	return slices.ContainsFunc(papers, func(paper string) bool { return strings.HasPrefix(method.Name, paper) })
}

func checkClaims(t *testing.T, spec engine.Spec, steps int64, checked map[string]int) {
	run := must(engine.NewRun(spec))
	defer run.Close()
	step := told{problem: spec.Problem, after: run.Snapshot(), to: run.Survey()}
	for step.after.Steps < steps && step.after.Stopped == "" {
		if err := run.Advance(engine.AtStep(step.after.Steps + 1)); err != nil {
			t.Fatal(err)
		}
		step.before, step.from = step.after, step.to
		step.after, step.to = run.Snapshot(), run.Survey()
		earlier := step.sentence
		step.Step = step.after.Last()
		step.sentence = step.after.Sentence(step.Step)
		if fault := step.fault(earlier, checked); fault != "" {
			t.Errorf("%s %v on %s, seed %d, step %d: %q: %s",
				spec.Method.Name, spec.Settings, spec.Problem.Objective(), spec.Seed, step.after.Steps, step.sentence, fault)
			return
		}
	}
}

func (s *told) fault(earlier string, checked map[string]int) string {
	if s.before.Begun && len(s.after.Trail) > 1 && s.after.Sentence(s.after.Trail[1]) != earlier {
		return fmt.Sprintf("the step before now says %q", s.after.Sentence(s.after.Trail[1]))
	}
	known := false
	for _, claim := range claims {
		if !strings.Contains(s.Kind.Say, claim.words) {
			continue
		}
		known = true
		checked[claim.words]++
		if !claim.holds(s) {
			return fmt.Sprintf("%q does not hold", claim.words)
		}
	}
	if !known && !slices.ContainsFunc(claimsNothing, func(words string) bool { return strings.Contains(s.Kind.Say, words) }) {
		return "nothing checks this kind of step: add it to claims"
	}
	return ""
}

func TestASentenceHasTheDigitsThatMakeItTrue(t *testing.T) {
	at := solve(engine.Spec{Problem: problemNamed("workshop", "", 3), Method: must(methods.Find("construct"))})
	threshold := &engine.StepKind{Say: "{change}, against {a}"}
	chance := &engine.StepKind{Say: "{b}, drew {c}"}
	for want, step := range map[string]engine.Step{
		"worse by 333, against 332.7":       {Kind: threshold, After: 333, A: 332.71},
		"worse by 333, against 333.0001":    {Kind: threshold, After: 333, A: 333.00012},
		"worse by 333, against 333":         {Kind: threshold, After: 333, A: 333},
		"worse by 333, against 1,201":       {Kind: threshold, After: 333, A: 1200.6},
		"worse by 2,000, against 1,999.999": {Kind: threshold, After: 2000, A: 1999.9991},
		"0.50001, drew 0.50003":             {Kind: chance, B: 0.500012, C: 0.500031},
		"0.9997, drew 0.1235":               {Kind: chance, B: 0.99971, C: 0.123456},
		"1.23e-09, drew 0.123":              {Kind: chance, B: 1.23456e-9, C: 0.123456},
	} {
		if got := at.Sentence(step); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
