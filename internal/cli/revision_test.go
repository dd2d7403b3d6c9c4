package cli

import (
	"encoding/json"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/internal/store/disk"
	"tabuloom/internal/store/presets"
	"tabuloom/internal/store/runfile"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// inOwnProcess runs the test again in a child, and is true only there. What a
// test registers would otherwise stay for the others.
func inOwnProcess(t *testing.T) bool {
	const child = "TABULOOM_TEST_REGISTERS"
	if os.Getenv(child) != "" {
		inEmptyLab(t)
		return true
	}
	cmd := exec.Command(must(os.Executable()), "-test.v", "-test.run=^"+t.Name()+"$")
	cmd.Env = append(os.Environ(), child+"=1")
	if output, err := cmd.CombinedOutput(); err != nil || !strings.Contains(string(output), "--- PASS: "+t.Name()) {
		t.Errorf("%v\n%s", err, output)
	}
	return false
}

func writeFile(t *testing.T, path, content string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
}

// solved is where a short run of the method ends.
func solved(t *testing.T, method string) string {
	t.Helper()
	fields := invoke("solve orders --steps 300 --json --method " + method).fields(t)
	return string(fields["sequence"]) + string(fields["evaluations"])
}

// registerFirstRevision registers cool, which is annealing from a fixed
// temperature, a paper's preset of it, and a method that has it as a variant.
func registerFirstRevision() {
	cool := must(methods.Find("anneal")).Preset("cool", "", "", engine.Settings{"temperature": "50"})
	cool.Revision = 1
	cool.Earlier = nil
	registerWithPaper(cool, cool.Preset("cool-paper", "", "", engine.Settings{"cooling": "0.5"}))
}

// registerSecondRevision changes a default of each, and adds a parameter whose default changes the steps.
func registerSecondRevision() {
	shuffle := engine.Switch("shuffle", true, "")
	first := must(methods.Find("cool"))
	cool := first.Preset("cool", "", "", engine.Settings{"temperature": "500"})
	cool.Params = append(slices.Clone(cool.Params), shuffle)
	cool.New = func() engine.Method { return shuffling{first.New(), shuffle} }
	cool.Revision = 2
	cool.Earlier = map[int]engine.Settings{1: {"temperature": "50", "shuffle": "false"}}

	paper := cool.Preset("cool-paper", "", "", engine.Settings{"cooling": "0.99"})
	paper.Revision = 3
	paper.Earlier[2] = engine.Settings{"cooling": "0.5"}
	registerWithPaper(cool, paper)
}

func registerWithPaper(cool, paper *engine.Definition) {
	methods.Register(cool, paper, &engine.Definition{Name: "cool-auto", Variants: []*engine.Definition{cool}})
}

// shuffling draws one more random number in each iteration, if its switch is on.
type shuffling struct {
	engine.Method
	on *engine.Param
}

func (m shuffling) Iterate(s *engine.Search) {
	if m.on.On(s) {
		s.Rand.Uint64()
	}
	m.Method.Iterate(s)
}

func (m shuffling) Clone() engine.Method { return shuffling{m.Method.Clone(), m.on} }

// saveSwitched saves a run of tabu search in which the method takes over.
func saveSwitched(t *testing.T, path, method string) {
	spec := must(runfile.Open(method + ".run.json")).Snapshot.Spec
	spec.Method = must(methods.Find("tabu"))
	spec.Reached = 0
	spec.Changes = []engine.Change{{Kind: engine.MethodChange, Step: 3, Method: must(methods.Find(method))}}
	if err := runfile.Save(path, false, must(engine.Solve(t.Context(), spec)), nil); err != nil {
		t.Fatal(err)
	}
}

func lessonOf(method string) string {
	return "tabuloom lesson 1\ntitle: T\n# One\ninstance: orders\nmethod: " + method + "\nat: 300\nFirst {current}.\n" +
		"# Two\nswitch: " + method + "\nGo on.\npress: space\nuntil: elapsed >= 300\nthen: Then {current}.\n"
}

func TestOlderFilesKeepTheirDefaults(t *testing.T) {
	if !inOwnProcess(t) {
		return
	}
	const bench = "bench orders --evaluations 300 --seeds 2 --out old.jsonl --method "
	names := []string{"cool", "cool-paper", "cool-auto"}
	registerFirstRevision()
	ends := map[string]string{}
	notes := map[string]string{}
	for _, name := range names {
		ends[name] = solved(t, name)
		labRun(t, 0, "solve", "orders", "--steps", "300", "--method", name, "--save", name+".run.json")
		saveSwitched(t, name+"-switched.run.json", name)
		labRun(t, 0, "tune", "orders", "workshop", "--method", name, "--vary", "last-chance=0.001,0.002", "--evaluations", "50",
			"--save", "my-"+name)
		writeFile(t, name+".json", `{"format": 1, "kind": "preset", "method": "`+name+`"}`)
		writeFile(t, name+".lesson", lessonOf(name))
		notes[name] = labRun(t, 0, "lesson", name+".lesson", "--check")
	}
	labRun(t, 0, strings.Fields(bench+"cool,my-cool")...)
	results := labRuns(t, "old.jsonl")

	registerSecondRevision()
	for _, name := range names {
		for _, path := range []string{name + ".run.json", name + "-switched.run.json"} {
			labRun(t, 0, "replay", path)
			again := must(must(runfile.Open(path)).Replay(t.Context()))
			if err := runfile.Save("again.run.json", true, again, nil); err != nil {
				t.Fatal(err)
			}
			labRun(t, 0, "replay", "again.run.json")
			must(presets.Save(disk.Own, "from-old-run", again.Method, again.Settings, true))
			if solved(t, "from-old-run") != ends[name] {
				t.Errorf("a preset saved from %s lacks its defaults", path)
			}
		}
		if solved(t, "my-"+name) != ends[name] || solved(t, name+".json") != ends[name] {
			t.Errorf("an old preset of %s has changed", name)
		}
		if got := labRun(t, 0, "lesson", name+".lesson", "--check"); got != notes[name] {
			t.Errorf("the old lesson of %s has changed:\n%s", name, got)
		}
		checkNewFiles(t, name, ends[name])
	}

	writeFile(t, "new.lesson", strings.Replace(lessonOf("cool@2"), "First", "check: shuffle is true\nFirst", 1))
	if labRun(t, 0, "lesson", "new.lesson", "--check") == notes["cool"] {
		t.Error("a lesson for revision 2 has the old defaults")
	}
	labWants(t, labRun(t, 2, strings.Fields(bench+"cool")...), "both revision 1 and revision 2")
	labRun(t, 0, strings.Fields(bench+"my-cool")...)
	if labRuns(t, "old.jsonl") != results {
		t.Error("the old results have changed")
	}
	tune := strings.Fields("tune orders workshop --method my-cool --vary cooling=0.5,0.9 --evaluations 50 --out again.jsonl")
	labWants(t, labRun(t, 0, tune...), "--set shuffle=false --set temperature=50")
}

func checkNewFiles(t *testing.T, name, oldEnd string) {
	end := solved(t, name)
	if end == oldEnd {
		t.Errorf("%s has not changed", name)
	}
	labRun(t, 0, "solve", "orders", "--steps", "300", "--method", name, "--save", "new.run.json", "--force")
	labRun(t, 0, "replay", "new.run.json")
	labRun(t, 0, "tune", "orders", "workshop", "--method", name, "--vary", "last-chance=0.001,0.002", "--evaluations", "50",
		"--out", "new-"+name+".jsonl", "--save", "new-"+name)
	if solved(t, "new-"+name) != end {
		t.Errorf("a new preset of %s has the old defaults", name)
	}
}

func TestASavedPresetKeepsItsNameFromALaterMethod(t *testing.T) {
	if !inOwnProcess(t) {
		return
	}
	must(presets.Save(disk.Own, "later", must(methods.Find("tabu")), engine.Settings{"tenure": "2"}, false))
	writeFile(t, "mine.lesson", lessonOf("later"))
	end := solved(t, "later")
	notes := labRun(t, 0, "lesson", "mine.lesson", "--check")

	methods.Register(must(methods.Find("anneal")).Preset("later", "", "", nil))
	if solved(t, "later") != end || labRun(t, 0, "lesson", "mine.lesson", "--check") != notes {
		t.Error("the method has taken the preset's place")
	}
	if listing := labRun(t, 0, "methods"); strings.Count(listing, "\nlater ") != 1 {
		t.Errorf("it is not listed once:\n%s", listing)
	}
	labWants(t, labRun(t, 0, "methods", "later"), "Your settings of tabu")
	if err := presets.Check(disk.Own, "later", true); err != nil {
		t.Errorf("it cannot be saved again: %v", err)
	}
}

func TestARegisteredMethodReplacesABuiltInOneInEveryCommand(t *testing.T) {
	if !inOwnProcess(t) {
		return
	}
	labRun(t, 0, strings.Fields("solve orders --method genetic --steps 50 --save built-in.run.json")...)
	own := must(methods.Find("anneal")).Preset("genetic", "The user's own.", "", nil)
	own.Revision = 100
	methods.Register(own)

	if solved(t, "genetic") != solved(t, "anneal") {
		t.Error("the built-in method ran")
	}
	var listed []struct{ Name, Summary string }
	if err := json.Unmarshal([]byte(invoke("methods --json").stdout), &listed); err != nil {
		t.Fatal(err)
	}
	listed = slices.DeleteFunc(listed, func(entry struct{ Name, Summary string }) bool { return entry.Name != "genetic" })
	if len(listed) != 1 || listed[0].Summary != own.Summary {
		t.Errorf("it is listed as %v", listed)
	}
	labRun(t, 0, strings.Fields("solve orders --method genetic --steps 50 --save own.run.json")...)
	labRun(t, 0, "replay", "own.run.json")
	labWants(t, labRun(t, 1, "replay", "built-in.run.json"), "shown as it was saved")
	labRun(t, 0, "lessons")
}
