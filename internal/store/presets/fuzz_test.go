package presets

import (
	"os"
	"path/filepath"
	"testing"
)

func FuzzPreset(f *testing.F) {
	kept, err := os.ReadFile(filepath.Join("testdata", "format1.json"))
	if err != nil {
		f.Fatal(err)
	}
	f.Add(kept)
	path := filepath.Join(f.TempDir(), "a.json")
	f.Fuzz(func(t *testing.T, content []byte) {
		if err := os.WriteFile(path, content, 0o666); err != nil {
			t.Fatal(err)
		}
		if method, settings, err := Find(path); err == nil && (method == nil || settings == nil) {
			t.Errorf("it opens as %v with %v", method, settings)
		}
	})
}
