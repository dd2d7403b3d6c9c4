package methods_test

import (
	"slices"
	"testing"

	"tabuloom/engine"
	"tabuloom/instances"
	"tabuloom/internal/testkit/runtest"
	"tabuloom/models"
)

func TestAlZuwainisSevenMembers(t *testing.T) {
	spec := runtest.Spec(t, builtIn(t, "al-zuwaini-ga"), runtest.Problem(t, "deliveries"))
	moments, _ := runtest.Trace(t, spec, 200)
	origins := map[string]int{}
	for _, m := range moments {
		if m.Step.Kind.Name == "joined" {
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
		moments, end := runtest.Trace(t, runtest.Spec(t, builtIn(t, preset), runtest.Problem(t, "deliveries")), 1e6)
		moments = slices.DeleteFunc(moments, func(m engine.Moment) bool {
			return m.Step.Kind.Verdict == engine.NoVerdict && m.Step.Kind.Name != "generation"
		})
		if len(moments) != want || end.Stopped != engine.StopFinished {
			t.Errorf("%s stops for %q after %d moves or generations, want %d", preset, end.Stopped, len(moments), want)
		}
	}
}

func TestAlNuaimisOtherRuleWaitsForAHundredGenerationsWithoutAGain(t *testing.T) {
	sinceLastGain := func(method *engine.Definition) (generations int, line string) {
		spec := runtest.Spec(t, method, runtest.Problem(t, "bakery"), "ageing=100", "generations=10000")
		moments, end := runtest.Trace(t, spec, 1e6)
		for _, m := range moments {
			if m.Step.Kind.Name == "generation" && m.Step.After == end.BestValue {
				generations++
			}
		}
		return generations - 1, end.Last().Kind.Line
	}
	preset := builtIn(t, "al-nuaimi-ga")
	if generations, line := sinceLastGain(preset); generations != 100 || line != "aged" {
		t.Errorf("it stops %d generations after its last gain, at the line %q", generations, line)
	}
	if generations, line := sinceLastGain(preset.AsOf(1)); generations >= 100 || line != "equal" {
		t.Errorf("its first revision stops %d generations after its last gain, at the line %q", generations, line)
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
				runtest.Solve(b, runtest.Spec(b, builtIn(b, "al-zuwaini-"+name), problem))
			}
		})
	}
}
