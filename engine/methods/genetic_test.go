package methods

import (
	"slices"
	"testing"

	"tabuloom/engine"
	"tabuloom/instances"
	"tabuloom/models"
)

func TestElitismNeverLosesTheBestMember(t *testing.T) {
	losses := func(settings ...string) (count int) {
		moments, _ := traced(t, namedSpec(t, "genetic", namedProblem(t, "orders"), append(settings, "generations=40", "population=11", "mutation=0.05")...), 1e6)
		for _, m := range moments {
			if m.Step.Kind == generationDone && m.Current > m.Best {
				count++
			}
		}
		return count
	}
	for _, setting := range []string{"crossover=lox", "crossover=pmx", "crossover=hmx", "crossover=jox", "crossover=sections", "selection=rank", "selection=roulette", "survival=best"} {
		if count := losses(setting); count > 0 {
			t.Errorf("%s loses it %d times", setting, count)
		}
	}
	if losses("elitism=false") == 0 {
		t.Error("it is kept without elitism too")
	}
}

func TestThePopulationFollowsItsParameter(t *testing.T) {
	spec := namedSpec(t, "genetic", namedProblem(t, "garage"), "population=10")
	spec.Changes = []engine.Change{
		{Kind: engine.ParameterChange, Step: 15, Name: "population", Value: "25"},
		{Kind: engine.ParameterChange, Step: 100, Name: "population", Value: "3"},
	}
	for step, want := range map[int64]int{15: 10, 60: 25, 130: 3} {
		if _, at := traced(t, spec, step); len(at.View.Population.Members) != want {
			t.Errorf("%d members at step %d, want %d", len(at.View.Population.Members), step, want)
		}
	}
}

func TestAlZuwainisSevenMembers(t *testing.T) {
	moments, _ := traced(t, namedSpec(t, "al-zuwaini-ga", namedProblem(t, "deliveries")), 200)
	origins := map[string]int{}
	for _, m := range moments {
		if m.Step.Kind == joined {
			origins[m.Step.Word]++
		}
	}
	for _, origin := range []string{"spt", "mst", "srt", "prtf", "slack", "descent", "annealing"} {
		if origins[origin] != 1 || origins["chance"] != 113 {
			t.Fatalf("the members come from %v", origins)
		}
	}
}

func TestPresetsStopAsTheirPapersSay(t *testing.T) {
	for preset, want := range map[string]int{
		"al-nuaimi-dm": 20_000, "al-nuaimi-sa": 20_000, "al-nuaimi-ga": 100,
		"al-zuwaini-dm": 30_000, "al-zuwaini-apim": 30_000, "al-zuwaini-sa": 30_000, "al-zuwaini-ga": 200,
	} {
		moments, end := traced(t, namedSpec(t, preset, namedProblem(t, "deliveries")), 1e6)
		moments = slices.DeleteFunc(moments, func(m engine.Moment) bool {
			return m.Step.Kind.Verdict == engine.NoVerdict && m.Step.Kind != generationDone
		})
		if len(moments) != want || end.Stopped != engine.StopFinished {
			t.Errorf("%s stops for %q after %d moves or generations, want %d", preset, end.Stopped, len(moments), want)
		}
	}
}

func BenchmarkAlZuwainiOn23000Jobs(b *testing.B) {
	in, err := instances.Generate("al-zuwaini", 1, map[string]float64{"jobs": 23_000})
	if err != nil {
		b.Fatal(err)
	}
	problem, err := models.NewProblem(in, "")
	if err != nil {
		b.Fatal(err)
	}
	for _, name := range []string{"dm", "apim", "sa", "ga"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				solved(b, namedSpec(b, "al-zuwaini-"+name, problem))
			}
		})
	}
}
