package presets

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/internal/store/disk"
)

func emptyHome(t *testing.T) {
	for _, variable := range []string{"XDG_CONFIG_HOME", "HOME", "AppData"} {
		t.Setenv(variable, t.TempDir())
	}
}

func methodNamed(t *testing.T, name string) *engine.Definition {
	method, err := methods.Find(name)
	if err != nil {
		t.Fatal(err)
	}
	return method
}

func TestASavedPresetIsFoundByNameAndByPath(t *testing.T) {
	emptyHome(t)
	path, err := Save(disk.Own, "long-memory", methodNamed(t, "tabu"), engine.Settings{"tenure": "n/2"}, false)
	if err != nil {
		t.Fatal(err)
	}
	// The file in testdata was written by the first release, and must always open.
	for _, name := range []string{"long-memory", path, filepath.Join("testdata", "format1.json")} {
		if method, settings, err := Find(name); err != nil || method.Name != "tabu" || settings["tenure"] != "n/2" {
			t.Errorf("%s: got %v, %v", name, settings, err)
		}
	}
	if _, err := Save(disk.Own, "long-memory", methodNamed(t, "anneal"), nil, false); !errors.Is(err, fs.ErrExist) {
		t.Errorf("saving again: %v", err)
	}
	if _, _, err := Find("long-memroy"); err == nil || !strings.Contains(err.Error(), "did you mean long-memory") {
		t.Errorf("a slip: %v", err)
	}
}

func TestBadNamesAreRefused(t *testing.T) {
	emptyHome(t)
	for _, name := range []string{"", "../up", "two words", "-flag", "tabu"} {
		if _, err := Save(disk.Own, name, methodNamed(t, "tabu"), nil, true); err == nil {
			t.Errorf("%q was accepted", name)
		}
	}
}

func TestABadFileHidesNoOther(t *testing.T) {
	emptyHome(t)
	path, _ := Save(disk.Own, "good", methodNamed(t, "tabu"), nil, false)
	for want, data := range map[string]string{
		"install a newer one": `{"format": 2, "kind": "preset", "settings": []}`,
		"is not a preset":     `{"format": 1, "jobs": []}`,
	} {
		if err := os.WriteFile(filepath.Join(filepath.Dir(path), "bad.json"), []byte(data), 0o666); err != nil {
			t.Fatal(err)
		}
		if all, err := List(disk.Own); len(all) != 1 || all[0].Name != "good" || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v and %v, want %q", all, err, want)
		}
	}
}
