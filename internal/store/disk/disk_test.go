package disk_test

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tabuloom/internal/store/atomicfile"
	"tabuloom/internal/store/disk"
)

func confined(t *testing.T, quota disk.Quota) (d disk.Disk, outer string) {
	outer = t.TempDir()
	own := filepath.Join(outer, "own")
	err := errors.Join(os.Mkdir(own, 0o777), os.WriteFile(filepath.Join(outer, "secret"), []byte("x"), 0o666))
	root, openErr := os.OpenRoot(own)
	if err != nil || openErr != nil {
		t.Fatal(err, openErr)
	}
	t.Cleanup(func() { root.Close() })
	return disk.Confine(root, quota), outer
}

func write(d disk.Disk, path string, size int) error {
	return atomicfile.WriteOn(d, path, true, func(w io.Writer) error {
		_, err := w.Write(make([]byte, size))
		return err
	})
}

func TestNothingLeadsOutOfAConfinedDisk(t *testing.T) {
	d, outer := confined(t, disk.Quota{Bytes: 100, Files: 10})
	_ = os.Symlink(outer, filepath.Join(outer, "own", "link")) // not every system has links
	paths := []string{"../secret", "a/../../secret", "link/secret", d.ExpandHome("~/../secret"), filepath.Join(outer, "secret")}
	for _, path := range paths {
		if _, err := fs.ReadFile(d, path); err == nil {
			t.Errorf("%s can be read", path)
		}
		if write(d, path, 5) == nil {
			d.Remove(path)
		}
		if content, _ := os.ReadFile(filepath.Join(outer, "secret")); string(content) != "x" {
			t.Fatalf("%s can be written", path)
		}
	}
	write(d, "file", 1)
	_, readErr := fs.ReadFile(d, "/")
	_, listErr := d.ReadDir("file")
	for _, err := range []error{readErr, listErr, write(d, "no/folder", 1), write(d, strings.Repeat("x", 300), 1)} {
		if err == nil || strings.Contains(err.Error(), outer) {
			t.Errorf("want an error that does not tell where the folder is, got %v", err)
		}
	}
}

func TestAQuotaRefusesWhatDoesNotFitAndLosesNothing(t *testing.T) {
	d, _ := confined(t, disk.Quota{Bytes: 100, Files: 2})
	for i, step := range []struct {
		on   disk.Disk
		path string
		size int
		fits bool
	}{
		{d, "a", 60, true}, {d, "b", 41, false}, {d, "a", 90, true}, {d, "a", 101, false}, {d, "b", 5, true},
		{d, "c", 1, false}, {d, "b", 10, true}, {d.WithReserve(), "c", 50, true},
	} {
		if err := write(step.on, step.path, step.size); (err == nil) != step.fits {
			t.Errorf("step %d: %v", i, err)
		}
	}
	entries, _ := d.ReadDir("/")
	if a, err := d.Stat("a"); err != nil || a.Size() != 90 || len(entries) != 3 {
		t.Errorf("the folder has %v (%v)", entries, err)
	}
}
