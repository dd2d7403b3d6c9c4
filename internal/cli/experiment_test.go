package cli

import (
	"bytes"
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"tabuloom/internal/text/shell"
)

// inEmptyLab moves to an empty folder, with no presets.
func inEmptyLab(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, variable := range []string{"XDG_CONFIG_HOME", "HOME", "AppData"} {
		t.Setenv(variable, t.TempDir())
	}
}

// labRun runs a command, wants an exit code, and returns both outputs as one.
func labRun(t *testing.T, code int, args ...string) string {
	t.Helper()
	var out bytes.Buffer
	if got := Run(t.Context(), args, strings.NewReader(""), &out, &out); got != code {
		t.Fatalf("%q gave exit code %d, want %d:\n%s", args, got, code, &out)
	}
	return out.String()
}

func labWants(t *testing.T, out string, want ...string) {
	t.Helper()
	for _, words := range want {
		if !strings.Contains(strings.Join(strings.Fields(out), " "), words) {
			t.Errorf("lacks %q:\n%s", words, out)
		}
	}
}

// labRuns is each run's line of a report, without its time.
func labRuns(t *testing.T, files ...string) string {
	report := labRun(t, 0, append([]string{"report", "--by", "run", "--format", "csv"}, files...)...)
	return regexp.MustCompile(`(?m),[^,]*,\w+$`).ReplaceAllString(report, "")
}

const labChild = "TABULOOM_TEST_AS_PROGRAM"

// TestLabChild is the program, for tests that need it in a process of its own.
func TestLabChild(t *testing.T) {
	if os.Getenv(labChild) != "" {
		os.Exit(Run(context.Background(), os.Args[slices.Index(os.Args, "--")+1:], os.Stdin, os.Stdout, os.Stderr))
	}
}

func labProgram(t *testing.T) []string {
	t.Setenv(labChild, "1")
	program, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	return []string{program, "-test.run=^TestLabChild$", "--"}
}

func TestBenchResumesAfterAKill(t *testing.T) {
	inEmptyLab(t)
	bench := []string{"bench", "ta001..ta005", "--method", "anneal,tabu", "--evaluations", "8000", "--seeds", "4"}
	program := labProgram(t)
	child := exec.Command(program[0], slices.Concat(program[1:], bench)...)
	if err := child.Start(); err != nil {
		t.Fatal(err)
	}
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(time.Millisecond) {
		if data, _ := os.ReadFile("results.jsonl"); bytes.Count(data, []byte("\n")) > 3 {
			break
		}
	}
	child.Process.Kill()
	child.Wait()
	labWants(t, labRun(t, 0, bench...), "40 runs", "which has", "20x5 anneal 20")
	labRun(t, 0, append(bench, "--out", "whole.jsonl", "--workers", "1")...)
	data, _ := os.ReadFile("results.jsonl")
	if lines := bytes.Count(data, []byte("\n")); lines != 41 || labRuns(t) != labRuns(t, "whole.jsonl") {
		t.Errorf("the resumed file has %d lines, or other results", lines)
	}
}

func TestJobArrayKeepsTextAsTextAndCoversThePlan(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the script is for a POSIX shell")
	}
	inEmptyLab(t)
	const awkward = "it's $(touch x) \"a\"\n`touch y`"
	if err := os.WriteFile(awkward+".json", []byte(labRun(t, 0, "convert", "ta001", "--to", "json")), 0o666); err != nil {
		t.Fatal(err)
	}
	bench := []string{"bench", awkward + ".json", "ta002", "--method", "anneal,tabu:tenure=min(n,5)",
		"--evaluations", "20*n", "--seeds", "2"}
	program := labProgram(t)
	script := labRun(t, 0, append(bench, "--slurm", "--shards", "3", "--out", awkward+".jsonl")...)
	labWants(t, script, "#SBATCH --array=1-3")
	script = strings.Replace(script, "exec "+shell.Quote(program[0]), "exec "+shell.Quote(program...), 1)
	for _, task := range []string{"3", "1", "2"} {
		if task == "2" {
			labWants(t, labRun(t, 0, "report", "*-of-3.jsonl"), "Missing shards: 2/3", "incomplete")
		}
		t.Setenv("SLURM_ARRAY_TASK_ID", task)
		if out, err := exec.Command("sh", "-c", script).CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s\n%s", err, out, script)
		}
	}
	if files, _ := os.ReadDir("."); len(files) != 4 {
		t.Errorf("the folder has %v", files)
	}
	labRun(t, 0, bench...)
	if labRuns(t, "*-of-3.jsonl") != labRuns(t) {
		t.Error("the shards' results are not those of the whole")
	}
	array := labRun(t, 0, "bench", "ta001..ta004", "--method", "tabu", "--time", "n*m s", "--seeds", "3", "--slurm", "--shards", "2")
	labWants(t, array, "--time=15 ")
	for shards, noted := range map[string]bool{"1000": false, "1001": true} {
		printed := invoke("bench ta001 --method tabu --steps 9 --seeds 2000 --slurm --shards " + shards)
		if strings.Contains(printed.stderr, "MaxArraySize") != noted || !strings.HasPrefix(printed.stdout, "#!") {
			t.Errorf("%s shards: %s", shards, printed.stderr)
		}
	}
}

