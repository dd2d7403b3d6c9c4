package cli

import (
	"os"
	"strings"
	"testing"
)

func (i invocation) expectRefusal(t *testing.T, words string) {
	t.Helper()
	if i.code != 2 || !strings.Contains(i.stderr, words) {
		t.Errorf("exit code %d, and %q in place of %q", i.code, i.stderr, words)
	}
}

func contentOf(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func TestConstructEvaluatesATypedOrder(t *testing.T) {
	invoke("solve crauwels-example --method construct --from 3,4,1,2,5 --json").expectFields(t, map[string]string{
		"value": "142", "sequence": "[3,4,1,2,5]", "evaluations": "1",
	})
	invoke("solve crauwels-example --from 3,4,1,2").expectRefusal(t, "--from: job 5 is missing")
	invoke("solve crauwels-example --from=").expectRefusal(t, "the order is empty")
	invoke("solve crauwels-example --from gone.csv").expectRefusal(t, "there is no file gone.csv")
}

func TestWhatARunWroteIsAStartForTheNext(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, other := range map[string]string{"bakery": "orders", "ta001": "ta002", "ta01": "ta02", "gonzalez-example": "garage"} {
		first := invoke("solve " + name + " --method anneal --steps 50 --json --force --save a.run.json --export a.csv")
		writeFile(t, "a.json", first.stdout)
		fields := first.fields(t)
		want := map[string]string{"value": string(fields["value"]), "sequence": string(fields["sequence"])}
		for _, file := range []string{"a.run.json", "a.csv", "a.json"} {
			again := invoke("solve " + name + " --method construct --json --from " + file)
			again.expectFields(t, want)
			if again.stderr != "" {
				t.Errorf("%s from %s: %s", name, file, again.stderr)
			}
			invoke("solve "+other+" --from "+file).expectRefusal(t, "another instance")
		}
	}
}

func TestAStartAndAStallLimitAreSavedAndReplay(t *testing.T) {
	t.Chdir(t.TempDir())
	for flags, format := range map[string]string{"--from 20,19,18,17,16,15,14,13,12,11,10,9,8,7,6,5,4,3,2,1 --steps 99": "2",
		"--stall 200": "2", "--stall 200 --workers 3": "2", "--steps 99": "1"} {
		fields := invoke("solve ta001 --method tabu --json --force --save a.run.json " + flags).fields(t)
		if stalled := string(fields["stopped"]) == `"stalled"`; stalled != strings.Contains(flags, "--stall") {
			t.Errorf("%s: stopped is %s", flags, fields["stopped"])
		}
		invoke("replay a.run.json --json").expectFields(t, map[string]string{
			"sequence": string(fields["sequence"]), "stopped": string(fields["stopped"]),
		})
		if !strings.HasPrefix(contentOf(t, "a.run.json"), `{"format":`+format) {
			t.Errorf("%s: the file is not of format %s", flags, format)
		}
	}
	invoke("solve ta001 --stall 0").expectRefusal(t, "--stall 0 is not allowed")
}

func TestBenchKeepsItsStallLimit(t *testing.T) {
	t.Chdir(t.TempDir())
	const bench = "bench ta001 --method tabu --seeds 2 "
	if done := invoke(bench + "--stall 10*n"); done.code != 0 {
		t.Fatal(done.stderr)
	}
	results := contentOf(t, "results.jsonl")
	if strings.Count(results, `"stopped":"stalled"`) != 2 || !strings.Contains(results, `"format":2`) {
		t.Errorf("the file holds:\n%s", results)
	}
	if resumed := invoke(bench + "--stall 10*n"); resumed.code != 0 || contentOf(t, "results.jsonl") != results {
		t.Errorf("the same command does not find its runs: %s", resumed.stderr)
	}
	invoke(bench+"--stall 500").expectRefusal(t, "10*n evaluations without a new best")
}
