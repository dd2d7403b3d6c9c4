package atomicfile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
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
