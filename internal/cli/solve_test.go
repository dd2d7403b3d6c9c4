package cli

import (
	"context"
	"encoding/json"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"
)

// invocation is what a command line did.
type invocation struct {
	code           int
	stdout, stderr string
}

func invoke(line string) invocation { return invokeWith(context.Background(), "", line) }

func invokeWith(ctx context.Context, stdin, line string) invocation {
	var stdout, stderr strings.Builder
	code := Run(ctx, strings.Fields(line), strings.NewReader(stdin), &stdout, &stderr)
	return invocation{code, stdout.String(), stderr.String()}
}

func (i invocation) fields(t *testing.T) (fields map[string]json.RawMessage) {
	t.Helper()
	if err := json.Unmarshal([]byte(i.stdout), &fields); err != nil || i.code != 0 {
		t.Fatalf("exit code %d, %v\n%s", i.code, err, i.stderr)
	}
	return fields
}

func (i invocation) expectFields(t *testing.T, want map[string]string) {
	t.Helper()
	fields := i.fields(t)
	for name, value := range want {
		if !strings.HasPrefix(string(fields[name]), value) {
			t.Errorf("%s is %s, want %s", name, fields[name], value)
		}
	}
}

func TestAResultHasThePromisedFields(t *testing.T) {
	result := invoke("solve crauwels-example --method tabu --json")
	result.expectFields(t, map[string]string{
		"format": "1", "instance": `"crauwels-example"`, "problem": `"single"`, "objective": `"sumWT"`, "method": `"tabu"`, "seed": "1",
		"value": "142", "sequence": "[3,4,1,2,5]", "schedule": `[{"job":3,"machine":1,"start":0,"end":9},`,
		"reference": `{"value":142,"kind":"optimal"`, "counters": "{}", "stopped": `"finished"`,
	})
	fields := result.fields(t)
	want := strings.Fields("changes counters edits evaluations format instance method methods objective parameters " +
		"problem reference schedule seconds seed sequence steps stopped value")
	if got := slices.Sorted(maps.Keys(fields)); !slices.Equal(got, want) || !strings.Contains(string(fields["parameters"]), `"tenure":7`) {
		t.Errorf("the fields are %v, the parameters %s", got, fields["parameters"])
	}
}

func TestResultsAreInTheUsersUnits(t *testing.T) {
	const decimal = `{"format":1,"problem":"single","jobs":[{"due":0.1,"weight":0.3,"operations":[{"machine":1,"duration":0.25}]}]}`
	invokeWith(context.Background(), decimal, "solve - --json").expectFields(t, map[string]string{
		"value": "0.045", "schedule": `[{"job":1,"machine":1,"start":0,"end":0.25}]`, "stopped": `"optimal"`})
	invoke("solve gonzalez-example --method exact --json").expectFields(t, map[string]string{
		"schedule": `[{"job":`, "stopped": `"optimal"`,
	})
	summary := invoke("solve gonzalez-example --method exact").stdout
	if !strings.Contains(summary, "modal") || !strings.Contains(summary, "M2") {
		t.Errorf("the summary has no triangle or no chart:\n%s", summary)
	}
}

func TestAnInterruptedSolvePrintsTheBestSoFar(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	invokeWith(ctx, "", "solve ta031 --time 1h --json").expectFields(t, map[string]string{"stopped": `"interrupted"`})
}

func TestASavedRunReplays(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, flags := range []string{"--method anneal --time 30ms", "--evaluations 5000 --workers 2", "--method memetic --steps 300"} {
		solved := invoke("solve garage-fuzzy --json --force --save a.run " + flags).fields(t)
		invoke("replay a.run --json").expectFields(t, map[string]string{
			"value": string(solved["value"]), "sequence": string(solved["sequence"]), "stopped": string(solved["stopped"])})
	}
	content, err := os.ReadFile("a.run")
	if err != nil {
		t.Fatal(err)
	}
	if again := invoke("solve garage --save a.run"); again.code != 2 || !strings.Contains(again.stderr, "--force") || again.stdout != "" {
		t.Errorf("saving over a file: %+v", again)
	}
	if err := os.WriteFile("a.run", []byte(strings.Replace(string(content), `"seed":1`, `"seed":2`, 1)), 0o666); err != nil {
		t.Fatal(err)
	}
	if forged := invoke("replay a.run"); forged.code != 1 || !strings.Contains(forged.stderr, "does not match") {
		t.Errorf("replaying an edited file: %+v", forged)
	}
}

func TestMistakesGetOneMessageAndExitCode2(t *testing.T) {
	t.Chdir(t.TempDir())
	for line, want := range map[string]string{
		"":                              "tabuloom solve",
		"slove workshop":                "did you mean solve",
		"solve":                         "one instance",
		"solve workshp":                 "workshop",
		"solve workshop --metod tabu":   "did you mean --method",
		"solve workshop --method taboo": "did you mean tabu",
		"solve workshop --method tabu --set ten=3":   "did you mean tenure",
		"solve workshop --method tabu --set tenure":  "name=value",
		"solve workshop --method tabu --set tenure=": "whole number from 0",
		"solve workshop --time 2":                    "such as 500ms",
		"solve workshop --steps -1":                  "more than 0",
		"solve workshop --seed x":                    "whole number",
		"solve workshop --workers 0":                 "from 1",
		"solve workshop --objective sumX":            "choose from sumC",
		"solve garage-fuzzy --objective sumWT":       "Cmax",
		"solve garage --method crauwels-ts-b":        "use tabu",
		"solve ta031 --method exact":                 "50",
		"solve workshop --export a.doc":              "svg",
		"solve workshop --save missing/a.run":        "no folder",
		"replay nothing.run":                         "no file",
		"methods aneal":                              "did you mean anneal",
	} {
		got := invoke(line)
		if got.code != 2 || got.stdout != "" || !strings.Contains(got.stderr, want) || strings.Count(got.stderr, "\n") != 1 {
			t.Errorf("%q: want %q, got %+v", line, want, got)
		}
	}
}

func TestCompletion(t *testing.T) {
	for line, want := range map[string]string{
		"solve work": "workshop", "ta03": "ta031", "solve x --method crauwels-g": "crauwels-ga-b",
		"solve x --method tabu --set te": "tenure=", "--set neighbourhood=i": "neighbourhood=insert", "--race tabu,an": "tabu,anneal",
		"bench x --method tabu --set asp": "aspiration=",
	} {
		if got := invoke("__complete " + line); !strings.Contains(got.stdout, want) {
			t.Errorf("%s: want %s, got %q", line, want, got.stdout)
		}
	}
}

func TestAPictureThatLacksANameWarns(t *testing.T) {
	t.Chdir(t.TempDir())
	got := invokeWith(t.Context(), "name,p,d\n歯車,3,2\nAxle,2,2\n", "solve - --export a.png --export a.svg")
	if strings.Count(got.stderr, "warning:") != 1 || !strings.Contains(got.stderr, `warning: a.png: the font lacks "歯車", drawn as "#1"`) {
		t.Errorf("%+v", got)
	}
}
