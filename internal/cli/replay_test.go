package cli

import (
	"regexp"
	"strings"
	"testing"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/internal/store/runfile"
	"tabuloom/internal/testkit/runtest"
)

func TestReplayNamesEveryMethodChangeAndEdit(t *testing.T) {
	t.Chdir(t.TempDir())
	anneal := must(methods.Find("anneal"))
	problem := runtest.Problem(t, "orders")
	spec := runtest.Spec(t, anneal, problem, "cooling=0.8")
	spec.Changes = []engine.Change{
		runtest.Set(3, "cooling", "0.5"),
		{Kind: engine.MethodChange, Step: 5, Method: must(methods.Find("dynasearch"))},
		{Kind: engine.ScheduleChange, Step: 6, Sequence: problem.Order()},
		{Kind: engine.MethodChange, Step: 6, Method: anneal},
		{Kind: engine.MethodChange, Step: 50, Method: must(methods.Find("tabu"))},
	}
	_, end := runtest.Trace(t, spec, 10)
	if err := runfile.Save("a.run.json", false, end, nil); err != nil {
		t.Fatal(err)
	}
	replayed := invoke("replay a.run.json")
	for _, want := range []string{
		"anneal cooling=0.8, then dynasearch, then anneal, seed 1", "at step 3, cooling went from 0.8 to 0.5",
		"at step 5, dynasearch took over from anneal", "at step 6, the schedule was edited by hand",
		"(methods: anneal, dynasearch; changes: 4; schedules put in by hand: 1)",
	} {
		if !strings.Contains(replayed.stdout+replayed.stderr, want) {
			t.Errorf("it does not say %q:\n%s%s", want, replayed.stdout, replayed.stderr)
		}
	}
	invoke("replay a.run.json --json").expectFields(t, map[string]string{
		"methods": `["anneal","dynasearch"]`, "edits": "1",
		"changes": `[{"step":3,"kind":"parameter","name":"cooling","was":"0.8","value":"0.5"},{"step":5,"kind":"method"`,
	})
}

func TestReplayVerifiesNoEditedReference(t *testing.T) {
	t.Chdir(t.TempDir())
	// A published value, an optimum proved beside the run, one proved by it, and a best known value.
	for _, run := range []string{
		"ta001 --steps 5", "workshop --steps 1", "crauwels-example --method exact",
		"ta031 --objective sumC --method anneal --steps 1",
	} {
		invoke("solve --json --force --save a.run.json " + run).fields(t)
		invoke("replay a.run.json --json").fields(t)
		saved := contentOf(t, "a.run.json")
		for _, edit := range [][2]string{
			{`("reference":{"value":)`, "${1}1"}, {`("reference":{[^}]*"kind":")`, "${1}x"}, {`("source":")`, "${1}x"},
		} {
			writeFile(t, "b.run.json", regexp.MustCompile(edit[0]).ReplaceAllString(saved, edit[1]))
			if got := invoke("replay b.run.json"); got.code != 1 || !strings.Contains(got.stderr, "its reference does not") {
				t.Errorf("%s, %s: %+v", run, edit[0], got)
			}
		}
	}
}

func TestReplayTellsOfHomeworkAsItRan(t *testing.T) {
	t.Chdir(t.TempDir())
	problem := runtest.Problem(t, "orders")
	spec := runtest.Spec(t, must(methods.Find("tabu")), problem, "aspiration=entry")
	spec.From = problem.Order()
	spec.Changes = []engine.Change{
		runtest.Set(0, "neighbourhood", "insert"), runtest.Set(0, "aspiration", "none"), runtest.Set(0, "neighbourhood", "adjacent"),
		runtest.Set(2, "tenure", "6"), runtest.Set(2, "forbid", "pair"), runtest.Set(2, "tenure", "5"), runtest.Set(2, "forbid", "job"),
	}
	_, end := runtest.Trace(t, spec, 5)
	if err := runfile.Save("a.run.json", false, end, nil); err != nil {
		t.Fatal(err)
	}
	replayed := invoke("replay a.run.json")
	for _, want := range []string{
		"tabu aspiration=none neighbourhood=adjacent, seed 1", "at step 2, tenure went from 7 to 5", "where it was saved, after 5 steps",
		"(started from the given order " + sequenceInWords(problem.Instance(), spec.From), "changes: 1; schedules put in by hand: 0)",
	} {
		if !strings.Contains(replayed.stdout+replayed.stderr, want) {
			t.Errorf("it does not say %q:\n%s%s", want, replayed.stdout, replayed.stderr)
		}
	}
	invoke("replay a.run.json --json").expectFields(t, map[string]string{"stopped": `"interrupted"`})
}
