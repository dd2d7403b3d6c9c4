package cli

import (
	"os"
	"strings"
	"testing"
)

func TestALandscapeWarnsOfANameThatItCannotDraw(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("工作.csv", []byte("job,duration,due\nA,3,2\nB,2,4\nC,4,5\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for name, warns := range map[string]bool{"a.png": true, "a.svg": false} {
		var out, errs strings.Builder
		code := Run(t.Context(), []string{"landscape", "工作.csv", "--export", name}, nil, &out, &errs)
		if code != 0 || strings.Contains(errs.String(), `the font lacks "工作"`) != warns {
			t.Errorf("%s: exit code %d, error %q", name, code, errs.String())
		}
	}
}
