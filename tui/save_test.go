package tui

import (
	"os"
	"strings"
	"testing"

	"tabuloom/internal/store/presets"
	"tabuloom/internal/store/runfile"
)

func TestSavingNeverOverwritesUnasked(t *testing.T) {
	c := newClassroom(t, Options{})
	c.GoTo(7)
	const name = "workshop-tabu.run.json"
	os.WriteFile(name, []byte("mine"), 0o600)
	c.Press("s")
	c.want("as a preset")
	c.want("Writes")
	c.Press("enter")
	c.want("Replace it?")
	c.Press("enter", "n")
	if content, _ := os.ReadFile(name); string(content) != "mine" {
		t.Fatal("the file was replaced")
	}
	c.Press("enter", "y")
	c.await("Saved " + name)
	if file, err := runfile.Open(name); err != nil || file.Snapshot.Steps != 7 {
		t.Errorf("the saved run: %v", err)
	}
}

func TestExportByListOrByName(t *testing.T) {
	c := newClassroom(t, Options{})
	c.GoTo(7)
	c.Press("s", "down", "down", "enter")
	c.await("Saved workshop-tabu.svg")
	c.Press("s")
	c.Type("nowhere/a")
	c.Press("enter")
	c.want("there is no folder")
	c.Press("ctrl+u")
	c.Type("my-curve.csv")
	c.Press("enter")
	c.await("Saved my-curve.csv")
	if content, _ := os.ReadFile("my-curve.csv"); !strings.HasPrefix(string(content), "step,") {
		t.Errorf("the file holds %q", content)
	}
}

func TestSettingsAreSavedAsAPreset(t *testing.T) {
	c := newClassroom(t, Options{})
	for _, variable := range []string{"HOME", "XDG_CONFIG_HOME", "AppData"} {
		t.Setenv(variable, t.TempDir())
	}
	c.Press("]", "s", "up")
	c.Type("mine")
	c.Press("enter")
	c.await("--method mine")
	if method, settings, err := presets.Find("mine"); err != nil || method.Name != "tabu" || settings["tenure"] != "8" {
		t.Errorf("%v, %v", settings, err)
	}
}
