package cli

import (
	"strings"
	"testing"
)

func TestARaceOfSettingsGainsResumesAndSaves(t *testing.T) {
	inEmptyLab(t)
	race := strings.Fields("tune ta001..ta004 --method anneal --set schedule=constant --set temperature=5000 " +
		"--vary temperature --auto --runs 60 --evaluations 1000")
	first := labRun(t, 0, append(race, "--workers", "1")...)
	labWants(t, first, "on one of 2 instances that had no part in the race", "better than the start", "What mattered: temperature.")
	labWants(t, first, "the limit that it was tuned for: 1000 evaluations")
	runs := labRuns(t, "tune-anneal.jsonl")
	again := labRun(t, 0, append(race, "--workers", "3", "--save", "mine")...)
	labWants(t, again, "are not done again")
	_, verdict, _ := strings.Cut(first, "The last in the race")
	verdict, _, _ = strings.Cut(verdict, "To use")
	if !strings.Contains(again, verdict) || labRuns(t, "tune-anneal.jsonl") != runs {
		t.Errorf("the second race differs, or ran again:\n%s\n%s", first, again)
	}
	labRun(t, 0, "solve", "ta001", "--method", "mine", "--steps", "10")
}

func TestARaceSaysWhatIsWrongWithItsFlags(t *testing.T) {
	inEmptyLab(t)
	for command, want := range map[string]string{
		"tune ta001 --method tabu --auto --runs 5":     "at least 40",
		"tune ta001 --method tabu --auto --seeds 3":    "--runs",
		"tune ta001 --method tabu --auto --irace x":    "leave one out",
		"tune ta001 --method tabu --auto --test ta001": "would flatter",
		"tune ta001 --method tabu --seed 3":            "--seeds",
	} {
		labWants(t, labRun(t, 2, strings.Fields(command)...), want)
	}
}
