package cli

import (
	"bytes"
	"path/filepath"
	"strings"
	"testing"
)

// A float64 holds whole numbers only up to 2^53, and this optimum is odd and above that.
func TestAReferenceKeepsAllItsDigits(t *testing.T) {
	const (
		jobs    = "job,duration,due,weight\nA,3000000001,0,3000001\nB,4000000001,0,2000002\n"
		optimum = "23000017007000005"
	)
	saved := filepath.Join(t.TempDir(), "large.run.json")
	for want, arguments := range map[string][]string{
		`"reference":{"value":` + optimum + `,`:   {"solve", "-", "--method", "exact", "--json", "--save", saved},
		"23,000,017,007,000,005 optimal, reached": {"solve", "-", "--method", "exact"},
	} {
		var out bytes.Buffer
		if code := Run(t.Context(), arguments, strings.NewReader(jobs), &out, &out); code != 0 || !strings.Contains(out.String(), want) {
			t.Errorf("%v lacks %s:\n%s", arguments, want, &out)
		}
	}
	var out bytes.Buffer
	Run(t.Context(), []string{"replay", saved, "--json"}, nil, &out, &out)
	if strings.Count(out.String(), optimum) != 2 {
		t.Errorf("the replay lacks the value or the reference:\n%s", &out)
	}
}
