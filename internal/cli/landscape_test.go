package cli

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"tabuloom/internal/testkit/publicdata"
)

func landscapeFrom(t *testing.T, text string) (found landscapeJSON) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &found); err != nil {
		t.Fatalf("%v in %s", err, text)
	}
	return found
}

func TestLandscapeAgreesWithTheToolInPython(t *testing.T) {
	tool, _ := filepath.Abs(publicdata.Path(t, "..", "tools", "valleys"))
	python, err := exec.LookPath("python3")
	if _, missing := os.Stat(tool); err != nil || missing != nil {
		t.Skip("needs python3, and tools/valleys beside TABULOOM_DATA")
	}
	inEmptyLab(t)
	for family, objective := range map[string]string{"flowshop": "Cmax", "al-nuaimi": "sumU+0.5*Vmax", "al-zuwaini": "Emax"} {
		writeFile(t, "small.json", labRun(t, 0, "generate", family, "--jobs", "6", "--seed", "2"))
		for _, kind := range []string{"adjacent", "swap", "insert"} {
			want := landscapeFrom(t, string(must(exec.Command(python, tool, "small.json", objective, kind).Output())))
			out := labRun(t, 0, "landscape", "small.json", "--objective", objective, "--set", "neighbourhood="+kind, "--json")
			got := landscapeFrom(t, out)
			if got.Schedules != want.Schedules || !slices.Equal(got.Valleys, want.Valleys) || !slices.Equal(got.Passes, want.Passes) {
				t.Errorf("%s under %s: got %+v, want %+v", family, kind, got, want)
			}
		}
	}
}

func TestLandscapeDrawsListsAndExports(t *testing.T) {
	inEmptyLab(t)
	out := labRun(t, 0, "landscape", "hills", "--set", "neighbourhood=swap", "--export", "hills.svg")
	labWants(t, out, "31 valleys under swaps", "all 5,040 orders", "★", "████", "and 26 more")
	labWants(t, string(must(os.ReadFile("hills.svg"))), "hills: 31 valleys under swaps", "3,602")
	if out := labRun(t, 0, "landscape", "hills", "--ascii"); strings.ContainsFunc(out, func(r rune) bool { return r > '~' }) {
		t.Errorf("not ASCII:\n%s", out)
	}
	labWants(t, labRun(t, 0, "landscape", "garage", "--export", "garage.svg"), "a sample", "200 descents")
	if sample := landscapeFrom(t, labRun(t, 0, "landscape", "garage", "--json")); sample.Exact || len(sample.Valleys) < 2 {
		t.Errorf("got %+v", sample)
	}
	labRun(t, 0, "solve", "hills", "--method", "threshold", "--steps", "50", "--export", "run-landscape.svg")
	labWants(t, string(must(os.ReadFile("run-landscape.svg"))), "2 valleys under insertions", "the search, at", "threshold +")
}

func TestLandscapeNamesWhatIsWrong(t *testing.T) {
	inEmptyLab(t)
	writeFile(t, "there.png", "kept")
	for flags, want := range map[string]string{
		"--set neighbourhood=swop": "swap", "--set tenure=3": `no parameter "tenure"`,
		"--export hills.gif": ".svg or .png", "--export there.png": "--force",
	} {
		labWants(t, labRun(t, 2, append([]string{"landscape", "hills"}, strings.Fields(flags)...)...), want)
	}
}
