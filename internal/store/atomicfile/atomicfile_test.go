package atomicfile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func TestWriteKeepsTheOldFileUnlessAllGoesWell(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "run.json")
	write := func(overwrite bool, content string, failure error) error {
		return Write(path, overwrite, func(w io.Writer) error {
			_, err := io.WriteString(w, content)
			return errors.Join(err, failure)
		})
	}
	expect := func(content string) {
		t.Helper()
		got, _ := os.ReadFile(path)
		entries, _ := os.ReadDir(folder)
		if string(got) != content || len(entries) != 1 {
			t.Fatalf("the folder has %d files and the file holds %q; want only %q", len(entries), got, content)
		}
	}
	if err := write(false, "first", nil); err != nil {
		t.Fatal(err)
	}
	if err := write(false, "second", nil); !errors.Is(err, fs.ErrExist) {
		t.Fatalf("writing over a file unasked gave %v", err)
	}
	if err := write(true, "half", io.ErrShortWrite); !errors.Is(err, io.ErrShortWrite) {
		t.Fatalf("a failed write gave %v", err)
	}
	expect("first")
	if err := write(true, "third", nil); err != nil {
		t.Fatal(err)
	}
	expect("third")
}

func TestChecksFindWhatWouldFailAndLeaveNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("old", []byte("kept"), 0o666); err != nil {
		t.Fatal(err)
	}
	err := errors.Join(Check("new", false), Check("old", true), CheckInPlace("old"), CheckInPlace("new"), CheckFolder("a/b"))
	if err != nil {
		t.Error(err)
	}
	refusals := map[string]error{
		"no name": Check("", true), "no folder": Check("a/new", true), "a folder": Check(".", true), "taken": Check("old", false),
		"too long": Check(strings.Repeat("x", 300), true), "under a file": CheckFolder("old/a"), "a folder in place": CheckInPlace("."),
	}
	if runtime.GOOS == "linux" { // where not even root can write
		refusals["read-only"] = Check("/proc/new", false)
		refusals["read-only folder"] = CheckFolder("/proc/a/b")
	}
	for what, err := range refusals {
		if err == nil {
			t.Errorf("%s: it passes", what)
		}
	}
	content, _ := os.ReadFile("old")
	if entries, _ := os.ReadDir("."); len(entries) != 1 || string(content) != "kept" {
		t.Errorf("the folder has %v, and the file holds %q", entries, content)
	}
}
