package cli

import (
	"errors"
	"os"
	"strings"
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/store/disk"
	"tabuloom/internal/store/runfile"
	"tabuloom/models"
)

func TestEveryLaneOfARaceIsReplayedAndExported(t *testing.T) {
	t.Chdir(t.TempDir())
	run := func(line string) (code int, out, errs string) {
		var stdout, stderr strings.Builder
		code = Run(t.Context(), strings.Fields(line), nil, &stdout, &stderr)
		return code, stdout.String(), stderr.String()
	}
	var lanes []*engine.Snapshot
	for _, method := range []string{"anneal", "tabu --set tenure=3"} {
		run("solve workshop --steps 50 --force --save lane.json --method " + method)
		file, err := runfile.Open("lane.json")
		if err != nil {
			t.Fatal(err)
		}
		lanes = append(lanes, file.Snapshot)
	}
	byHand, err := engine.NewRun(lanes[0].Spec)
	if err != nil {
		t.Fatal(err)
	}
	defer byHand.Close()
	edit := engine.Change{Kind: engine.ScheduleChange, Sequence: lanes[0].Problem.Order()}
	if err := errors.Join(byHand.Advance(engine.AtStep(9)), byHand.Apply(edit), byHand.Advance(engine.End())); err != nil {
		t.Fatal(err)
	}
	lanes[0] = byHand.Snapshot()
	if err := runfile.SaveLanes(disk.Own, "race.json", false, lanes, make([]*models.Reference, 2), 0); err != nil {
		t.Fatal(err)
	}

	code, out, errs := run("replay race.json --json --export best.csv --export race-curve.svg --export q-steps.md --export q-steps.tex")
	results := strings.Split(strings.TrimSpace(out), "\n")
	if code != 0 || len(results) != 2 || !strings.Contains(results[1], `"method":"tabu"`) || !strings.Contains(errs, "all 2 lanes") {
		t.Fatalf("exit code %d, output %q, error %q", code, out, errs)
	}
	if !strings.Contains(errs, "lane 1 was steered") || strings.Contains(errs, "lane 2 was") {
		t.Errorf("the edit by hand is told as %q", errs)
	}
	for name, want := range map[string]string{
		"best-lane1.csv": "Axle", "best-lane2.csv": "Axle", "race-curve.svg": "2 tabu tenure=3",
		"q-steps-lane1.md": "anneal", "q-steps-lane2.tex": `\begin{`,
	} {
		if content, _ := os.ReadFile(name); !strings.Contains(string(content), want) {
			t.Errorf("%s lacks %q", name, want)
		}
	}
	if code, _, errs := run("replay race.json --export best.csv"); code != 2 || !strings.Contains(errs, "best-lane1.csv") {
		t.Errorf("exporting over the lanes' files: exit code %d, error %q", code, errs)
	}

	content, _ := os.ReadFile("race.json")
	os.WriteFile("race.json", []byte(strings.ReplaceAll(string(content), `"tenure":"3"`, `"tenure":"9"`)), 0o600)
	if code, out, errs := run("replay race.json"); code != 1 || out != "" || !strings.Contains(errs, "lane 2") {
		t.Errorf("an edited lane: exit code %d, output %q, error %q", code, out, errs)
	}
}
