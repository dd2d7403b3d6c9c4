package project

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// example builds one of the other module's programs, and returns a way to run it.
func example(t *testing.T, name string) func(args ...string) string {
	folder := t.TempDir()
	binary := filepath.Join(folder, name+".exe")
	build := exec.Command("go", "build", "-o", binary, "./"+name)
	build.Dir = filepath.Join(root, "docs", "examples")
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	return func(args ...string) string {
		var complaints strings.Builder
		command := exec.Command(binary, args...)
		command.Dir, command.Stderr = folder, &complaints
		output, err := command.Output()
		if err != nil {
			t.Fatalf("%s %v: %v\n%s", name, args, err, &complaints)
		}
		return string(output)
	}
}

type solution struct {
	Value    float64
	Schedule []struct{ Job, Start, End int }
}

func solutionIn(t *testing.T, output string) (s solution) {
	if err := json.Unmarshal([]byte(output), &s); err != nil {
		t.Fatal(err)
	}
	return s
}

func TestAMethodFromAnotherModule(t *testing.T) {
	late := example(t, "late")
	found := solutionIn(t, late("solve", "workshop", "--method", "late", "--set", "memory=200",
		"--steps", "30000", "--json", "--save", "late.run.json"))
	optimum := solutionIn(t, late("solve", "workshop", "--method", "exact", "--json"))
	if again := solutionIn(t, late("replay", "late.run.json", "--json")); found.Value > 1.1*optimum.Value || again.Value != found.Value {
		t.Errorf("found %v, replayed %v, optimum %v", found.Value, again.Value, optimum.Value)
	}
	late("bench", "workshop", "garage", "--method", "late", "--method", "descent",
		"--seeds", "2", "--evaluations", "2000", "--out", "late.jsonl")
	if report := late("report", "late.jsonl"); !strings.Contains(report, "late") {
		t.Errorf("the report leaves it out:\n%s", report)
	}
}

func TestAProblemFromAnotherModule(t *testing.T) {
	nowait := example(t, "nowait")
	for _, method := range []string{"anneal", "tabu", "genetic", "memetic", "ils", "auto"} {
		found := solutionIn(t, nowait("solve", "print-shop", "--problem", "nowait", "--objective", "Cmax",
			"--method", method, "--evaluations", "2000", "--json"))
		makespan := 0
		for i, slot := range found.Schedule {
			makespan = max(makespan, slot.End)
			if i > 0 && slot.Job == found.Schedule[i-1].Job && slot.Start != found.Schedule[i-1].End {
				t.Errorf("%s: job %d waits", method, slot.Job)
			}
		}
		if found.Value != float64(makespan) || makespan == 0 {
			t.Errorf("%s: the value is %v, the makespan %d", method, found.Value, makespan)
		}
	}
}

func TestTheGuideQuotesTheExamplesAsTheyAre(t *testing.T) {
	var source string
	for _, name := range []string{"late", "nowait"} {
		content, err := os.ReadFile(filepath.Join(root, "docs", "examples", name, "main.go"))
		if err != nil {
			t.Fatal(err)
		}
		source += string(content)
	}
	quotes := blocks(t, filepath.Join(root, "docs", "extending.md"), "go example")
	for _, quote := range quotes {
		if !strings.Contains(strings.Join(strings.Fields(source), " "), strings.Join(strings.Fields(quote), " ")) {
			t.Errorf("no example has:\n%s", quote)
		}
	}
	if len(quotes) == 0 {
		t.Error("the guide quotes nothing")
	}
}
