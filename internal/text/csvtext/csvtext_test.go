package csvtext

import "testing"

func TestGuardCanBeUndone(t *testing.T) {
	for s, want := range map[string]string{
		"=SUM(A1)": "'=SUM(A1)",
		"a;-1":     "a;'-1",
		"'=1":      "''=1",
		" @x":      "' @x",
		"it's":     "it's",
		"'a":       "'a",
	} {
		if got := Guard(s); got != want || Unguard(got) != s {
			t.Errorf("%q is guarded as %q, and comes back as %q", s, got, Unguard(got))
		}
	}
}
