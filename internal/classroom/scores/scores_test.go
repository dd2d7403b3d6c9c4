package scores

import (
	"maps"
	"os"
	"strings"
	"testing"

	"tabuloom/internal/store/disk"
)

func newHome(t *testing.T) {
	for _, variable := range []string{"HOME", "XDG_CONFIG_HOME", "AppData"} {
		t.Setenv(variable, t.TempDir())
	}
}

func TestTheBestScoreIsKept(t *testing.T) {
	newHome(t)
	for _, score := range []Score{{2, 5}, {4, 5}, {3, 5}} {
		if err := Keep(disk.Own, "tabu", score); err != nil {
			t.Fatal(err)
		}
	}
	if err := Keep(disk.Own, "gantt", Score{0, 4}); err != nil {
		t.Fatal(err)
	}
	if kept, err := Load(disk.Own); err != nil || !maps.Equal(kept, map[string]Score{"tabu": {4, 5}, "gantt": {0, 4}}) {
		t.Errorf("got %v, %v", kept, err)
	}
}

func TestAFileThatCannotBeReadIsLeftAlone(t *testing.T) {
	newHome(t)
	if err := Keep(disk.Own, "tabu", Score{1, 2}); err != nil {
		t.Fatal(err)
	}
	name, _ := path(disk.Own)
	for content, want := range map[string]string{`{"lessons": [`: "mend or delete", `{"format": 2}`: "newer tabuloom"} {
		if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
		err := Keep(disk.Own, "tabu", Score{2, 2})
		if now, _ := os.ReadFile(name); err == nil || !strings.Contains(err.Error(), want) || string(now) != content {
			t.Errorf("%s: got %v, and the file is now %s", content, err, now)
		}
	}
}

func TestFormat1StillOpensHoweverAnEditorSavedIt(t *testing.T) {
	newHome(t)
	if err := Keep(disk.Own, "tabu", Score{}); err != nil {
		t.Fatal(err)
	}
	name, _ := path(disk.Own)
	if err := os.WriteFile(name, []byte("\ufeff"+`{"format":1,"lessons":{"fork":{"right":2,"asked":3}}}`+"\r\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	if kept, err := Load(disk.Own); err != nil || kept["fork"] != (Score{2, 3}) {
		t.Errorf("got %v, %v", kept, err)
	}
}
