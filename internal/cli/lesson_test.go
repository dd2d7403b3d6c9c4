package cli

import (
	"encoding/json"
	"os"
	"strings"
	"testing"
)

func TestLessonsListsEachWithItsPages(t *testing.T) {
	var entries []lessonEntry
	if err := json.Unmarshal([]byte(invoke("lessons --json").stdout), &entries); err != nil || len(entries) < 11 {
		t.Fatalf("%d lessons: %v", len(entries), err)
	}
	listing := invoke("lessons").stdout
	for _, entry := range entries {
		if len(entry.Pages) == 0 || !strings.Contains(listing, entry.Title) {
			t.Errorf("%+v is not listed whole", entry)
		}
	}
}

func TestATeacherCopiesAndChecksALesson(t *testing.T) {
	t.Chdir(t.TempDir())
	source := invoke("lesson descent --source").stdout
	os.WriteFile("mine.lesson", []byte(source), 0o600)
	os.WriteFile("false.lesson", []byte(strings.Replace(source, "check: better = 0", "check: better = 1", 1)), 0o600)
	for line, want := range map[string]struct {
		code  int
		words string
	}{
		"lesson mine.lesson --check":  {0, "None (right)"},
		"lesson false.lesson --check": {2, "the lesson claims better = 1"},
		"lesson false.lesson":         {2, "false.lesson:"},
		"lesson mine.lesson":          {2, "add --check"},
		"lesson decsent":              {2, "did you mean descent?"},
	} {
		if got := invoke(line); got.code != want.code || !strings.Contains(got.stdout+got.stderr, want.words) {
			t.Errorf("%s: %+v", line, got)
		}
	}
}
