package cli

import (
	"os"
	"strings"
	"testing"
)

func TestSolveAndReplayWriteTheSameTableAndSayWhereADocumentIsCut(t *testing.T) {
	t.Chdir(t.TempDir())
	solved := invoke("solve print-shop --method anneal --steps 1400 --workers 2 " +
		"--save a.run.json --export a-steps.csv --export a-steps.tex")
	replayed := invoke("replay a.run.json --export b-steps.csv")
	first, _ := os.ReadFile("a-steps.csv")
	second, _ := os.ReadFile("b-steps.csv")
	if solved.code != 0 || replayed.code != 0 || string(first) != string(second) || strings.Count(string(first), "\n") != 701 {
		t.Errorf("%d and %d bytes\n%s%s", len(first), len(second), solved.stderr, replayed.stderr)
	}
	if !strings.Contains(solved.stderr, "a-steps.tex: The table stops at step 500 of 700") || strings.Contains(solved.stderr, "steps.csv") {
		t.Error(solved.stderr)
	}
}

func TestTheSummaryTellsOfACycle(t *testing.T) {
	for line, want := range map[string]bool{
		"solve print-shop --method tabu --set neighbourhood=adjacent --set tenure=0 --set diversify=0": true,
		"solve print-shop --method anneal": false,
	} {
		if got := invoke(line).stdout; strings.Contains(strings.ToLower(got), "back at the schedule of step") != want {
			t.Errorf("%s\n%s", line, got)
		}
	}
}
