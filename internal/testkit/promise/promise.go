// Package promise lets a test hold a listing of what users may rely on.
package promise

import (
	"os"
	"slices"
	"strings"
	"testing"
)

// Hold fails if a line of the listing at path is no longer among the lines, or
// if a line is not yet in the listing. With update it adds the new ones; it
// never takes one away.
func Hold(t *testing.T, path string, lines []string, update bool) {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil && !update {
		t.Fatal(err)
	}
	promised := strings.FieldsFunc(string(content), func(r rune) bool { return r == '\n' || r == '\r' })
	for _, line := range promised {
		if !slices.Contains(lines, line) {
			t.Errorf("this was promised, and is gone or changed: %s", line)
		}
	}
	for _, line := range lines {
		if !slices.Contains(promised, line) && !update {
			t.Errorf("this is new; to promise it, run the test with -update: %s", line)
		}
	}
	if update {
		all := slices.Compact(slices.Sorted(slices.Values(append(promised, lines...))))
		if err := os.WriteFile(path, []byte(strings.Join(all, "\n")+"\n"), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}