func TestReportWritesFilesButReplacesNoneUnasked(t *testing.T) {
	inEmptyLab(t)
	labWants(t, labRun(t, 0, "bench", "workshop", "--method", "tabu,anneal", "--steps", "500", "--target", "best"), "Time to target")
	files := strings.Fields("report --means m.svg --convergence c.svg --time-to-target t.svg --ioh c.csv --format latex")
	labWants(t, labRun(t, 0, files...), `\begin{tabular}`)
	if written, _ := filepath.Glob("?.???"); len(written) != 4 {
		t.Errorf("wrote %v", written)
	}
	labWants(t, labRun(t, 2, files...), "--force")
}

func TestTuneFindsWhatMattersAndSavesIt(t *testing.T) {
	inEmptyLab(t)
	// Under a constant temperature, cooling can have no effect.
	out := labRun(t, 0, "tune", "ta001..ta004", "--method", "anneal", "--set", "schedule=constant",
		"--vary", "cooling=0.8,0.9", "--vary", "temperature=1e6,10,1e5",
		"--evaluations", "1500", "--seeds", "3", "--save", "mine")
	labWants(t, out, "the result depends on temperature.", "these values of cooling.",
		"temperature=10. It is now judged", "on 2 instances that it was not tuned on", "--method mine")
	labWants(t, labRun(t, 0, "solve", "ta005", "--method", "mine", "--steps", "1", "--json"), `"constant"`)
	if runs := labRuns(t, "tune-anneal.jsonl"); strings.Count(runs, "ta001,") != 18 || strings.Count(runs, "ta002,") != 6 {
		t.Errorf("the instances are not kept apart:\n%s", runs)
	}
}

func TestIraceScenarioRunsAsIraceWouldRunIt(t *testing.T) {
	inEmptyLab(t)
	labRun(t, 0, "tune", "ta001..ta002", "--method", "anneal", "--set", "start=random", "--objective", "Cmax",
		"--evaluations", "10*n", "--irace", "race")
	result := labRun(t, 0, "solve", "ta002", "--method", "anneal", "--set", "start=random", "--objective", "Cmax",
		"--evaluations", "200", "--seed", "77", "--set", "cooling=0.8", "--json")
	want := regexp.MustCompile(`"value": ?(\d+)`).FindStringSubmatch(result)[1]
	t.Chdir("race")
	parameters, _ := os.ReadFile("parameters.txt")
	labWants(t, string(parameters),
		`cooling "--set cooling=" r (0.7, 1) | schedule %in% c("geometric")`, `first_chance "--set first-chance="`)
	if bytes.Contains(parameters, []byte("start=")) {
		t.Error("a fixed parameter is tuned")
	}
	instance, _ := os.ReadFile("test.txt")
	for _, ids := range []string{"4 1", "4 1t", "testConfig1 1"} {
		if got := labRun(t, 0, strings.Fields(ids+" 77 "+string(instance)+" --set cooling=0.8")...); got != want+"\n" {
			t.Errorf("the runner printed %q, want %s alone", got, want)
		}
	}
}

func TestExperimentMistakesAreExplained(t *testing.T) {
	inEmptyLab(t)
	for line, want := range map[string]string{
		"bench":                                         "needs instances",
		"bench ta001 --method tabo":                     "did you mean tabu",
		"bench ta001 --method tabu --time 30*n":         "followed by ms or s",
		"bench ta001 --method tabu --shard 0/4":         "I from 1 to N",
		"bench ta001 --method tabu --target good":       "or best",
		"bench ta001 --method tabu --vary tenure=1,-2":  "tenure=-2 is not allowed",
		"bench ta001 --method tabu,tabu":                "twice",
		"bench ta001 --method tabu --out no/such.jsonl": "cannot write no/such.jsonl",
		"report":                                 "cannot read results.jsonl",
		"report --by colour":                     "choose from group",
		"tune ta001 --method tabu":               "tenure",
		"tune ta001 --method tabu --vary tenure": "at least two instances",
		"tune ta001 --method tabu --vary tenure --test ta001": "would flatter",
		"reproduce crauwel":            "did you mean crauwels",
		"reproduce al-nuaimi --jobs 3": "leaves none",
		"reproduce al-nuaimi --rho 3":  "pan-ruiz alone",
	} {
		labWants(t, labRun(t, 2, strings.Fields(line)...), want)
	}
	if files, _ := os.ReadDir("."); len(files) > 0 {
		t.Errorf("mistakes left %v behind", files)
	}
}
