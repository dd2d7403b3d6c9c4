package cli

import (
	"context"
	"strings"
	"testing"
)

func TestTheWorkbenchExplainsWhatItCannotDo(t *testing.T) {
	for line, want := range map[string]string{
		"": "tabuloom solve",
		"--race tabu:tenure=2,anneal --set cooling=0.9": "tabuloom solve",
		"--theme ligth":                       "did you mean light",
		"--speed fast":                        "or unlimited",
		"--race anneal":                       "2 to 4 methods",
		"--race anneal,tabbu":                 "did you mean tabu",
		"--race anneal,tabu:tenure=-1":        "tenure=-1 is not allowed",
		"--race anneal,tabu --set removed=3":  "suits no method",
		"--race anneal,tabu --method descent": "leave out --method",
		"--workers 5":                         "at most 4",
		"--resume workshop":                   "its own instance",
		"--resume --seed 2":                   "--seed has no say",
		"slove":                               "did you mean solve",
	} {
		var out, errs strings.Builder
		code := Run(context.Background(), strings.Fields(line), nil, &out, &errs)
		if code != 2 || !strings.Contains(errs.String(), want) || out.Len() > 0 {
			t.Errorf("tabuloom %s: exit code %d, output %q, error %q; want 2 and %q", line, code, out.String(), errs.String(), want)
		}
	}
}
